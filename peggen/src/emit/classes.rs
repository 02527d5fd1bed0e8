//! The Rust names of classes of characters.

use super::names::Namespace;
use crate::char_set::CharSet;
use crate::lower::literal_slug;
use crate::tables::Compiled;

type Range = (char, char);

/// Runs of characters that have a name. Larger ones come before their parts.
const KNOWN: &[(&str, &[Range])] = &[
    ("letter", &[('A', 'Z'), ('a', 'z')]),
    ("lower", &[('a', 'z')]),
    ("upper", &[('A', 'Z')]),
    ("hex_digit", &[('0', '9'), ('A', 'F'), ('a', 'f')]),
    ("digit", &[('0', '9')]),
    ("nonzero_digit", &[('1', '9')]),
    ("octal_digit", &[('0', '7')]),
    ("bit", &[('0', '1')]),
    ("zero", &[('0', '0')]),
    ("control", &[('\0', '\x1f')]),
    ("white_space", &[('\t', '\r'), (' ', ' ')]),
    ("white_space", &[('\t', '\n'), ('\x0c', '\r'), (' ', ' ')]),
    ("white_space", &[('\t', '\n'), ('\r', '\r'), (' ', ' ')]),
    ("line_end", &[('\n', '\n'), ('\r', '\r')]),
];

/// Names each class after what it has or lacks: `HEX_DIGIT`, `NOT_LINE_END_DQUOTE`.
pub(super) fn names(compiled: &Compiled) -> Vec<String> {
    let mut names = Namespace::new("ALL");
    let classes = compiled.tables.lexicon.classes.iter();
    classes.map(|class| names.shouty(&words(class.ranges()).join("_"), "")).collect()
}

fn words(ranges: &[Range]) -> Vec<String> {
    let mut class = CharSet::new(ranges.iter().copied());
    let mut words = Vec::new();
    if class.contains(char::MAX) && class.contains('q') {
        class = class.complement();
        words.push(if class.is_empty() { "any".into() } else { "not".into() });
    }
    let (mut ranges, wide): (Vec<_>, Vec<_>) =
        class.ranges().iter().partition(|range| range.0.is_ascii());
    if wide.len() > 1 {
        words.push("unicode".into());
    } else {
        ranges.extend(wide);
    }
    for (name, known) in KNOWN {
        if known.iter().all(|range| ranges.contains(range)) {
            ranges.retain(|range| !known.contains(range));
            words.push((*name).into());
        }
    }
    let slug = |c: char| literal_slug(&c.to_string());
    let mut rest: Vec<String> = Vec::new();
    for range in ranges {
        let word = match range {
            ('\u{80}', char::MAX) => "wide".into(),
            (low, high) if low == high => slug(low),
            (low, high) => format!("{}_to_{}", slug(low), slug(high)),
        };
        // Both cases of a letter have one slug.
        if !rest.contains(&word) {
            rest.push(word);
        }
    }
    if rest.len() > 3 {
        rest.splice(3.., ["etc".into()]);
    }
    words.extend(rest);
    words
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn classes_are_named_as_a_person_would() {
        let name = |ranges: &[Range]| words(ranges).join("_");
        assert_eq!(name(&[('0', '9'), ('A', 'F'), ('a', 'f')]), "hex_digit");
        assert_eq!(
            name(&[('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')]),
            "letter_digit_underscore"
        );
        assert_eq!(name(&[('E', 'E'), ('e', 'e')]), "e");
        assert_eq!(name(&[(' ', '!'), ('#', char::MAX)]), "not_control_dquote");
    }
}
