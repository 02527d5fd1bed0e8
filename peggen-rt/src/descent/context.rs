//! How the rule functions set and test the [context](crate::context).
//!
//! The cursor always shows what is next under the flags in force. So a change of the flags that
//! decide about trivia reads the text after the last token again.

use super::{Descent, Fail, Lexis, Mark, Match, require};
use crate::context::{Captured, Captures, Column, Context, Skipped};
use crate::tables::{CaptureId, END, Flags, Kind};
use crate::tree::Element;

/// What has been consumed. It is kept up only for a grammar with [`Lexis::HAS_CONTEXT`].
#[derive(Clone, Copy, Default)]
pub(super) struct Behind {
    /// Where the last token or `SKIP` ended.
    pub end: usize,
    pub skipped: Skipped,
}

impl<L: Lexis> Descent<'_, L> {
    /// `%on(flag) rest`
    #[inline]
    pub fn on(&mut self, flag: Flags, rest: impl FnOnce(&mut Self) -> Match) -> Match {
        self.with_flags(self.text.context.flags | flag, rest)
    }

    /// `%off(flag) rest`
    #[inline]
    pub fn off(&mut self, flag: Flags, rest: impl FnOnce(&mut Self) -> Match) -> Match {
        self.with_flags(self.text.context.flags.without(flag), rest)
    }

    /// `%on(flag) rest closer`. What follows the closer is read just once, without the flag.
    #[inline]
    pub fn on_until(
        &mut self,
        flag: Flags,
        closer: Kind,
        rest: impl FnOnce(&mut Self) -> Match,
    ) -> Match {
        let outside = self.text.context.flags;
        self.set_flags(outside | flag);
        let matched = rest(self).and_then(|()| require(self.ahead() == closer.class()));
        match matched {
            Ok(()) => self.leave_by(closer, outside),
            Err(Fail) => self.text.context.flags = outside,
        }
        matched
    }

    #[inline(never)]
    fn leave_by(&mut self, closer: Kind, outside: Flags) {
        self.push_leaf(closer.into(), self.cursor.ahead_end);
        self.text.context.flags = outside;
        self.advance(self.cursor.ahead_end);
    }

    #[inline(always)]
    fn with_flags(&mut self, flags: Flags, rest: impl FnOnce(&mut Self) -> Match) -> Match {
        let outside = self.text.context.flags;
        self.set_flags(flags);
        let matched = rest(self);
        match matched {
            Ok(()) => self.set_flags(outside),
            Err(Fail) => self.text.context.flags = outside,
        }
        matched
    }

    #[inline(always)]
    fn set_flags(&mut self, flags: Flags) {
        let old = core::mem::replace(&mut self.text.context.flags, flags);
        let deciding = L::TRIVIA_FLAGS | Flags::TIGHT;
        if L::TRIVIA_VARIES && old & deciding != flags & deciding {
            self.read_again();
        }
    }

    #[inline(never)]
    fn read_again(&mut self) {
        // Where no trivia can start, the flags make no difference.
        if self.text.may_start_trivia(self.behind.end) {
            self.note_look();
            self.advance(self.behind.end);
            self.move_starts(self.tree.len(), self.cursor.at);
        }
    }

    /// `%indent rest`
    #[inline]
    pub fn indent(&mut self, rest: impl FnOnce(&mut Self) -> Match) -> Match {
        let outside = self.text.context.level;
        self.text.context.level = self.column().filter(|&column| column > outside).ok_or(Fail)?;
        let matched = rest(self);
        self.text.context.level = outside;
        matched
    }

    /// `%aligned`
    #[inline]
    pub fn aligned(&mut self) -> Match {
        require(self.column() == Some(self.text.context.level))
    }

    fn column(&mut self) -> Option<Column> {
        let (end, at) = (self.behind.end, self.cursor.at);
        // Where line ends are tokens, mostly the last token is one, and only blanks follow it.
        let is_margin = || {
            L::HAS_CONTEXT
                && self.text.follows_line_end(end)
                && self.text.span_of(end, [(b' ', b' ')]) >= at
        };
        match self.ahead() {
            END => None,
            _ if is_margin() => Some(Column((at - end) as u32)),
            _ => Some(self.columns.of(&self.text, at)),
        }
    }

    /// `%if(flag)`
    #[inline(always)]
    pub fn flag(&mut self, flag: Flags) -> Match {
        require(self.text.context.flags.meets(flag))
    }

    /// `%line_start`
    #[inline]
    pub fn line_start(&mut self) -> Match {
        require(self.text.starts_line(self.behind.end, self.behind.skipped, self.cursor.at))
    }

    /// `%adjacent`
    #[inline]
    pub fn adjacent(&mut self) -> Match {
        require(self.behind.end == self.cursor.at)
    }

    /// `%text_start`
    #[inline]
    pub fn text_start(&mut self) -> Match {
        require(self.behind.end == self.text.start())
    }

    /// `SKIP`
    #[inline]
    pub fn skip(&mut self) {
        let (Behind { end, skipped }, next) = (self.behind, self.cursor.at);
        if next > end {
            self.behind = Behind { end: next, skipped: self.text.skip_to(end, skipped, next) };
        }
    }

    /// `name:e rest`, where `e` has just matched all since the mark.
    #[inline]
    pub fn capture(
        &mut self,
        capture: CaptureId,
        from: Mark,
        rest: impl FnOnce(&mut Self) -> Match,
    ) -> Match {
        let (outside, value) = (self.text.context, self.text_since(from));
        let newest = self.text.bindings.newest();
        self.text.context.captures = self.text.bindings.bind(outside.captures, capture, value);
        self.in_scope(outside, newest, rest)
    }

    /// `$name`, where `inner` is what was captured.
    #[inline]
    pub fn same(&mut self, capture: CaptureId, inner: impl FnOnce(&mut Self) -> Match) -> Match {
        let from = self.mark();
        inner(self)?;
        let captured = self.text.bindings.get(self.text.context.captures, capture);
        require(captured.agrees(self.text_since(from), self.text.str))
    }

    /// Runs `callee` with just these captures, each as the caller and as the callee knows it.
    #[inline]
    pub fn pass(
        &mut self,
        captures: &[(CaptureId, CaptureId)],
        callee: impl FnOnce(&mut Self) -> Match,
    ) -> Match {
        let (outside, bindings) = (self.text.context, &mut self.text.bindings);
        let newest = bindings.newest();
        self.text.context.captures = captures.iter().fold(Captures::NONE, |passed, &(from, to)| {
            bindings.bind(passed, to, bindings.get(outside.captures, from))
        });
        self.in_scope(outside, newest, callee)
    }

    /// Runs `inner`, and then drops the captures that were bound for it.
    #[inline(always)]
    fn in_scope(
        &mut self,
        outside: Context,
        newest: Captures,
        inner: impl FnOnce(&mut Self) -> Match,
    ) -> Match {
        let matched = inner(self);
        self.text.context = outside;
        self.text.bindings.forget_after(newest);
        matched
    }

    #[inline]
    fn text_since(&self, Mark(from): Mark) -> Captured {
        let tokens = || self.tree[from..].iter().filter(|element| element.is_token());
        let ends = tokens().next().zip(tokens().next_back().map(Element::end));
        Captured::Text(ends.map(|(first, end)| first.start.to(end)).unwrap_or_default())
    }
}
