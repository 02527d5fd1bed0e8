//! What indentation says about a tree.
//!
//! A missing or stray bracket often lets the parse go on for a long way, with every later closer
//! taken by the wrong construct. People put a closer that starts a line under the line that opened
//! it, so the places where they disagree lead back to the mistake.

use alloc::vec::Vec;

use crate::tables::{ERROR, Kind, Tables};
use crate::tree::Element;

/// Lines longer than this have no layout to speak of.
const LONGEST_LINE: usize = 400;

#[derive(Default)]
pub(super) struct Layout {
    /// Where the layout disagrees with the tree, in order.
    pub faults: Vec<u32>,
    /// Places where one edit might make them agree.
    pub hints: Vec<(u32, Hint)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Hint {
    /// The indentation drops here, inside a construct that is still open.
    Close,
    /// It rises here, for a construct that never opened. Such constructs start with this terminal.
    Open(Kind),
    /// This token opens or closes what the layout does not.
    Stray,
}

/// A node around the current element.
struct Enclosing {
    /// The index of its last element.
    last: usize,
    start: u32,
    /// The indentation of the innermost node, itself included, that starts a line.
    anchor: u32,
    /// Its first and its latest child that is a keyword or punctuation.
    opener: Option<usize>,
    spelled: Option<usize>,
    /// The number of lines before it.
    lines: usize,
    error: bool,
}

/// A token that starts a line.
#[derive(Clone, Copy)]
struct Line {
    at: u32,
    indent: u32,
}

struct Reader<'a> {
    text: &'a str,
    elements: &'a [Element],
    horizon: u32,
    lines: Vec<Line>,
    layout: Layout,
}

impl Layout {
    /// Reads a tree from `horizon` on. Its last nodes are still open, with `next` ahead of them.
    pub fn new(tables: &Tables, text: &str, elements: &[Element], horizon: u32, next: u32) -> Self {
        let mut reader =
            Reader { text, elements, horizon, lines: Vec::new(), layout: Self::default() };
        let mut open: Vec<Enclosing> = Vec::new();
        for (index, element) in elements.iter().enumerate() {
            if element.is_node() {
                let parent = open.last();
                let anchor = match parent {
                    Some(parent) if parent.start == element.start && index > 1 => parent.anchor,
                    _ => leading(text, element.start).or(parent.map(|p| p.anchor)).unwrap_or(0),
                };
                let (last, lines, error) =
                    (index + element.size(), reader.lines.len(), element.kind == ERROR);
                open.push(Enclosing {
                    last,
                    start: element.start,
                    anchor,
                    opener: None,
                    spelled: None,
                    lines,
                    error,
                });
            } else if let Some(parent) =
                open.last_mut().filter(|p| !p.error && element.start >= horizon)
            {
                if element.is_token()
                    && let Some(indent) = leading(text, element.start)
                {
                    reader.lines.push(Line { at: element.start, indent });
                }
                if !tables.symbol(element.kind).spelling.trim().is_empty() {
                    parent.opener.get_or_insert(index);
                    parent.spelled = Some(index);
                }
            }
            if index + 1 == elements.len() {
                reader.lines.extend(leading(text, next).map(|indent| Line { at: next, indent }));
            }
            while let Some(node) = open.pop_if(|node| node.last == index) {
                if node.spelled == Some(index) && node.start < element.start {
                    reader.check_closer(&node, next);
                }
                if index + 1 == elements.len() && !open.is_empty() {
                    reader.hint_drops(&node, u32::MAX);
                }
            }
        }
        reader.layout.faults.sort_unstable();
        reader.layout
    }
}

