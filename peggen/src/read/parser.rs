//! Builds the syntax tree from lexemes, by recursive descent.
//!
//! ```text
//! grammar     <- (directive / NAME '<-' choice)*
//! choice      <- alternative ('/' alternative)*
//! alternative <- '%right'? prefixed+
//! prefixed    <- ('&' / '!' / NAME ':') prefixed / suffixed
//! suffixed    <- primary ('?' / '*' / '+' / '^' NAME)*
//! ```

use super::Place;
use super::ast::{Allow, Expr, ExprKind, Grammar, Rule};
use super::lexer::{Kind, Lexeme, is_line_end, lex};
use crate::diagnostic::{Diagnostic, Span, Spanned};
use crate::suggest::did_you_mean;

/// How deeply an expression may nest. Every later pass recurses over expressions, and so do syn,
/// prettyplease and rustc over the code made from them.
pub(super) const MAX_DEPTH: usize = 64;

const DIRECTIVES: [&str; 3] = ["longest", "word", "allow"];
const PERCENT_NAMES: [&str; 6] = ["%keyword", "%nl", "%right", "%longest", "%word", "%allow"];

/// A syntax error has been recorded.
struct Reported;

type Parsed<T> = Result<T, Reported>;

pub(super) struct Parser<'a> {
    text: &'a str,
    place: Place,
    lexemes: Vec<Lexeme<'a>>,
    next: usize,
    /// The open parentheses and prefixes.
    nesting: usize,
    grammar: &'a mut Grammar,
    errors: &'a mut Vec<Diagnostic>,
}

impl<'a> Parser<'a> {
    pub fn new(
        text: &'a str,
        place: Place,
        grammar: &'a mut Grammar,
        errors: &'a mut Vec<Diagnostic>,
    ) -> Self {
        let lexemes = lex(text, place, errors);
        Self { text, place, lexemes, next: 0, nesting: 0, grammar, errors }
    }

    pub fn grammar(mut self) {
        if self.peek() == &Kind::End {
            let error = Diagnostic::new(self.place.span(0..0), "the grammar has no rules");
            self.errors.push(error.help("a rule looks like `greeting <- 'hello' NAME`"));
        }
        while self.peek() != &Kind::End {
            let parsed = if self.at_directive() { self.directive() } else { self.rule() };
            while parsed.is_err() && !self.at_boundary() {
                self.next += 1;
            }
        }
    }

    pub fn lone_expression(mut self) -> Expr {
        let mut parsed = self.choice();
        if parsed.is_ok() && self.peek() != &Kind::End {
            parsed = Err(self.unexpected("the end of the expression"));
        }
        parsed.unwrap_or_else(|Reported| self.invalid())
    }

    fn directive(&mut self) -> Parsed<()> {
        let span = self.span();
        let earlier = match self.bump() {
            Kind::Percent("longest") => {
                let mut value = Vec::new();
                if self.eat_word("except") {
                    value = self.list("a literal", |kind| match kind {
                        Kind::Literal(literal) => Some(literal.text.clone()),
                        _ => None,
                    })?;
                }
                self.grammar.longest.replace(Spanned { value, span }).map(|old| old.span)
            }
            Kind::Percent("word") => {
                let Kind::Class(class) = self.peek().clone() else {
                    return Err(self.unexpected("the class of word characters"));
                };
                self.next += 1;
                self.grammar.word.replace(Spanned { value: class.set, span }).map(|old| old.span)
            }
            _ => {
                let lint = self.name("the name of a lint")?;
                let mut rules = Vec::new();
                if self.eat_word("in") {
                    rules = self.list("the name of a rule", |kind| match kind {
                        Kind::Name(name) => Some(name.to_string()),
                        _ => None,
                    })?;
                }
                self.grammar.allows.push(Allow { lint, rules });
                None
            }
        };
        if let Some(earlier) = earlier {
            let error = Diagnostic::new(span, "this directive is given twice");
            self.errors.push(error.note(earlier, "first given here"));
        }
        Ok(())
    }

