mod lexer;
#[allow(unused, clippy::all, reason = "most of it is generated")]
mod parser;

pub fn parse(text: &str) -> Option<parser::Cst<'_>> {
    let mut errors = Vec::new();
    let tree = parser::Parser::new(text, &mut errors).parse(&mut errors);
    errors.is_empty().then_some(tree)
}
