//! What a run does when a label is thrown.

use super::run::{Flow, Run};
use super::{Event, Frame, Outcome, Purpose, Role};
use crate::tables::{END, Kind};

/// How many throws any text may have, and how many more for each byte. Only recoveries that keep
/// going over the same text need more.
const THROWS: u64 = 100_000;
const THROWS_A_BYTE: u64 = 4;

impl Run<'_, '_> {
    pub(super) fn throw(&mut self, throw: u16) -> Flow {
        // With more frames at one place than there are instructions, recoveries that consume
        // nothing have made a rule left-recursive.
        let deep = self.state.stack.iter().nth_back(self.machine.tables.code.len());
        if deep.is_some_and(|frame| frame.cursor.same_place(self.cursor)) {
            return Flow::Stop(Outcome::Rejected(Some(throw)));
        }
        if let Purpose::Trial(from) | Purpose::DeepProbe(from) = self.goal.purpose
            && self.cursor.at >= from
        {
            return Flow::Stop(Outcome::Rejected(Some(throw)));
        }
        self.state.throws += 1;
        if self.state.throws > THROWS + THROWS_A_BYTE * u64::from(self.state.seen) {
            return Flow::Stop(Outcome::Overworked);
        }
        if self.tracing {
            let tables = self.machine.tables;
            let name = &tables.label(tables.throws[usize::from(throw)].label).name;
            self.machine.trace(self.cursor.at, self.calls(), format_args!("throw {name}"));
        }
        self.log(Event::Throwing { throw });
        self.push(Role::Recovery, 0, self.state.farthest);
        Flow::Next
    }

    pub(super) fn can_resume(&mut self, throw: u16) -> bool {
        let (tables, cursor) = (self.machine.tables, self.cursor);
        let scanner = &mut self.machine.input.scanner;
        let matches = |&kind: &Kind| {
            let symbol = tables.symbol(kind);
            // This is a predicate, in which a token that throws does not match.
            scanner.first_throw = None;
            tables.contains(symbol.first, cursor.ahead)
                && scanner.terminal(symbol, cursor.at as usize, cursor.end as usize).is_some()
                && scanner.first_throw.is_none()
        };
        let follow = &tables.throws[usize::from(throw)].follow;
        let resumes = !cursor.is_real() || cursor.ahead == END || follow.iter().any(matches);
        self.machine.input.scanner.thrown.clear();
        resumes
    }

    /// A label passes every choice, and the innermost predicate takes it as a failure.
    pub(super) fn throw_in_predicate(&mut self) -> Flow {
        let inner = |frame: &mut Frame| !matches!(frame.role, Role::And | Role::Not);
        while let Some(frame) = self.state.stack.pop_if(inner) {
            self.state.nesting -= u32::from(matches!(frame.role, Role::Call { nests: true, .. }));
        }
        Flow::Fail
    }
}
