//! Reparsing after edits.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use crate::counter::{self, Landmark};
use crate::edit::{EditError, check_range, edited, in_text_order, kept_parts};
use crate::fix::TextEdit;
use crate::language::Language;
use crate::machine::Machine;
use crate::offset::{Offset, Span};
use crate::parse::{Parse, Parser};
use crate::tree::changed_spans;

/// A text that is being edited, with its parse kept up to date.
///
/// After each edit the parse equals a fresh one, errors included. It is made from the parts of
/// the earlier parse that the edit cannot have changed.
#[derive(Clone)]
pub struct Document<L: Language> {
    parse: Parse<L>,
}

impl<L: Language> Parser<L> {
    /// Parses a text that is going to be edited.
    pub fn document(&self, text: impl Into<String>) -> Document<L> {
        let text = text.into();
        let parsed = self.run(&text, &[], Machine::for_document);
        Document { parse: self.finish(text, parsed, &[]) }
    }
}

impl<L: Language> Document<L> {
    /// The parse of the text as it is now. A clone of it is cheap, and stays as it is while the
    /// document is edited further. The first edit after such a clone copies the text.
    pub fn parse(&self) -> &Parse<L> {
        &self.parse
    }

    /// Replaces a range of bytes, and reparses.
    ///
    /// # Errors
    ///
    /// If the range is not a range of the text. The document is then unchanged.
    pub fn edit(&mut self, range: Range<usize>, new_text: &str) -> Result<&Parse<L>, EditError> {
        check_range(self.parse.text(), &range)?;
        let mut text = self.parse.take_text();
        let landmarks = self.parse.errors().iter().map(|error| Landmark {
            at: error.raw.range.start,
            line: error.raw.line,
            column: error.raw.column,
        });
        let known = counter::replace_range(&mut text, range.clone(), new_text, landmarks);
        // A text too long for these offsets leaves no items, or is not parsed.
        let replaced = Offset::new(range.start).to(Offset::new(range.end));
        let old = self.parse.before_edit(replaced, Offset::new(range.start + new_text.len()));
        let (parser, precedents) = (self.parse.parser(), self.parse.precedents());
        let parsed = parser.run(&text, precedents, |machine| machine.for_document().reusing(old));
        self.parse = parser.finish(text, parsed, &known);
        Ok(&self.parse)
    }

    /// Makes several edits, and reparses once: all that lies from the first to the last of them.
    ///
    /// They may come in any order, and all their ranges are in the text as it is now. Insertions at
    /// one offset keep their order, and go before a replacement that starts there.
    ///
    /// # Errors
    ///
    /// If a range is not a range of the text, or two edits overlap. The document is then unchanged.
    pub fn edit_all(&mut self, edits: &[TextEdit]) -> Result<&Parse<L>, EditError> {
        let text = self.parse.text();
        let edits = in_text_order(text, edits)?;
        let Some((first, last)) = edits.first().zip(edits.last()) else { return Ok(&self.parse) };
        let range = first.range.start..last.range.end;
        let new_text = edited(text, range.clone(), edits);
        self.edit(range, &new_text)
    }
}

impl<L: Language> Parse<L> {
    /// The ranges of this text whose syntax is not what it was in an older parse. `edits` are what
    /// made this text of the older one, as [`Document::edit_all`] takes them.
    ///
    /// A token or piece of trivia is unchanged if no edit went into it, and the older tree has it in
    /// the same place, with the same kind and field, below nodes of the same kinds and fields. The
    /// ranges are all the others, joined where they touch and in text order. A deletion between
    /// unchanged leaves gives an empty range.
    ///
    /// Two parses of one [`Document`] share most of their trees, which is then not compared.
    ///
    /// # Errors
    ///
    /// If the edits cannot be made in the older text, or give another text than this one.
    pub fn changed_ranges(
        &self,
        older: &Self,
        edits: &[TextEdit],
    ) -> Result<Vec<Range<usize>>, EditError> {
        let kept = kept_parts(older.text(), self.text(), edits)?;
        let spans = changed_spans(older.view(), self.view(), &kept);
        Ok(spans.into_iter().map(Span::range).collect())
    }
}

impl<L: Language> fmt::Debug for Document<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.parse.fmt(f)
    }
}
