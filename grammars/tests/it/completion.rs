//! Completion foresees what the samples go on with.

use std::fs;
use std::path::Path;

use peggen_rt::{Language, Parse};

/// Each completion parses the text before it, so only one token in this many is tried.
const STRIDE: usize = 23;

/// At a token its own kind is offered, and so is a keyword of which only the start is typed.
pub fn foresees_the_samples<L: Language>(language: &str, parse: fn(&str) -> Parse<L>) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(language).join("samples");
    for entry in fs::read_dir(folder).unwrap() {
        let text = fs::read_to_string(entry.unwrap().path()).unwrap();
        let whole = parse(&text);
        let tokens = whole.root().leaves().filter(|leaf| !leaf.is_trivia());
        for token in tokens.step_by(STRIDE) {
            let (start, end) = (token.range().start, token.range().end);
            let offers_it = |parse: &Parse<L>, offset| {
                let completions = parse.completions(offset);
                let offered = completions.iter().any(|each| each.kind() == token.kind());
                // Right after a word, that word is what gets completed.
                let fits = offered || completions.range().start < start;
                assert!(fits, "{token:?} is not among {completions:?}");
            };
            offers_it(&whole, start);
            if token.is_keyword() {
                offers_it(&parse(&[&text[..=start], &text[end..]].concat()), start + 1);
            }
        }
    }
}
