//! Consuming a token, and looking at the next one.

use core::hint::select_unpredictable;

use super::context::Behind;
use super::{Cursor, Descent, Fail, Lexis, Match, TOKEN_NESTING, require};
use crate::context::{GapFlags, Skipped};
use crate::offset::Offset;
use crate::scan::{Glance, Scanner, Start, Text, window};
use crate::tables::{Byte, END, Flags, Kind, Set, Tag};
use crate::tree::Element;

/// Grammars with more classes than this share one copy of the code that consumes a token.
const FEW_CLASSES: u16 = 32;

/// What a terminal leaves in the tree.
#[derive(Clone, Copy)]
pub struct Leaf {
    kind: Kind,
    tag: Tag,
}

impl From<Kind> for Leaf {
    #[inline(always)]
    fn from(kind: Kind) -> Self {
        kind.named(Tag::NONE)
    }
}

impl Kind {
    /// The leaf of `field:TERMINAL`.
    #[inline(always)]
    pub const fn named(self, field: Tag) -> Leaf {
        Leaf { kind: self, tag: field }
    }
}

impl<L: Lexis> Descent<'_, L> {
    const GLANCE: Glance<'static> = Glance::of(&L::TABLES.lexicon);

    /// A keyword or punctuation that has a class of its own.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn literal(&mut self, leaf: impl Into<Leaf>) -> Match {
        let leaf = leaf.into();
        require(self.ahead() == leaf.kind.class())?;
        self.bump(leaf, self.cursor.ahead_end);
        Ok(())
    }

    /// A choice of those.
    #[inline]
    pub fn one_of(&mut self, kinds: &[Kind]) -> Match {
        require(kinds.iter().any(|&kind| kind.class() == self.ahead()))?;
        self.literal(self.ahead().owner())
    }

    /// A token that is a whole word, and mostly known from what is ahead.
    #[inline(always)]
    pub fn word(
        &mut self,
        leaf: impl Into<Leaf>,
        first: impl Into<Set> + Copy,
        scan: fn(&Text<'_>, usize) -> Option<usize>,
    ) -> Match {
        require(self.at(first))?;
        self.bump_word(leaf.into(), scan)
    }

    #[inline(never)]
    fn bump_word(&mut self, leaf: Leaf, scan: fn(&Text<'_>, usize) -> Option<usize>) -> Match {
        let Cursor { at, ahead_end, .. } = self.cursor;
        if !Self::GLANCE.is_plain_word(self.text.bytes(), at, ahead_end) {
            return self.scan_word(leaf, scan);
        }
        self.bump_inline(leaf, ahead_end);
        Ok(())
    }

    #[inline(never)]
    fn scan_word(&mut self, leaf: Leaf, scan: fn(&Text<'_>, usize) -> Option<usize>) -> Match {
        self.token(leaf, scan)
    }

    /// Any other terminal.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn token(
        &mut self,
        leaf: impl Into<Leaf>,
        scan: impl FnOnce(&Text<'_>, usize) -> Option<usize>,
    ) -> Match {
        let leaf = leaf.into();
        self.instance(leaf.kind, leaf, scan)
    }

    /// A later instance of a token with parameters, which leaves the kind of the first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn instance(
        &mut self,
        own: Kind,
        first: impl Into<Leaf>,
        scan: impl FnOnce(&Text<'_>, usize) -> Option<usize>,
    ) -> Match {
        let end = self.scan(own, scan)?;
        self.bump(first.into(), end);
        Ok(())
    }

    #[inline(always)]
    pub(super) fn scan(
        &mut self,
        terminal: Kind,
        scan: impl FnOnce(&Text<'_>, usize) -> Option<usize>,
    ) -> Result<usize, Fail> {
        if self.measures { self.measure_token(terminal) } else { scan(&self.text, self.cursor.at) }
            .ok_or(Fail)
    }

    /// `.`, given the terminals that have no class of their own.
    pub fn any_token(&mut self, scanned: &[Kind]) -> Match {
        let mut scanner = Scanner::new(self.text.tables, self.text.str, TOKEN_NESTING);
        scanner.text.context.flags = self.text.context.flags;
        let token = scanner.any_token(self.cursor.at, scanned);
        self.note_reach(scanner.stepper.reach);
        let token = token.ok_or(Fail)?;
        if scanner.stepper.too_deep.is_some() {
            return self.give_up();
        }
        self.bump(token.kind.into(), token.end.index());
        Ok(())
    }

    /// `!.`
    #[inline]
    pub fn end(&mut self) -> Match {
        require(self.ahead() == END)
    }

    /// Consumes a token. In a small grammar each use gets its own copy of the code, and so its own
    /// branch prediction. In a large one the copies would cost more than that gains.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bump(&mut self, leaf: Leaf, end: usize) {
        if L::CLASSES <= FEW_CLASSES {
            self.bump_inline(leaf, end)
        } else {
            self.bump_shared(leaf, end)
        }
    }

    #[inline(never)]
    fn bump_shared(&mut self, leaf: Leaf, end: usize) {
        self.bump_inline(leaf, end);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bump_inline(&mut self, leaf: Leaf, end: usize) {
        // As every call here is the last thing done, no register has to be saved.
        if self.tree.len() == self.tree.capacity() {
            return self.grow_and_bump(leaf, end);
        }
        if self.push_leaf(leaf, end) {
            self.advance(end);
        }
    }

    #[cold]
    #[inline(never)]
    fn grow_and_bump(&mut self, leaf: Leaf, end: usize) {
        self.tree.reserve(1);
        self.bump_shared(leaf, end);
    }

    /// Says whether to go on to the next token. One that matches nothing leaves the trivia before
    /// it for that.
    #[inline(always)]
    pub(super) fn push_leaf(&mut self, Leaf { kind, tag }: Leaf, end: usize) -> bool {
        let is_empty = L::HAS_CONTEXT && end == self.cursor.at;
        let mut leaf = Element::leaf(kind, Offset::new(self.cursor.at), Offset::new(end));
        if L::TRIVIA_FLAGS != Flags::NONE && !is_empty {
            let now = GapFlags::new(self.text.context.flags, L::TRIVIA_FLAGS);
            leaf = leaf.after_gap(if L::SKIPS { self.behind.skipped.gap_flags(now) } else { now });
        }
        self.tree.push(leaf.with_first_tag(tag));
        if L::HAS_CONTEXT && !is_empty {
            self.behind = Behind { end, skipped: Skipped::Nothing };
        }
        !is_empty
    }

    /// The flags of the bytes that trivia can start with here.
    #[inline(always)]
    fn trivia_starts(&self) -> u16 {
        match self.text.context.flags {
            flags if L::TRIVIA_VARIES && flags.meets(Flags::TIGHT) => 0,
            flags if flags.meets(L::TRIVIA_FLAGS) || L::TRIVIA_FLAGS == Flags::NONE => {
                Byte::SPACE | Byte::TRIVIA
            }
            _ => Byte::SPACE | Byte::FLAGLESS_TRIVIA,
        }
    }

    #[inline(always)]
    pub(super) fn advance(&mut self, from: usize) {
        let (text, trivia) = (self.text.bytes(), self.trivia_starts());
        if L::CLASSES <= FEW_CLASSES {
            let at = if trivia == 0 { from } else { Self::GLANCE.spaces(text, from) };
            return match Self::GLANCE.at(text, at, trivia) {
                Some((ahead, ahead_end)) => self.cursor = Cursor { at, ahead, ahead_end },
                None => self.advance_fully(at),
            };
        }
        let Some(&[a, b, c, ..]) = window(text, from) else { return self.advance_fully(from) };
        // In shared code it is hard to predict whether a blank follows, so this does not branch.
        let is_blank = (trivia != 0) & Self::GLANCE.skips_blanks() & (a == b' ');
        let at = from + usize::from(is_blank);
        let start = [select_unpredictable(is_blank, b, a), select_unpredictable(is_blank, c, b)];
        match Self::GLANCE.start(start, trivia) {
            Start::Sign(ahead) => self.cursor = Cursor { at, ahead, ahead_end: at + 1 },
            Start::Word => self.look_at_word(at),
            Start::Other => self.advance_fully(at),
        }
    }

    /// Apart from the rest, this needs so few registers that none has to be saved.
    #[inline(never)]
    fn look_at_word(&mut self, at: usize) {
        match Self::GLANCE.word(self.text.bytes(), at) {
            Some((ahead, ahead_end)) => self.cursor = Cursor { at, ahead, ahead_end },
            None => self.look_fully(at),
        }
    }

    #[inline(never)]
    fn advance_fully(&mut self, mut at: usize) {
        let trivia = self.trivia_starts();
        if trivia != 0 {
            at = Self::GLANCE.spaces(self.text.bytes(), at);
            if Self::GLANCE.flags_at(self.text.bytes(), at) & trivia != 0 {
                return self.advance_over_trivia(at);
            }
        }
        self.look_at(at);
    }

    #[inline(always)]
    pub(super) fn look_at(&mut self, at: usize) {
        let Some(&[a, b, ..]) = window(self.text.bytes(), at) else { return self.look_fully(at) };
        match Self::GLANCE.start([a, b], 0) {
            Start::Sign(ahead) => self.cursor = Cursor { at, ahead, ahead_end: at + 1 },
            Start::Word => self.look_at_word(at),
            Start::Other => self.look_fully(at),
        }
    }

    #[inline(never)]
    fn look_fully(&mut self, at: usize) {
        let (ahead, ahead_end) = self.text.classify_fully(at);
        self.cursor = Cursor { at, ahead, ahead_end };
    }

    #[inline(never)]
    fn advance_over_trivia(&mut self, mut at: usize) {
        if self.measures {
            at = self.measure_trivia(at);
            return self.look_at(at);
        }
        let (text, trivia) = (self.text.bytes(), self.trivia_starts());
        while let Some((_, end)) = L::trivia(&self.text, at) {
            at = Self::GLANCE.spaces(text, end);
            if Self::GLANCE.flags_at(text, at) & trivia == 0 {
                break;
            }
        }
        self.look_at(at);
    }
}
