//! What a run does when a label is thrown.

use super::{Flow, Run};
use crate::machine::Labels;
use crate::machine::log::Event;
use crate::machine::stack::Role;
use crate::machine::state::{Outcome, Purpose};
use crate::offset::Offset;
use crate::tables::{END, ERROR, Kind, ThrowId};

/// How many throws any text may have, and how many more for each byte. Only recoveries that keep
/// going over the same text need more.
const THROWS: u64 = 100_000;
const THROWS_A_BYTE: u64 = 4;

/// What the machine knows about throws, over all of its runs.
#[derive(Default)]
pub(in crate::machine) struct Throws {
    pub labels: Labels,
    /// The first hand-placed throw, and the position of the farthest.
    hand_placed: Option<((ThrowId, Offset), Offset)>,
}

impl Throws {
    pub fn first(&self) -> Option<(ThrowId, Offset)> {
        self.hand_placed.map(|(first, _)| first)
    }

    /// Whether a hand-placed label has been thrown at or after a position.
    pub fn any_from(&self, at: Offset) -> bool {
        self.hand_placed.is_some_and(|(_, farthest)| farthest >= at)
    }

    #[cold]
    pub(super) fn note(&mut self, throw: ThrowId, at: Offset) {
        let (_, farthest) = self.hand_placed.get_or_insert(((throw, at), at));
        *farthest = at.max(*farthest);
    }
}

impl Run<'_, '_> {
    /// Starts the recovery of a throw.
    pub(super) fn throw(&mut self, throw: ThrowId) -> Flow {
        let at = self.state.cursor.at;
        // With more frames at one place than there are instructions, recoveries that consume
        // nothing have made a rule left-recursive.
        let deep = self.state.stack.frames().iter().nth_back(self.tables.code.len());
        let is_looping = deep.is_some_and(|frame| !self.has_moved_since(frame));
        let fails_trial = matches!(self.goal.purpose, Purpose::Trial(from) | Purpose::DeepProbe(from) if at >= from);
        if is_looping || fails_trial {
            return Flow::Stop(Outcome::Rejected(Some(throw)));
        }
        let progress = &mut self.state.progress;
        progress.throws += 1;
        if progress.throws > THROWS + THROWS_A_BYTE * progress.seen.index() as u64 {
            return Flow::Stop(Outcome::Overworked);
        }
        if self.is_tracing {
            let name = &self.tables.label(self.tables.throw(throw).label).name;
            self.machine.trace(at, self.state.stack.calls(), format_args!("throw {name}"));
        }
        self.log(Event::Throwing { throw });
        self.open(Role::Recovery(self.state.progress.farthest));
        Flow::Next
    }

    /// Ends it. What it has consumed goes into an `ERROR` node.
    pub(super) fn recovered(&mut self, throw: ThrowId) {
        let frame = self.pop();
        let Role::Recovery(farthest) = frame.role else { return };
        if self.has_moved_since(&frame) {
            self.log(self.node(ERROR, &frame));
        } else {
            self.state.head = frame.head;
        }
        self.log(Event::Thrown { throw, at: frame.cursor.at, farthest });
    }

    pub(super) fn can_resume(&mut self, throw: ThrowId) -> bool {
        let (tables, cursor) = (self.tables, self.state.cursor);
        let scanner = &mut self.machine.input.reader.scanner;
        let matches = |&kind: &Kind| {
            let symbol = tables.symbol(kind);
            // This is a predicate, in which a token that throws does not match.
            scanner.stepper.first_throw = None;
            tables.contains(symbol.first, cursor.ahead)
                && scanner.terminal(symbol, cursor.at.index(), cursor.ahead_end().index()).is_some()
                && scanner.stepper.first_throw.is_none()
        };
        let follow = &tables.throw(throw).follow;
        let resumes = !cursor.is_real() || cursor.ahead == END || follow.iter().any(matches);
        self.machine.input.reader.scanner.stepper.thrown.clear();
        resumes
    }

    /// A label passes every choice, and the innermost predicate takes it as a failure.
    pub(super) fn throw_in_predicate(&mut self) -> Flow {
        while let Some(frame) = self.state.stack.frames().last()
            && !matches!(frame.role, Role::And | Role::Not)
        {
            if let Role::Scope(scope) = self.pop().role {
                self.set_context(self.machine.store.outside(scope));
            }
        }
        Flow::Fail
    }
}
