//! Comparing a paused run with one of the parse before an edit.

use alloc::vec::Vec;

use super::Machine;
use super::cursor::Cursor;
use super::log::Event;
use super::reuse::{Disturbance, outermost};
use super::stack::{Call, Role};
use super::state::State;
use crate::context::{Arguments, Captured, Column, Context};
use crate::offset::{Offset, Span};
use crate::tables::{Flags, Pc};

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

    /// The last item in a run's history that has seen nothing from a position on: from its end to
    /// just after what it has seen. The run has not gone back into that item since, and a replay
    /// can pause there cheaply, as it takes the item over.
    pub fn settled_before(&self, state: &State, at: Offset) -> Option<Span> {
        let (reuse, mut head) = (&self.store.reuse, state.head);
        loop {
            let (previous, event) = self.store.log.get(head)?;
            let extent = match event {
                Event::Item { item, .. } => Some(reuse.get(item).extent),
                // An inner item may stem from an abandoned alternative, by way of a remembered call.
                Event::Taken(run) => {
                    let (items, by) = reuse.items(run);
                    let extents = outermost(items).map(|(_, item)| item.extent.shifted(by));
                    extents.take_while(|extent| extent.seen < at).last()
                }
                _ => None,
            };
            if let Some(extent) = extent.filter(|extent| extent.seen < at) {
                return Some(extent.end.to(extent.seen + 1));
            }
            head = previous;
        }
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
