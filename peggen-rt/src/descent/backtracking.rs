//! Choices, loops and predicates: all that may go back in the text.

use super::context::Behind;
use super::{Descent, Fail, Lexis, Match, require};
use crate::context::Skipped;
use crate::offset::Offset;
use crate::scan::Text;
use crate::tables::{Kind, Set};

/// What backtracking goes back to. Most are never used, so what is ahead is found again instead.
#[derive(Clone, Copy)]
struct Checkpoint {
    at: usize,
    behind: Behind,
    elements: usize,
}

impl<L: Lexis> Descent<'_, L> {
    /// Runs `inner` if it can start here, and backtracks if it fails.
    #[inline(always)]
    pub fn attempt(
        &mut self,
        first: impl Into<Set> + Copy,
        inner: impl FnOnce(&mut Self) -> Match,
    ) -> bool {
        if !self.at(first) {
            return false;
        }
        let checkpoint = self.checkpoint();
        let matched = inner(self).is_ok();
        if !matched {
            self.backtrack(checkpoint);
        }
        matched
    }

    /// `inner?`
    #[inline(always)]
    pub fn optional(
        &mut self,
        first: impl Into<Set> + Copy,
        inner: impl FnOnce(&mut Self) -> Match,
    ) {
        self.attempt(first, inner);
    }

    /// `item*`
    #[inline(always)]
    pub fn repeat(&mut self, first: impl Into<Set> + Copy, item: impl Fn(&mut Self) -> Match) {
        while self.attempt(first, &item) {}
    }

    /// `item+`
    #[inline(always)]
    pub fn repeat_some(
        &mut self,
        first: impl Into<Set> + Copy,
        item: impl Fn(&mut Self) -> Match,
    ) -> Match {
        let mut matched = false;
        while self.attempt(first, &item) {
            matched = true;
        }
        require(matched)
    }

    /// Runs `inner`, which may return early.
    #[inline(always)]
    pub fn group(&mut self, inner: impl FnOnce(&mut Self) -> Match) -> Match {
        inner(self)
    }

    /// `inner^label`, whose throw is the machine's business.
    #[inline]
    pub fn or_give_up(&mut self, inner: impl FnOnce(&mut Self) -> Match) -> Match {
        inner(self).or_else(|Fail| self.give_up())
    }

    /// `&inner`
    #[inline(always)]
    pub fn followed_by(
        &mut self,
        first: impl Into<Set> + Copy,
        inner: impl FnOnce(&mut Self) -> Match,
    ) -> Match {
        require(self.at(first))?;
        let (checkpoint, cursor) = (self.checkpoint(), self.cursor);
        let matched = inner(self);
        // This always goes back, so it is worth keeping what is ahead.
        self.undo(checkpoint.at, checkpoint.behind, checkpoint.elements);
        self.cursor = cursor;
        matched
    }

    /// `!inner`
    #[inline(always)]
    pub fn not_followed_by(
        &mut self,
        first: impl Into<Set> + Copy,
        inner: impl FnOnce(&mut Self) -> Match,
    ) -> Match {
        require(self.followed_by(first, inner).is_err())
    }

    /// Whether a keyword or punctuation that has a class of its own is next. This is `&` for it.
    #[inline(always)]
    pub fn sees(&mut self, literal: Kind) -> bool {
        let is_next = self.at(literal);
        if is_next && self.job.is_some() {
            self.look_past(self.cursor.ahead_end);
        }
        is_next
    }

    /// The same for any other terminal.
    #[inline]
    pub fn sees_token(
        &mut self,
        terminal: Kind,
        first: impl Into<Set> + Copy,
        scan: impl FnOnce(&Text<'_>, usize) -> Option<usize>,
    ) -> bool {
        let Some(Ok(end)) = self.at(first).then(|| self.scan(terminal, scan)) else { return false };
        if self.job.is_some() {
            self.look_past(end);
        }
        true
    }

    /// The machine consumes a token even in a predicate, and so looks at the one after it. A job
    /// must do so too, as it tells how far the machine would have looked.
    #[cold]
    fn look_past(&mut self, end: usize) {
        let cursor = self.cursor;
        if end > cursor.at {
            self.advance(end);
            self.note_look();
            self.cursor = cursor;
        }
    }

    #[inline(always)]
    fn checkpoint(&self) -> Checkpoint {
        let behind = if L::HAS_CONTEXT { self.behind } else { Behind::default() };
        Checkpoint { at: self.cursor.at, behind, elements: self.tree.len() }
    }

    #[inline(always)]
    fn backtrack(&mut self, Checkpoint { at, behind, elements }: Checkpoint) {
        // Apart, the parts are passed in registers.
        self.go_back(at, behind.end, behind.skipped, elements);
    }

    #[inline(never)]
    fn go_back(&mut self, at: usize, end: usize, skipped: Skipped, elements: usize) {
        self.undo(at, Behind { end, skipped }, elements);
        if at != self.cursor.at {
            self.look_at(at);
        }
    }

    /// Goes back in all but the cursor.
    #[inline]
    fn undo(&mut self, at: usize, behind: Behind, elements: usize) {
        let undone = self.cursor.at.saturating_sub(at);
        self.recall.note_undone(undone, self.cursor.at);
        if undone >= self.notable {
            self.note_backtrack(at, elements);
        }
        self.tree.truncate(elements);
        if L::HAS_CONTEXT {
            self.behind = behind;
        }
        self.move_starts(elements, at);
    }

    /// The nodes that have no token yet start where the next one does. Flags can change where that
    /// is, so this moves those that end the first `len` elements.
    #[inline(always)]
    pub(super) fn move_starts(&mut self, len: usize, to: usize) {
        if L::TRIVIA_VARIES {
            let (to, elements) = (Offset::new(to), self.tree[..len].iter_mut().rev());
            for element in elements.take_while(|element| element.start != to && !element.is_token())
            {
                element.start = to;
            }
        }
    }
}
