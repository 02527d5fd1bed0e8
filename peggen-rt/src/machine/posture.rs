//! Comparing a paused run with one of the parse before an edit.

use alloc::vec::Vec;

use super::Machine;
use super::cursor::Cursor;
use super::log::Event;
use super::reuse::Disturbance;
use super::stack::{Call, Role};
use super::state::State;
use crate::context::{Arguments, Captured, Column, Context};
use crate::offset::{Offset, Span};
use crate::tables::{Flags, Pc};

/// A resting place lies no more than so many bytes before the one that was asked for.
const DETOUR: u32 = 2048;

/// A paused state without anything that refers to the store of its machine. Two runs that have the
/// same posture go on alike, as long as they read the same text.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Posture {
    /// The position that the run was about to look at.
    pub before: Offset,
    /// The frames, oldest first, and then the run itself. That and the scopes have no role here.
    frames: Vec<(Option<Role>, Pc, Cursor)>,
    /// The context outside of each scope, and then that of the run.
    contexts: Vec<(Flags, Column, Arguments)>,
    /// From its farthest failure to the farthest token that it has seen.
    progress: Span,
    throws: u64,
}

impl Machine<'_> {
    /// A run has none while it is in a capture or a recovery, which depend on what it has matched.
    pub fn posture(&self, state: &State, before: Offset) -> Option<Posture> {
        if state.stack.is_watched() {
            return None;
        }
        let bindings = &self.input.reader.scanner.text.bindings;
        let spelled_out =
            |Context { flags, level, captures }| (flags, level, bindings.list(captures).collect());
        let (mut frames, mut contexts) = (Vec::with_capacity(state.depth() + 1), Vec::new());
        for frame in state.stack.frames() {
            let role = match frame.role {
                Role::Call(call) => Some(Role::Call(Call { started: 0, ..call })),
                Role::Item => Some(Role::Choice),
                Role::Scope(scope) => {
                    contexts.push(spelled_out(self.store.outside(scope)));
                    None
                }
                role => Some(role),
            };
            frames.push((role, frame.pc, frame.cursor));
        }
        frames.push((None, state.pc, state.cursor));
        contexts.push(spelled_out(state.context));
        let (progress, throws) = (state.farthest().to(state.seen()), state.progress.throws);
        Some(Posture { before, frames, contexts, progress, throws })
    }

    /// A position that is cheap to pause at, at or shortly before a given one in a run's past. That
    /// is one just after an item, which a replay can take over.
    pub fn resting_place(&self, state: &State, at: Offset) -> Offset {
        let (reuse, farthest_back) = (&self.store.reuse, at.saturating_sub(DETOUR));
        let mut head = state.head;
        while let Some((previous, event)) = self.store.log.get(head) {
            let seen = match event {
                Event::Leaf { span, .. } if span.end < farthest_back => break,
                Event::Item { item, .. } => {
                    Some(reuse.get(item).extent.seen).filter(|&seen| seen < at)
                }
                Event::Taken(run) => {
                    let (items, by) = reuse.items(run);
                    let started = items.partition_point(|item| item.extent.start + by < at);
                    items[..started]
                        .iter()
                        .map(|item| item.extent.seen + by)
                        .rfind(|&seen| seen < at)
                }
                _ => None,
            };
            if let Some(seen) = seen {
                return if seen < farthest_back { at } else { seen + 1 };
            }
            head = previous;
        }
        at
    }
}

impl Posture {
    /// The same posture after an edit, unless that has disturbed a place which it refers to.
    pub fn after(mut self, edit: Disturbance) -> Option<Self> {
        // The gap between the two ends of a cursor is read only by a run that goes back there.
        let places = self.frames.iter_mut().flat_map(|(.., Cursor { end, at, .. })| [end, at]);
        for place in places.chain([&mut self.before]) {
            *place = *place + edit.shift_of(place.to(*place))?;
        }
        for (_, captured) in self.contexts.iter_mut().flat_map(|(.., captures)| captures) {
            if let Captured::Text(span) = captured {
                *span = *span + edit.shift_of(*span)?;
            }
        }
        self.progress = self.progress + edit.shift_of(self.progress)?;
        Some(self)
    }
}
