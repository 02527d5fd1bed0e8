//! What the machine does for the trials of [recovery](crate::recover), besides running them.

use core::hash::{Hash, Hasher};
use core::mem;

use super::Machine;
use super::cursor::Cursor;
use super::log::Head;
use super::run::Shortcuts;
use super::stack::{Call, Frame, Role};
use super::state::State;
use crate::memo::Mixer;
use crate::offset::Offset;
use crate::tables::{Entry, Flags, Kind, Op};

/// About how many bytes of another text are read.
const REHEARSED: usize = 64;

/// A hash of a paused run's state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Fingerprint {
    /// Of where it is in the grammar, with all that is open. Two runs that pause at one token with
    /// the same shape go on alike, unless they backtrack to where they differed.
    pub shape: u64,
    /// Of where in the text its open calls started.
    pub starts: u64,
}

impl State {
    /// Where the token before each of its open calls ends, outermost first.
    pub fn call_starts(&self) -> impl Iterator<Item = Offset> {
        let calls = self.stack.frames().iter().filter(|frame| matches!(frame.role, Role::Call(_)));
        calls.map(|frame| frame.cursor.end)
    }

    pub fn fingerprint(&self) -> Fingerprint {
        let (mut shape, mut starts) = (Mixer::default(), Mixer::default());
        (self.pc, self.context.flags, self.context.level).hash(&mut shape);
        self.stack.frames().iter().for_each(|frame| frame.pc.hash(&mut shape));
        self.call_starts().for_each(|start| start.hash(&mut starts));
        Fingerprint { shape: shape.finish(), starts: starts.finish() }
    }
}

impl Machine<'_> {
    /// The state that runs one rule at a token, with that token's column as the level, and accepts
    /// where the rule returns.
    pub fn start_rule(&mut self, entry: Entry, rule: Kind, at: Offset, flags: Flags) -> State {
        let mut accept = entry.code;
        while self.tables.op(accept) != Op::Accept {
            accept = accept.jump(1);
        }
        let mut state = State::new(self.tables.symbol(rule).start(), Cursor::unread(at));
        (state.context.flags, state.context.level) = (flags, self.input.reader.column(at));
        let role = Role::Call(Call::default());
        state.stack.push(Frame { role, pc: accept, cursor: state.cursor, head: Head::EMPTY });
        self.settle(&mut state);
        state
    }

    /// Makes a run end at once if the innermost bracketed rule that started before a position
    /// fails, without trying what else could stand there.
    pub fn establish(&self, state: &mut State, before: Offset) {
        let is_established = |frame: &Frame| {
            frame.cursor.at < before
                && frame
                    .call(self.tables)
                    .is_some_and(|call| self.tables.symbol(call.rule).encloses())
        };
        if let Some(index) = state.stack.frames().iter().rposition(is_established) {
            state.stack.establish(index);
        }
    }

    /// Lends a machine for another text, which is the same as this one up to `changed`. It can go on
    /// from any state that has not yet looked that far.
    pub fn on_other_text<T>(
        &mut self,
        text: &str,
        changed: Offset,
        work: impl FnOnce(&mut Machine<'_>) -> T,
    ) -> T {
        let (level, later) = (self.level(), self.input.overlay.split_off(changed));
        // It gets this machine's shortcuts, and so needs none of its own.
        let mut other =
            Machine::with_room(self.tables, text, self.limits, REHEARSED, Shortcuts::default());
        other.store.reuse = self.store.reuse.closed();
        self.exchange_past(&mut other);
        let result = work(&mut other);
        self.exchange_past(&mut other);
        self.input.overlay.append(later);
        self.rewind(level);
        result
    }

    /// Exchanges all that a state refers to, and what does not depend on the text.
    fn exchange_past(&mut self, other: &mut Machine<'_>) {
        let (ours, theirs) = (&mut self.input, &mut other.input);
        mem::swap(&mut ours.overlay, &mut theirs.overlay);
        mem::swap(&mut ours.reader.scanner.text.bindings, &mut theirs.reader.scanner.text.bindings);
        self.store.exchange_past(&mut other.store);
        mem::swap(&mut self.shortcuts, &mut other.shortcuts);
        mem::swap(&mut self.findings.steps, &mut other.findings.steps);
    }
}
