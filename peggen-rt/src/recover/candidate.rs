//! A guess at what the mistake was, and how to undo it.

use alloc::rc::Rc;
use alloc::vec::Vec;

use super::likeness::Likeness;
use crate::fix::TextEdit;
use crate::machine::{Gap, Repair, Waiver};
use crate::offset::{Offset, Shift, Span};
use crate::shared::Shared;
use crate::tables::{Kind, Need};
use crate::tree::Element;

/// The edits that undo one mistake.
#[derive(Clone)]
pub(super) struct Candidate {
    pub edit: Edit,
    /// Edits further on that belong to the same mistake, such as the closer for an opener.
    pub parts: Vec<Edit>,
    /// An edit for another mistake soon after. It only shows that the parse could then go on, and
    /// that mistake gets a search and an error of its own.
    pub sequel: Option<Rc<Edit>>,
}

/// At the start of a token: remove some text, and pretend that some symbols are there.
#[derive(Clone)]
pub(super) struct Edit {
    pub at: Offset,
    pub removal: Removal,
    pub symbols: Vec<Pretended>,
    pub cause: Cause,
    /// How to change the text, unless that is simply to write the symbols in place of the removal.
    pub rewrite: Option<Rc<Rewrite>>,
    /// The text of the one name among its symbols, if that is known.
    pub name: Option<Rc<str>>,
}

#[derive(Clone)]
pub(super) enum Removal {
    /// So many of the scene's tokens, which may be none.
    Tokens(usize),
    /// The text up to an offset, as one leaf of a kind.
    Leaf(Kind, Offset),
    /// The text up to an offset, which stays in the tree as the leaf of the first symbol.
    Mended(Offset),
    /// Whole constructs up to an offset, with their elements.
    Constructs(Shared<[Element]>, Offset),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Pretended {
    pub kind: Kind,
    pub demand: Demand,
    /// What a person would say is missing. That is the symbol itself, but for a name or literal
    /// that starts a needed construct: it is priced as that construct, which so comes first.
    pub whole: Kind,
}

/// How much the grammar asks for a symbol at a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Demand {
    Allowed,
    /// It is one of many ways to start a construct that is needed.
    Starting,
    Needed,
}

/// Changes to the text that stand for an edit's removal and its first symbols.
pub(super) struct Rewrite {
    /// The ways to make them, best first. There are none if no text can stand for the edit.
    pub ways: Vec<Vec<TextEdit>>,
    /// How many symbols they stand for. The others are written after the removal.
    pub symbols: usize,
}

/// The sort of mistake that an edit undoes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cause {
    /// Tokens are lacking, stray or wrong.
    Plain,
    /// A line is unfinished, and the next one starts with a misspelled keyword.
    UnfinishedAndMisspelled,
    /// A stray character is glued to a good token.
    PartOfToken,
    Retyped(Likeness),
    /// A keyword is used as a name.
    Reserved,
    /// A token of this kind is not closed.
    Unterminated(Kind, Cut),
    /// Running text, such as that of a template, goes on past where its closer belongs.
    RunOn(CutEnd),
    /// The first symbol is written wrongly.
    Malformed(Flaw),
    Prose,
    ForeignComment,
    Conflict(Extent),
    /// A construct of this kind cannot stand here.
    Misplaced(Kind),
    /// A construct comes after all that the text should hold.
    AfterTheEnd,
    /// A predicate does not hold.
    Refused,
    /// The grammar wants this before the token, and the text has something else.
    Gap(Gap),
    /// A `%nonassoc` operator follows another.
    Chained,
    /// A name differs from the one that it must repeat.
    Mismatched {
        opening: Span,
        closing: Span,
    },
    /// An end with a name, such as an end tag, closes nothing.
    StrayEnd,
    /// The lines that start before an offset belong so many columns further right.
    Indentation {
        until: Offset,
        by: i32,
        extent: Extent,
    },
    /// The config says what to skip here.
    Configured,
    /// Nothing else lets the parse go on.
    LastResort,
}

/// Where an unterminated token is taken to end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Cut {
    /// The token does match, but only by taking the opener of the next one for its closer.
    pub runs_away: bool,
    pub end: CutEnd,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum CutEnd {
    /// On its first line, before so many signs.
    BeforeSigns(u8),
    /// On its first line, at the first, second or later sign that more code may start with.
    WithinLine(u8),
    /// After so many further lines.
    AfterLines(u8),
    WithTheText,
}

/// What is wrong within a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Flaw {
    /// With the first bad escape.
    Escape(Span),
    /// With the first character that may not stand there.
    Character(Span),
    /// A sign in running text lacks its escape.
    SignInText,
    /// With the backslash and the closer that it hides.
    EscapedCloser(Span),
    /// `"\` for `\"`.
    SwappedEscape,
    /// They are only drawn like the right ones.
    CurlyQuotes,
    WrongQuotes,
    NoQuotes,
    LostQuote,
    InnerQuotes,
    InnerQuote,
    StrayQuote,
    /// The closing quote comes before the last few characters.
    EarlyQuote,
    Number,
}

