//! A run while it is not running, and what makes it stop.

use super::cursor::Cursor;
use super::log::Head;
use super::stack::Stack;
use crate::context::Context;
use crate::memo::MemoLen;
use crate::offset::Offset;
use crate::tables::{Flags, Pc, ThrowId};

/// A run that has ended, or has paused on getting to a token, before it meets any repair there.
#[derive(Clone)]
pub(crate) struct State {
    pub(super) pc: Pc,
    pub(super) cursor: Cursor,
    /// The newest event of what it has matched.
    pub(super) head: Head,
    pub(super) stack: Stack,
    pub(super) context: Context,
    pub(super) progress: Progress,
    pub(super) status: Status,
}

/// What a run has been through, in abandoned alternatives too.
#[derive(Clone, Copy)]
pub(super) struct Progress {
    pub seen: Offset,
    pub farthest: Offset,
    /// See [`State::earliest`].
    pub earliest: Offset,
    /// How many labels it has thrown.
    pub throws: u64,
    /// The remembered calls that hold for it. Later ones may have met a repair that it has not.
    pub memo: MemoLen,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Status {
    /// It has not yet looked at the text, as the flags for its first token may be still to come.
    Fresh,
    Paused,
    /// Running it again changes nothing.
    Ended(Outcome),
}

/// What a run is for, and when it pauses.
#[derive(Clone, Copy)]
pub(crate) struct Goal {
    pub purpose: Purpose,
    /// It pauses when [`State::seen`] gets this far.
    pub seen: Offset,
    /// It also pauses when [`State::farthest`] gets this far.
    pub farthest: Offset,
    /// The machine's count of instructions beyond which the run is given up as
    /// [overworked](Outcome::Overworked). A run that has one is *metered*: it takes over no items and
    /// recalls only its own calls, so how many instructions it runs depends on nothing but the text
    /// and its state.
    pub deadline: Option<u64>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// The real parse. It may overshoot [`Goal::seen`].
    Parse,
    /// Going over the real parse again, to pause at an exact place.
    Replay,
    /// Trying out the repair at a position. A hand-placed label thrown from there on rejects.
    Trial(Offset),
    /// A trial whose [`PROBE`](super::PROBE) also lists what the expected rules start with.
    DeepProbe(Offset),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Paused,
    Accepted,
    /// With the throw that ended it, if one did.
    Rejected(Option<ThrowId>),
    TooDeep,
    /// The text is broken, and so many of its scans or throws are in vain that going on would not
    /// take linear time.
    Overworked,
}

impl State {
    pub(super) fn new(pc: Pc, cursor: Cursor) -> Self {
        let (seen, farthest, earliest) = (cursor.at, cursor.at, cursor.end);
        Self {
            pc,
            cursor,
            head: Head::EMPTY,
            stack: Stack::default(),
            context: Context::default(),
            progress: Progress { seen, farthest, earliest, throws: 0, memo: MemoLen::default() },
            status: Status::Fresh,
        }
    }

    /// A copy that takes over the memory of a state which is no longer needed.
    pub fn copy_into(&self, spare: Option<Self>) -> Self {
        let mut stack = spare.map(|spare| spare.stack).unwrap_or_default();
        stack.copy_from(&self.stack);
        Self { stack, ..*self }
    }

    /// Where its next token starts.
    pub fn at(&self) -> Offset {
        self.cursor.at
    }

    /// The start of the farthest token that it has looked at.
    pub fn seen(&self) -> Offset {
        self.progress.seen
    }

    /// The same outside predicates. When a run is rejected, this is its *farthest failure*.
    pub fn farthest(&self) -> Offset {
        self.progress.farthest
    }

    /// The first place from which its latest run has read: where that started, or went back to.
    pub fn earliest(&self) -> Offset {
        self.progress.earliest
    }

    /// The size of its stack.
    pub fn depth(&self) -> usize {
        self.stack.len()
    }

    /// The flags in force.
    pub fn flags(&self) -> Flags {
        self.context.flags
    }
}

impl Goal {
    pub const fn to_end(purpose: Purpose) -> Self {
        Self { purpose, seen: Offset::MAX, farthest: Offset::MAX, deadline: None }
    }

    #[inline(always)]
    pub(super) fn is_met(&self, progress: &Progress) -> bool {
        progress.seen >= self.seen || progress.farthest >= self.farthest
    }
}