    /// One or more lexemes, up to the next rule or directive.
    fn list(
        &mut self,
        what: &str,
        value: impl Fn(&Kind) -> Option<String>,
    ) -> Parsed<Vec<Spanned<String>>> {
        let mut list = Vec::new();
        while list.is_empty() || !self.at_boundary() {
            let value = value(self.peek()).filter(|_| !self.at_boundary());
            let value = value.ok_or_else(|| self.unexpected(what))?;
            list.push(Spanned { value, span: self.span() });
            self.next += 1;
        }
        Ok(list)
    }

    fn rule(&mut self) -> Parsed<()> {
        let docs = self.lexemes[self.next].docs.iter().map(|&line| line.into()).collect();
        let &Kind::Name(name) = self.peek() else { return Err(self.unexpected("a rule")) };
        let name = Spanned { value: name.to_string(), span: self.span() };
        self.next += 1;
        let (body, result) = match self.definition() {
            Ok(body) => (body, Ok(())),
            Err(reported) => (self.invalid(), Err(reported)),
        };
        self.grammar.rules.push(Rule { name, docs, body });
        result
    }

    fn definition(&mut self) -> Parsed<Expr> {
        if self.peek() != &Kind::Arrow {
            let is_foreign = matches!(self.peek(), Kind::ForeignArrow | Kind::Char(':'));
            let reported = self.unexpected("`<-`");
            if !is_foreign {
                return Err(reported);
            }
        }
        self.next += 1;
        let body = self.choice()?;
        if self.at_boundary() { Ok(body) } else { Err(self.unexpected("an expression")) }
    }

    fn choice(&mut self) -> Parsed<Expr> {
        let start = self.next;
        let mut alternatives = vec![self.alternative()?];
        while self.eat('/') {
            alternatives.push(self.alternative()?);
        }
        self.several(start, alternatives, ExprKind::Choice)
    }

    fn alternative(&mut self) -> Parsed<Expr> {
        let start = self.next;
        let is_right = self.peek() == &Kind::Percent("right");
        self.next += usize::from(is_right);
        let first = self.next;
        let mut items = vec![self.prefixed()?];
        while !self.at_boundary() && !matches!(self.peek(), Kind::Char('/' | ')')) {
            items.push(self.prefixed()?);
        }
        let sequence = self.several(first, items, ExprKind::Sequence)?;
        if is_right { self.expr(start, ExprKind::Right(Box::new(sequence))) } else { Ok(sequence) }
    }

    fn prefixed(&mut self) -> Parsed<Expr> {
        let start = self.next;
        let kind = if self.at_boundary() {
            return Err(self.unexpected("an expression"));
        } else if self.eat('&') {
            ExprKind::And(Box::new(self.nested(Self::prefixed)?))
        } else if self.eat('!') {
            ExprKind::Not(Box::new(self.nested(Self::prefixed)?))
        } else if self.at_field() {
            let name = self.name("a name")?;
            self.next += 1;
            ExprKind::Named(name, Box::new(self.nested(Self::prefixed)?))
        } else {
            return self.suffixed();
        };
        self.expr(start, kind)
    }

    fn suffixed(&mut self) -> Parsed<Expr> {
        let start = self.next;
        let mut expr = self.primary()?;
        loop {
            let kind = if self.eat('?') {
                ExprKind::Optional(Box::new(expr))
            } else if self.eat('*') {
                ExprKind::Star(Box::new(expr))
            } else if self.eat('+') {
                ExprKind::Plus(Box::new(expr))
            } else if self.eat('^') {
                ExprKind::Labelled(Box::new(expr), self.name("a label")?)
            } else {
                return Ok(expr);
            };
            expr = self.expr(start, kind)?;
        }
    }

