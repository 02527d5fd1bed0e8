//! Offsets to and from lines and columns.

use alloc::vec::Vec;

/// The unit that columns count in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Encoding {
    /// Bytes.
    Utf8,
    /// UTF-16 code units, the default of the Language Server Protocol.
    Utf16,
    /// Characters: Unicode scalar values.
    Chars,
}

/// A line and a column, both counted from 0, as editors' protocols do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The number of line ends before it.
    pub line: usize,
    /// Its distance from the start of the line.
    pub column: usize,
}

/// Converts between the offsets and [`Position`]s of one text. LF, CRLF and CR each end a line.
///
/// ```
/// use peggen_rt::{Encoding, LineIndex, Position};
///
/// let lines = LineIndex::new("a\r\n😀b");
/// let b = Position { line: 1, column: 2 };
/// assert_eq!(lines.position(7, Encoding::Utf16), Some(b));
/// assert_eq!(lines.offset(b, Encoding::Utf16), Some(7));
/// ```
#[derive(Clone, Debug)]
pub struct LineIndex {
    /// Of each line, where it starts and where its line end does.
    lines: Vec<(usize, usize)>,
    /// The characters of several bytes, in order.
    wide: Vec<Wide>,
}

#[derive(Clone, Copy, Debug)]
struct Wide {
    start: usize,
    end: usize,
    /// How many more bytes than UTF-16 units, and than characters, the text has up to its end.
    excess: (usize, usize),
}

impl Wide {
    fn excess(&self, encoding: Encoding) -> usize {
        match encoding {
            Encoding::Utf8 => 0,
            Encoding::Utf16 => self.excess.0,
            Encoding::Chars => self.excess.1,
        }
    }
}

impl LineIndex {
    /// Indexes a text.
    pub fn new(text: &str) -> Self {
        let (mut lines, mut start) = (Vec::new(), 0);
        for end in memchr::memchr2_iter(b'\n', b'\r', text.as_bytes()) {
            if end >= start {
                lines.push((start, end));
                start = end + if text[end..].starts_with("\r\n") { 2 } else { 1 };
            }
        }
        lines.push((start, text.len()));

        let (mut wide, mut excess) = (Vec::new(), (0, 0));
        if !text.is_ascii() {
            for (start, c) in text.char_indices().filter(|(_, c)| !c.is_ascii()) {
                excess = (excess.0 + c.len_utf8() - c.len_utf16(), excess.1 + c.len_utf8() - 1);
                wide.push(Wide { start, end: start + c.len_utf8(), excess });
            }
        }
        Self { lines, wide }
    }

    /// The position of an offset; `None` past the end of the text or inside a character.
    pub fn position(&self, offset: usize, encoding: Encoding) -> Option<Position> {
        let line = self.lines.partition_point(|&(start, _)| start <= offset) - 1;
        let (start, end) = self.lines[line];
        if offset > end && line + 1 == self.lines.len() {
            return None;
        }
        let column = self.units(offset.min(end), encoding)? - self.units(start, encoding)?;
        Some(Position { line, column })
    }

    /// The offset of a position; `None` past the last line or inside a character. A column past
    /// the end of its line stands for that end.
    pub fn offset(&self, position: Position, encoding: Encoding) -> Option<usize> {
        let &(start, end) = self.lines.get(position.line)?;
        let units = self.units(start, encoding)?.saturating_add(position.column);
        if units >= self.units(end, encoding)? {
            return Some(end);
        }
        let before = self.wide.partition_point(|wide| wide.end - wide.excess(encoding) <= units);
        let offset = units + self.wide[..before].last().map_or(0, |wide| wide.excess(encoding));
        self.units(offset, encoding).map(|_| offset)
    }

    /// The length of the text before an offset, if that is not inside a character.
    fn units(&self, offset: usize, encoding: Encoding) -> Option<usize> {
        match self.wide[..self.wide.partition_point(|wide| wide.start < offset)].last() {
            Some(wide) => (wide.end <= offset).then(|| offset - wide.excess(encoding)),
            None => Some(offset),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "aü語😀b\r\n\rx😀\n";

    #[test]
    fn every_boundary_goes_there_and_back() {
        let lines = LineIndex::new(TEXT);
        for encoding in [Encoding::Utf8, Encoding::Utf16, Encoding::Chars] {
            for offset in (0..TEXT.len() + 3).filter(|&offset| offset != 12) {
                let back = lines.position(offset, encoding).and_then(|p| lines.offset(p, encoding));
                assert_eq!(back, TEXT.is_char_boundary(offset).then_some(offset));
            }
        }
    }

    #[test]
    fn columns_count_in_their_unit() {
        let lines = LineIndex::new(TEXT);
        let at = |offset, encoding| lines.position(offset, encoding).map(|p| (p.line, p.column));
        assert_eq!(at(10, Encoding::Utf8), Some((0, 10)));
        assert_eq!(at(10, Encoding::Utf16), Some((0, 5)));
        assert_eq!(at(10, Encoding::Chars), Some((0, 4)));
        assert_eq!(at(12, Encoding::Chars), Some((0, 5)), "between CR and LF");
        assert_eq!(at(15, Encoding::Chars), Some((2, 1)));
        assert_eq!(at(TEXT.len(), Encoding::Utf16), Some((3, 0)));
    }

    #[test]
    fn positions_outside_the_text_are_refused_or_clamped() {
        let lines = LineIndex::new(TEXT);
        let at = |line, column| lines.offset(Position { line, column }, Encoding::Utf16);
        assert_eq!(at(0, 4), None, "inside a surrogate pair");
        assert_eq!(at(0, usize::MAX), Some(11));
        assert_eq!(at(4, 0), None);
    }
}