impl Reader<'_> {
    fn check_closer(&mut self, node: &Enclosing, next: u32) {
        let closer = self.elements[node.last];
        let own_line = leading(self.text, closer.start).filter(|_| closer.is_token());
        let spans_lines = self.lines[node.lines..]
            .iter()
            .any(|line| node.start < line.at && line.at < closer.start);
        if own_line.is_none() && !spans_lines && node.start >= self.horizon {
            return;
        }
        let Some(first_line) = indent_of_line(self.text, node.start) else { return };
        match own_line {
            Some(indent) if indent == node.anchor || indent == first_line => {}
            Some(indent) if indent < node.anchor.min(first_line) => {
                self.layout.faults.push(closer.start);
                self.hint_drops(node, closer.start);
                self.layout
                    .hints
                    .extend(node.opener.map(|o| (self.elements[o].start, Hint::Stray)));
            }
            Some(indent) => {
                self.layout.faults.push(closer.start);
                self.layout.hints.push((closer.start, Hint::Stray));
                self.hint_rise(node, closer.start, indent);
            }
            // A closer within a line ends its construct too early if deeper lines go on.
            None => {
                let after =
                    self.elements[node.last + 1..].iter().find(|element| element.is_token());
                let after = after.map_or(next, |token| token.start);
                let inner = self.lines[node.lines..].iter().rfind(|line| line.at < closer.start);
                if leading(self.text, after).is_some_and(|indent| {
                    indent > node.anchor.max(first_line)
                        && inner.is_some_and(|line| indent >= line.indent)
                }) {
                    self.layout.faults.push(closer.start);
                    self.layout.hints.push((closer.start, Hint::Stray));
                }
            }
        }
    }

    /// The first few lines of a node that are not indented under it.
    fn hint_drops(&mut self, node: &Enclosing, last: u32) {
        let opened = match node.opener {
            _ if node.start < self.horizon => node.start,
            Some(opener) => self.elements[opener].start,
            None => return,
        };
        let lines = self.lines[node.lines..].iter().take(2000).take_while(|line| line.at <= last);
        let mut previous = u32::MAX;
        let drops = lines.filter(|line| {
            let was_inside = core::mem::replace(&mut previous, line.indent) > node.anchor;
            line.at > opened
                && line.indent <= node.anchor
                && (was_inside || line.indent < node.anchor)
        });
        let first =
            self.lines[node.lines..].iter().find(|line| line.at > opened && line.at <= last);
        let first = first.filter(|line| line.indent <= node.anchor);
        let hints = first.into_iter().chain(drops.take(4)).map(|line| (line.at, Hint::Close));
        self.layout.hints.extend(hints);
    }

    /// The line after the latest one that is level with a closer.
    fn hint_rise(&mut self, node: &Enclosing, closer: u32, indent: u32) {
        let lines = &self.lines[node.lines..];
        let level = lines.iter().rposition(|line| line.at < closer && line.indent <= indent);
        if let (Some(level), Some(opener)) = (level, node.opener) {
            let kind = self.elements[opener].kind;
            self.layout
                .hints
                .extend(lines[level..].iter().take(3).map(|line| (line.at, Hint::Open(kind))));
        }
    }
}

/// The indentation of what starts a line.
#[inline]
pub(super) fn leading(text: &str, at: u32) -> Option<u32> {
    let before = &text.as_bytes()[..at as usize];
    let blanks = before
        .iter()
        .rev()
        .take(LONGEST_LINE)
        .take_while(|byte| matches!(byte, b' ' | b'\t'))
        .count();
    let (line_before, blanks) = before.split_at(before.len() - blanks);
    matches!(line_before, [] | [.., b'\n' | b'\r'] | b"\xef\xbb\xbf").then(|| width(blanks))
}

/// The blanks that start the line around a position.
pub(super) fn margin(text: &str, at: u32) -> Option<&str> {
    let (at, bytes) = (at as usize, text.as_bytes());
    let from = at.saturating_sub(LONGEST_LINE);
    let start = match memchr::memrchr2(b'\n', b'\r', &bytes[from..at]) {
        Some(line_end) => from + line_end + 1,
        None => (from == 0).then_some(0)?,
    };
    let line = text[start..at].trim_start_matches('\u{feff}');
    Some(&line[..line.len() - line.trim_start_matches([' ', '\t']).len()])
}

fn indent_of_line(text: &str, at: u32) -> Option<u32> {
    margin(text, at).map(|blanks| width(blanks.as_bytes()))
}

fn width(blanks: &[u8]) -> u32 {
    blanks
        .iter()
        .fold(0, |column, &blank| if blank == b'\t' { (column | 7) + 1 } else { column + 1 })
}
