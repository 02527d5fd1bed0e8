//! What the tests of the front end share.

use crate::config::Config;
use crate::diagnostic::Diagnostic;
use crate::{Grammar, check, lint, read};

/// The mistakes that reading and checking find, in the order of the text.
pub(crate) fn mistakes(text: &str) -> Vec<Diagnostic> {
    let (config, mut errors) = (Config::default(), Vec::new());
    let syntax = read::grammar(text, &config, &mut errors);
    check::check(&syntax, &config, &mut errors);
    lint::check_allows(&syntax, &mut errors);
    errors.sort_by_key(|error| error.span);
    errors
}

pub(crate) fn lints(text: &str) -> Vec<Diagnostic> {
    Grammar::new(text, Config::default()).unwrap().warnings
}

/// Takes a text in which `«` and `»` mark the span of its only diagnostic, and checks that span and
/// that the message, notes or help contain `words`.
#[track_caller]
pub(crate) fn assert_one(find: impl Fn(&str) -> Vec<Diagnostic>, marked: &str, words: &str) {
    let text = marked.replace(['«', '»'], "");
    let found = find(&text);
    let [Diagnostic { message, span, notes, help }] = &found[..] else {
        panic!("{marked}\ngave {found:#?}");
    };
    let (before, within, after) =
        (&text[..span.start], &text[span.start..span.end], &text[span.end..]);
    assert_eq!(format!("{before}«{within}»{after}"), marked, "{message}");

    let notes: Vec<_> = notes.iter().map(|note| note.value.as_str()).collect();
    let said = format!("{message}; {}; {}", notes.join("; "), help.join("; "));
    assert!(said.contains(words), "{marked}\ngave: {said}");
}
