//! An open document, and positions in it.

use std::ops::Range;

use lsp_types::{Position, TextDocumentContentChangeEvent, TextDocumentItem, Uri};
use peggen::Interpreter;
use peggen_rt::{Document, Encoding, LineIndex, Parse, Parser};

pub type Node<'a> = peggen_rt::Node<'a, Interpreter>;

pub struct File {
    pub uri: Uri,
    pub version: i32,
    document: Document<Interpreter>,
    pub lines: Lines,
}

/// Converts positions, in the encoding agreed with the client.
pub struct Lines {
    index: LineIndex,
    /// Where the indexed part of the text starts.
    first: LineStart,
    encoding: Encoding,
}

#[derive(Clone, Copy, Default)]
struct LineStart {
    line: u32,
    offset: usize,
}

impl File {
    pub fn new(item: TextDocumentItem, parser: &Parser<Interpreter>, encoding: Encoding) -> Self {
        let TextDocumentItem { uri, version, text, .. } = item;
        Self { uri, version, lines: Lines::new(&text, encoding), document: parser.document(text) }
    }

    pub fn parse(&self) -> &Parse<Interpreter> {
        self.document.parse()
    }

    pub fn text(&self) -> &str {
        self.parse().text()
    }

    pub fn reparse(&mut self, parser: &Parser<Interpreter>) {
        self.document = parser.document(self.text());
    }

    /// Applies changes, each to the result of the one before, up to any that is out of range.
    ///
    /// They become one edit, so neither a thousand of them nor a whole new text that differs in
    /// one place costs more than one reparse.
    pub fn change(&mut self, changes: Vec<TextDocumentContentChangeEvent>) -> Result<(), String> {
        let (mut text, encoding) = (self.text().to_owned(), self.lines.encoding);
        let mut above = LineStart::default();
        let applied = changes.into_iter().try_for_each(|change| {
            let Some(range) = change.range else {
                (text, above) = (change.text, LineStart::default());
                return Ok(());
            };
            // Only the lines around the change are indexed. Its own may not stay a line, as an LF
            // after a CR joins the line end before it.
            above = above.moved_to(range.start.line.saturating_sub(1), &text);
            let below = above.moved_to(range.end.line.saturating_add(1), &text);
            let end = if below.line > range.end.line { below.offset } else { text.len() };
            let index = LineIndex::new(&text[above.offset..end]);
            let bytes = Lines { index, first: above, encoding }.bytes(range)?;
            text.replace_range(bytes, &change.text);
            Ok(())
        });
        self.lines = Lines::new(&text, encoding);
        let (replaced, new) = difference(self.text(), &text);
        self.document.edit(replaced, new).map_err(|error| error.to_string())?;
        applied
    }
}

impl Lines {
    fn new(text: &str, encoding: Encoding) -> Self {
        Self { index: LineIndex::new(text), first: LineStart::default(), encoding }
    }

    /// The position of an offset that the parse has given.
    pub fn position(&self, offset: usize) -> Position {
        let position = self.index.position(offset - self.first.offset, self.encoding);
        let position = position.expect("a parse has no offset outside its text or in a character");
        Position::new(self.first.line + position.line as u32, position.column as u32)
    }

    pub fn range(&self, bytes: Range<usize>) -> lsp_types::Range {
        lsp_types::Range::new(self.position(bytes.start), self.position(bytes.end))
    }

    pub fn line(&self, offset: usize) -> u32 {
        self.position(offset).line
    }

    /// The offset of a position from the client.
    pub fn offset(&self, Position { line, character }: Position) -> Result<usize, String> {
        let offset = |line: u32, column: usize| {
            let line = line.checked_sub(self.first.line)? as usize;
            let offset = self.index.offset(peggen_rt::Position { line, column }, self.encoding)?;
            Some(self.first.offset + offset)
        };
        // Editors end the last line at the start of the next, even if it has no line end.
        let end = || offset(line.checked_sub(1).filter(|_| character == 0)?, usize::MAX);
        offset(line, character as usize).or_else(end).ok_or_else(|| {
            let place = offset(line, 0).map_or("past the last line", |_| "inside a character");
            format!("position {line}:{character} is {place}")
        })
    }

    /// The bytes of a range from the client.
    pub fn bytes(&self, range: lsp_types::Range) -> Result<Range<usize>, String> {
        if range.start > range.end {
            return Err("the range ends before it starts".into());
        }
        Ok(self.offset(range.start)?..self.offset(range.end)?)
    }
}

impl LineStart {
    /// Steps to a line, or to the last if there are too few.
    fn moved_to(self, target: u32, text: &str) -> Self {
        let Self { mut line, mut offset } = self;
        while line > target {
            let end = offset - if text[..offset].ends_with("\r\n") { 2 } else { 1 };
            (line, offset) = (line - 1, text[..end].rfind(['\n', '\r']).map_or(0, |end| end + 1));
        }
        while line < target
            && let Some(len) = text[offset..].find(['\n', '\r'])
        {
            let end = offset + len;
            (line, offset) = (line + 1, end + if text[end..].starts_with("\r\n") { 2 } else { 1 });
        }
        Self { line, offset }
    }
}

/// The bytes of a comment, without white space at its ends. A grammar may define comments as part
/// of `SPACE`, and one that is never closed is a skipped token.
pub fn comment(node: Node<'_>) -> Option<Range<usize>> {
    if !node.is_trivia() && node.name() != "COMMENT" {
        return None;
    }
    let rest = node.text().trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    let start = node.range().end - rest.len();
    (!rest.is_empty()).then(|| start..start + rest.trim_end().len())
}

/// The smallest one edit that turns a text into another.
fn difference<'a>(old: &str, new: &'a str) -> (Range<usize>, &'a str) {
    let same = |(a, b): &(u8, u8)| a == b;
    let mut start = old.bytes().zip(new.bytes()).take_while(same).count();
    while !old.is_char_boundary(start) {
        start -= 1;
    }
    let from_the_end = old[start..].bytes().rev().zip(new[start..].bytes().rev());
    let mut kept = from_the_end.take_while(same).count();
    while !old.is_char_boundary(old.len() - kept) {
        kept -= 1;
    }
    (start..old.len() - kept, &new[start..new.len() - kept])
}
