//! The lines of a text, as its reader sees them.

use alloc::string::String;

use crate::context::Column;
use crate::offset::{Offset, Span};

/// Lines longer than this many bytes have no layout to speak of.
const LONGEST_LINE: usize = 400;
/// A tab goes to the next multiple of this.
const TAB_STOP: u32 = 8;
const BLANKS: [char; 2] = [' ', '\t'];

#[inline]
pub(in crate::recover) fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// The column of what stands at a position, if that is the first thing on its line.
#[inline]
pub(in crate::recover) fn leading(text: &str, at: Offset) -> Option<Column> {
    let (before, rest) = text.as_bytes().split_at(at.index());
    match before {
        // Most tokens come directly after another, or after one space.
        [.., b'!'..=b'~'] | [.., b'!'..=b'~', b' '] => None,
        // In a grammar without trivia, blanks are tokens too.
        _ if rest.first().is_some_and(u8::is_ascii_whitespace) => None,
        _ => column_after(before),
    }
}

/// The width of the last line of a text, if that has only blanks.
fn column_after(before: &[u8]) -> Option<Column> {
    let is_blank = |byte: &&u8| matches!(byte, b' ' | b'\t');
    let blanks = before.iter().rev().take(LONGEST_LINE).take_while(is_blank).count();
    let (line_before, blanks) = before.split_at(before.len() - blanks);
    matches!(line_before, [] | [.., b'\n' | b'\r'] | b"\xef\xbb\xbf").then(|| width(blanks))
}

/// The blanks that start the line around a position, unless that line is very long.
pub(in crate::recover) fn margin(text: &str, at: Offset) -> Option<Span> {
    let from = at.index().saturating_sub(LONGEST_LINE);
    let start = match memchr::memrchr2(b'\n', b'\r', &text.as_bytes()[from..at.index()]) {
        Some(line_end) => from + line_end + 1,
        None if from == 0 => text.len() - text.trim_start_matches('\u{feff}').len(),
        None => return None,
    };
    let start = Offset::new(start).min(at);
    Some(start.to(after_blanks(text, start).min(at)))
}

/// The indentation of the line around a position.
pub(in crate::recover) fn indentation(text: &str, at: Offset) -> Option<Column> {
    margin(text, at).map(|blanks| width(&text.as_bytes()[blanks.range()]))
}

pub(in crate::recover) fn width(blanks: &[u8]) -> Column {
    let step = |column: u32, &blank| match blank {
        b'\t' => (column / TAB_STOP + 1) * TAB_STOP,
        _ => column + 1,
    };
    Column(blanks.iter().fold(0, step))
}

/// Where the line around a position ends, before its line end.
pub(in crate::recover) fn end(text: &str, at: Offset) -> Offset {
    let rest = &text.as_bytes()[at.index()..];
    at + memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()) as u32
}

/// Where the line after the one around a position starts, or the text ends.
pub(in crate::recover) fn next(text: &str, at: Offset) -> Offset {
    let end = end(text, at);
    end + line_break(&text[end.index()..]).len() as u32
}

/// The line end that a text starts with, if it starts with one.
pub(in crate::recover) fn line_break(text: &str) -> &'static str {
    ["\r\n", "\n", "\r"].into_iter().find(|end| text.starts_with(end)).unwrap_or_default()
}

/// A line end like those near a position, and the margin of that position's line.
pub(in crate::recover) fn break_to(text: &str, at: Offset) -> String {
    let margin = margin(text, at);
    let before = &text[..margin.map_or(0, |margin| margin.start.index())];
    let near = [
        line_break(&text[end(text, at).index()..]),
        if before.ends_with("\r\n") { "\r\n" } else { "\n" },
    ];
    let line_end = near.into_iter().find(|line_end| !line_end.is_empty()).unwrap_or_default();
    [line_end, margin.map_or("", |margin| &text[margin.range()])].concat()
}

pub(in crate::recover) fn after_blanks(text: &str, at: Offset) -> Offset {
    Offset::new(text.len() - text[at.index()..].trim_start_matches(BLANKS).len())
}

pub(in crate::recover) fn before_blanks(text: &str, at: Offset) -> Offset {
    Offset::new(text[..at.index()].trim_end_matches(BLANKS).len())
}

/// A span without the white space at its end.
pub(in crate::recover) fn trimmed(text: &str, span: Span) -> Span {
    span.start.to(span.start + text[span.range()].trim_end().len() as u32)
}

/// What to remove so that a span goes, and with it its lines if nothing else is on them.
pub(in crate::recover) fn with_its_lines(text: &str, span: Span) -> Option<Span> {
    let margin = margin(text, span.start).filter(|margin| margin.end == span.start)?;
    let end = after_blanks(text, span.end);
    (end == self::end(text, end)).then(|| margin.start.to(next(text, end)))
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "a\r\n \tb c \r\nd";

    #[test]
    fn only_the_first_thing_on_a_line_leads_it() {
        let leads = [0, 5, 7].map(|at| leading(TEXT, Offset::new(at)));
        assert_eq!(leads, [Some(Column(0)), Some(Column(8)), None]);
        assert_eq!(indentation(TEXT, Offset::new(7)), Some(Column(8)));
    }

    #[test]
    fn a_line_goes_with_the_last_thing_on_it() {
        let removed = |start, end| with_its_lines(TEXT, Offset::new(start).to(Offset::new(end)));
        assert_eq!(removed(5, 8).map(Span::range), Some(3..11));
        assert_eq!((removed(5, 6), removed(7, 8)), (None, None));
    }
}