    fn primary(&mut self) -> Parsed<Expr> {
        let start = self.next;
        let kind = match self.bump() {
            Kind::Char('(') => return self.group(start),
            Kind::Name(name) => ExprKind::Name(name.into()),
            Kind::Literal(literal) if literal.text.is_empty() => ExprKind::Empty,
            Kind::Literal(literal) => ExprKind::Literal(literal),
            Kind::Class(class) => ExprKind::Class(class),
            Kind::Char('.') => ExprKind::Any,
            Kind::Percent("nl") => ExprKind::LineEnd,
            Kind::Percent("keyword") => ExprKind::Keyword,
            Kind::Char('$') => ExprKind::BackReference(self.name("the name of a capture")?.value),
            Kind::Throw => {
                let label = self.name("a label")?;
                if !self.eat('}') {
                    return Err(self.unexpected("`}`"));
                }
                ExprKind::Throw(label)
            }
            _ => {
                self.next = start;
                return Err(self.unexpected("an expression"));
            }
        };
        self.expr(start, kind)
    }

    fn group(&mut self, opener: usize) -> Parsed<Expr> {
        let inner = self.nested(Self::choice)?;
        if !self.eat(')') {
            let span = self.place.span(self.lexemes[opener].range.clone());
            let error = Diagnostic::new(span, "unclosed `(`");
            self.errors.push(error.note(self.previous_end(), "expected `)` by here"));
            return Err(Reported);
        }
        Ok(Expr { span: self.span_from(opener), ..inner })
    }

    fn nested(&mut self, parse: fn(&mut Self) -> Parsed<Expr>) -> Parsed<Expr> {
        if self.nesting == MAX_DEPTH {
            return Err(self.too_deep());
        }
        self.nesting += 1;
        let parsed = parse(self);
        self.nesting -= 1;
        parsed
    }

    fn several(
        &mut self,
        start: usize,
        mut exprs: Vec<Expr>,
        combine: fn(Vec<Expr>) -> ExprKind,
    ) -> Parsed<Expr> {
        if exprs.len() == 1 { Ok(exprs.remove(0)) } else { self.expr(start, combine(exprs)) }
    }

    /// An expression made of the lexemes from `start` up to here.
    fn expr(&mut self, start: usize, kind: ExprKind) -> Parsed<Expr> {
        let depth = 1 + kind.children().iter().map(|child| child.depth).max().unwrap_or(0);
        if depth > MAX_DEPTH {
            return Err(self.too_deep());
        }
        Ok(Expr { id: self.new_id(), span: self.span_from(start), depth, kind })
    }

    fn invalid(&mut self) -> Expr {
        Expr { id: self.new_id(), span: self.span(), depth: 1, kind: ExprKind::Invalid }
    }

    fn new_id(&mut self) -> usize {
        self.grammar.expr_count += 1;
        self.grammar.expr_count - 1
    }

    fn name(&mut self, what: &str) -> Parsed<Spanned<String>> {
        match *self.peek() {
            Kind::Name(name) if !self.at_boundary() => {
                self.next += 1;
                Ok(Spanned { value: name.into(), span: self.span_from(self.next - 1) })
            }
            _ => Err(self.unexpected(what)),
        }
    }

    fn at_directive(&self) -> bool {
        matches!(self.peek(), Kind::Percent(name) if DIRECTIVES.contains(name))
    }

    /// Whether the rule or directive that is being read ends here.
    fn at_boundary(&self) -> bool {
        let [name, after, rest @ ..] = &self.lexemes[self.next..] else { return true };
        let Kind::Name(_) = name.kind else { return self.at_directive() };
        let before = &self.text[..name.range.start];
        match after.kind {
            Kind::Arrow => true,
            // Further into a line, `name=e` is rather meant as a field.
            Kind::ForeignArrow => {
                let before = before.trim_end_matches([' ', '\t']);
                before.is_empty() || before.ends_with(is_line_end)
            }
            // A rule in the style of yacc.
            Kind::Char(':') => {
                (before.is_empty() || before.ends_with(is_line_end))
                    && name.range.end + 1 < rest[0].range.start
            }
            _ => false,
        }
    }

