use codespan_reporting::diagnostic::Label;
use logos::Logos;

use crate::lexer::Token;

pub type Diagnostic = codespan_reporting::diagnostic::Diagnostic<()>;

include!(concat!(env!("OUT_DIR"), "/generated.rs"));

impl<'a> ParserCallbacks<'a> for Parser<'a> {
    type Diagnostic = Diagnostic;
    type Context = ();

    fn create_tokens(
        _: &mut (),
        text: &'a str,
        errors: &mut Vec<Diagnostic>,
    ) -> (Vec<Token>, Vec<Span>) {
        let or_error = |(token, span): (Result<Token, ()>, Span)| {
            if token.is_err() {
                errors.push(error(span.clone(), "not a token".to_owned()));
            }
            (token.unwrap_or(Token::Error), span)
        };
        Token::lexer(text).spanned().map(or_error).unzip()
    }

    fn create_diagnostic(&self, span: Span, message: String) -> Diagnostic {
        error(span, message)
    }
}

fn error(span: Span, message: String) -> Diagnostic {
    Diagnostic::error().with_message(message).with_label(Label::primary((), span))
}