/// Whether an edit deals with one line, or with all the lines that belong together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Extent {
    Part,
    Whole,
}

impl Candidate {
    /// The edits of its own mistake, in text order.
    pub fn edits(&self) -> impl Iterator<Item = &Edit> + Clone {
        core::iter::once(&self.edit).chain(&self.parts)
    }

    pub fn with_part(&self, part: Edit) -> Self {
        let mut joined = self.clone();
        joined.parts.push(part);
        joined
    }
}

impl From<Edit> for Candidate {
    fn from(edit: Edit) -> Self {
        Self { edit, parts: Vec::new(), sequel: None }
    }
}

impl Edit {
    /// The edit that changes nothing, from which the others are made.
    pub fn at(at: Offset) -> Self {
        let (removal, cause) = (Removal::Tokens(0), Cause::Plain);
        Self { at, removal, symbols: Vec::new(), cause, rewrite: None, name: None }
    }

    pub fn removing(self, removal: Removal) -> Self {
        Self { removal, ..self }
    }

    pub fn because(self, cause: Cause) -> Self {
        Self { cause, ..self }
    }

    /// The same edit with one more symbol.
    pub fn then(&self, symbol: Pretended) -> Self {
        let mut symbols = Vec::with_capacity(self.symbols.len() + 1);
        symbols.extend(self.symbols.iter().copied().chain([symbol]));
        let (rewrite, name) = (self.rewrite.clone(), self.name.clone());
        Self { symbols, removal: self.removal.clone(), rewrite, name, ..*self }
    }

    pub fn pretending(mut self, kinds: impl IntoIterator<Item = Kind>) -> Self {
        self.symbols.extend(kinds.into_iter().map(|kind| Pretended::new(kind, Demand::Allowed)));
        self
    }

    /// Says how the text is changed for all that the edit does so far.
    pub fn written(self, ways: impl IntoIterator<Item = Vec<TextEdit>>) -> Self {
        let rewrite = Rewrite { ways: ways.into_iter().collect(), symbols: self.symbols.len() };
        Self { rewrite: Some(Rc::new(rewrite)), ..self }
    }

    pub fn kinds(&self) -> impl Iterator<Item = Kind> + Clone {
        self.symbols.iter().map(|symbol| symbol.kind)
    }

    /// The kinds that its symbols are priced as.
    pub fn wholes(&self) -> impl Iterator<Item = Kind> + Clone {
        self.symbols.iter().map(|symbol| symbol.whole)
    }

    /// The symbols that its rewrite does not stand for.
    pub fn unwritten(&self) -> &[Pretended] {
        &self.symbols[self.rewrite.as_ref().map_or(0, |rewrite| rewrite.symbols)..]
    }

    /// How many of the scene's tokens it removes, if it removes whole ones.
    pub fn skipped_tokens(&self) -> Option<usize> {
        if let Removal::Tokens(count) = self.removal { Some(count) } else { None }
    }

    /// A repair that pretends its symbols and waives what it waives, but skips nothing.
    pub fn bare_repair(&self) -> Repair {
        let waiver = match self.cause {
            Cause::Refused => Some(Waiver::Predicates),
            Cause::Gap(gap) => Some(Waiver::Gap(gap)),
            Cause::Chained => Some(Waiver::Chain),
            Cause::Mismatched { .. } => Some(Waiver::Name),
            Cause::Indentation { until, by, .. } => Some(Waiver::Indentation { until, by }),
            _ => None,
        };
        Repair { symbols: self.kinds().collect(), waiver, ..Repair::at(self.at) }
    }
}

impl Cause {
    /// The same cause, where the text around it has moved.
    pub fn shifted(mut self, by: Shift) -> Self {
        match &mut self {
            Self::Malformed(
                Flaw::Escape(span) | Flaw::Character(span) | Flaw::EscapedCloser(span),
            ) => *span = *span + by,
            Self::Mismatched { opening, closing } => {
                (*opening, *closing) = (*opening + by, *closing + by)
            }
            Self::Indentation { until, .. } => *until = *until + by,
            _ => {}
        }
        self
    }
}

impl Pretended {
    pub fn new(kind: Kind, demand: Demand) -> Self {
        Self { kind, demand, whole: kind }
    }

    /// The symbol that it is priced as.
    pub fn as_priced(self) -> Self {
        if self.whole == self.kind { self } else { Self::new(self.whole, Demand::Needed) }
    }
}

impl From<Need> for Demand {
    fn from(need: Need) -> Self {
        if need == Need::Must { Self::Needed } else { Self::Allowed }
    }
}

/// A change that puts a text in the place of a span.
pub(super) fn change(span: Span, text: impl Into<alloc::string::String>) -> TextEdit {
    TextEdit { range: span.range(), text: text.into() }
}
