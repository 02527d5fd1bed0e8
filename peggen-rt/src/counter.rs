//! Finds the lines and columns of a text's errors, without an index of all its lines.

use alloc::string::String;
use alloc::vec::Vec;
use core::cell::LazyCell;
use core::ops::Range;

/// An offset with its line and its column in characters, both counted from 1. A byte-order mark
/// takes no column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Landmark {
    pub at: usize,
    pub line: usize,
    pub column: usize,
}

/// Goes over a text once, from each offset to the next.
pub(crate) struct Counter<'a> {
    text: &'a str,
    latest: Landmark,
    /// Those that are known already, in order. The text before them need not be read.
    known: &'a [Landmark],
}

impl<'a> Counter<'a> {
    pub fn new(text: &'a str, known: &'a [Landmark]) -> Self {
        let at = text.len() - text.strip_prefix('\u{feff}').unwrap_or(text).len();
        Self { text, latest: Landmark { at, line: 1, column: 1 }, known }
    }

    /// The line and column of an offset, which is no less than the one before.
    pub fn advance(&mut self, offset: usize) -> (usize, usize) {
        // Between CR and LF is where the line ends.
        let in_line_end = offset > 0 && self.text.get(offset - 1..=offset) == Some("\r\n");
        let offset = offset - usize::from(in_line_end);
        let known = &self.known[..self.known.partition_point(|known| known.at <= offset)];
        self.latest =
            *known.last().filter(|known| known.at > self.latest.at).unwrap_or(&self.latest);

        let Landmark { at, line, column } = &mut self.latest;
        if let Some(passed) = self.text.get(*at..offset) {
            let last = memchr::memrchr2(b'\n', b'\r', passed.as_bytes());
            let line_start = last.map_or(0, |last| last + 1);
            *line += line_ends(&passed.as_bytes()[..line_start]);
            *column =
                if last.is_some() { 1 } else { *column } + passed[line_start..].chars().count();
            *at = offset;
        }
        (*line, *column)
    }
}

/// Replaces a range of a text, and gives those of its landmarks that are still known afterwards.
pub(crate) fn replace_range(
    text: &mut String,
    Range { start, end }: Range<usize>,
    new: &str,
    landmarks: impl Iterator<Item = Landmark>,
) -> Vec<Landmark> {
    // A byte on each side may be one half of a line end.
    let ends_up_to = |text: &str, end: usize| {
        line_ends(&text.as_bytes()[start.saturating_sub(1)..text.len().min(end + 1)])
    };
    let removed = ends_up_to(text, end);
    text.replace_range(start..end, new);
    let (new_end, bytes) = (start + new.len(), text.as_bytes());
    let added = ends_up_to(text, new_end);

    let line_end = LazyCell::new(|| memchr::memchr2(b'\n', b'\r', &bytes[new_end..]));
    let moved = |old: Landmark| {
        if old.at < start {
            return Some(old);
        }
        let at = new_end + old.at.checked_sub(end)?;
        // On the edit's own line, the columns have changed.
        let is_later = at > new_end + (*line_end)?;
        is_later.then(|| Landmark { at, line: old.line + added - removed, ..old })
    };
    landmarks.filter_map(moved).filter(|new| bytes.get(new.at) != Some(&b'\n')).collect()
}

/// How many lines end in some bytes: with LF, with CR, or with both.
fn line_ends(bytes: &[u8]) -> usize {
    let is_alone = |&cr: &usize| bytes.get(cr + 1) != Some(&b'\n');
    memchr::memchr_iter(b'\n', bytes).count()
        + memchr::memchr_iter(b'\r', bytes).filter(is_alone).count()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Encoding, LineIndex};

    const TEXT: &str = "aü語😀b\r\n\rx😀\n";

    fn boundaries(text: &str) -> impl Iterator<Item = usize> + Clone {
        (0..=text.len()).filter(|&at| text.is_char_boundary(at))
    }

    fn landmarks(text: &str, known: &[Landmark]) -> Vec<Landmark> {
        let mut counter = Counter::new(text, known);
        let landmark = |at| {
            let (line, column) = counter.advance(at);
            Landmark { at, line, column }
        };
        boundaries(text).map(landmark).collect()
    }

    #[test]
    fn the_counter_agrees_with_the_index() {
        let lines = LineIndex::new(TEXT);
        for Landmark { at, line, column } in landmarks(TEXT, &[]) {
            let position = lines.position(at, Encoding::Chars).unwrap();
            assert_eq!((line, column), (position.line + 1, position.column + 1));
        }
    }

    #[test]
    fn the_landmarks_that_any_edit_leaves_are_right() {
        let ranges = boundaries(TEXT).flat_map(|start| boundaries(TEXT).map(move |end| start..end));
        for range in ranges.filter(|range| range.start <= range.end) {
            for new in ["", "x", "\r", "\n", "\ny\r", "\u{feff}"] {
                let (mut text, old) = (String::from(TEXT), landmarks(TEXT, &[]).into_iter());
                let known = replace_range(&mut text, range.clone(), new, old);
                assert_eq!(landmarks(&text, &known), landmarks(&text, &[]), "{range:?} {new:?}");
                assert!(range.end > 3 || known.len() > 3, "{range:?} {new:?}");
            }
        }
    }
}