    fn at_field(&self) -> bool {
        matches!(&self.lexemes[self.next..], [name, colon, ..]
            if matches!(name.kind, Kind::Name(_))
                && colon.kind == Kind::Char(':')
                && name.range.end == colon.range.start)
    }

    fn peek(&self) -> &Kind<'a> {
        &self.lexemes[self.next].kind
    }

    fn bump(&mut self) -> Kind<'a> {
        self.next += 1;
        self.lexemes[self.next - 1].kind.clone()
    }

    fn eat(&mut self, c: char) -> bool {
        let found = self.peek() == &Kind::Char(c);
        self.next += usize::from(found);
        found
    }

    fn eat_word(&mut self, word: &'a str) -> bool {
        let found = self.peek() == &Kind::Name(word) && !self.at_boundary();
        self.next += usize::from(found);
        found
    }

    fn span(&self) -> Span {
        self.place.span(self.lexemes[self.next].range.clone())
    }

    fn span_from(&self, start: usize) -> Span {
        self.place.span(self.lexemes[start].range.start..self.lexemes[self.next - 1].range.end)
    }

    fn previous_end(&self) -> Span {
        let end = self.lexemes[..self.next].last().map_or(0, |previous| previous.range.end);
        self.place.span(end..end)
    }

    fn too_deep(&mut self) -> Reported {
        let message = format!("this expression is nested more than {MAX_DEPTH} levels deep");
        let error = Diagnostic::new(self.span_from(self.next - 1), message);
        self.errors.push(error.help("move a part of it into a rule of its own"));
        Reported
    }

    fn unexpected(&mut self, expected: &str) -> Reported {
        let found = &self.text[self.lexemes[self.next].range.clone()];
        let mut error = match self.peek() {
            Kind::Invalid => return Reported,
            _ if self.at_boundary() => {
                Diagnostic::new(self.previous_end(), format!("expected {expected}"))
            }
            _ => Diagnostic::new(self.span(), format!("expected {expected}, found `{found}`")),
        };
        let help = match self.peek() {
            Kind::Percent(_) if !PERCENT_NAMES.contains(&found) => {
                let known = || format!("the notation has {}", PERCENT_NAMES.join(", "));
                Some(did_you_mean(found, PERCENT_NAMES).unwrap_or_else(known))
            }
            _ if expected == "`<-`" => Some("a rule is written `name <- expression`".into()),
            kind => our_spelling(kind).map(String::from),
        };
        error.help.extend(help);
        self.errors.push(error);
        Reported
    }
}

/// How to write what a misplaced lexeme probably means.
fn our_spelling(found: &Kind) -> Option<&'static str> {
    Some(match found {
        Kind::Percent("right") => "`%right` stands at the start of an alternative",
        Kind::ForeignArrow => "a rule is written `name <- e`, a field `name:e`, a literal `'='`",
        Kind::Arrow => "`<-` follows the name of a new rule",
        Kind::Char(':') => "a field is written `name:e`, with no space before the colon",
        Kind::Char(';') => "a rule needs no `;`: it ends where the next one starts",
        Kind::Char('~' | ',') => "the items of a sequence are separated by space alone: `a b`",
        Kind::Char('{' | '}') => "group with `(e)`, and repeat with `e*`, `e+` or `e?`",
        Kind::Char('<' | '>') => "a name needs no angle brackets; a literal needs quotes",
        Kind::Char('/') => "write `''` for an alternative that matches nothing",
        Kind::Char(')') => "each `)` closes a `(` with an expression after it",
        Kind::Char('*' | '+' | '?' | '^') => "this operator follows the expression that it is for",
        Kind::Char('‘' | '’' | '“' | '”' | '`') => {
            "a literal has straight quotes: `'x'` or `\"x\"`"
        }
        Kind::Char('ε') => "write `''` to match nothing",
        Kind::Char(_) => "to match this character, put it in quotes",
        _ => return None,
    })
}
