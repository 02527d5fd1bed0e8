//! What runs have matched.
//!
//! Events link to the one before, in postorder, so a [`Head`] stands for a whole history.
//! Backtracking only goes back to an older head, and a paused run's history stays whole.

use alloc::vec::Vec;

use crate::tables::Kind;

/// The newest event of a history.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Head(u32);

impl Head {
    pub const EMPTY: Self = Self(u32::MAX);
}

/// Where an event has a `from`, it covers the events after that head.
#[derive(Clone, Copy, Debug)]
pub(super) enum Event {
    Leaf {
        kind: Kind,
        start: u32,
        end: u32,
    },
    Node {
        kind: Kind,
        from: Head,
        start: u32,
    },
    /// A node that consumed nothing.
    EmptyNode {
        kind: Kind,
        from: Head,
        start: u32,
    },
    Field {
        field: u16,
        from: Head,
    },
    /// Names the child before it.
    Name {
        field: u16,
    },
    /// A pretended symbol of the repair at a position, and the label of the site that took it.
    Missing {
        kind: Kind,
        label: u32,
        at: u32,
    },
    /// The tokens that a repair skips. It comes just before the next leaf.
    Skipped {
        repair: u32,
    },
    /// A throw whose recovery starts.
    Throwing {
        throw: u16,
    },
    /// A throw whose recovery has ended.
    Thrown {
        throw: u16,
        at: u32,
        farthest: u32,
    },
    ThrownInToken {
        throw: u16,
        at: u32,
    },
    /// A remembered result: the events from `to` back to `from`.
    Splice {
        from: Head,
        to: Head,
    },
    /// An item that a later parse may take over.
    Item {
        item: u32,
        from: Head,
    },
    /// Neighbouring items that were taken over, as a range of the old list.
    Reused {
        first: u32,
        end: u32,
    },
}

pub(super) struct Log(Vec<(Head, Event)>);

impl Log {
    /// With room for an ordinary text of this length, if that is not much.
    pub fn new(text_len: usize) -> Self {
        Self(Vec::with_capacity(256 + (text_len / 2).min(1 << 13)))
    }

    #[inline(always)]
    pub fn push(&mut self, previous: Head, event: Event) -> Head {
        self.0.push((previous, event));
        Head(self.0.len() as u32 - 1)
    }

    /// An event and the head before it.
    #[inline(always)]
    pub fn get(&self, head: Head) -> Option<(Head, Event)> {
        self.0.get(head.0 as usize).copied()
    }

    pub fn since(&self, len: usize) -> impl Iterator<Item = Event> {
        self.0[len..].iter().map(|&(_, event)| event)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }
}
