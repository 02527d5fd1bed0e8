//! Changes to a text, and the fixes that are made of them.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use crate::offset::{Offset, Shift};
use crate::printable::printable;

/// A description quotes no more characters of a text than this.
const LONGEST_QUOTE: usize = 24;

/// A change to a text.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TextEdit {
    /// The bytes to take out; empty for an insertion.
    pub range: Range<usize>,
    /// What to put in their place.
    pub text: String,
}

impl TextEdit {
    /// An edit that replaces a range of bytes.
    pub fn new(range: Range<usize>, text: impl Into<String>) -> Self {
        Self { range, text: text.into() }
    }
}

/// One way to mend an error: one edit, or several that belong together, such as the two brackets
/// around a condition.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fix {
    edits: Vec<TextEdit>,
    description: String,
}

impl Fix {
    /// The edits are of `text`, in its order. There is at least one, and none overlaps another.
    pub(crate) fn new(text: &str, edits: Vec<TextEdit>) -> Self {
        let mut parts: Vec<_> = edits.iter().map(|edit| describe(text, edit)).collect();
        parts.dedup();
        let mut description = parts.join(" and ");
        if parts.len() == 1 && edits.len() > 1 {
            description += &format!(" in {} places", edits.len());
        }
        Self { edits, description }
    }

    /// Its edits, in text order. There is at least one, and none overlaps another. Their ranges are
    /// all in the text that was parsed, so apply the last one first.
    pub fn edits(&self) -> &[TextEdit] {
        &self.edits
    }

    /// What it does, for a menu of quick fixes: ``replace `!=` with `~=` ``.
    pub fn description(&self) -> &str {
        &self.description
    }

    /// The text that was parsed, with this fix made.
    ///
    /// # Panics
    ///
    /// If an edit's range is not a range of `text`.
    pub fn apply(&self, text: &str) -> String {
        let TextEdit { range, text: new } = self.spanning(text);
        [&text[..range.start], &new, &text[range.end..]].concat()
    }

    /// The same fix, where the text around it has moved.
    pub(crate) fn shifted(mut self, by: Shift) -> Self {
        for TextEdit { range, .. } in &mut self.edits {
            *range = (Offset::new(range.start).to(Offset::new(range.end)) + by).range();
        }
        self
    }

    /// The same change as one edit, which keeps the text between the parts.
    pub(crate) fn spanning(&self, text: &str) -> TextEdit {
        let mut whole = self.edits[0].clone();
        for edit in &self.edits[1..] {
            whole.text += &text[whole.range.end..edit.range.start];
            whole.text += &edit.text;
            whole.range.end = edit.range.end;
        }
        whole
    }
}

fn describe(text: &str, edit: &TextEdit) -> String {
    let (old, new) = (&text[edit.range.clone()], &*edit.text);
    let is_blank = |text: &str| text.trim_matches([' ', '\t']).is_empty();
    if old.is_empty() {
        format!("insert {}", in_words(new))
    } else if new.is_empty() || is_blank(new) && !old.trim().is_empty() {
        format!("remove {}", in_words(old))
    } else {
        format!("replace {} with {}", in_words(old), in_words(new))
    }
}

/// A piece of text in backticks, or the name of the white space that it is.
pub(crate) fn in_words(text: &str) -> String {
    let solid = text.trim_matches([' ', '\t', '\n', '\r']);
    let first_line = solid.lines().next().unwrap_or_default();
    let cut = first_line.char_indices().nth(LONGEST_QUOTE).map_or(first_line.len(), |(at, _)| at);
    match text {
        _ if cut < solid.len() => format!("`{} ...`", printable(solid[..cut].trim_end())),
        _ if !solid.is_empty() => format!("`{}`", printable(solid)),
        _ if text.contains(['\n', '\r']) => "a line end".into(),
        " " => "a space".into(),
        "\t" => "a tab".into(),
        _ if !text.contains('\t') => format!("{} spaces", text.len()),
        _ if !text.contains(' ') => format!("{} tabs", text.len()),
        _ => "spaces and tabs".into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fix(text: &str, edits: &[(Range<usize>, &str)]) -> Fix {
        let edit = |(range, new): &(Range<usize>, &str)| TextEdit {
            range: range.clone(),
            text: (*new).into(),
        };
        Fix::new(text, edits.iter().map(edit).collect())
    }

    #[test]
    fn parts_are_applied_together_and_span_the_text_between() {
        let brackets = fix("if a {}", &[(3..3, "("), (4..4, ")")]);
        assert_eq!(brackets.apply("if a {}"), "if (a) {}");
        assert_eq!(brackets.spanning("if a {}"), TextEdit { range: 3..4, text: "(a)".into() });
        assert_eq!(brackets.description(), "insert `(` and insert `)`");
    }

    #[test]
    fn descriptions_name_what_changes() {
        let described = |edits| String::from(fix("a, b, c", edits).description());
        assert_eq!(described(&[(1..3, " ")]), "remove `,`");
        assert_eq!(described(&[(1..1, "\n")]), "insert a line end");
        assert_eq!(described(&[(1..2, ";"), (4..5, ";")]), "replace `,` with `;` in 2 places");
    }
}
