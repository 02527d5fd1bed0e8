//! Drawing errors with their source lines.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use core::fmt;
use core::ops::Range;
use std::io::IsTerminal;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::{ErrorKind, Language, SyntaxError, TextEdit};

/// How many bytes of a line are drawn on each side of a place.
const CONTEXT: usize = 160;

/// Whether a [`Report`] is drawn in colour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Color {
    /// If standard output and standard error are both terminals, and `NO_COLOR` is not set.
    #[default]
    Auto,
    /// With ANSI escapes.
    Always,
    /// As plain text.
    Never,
}

/// An error with its source lines, which `Display` draws. See [`SyntaxError::report`].
#[derive(Clone, Debug)]
pub struct Report<'a, L: Language> {
    error: &'a SyntaxError<L>,
    path: &'a str,
    text: &'a str,
    color: Color,
}

impl<L: Language> SyntaxError<L> {
    /// Draws the error in the text that it was found in, under the name of its file. Control
    /// characters are drawn as visible signs. It needs the feature `report`.
    pub fn report<'a>(&'a self, path: &'a str, text: &'a str) -> Report<'a, L> {
        Report { error: self, path, text, color: Color::Auto }
    }
}

impl<L: Language> Report<'_, L> {
    /// Sets when to use colour.
    #[must_use]
    pub fn color(self, color: Color) -> Self {
        Self { color, ..self }
    }

    fn renderer(&self) -> Renderer {
        let terminal = || {
            std::io::stdout().is_terminal()
                && std::io::stderr().is_terminal()
                && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        };
        let styled = self.color == Color::Always || self.color == Color::Auto && terminal();
        if styled { Renderer::styled() } else { Renderer::plain() }
    }

    fn help(&self, fix: &TextEdit) -> Option<String> {
        let new = visible(fix.text.trim());
        match self.error.kind() {
            ErrorKind::Misspelled => None,
            _ if new.is_empty() => Some("remove this".into()),
            _ if fix.range.is_empty() => Some(format!("insert `{new}`")),
            _ => Some(format!("replace with `{new}`")),
        }
    }
}

impl<L: Language> fmt::Display for Report<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (error, path) = (self.error, visible(self.path));
        let Some(main) = Excerpt::new(self.text, error.range()) else {
            return write!(
                f,
                "error: {}\n --> {path}:{}:{}",
                error.message(),
                error.line(),
                error.column()
            );
        };
        let origin =
            annotate_snippets::Origin::path(&*path).line(error.line()).char_column(error.column());
        let help = error.fix().and_then(|fix| self.help(fix));

        // Near places share one snippet, so that their lines are drawn once and in order.
        let related =
            error.related().iter().filter(|related| self.text.get(related.range.clone()).is_some());
        let (near, far): (std::vec::Vec<_>, std::vec::Vec<_>) =
            related.partition(|related| main.is_near(self.text, &related.range));
        let from = near.iter().filter_map(|related| Excerpt::new(self.text, related.range.clone()));
        let shown = from.map(|excerpt| excerpt.shown.start).fold(main.shown.start, usize::min)
            ..main.shown.end;
        let local = |range: &Range<usize>| range.start - shown.start..range.end - shown.start;
        let first_line = error.line() - line_ends(self.text, shown.start..main.marked.start);

        let mut snippet = Snippet::source(drawable(&self.text[shown.clone()]))
            .line_start(first_line)
            .annotation(AnnotationKind::Primary.span(local(&main.marked)).label(help));
        for related in near {
            let context = AnnotationKind::Context.span(local(&related.range));
            snippet = snippet.annotation(context.label(&related.message));
        }
        let mut group = Group::with_title(Level::ERROR.primary_title(error.message()));
        // A snippet works out the column itself, which is only right if it has the whole line.
        group = if main.cut {
            group.element(origin).element(snippet)
        } else {
            group.element(snippet.path(&*path))
        };
        for related in far {
            let line = 1 + line_ends(self.text, 0..related.range.start);
            group = group.element(Level::NOTE.message(format!("line {line}: {}", related.message)));
        }
        f.write_str(&self.renderer().render(&[group]))
    }
}

/// The part of a text that is drawn for a range.
struct Excerpt {
    shown: Range<usize>,
    /// The range, up to the end of its first line.
    marked: Range<usize>,
    /// The start of the line is not shown.
    cut: bool,
}

impl Excerpt {
    fn new(text: &str, range: Range<usize>) -> Option<Self> {
        let mark = if text.starts_with('\u{feff}') { 3 } else { 0 };
        let range = range.start.max(mark)..range.end.max(mark);
        let (before, after) = (text.get(mark..range.start)?, text.get(range.start..)?);
        text.get(range.clone())?;
        let in_line = |&(_, c): &(usize, char)| !matches!(c, '\n' | '\r');
        let back = before.char_indices().rev().take_while(in_line).take(CONTEXT);
        let start = back.last().map_or(range.start, |(at, _)| mark + at);
        let on = after.char_indices().take_while(in_line).take(CONTEXT).last();
        let end = range.start + on.map_or(0, |(at, c)| at + c.len_utf8());
        let cut = start > mark && !text[..start].ends_with(['\n', '\r']);
        Some(Self { shown: start..end, marked: range.start..range.end.min(end), cut })
    }

    /// Whether a range lies before the end of this one, and close enough to be drawn with it.
    fn is_near(&self, text: &str, range: &Range<usize>) -> bool {
        let whole_lines =
            || !self.cut && Self::new(text, range.clone()).is_some_and(|other| !other.cut);
        range.end <= self.shown.end
            && (range.start >= self.shown.start
                || self.shown.start - range.start < 1 << 16 && whole_lines())
    }
}

fn line_ends(text: &str, range: Range<usize>) -> usize {
    let part = &text[range];
    part.matches(['\n', '\r']).count() - part.matches("\r\n").count()
}

/// Source text with the same offsets, in which the renderer will find every line end, and nothing
/// that it would pass on to a terminal. It has signs of its own for ASCII controls.
fn drawable(source: &str) -> String {
    let mut chars = source.chars().peekable();
    let mut drawn = String::with_capacity(source.len());
    while let Some(c) = chars.next() {
        drawn.push(match c {
            '\r' if chars.peek() != Some(&'\n') => '\n',
            '\u{80}'..='\u{9f}' | '\u{61c}' => '¿',
            '\u{200e}' | '\u{200f}' | '\u{2028}' | '\u{2029}' => '\u{fffd}',
            _ => c,
        });
    }
    drawn
}

fn visible(text: &str) -> Cow<'_, str> {
    crate::recover::escape(text)
}
