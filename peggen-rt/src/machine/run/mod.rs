//! The machine's loop: the paper's Figure 1, with an explicit stack.
//!
//! This file has the instructions that steer. Each of the others has one group more.

mod call;
mod context;
mod item;
mod pretend;
mod shortcuts;
mod throw;
mod token;
mod waive;

use core::mem;

pub(super) use shortcuts::Shortcuts;
pub(super) use throw::Throws;

use super::cursor::{Cursor, Next};
use super::log::Event;
use super::overlay::Waiver;
use super::stack::{Call, Frame, Role};
use super::state::{Goal, Outcome, Purpose, State, Status};
use super::{Labels, Machine};
use crate::memo::MemoLen;
use crate::offset::Offset;
use crate::tables::{ANY, END, Kind, Op, Pc, Set, Tables};

/// A state on its way to a goal.
struct Run<'a, 't> {
    machine: &'a mut Machine<'t>,
    tables: &'t Tables,
    state: State,
    goal: Goal,
    /// The calls that are remembered from here on are this run's own.
    own_memo: MemoLen,
    /// It can recall no call that starts at or after this position.
    memo_end: Offset,
    /// The machine's count of instructions, and what that was when the run started.
    steps: u64,
    first_step: u64,
    is_tracing: bool,
}

/// What an instruction leads to.
enum Flow {
    Next,
    Fail,
    Stop(Outcome),
}

impl<'t> Machine<'t> {
    /// Runs from a state until it meets the goal or ends, and leaves the state there.
    pub fn run(&mut self, state: &mut State, goal: Goal) -> Outcome {
        state.progress.earliest = state.cursor.end;
        if let Status::Ended(outcome) = state.status {
            return outcome;
        }
        self.with_run(state, goal, |run| {
            run.resume();
            let outcome = run.until_stop();
            run.state.status = match outcome {
                Outcome::Paused => Status::Paused,
                _ => Status::Ended(outcome),
            };
            match goal.purpose {
                Purpose::Parse => run.state.progress.memo = run.machine.store.memo.len(),
                _ => run.machine.store.memo.truncate(run.own_memo),
            }
            outcome
        })
    }

    /// Pauses a fresh state at its first token, unless flags may still change where that is.
    pub(super) fn settle(&mut self, state: &mut State) {
        if !self.tables.lexicon.trivia_varies {
            self.with_run(state, Goal::to_end(Purpose::Replay), |run| run.read());
            state.status = Status::Paused;
        }
    }

    fn with_run<T>(
        &mut self,
        state: &mut State,
        goal: Goal,
        work: impl FnOnce(&mut Run<'_, 't>) -> T,
    ) -> T {
        self.input.reader.scanner.text.context = state.context;
        let mut run = Run {
            tables: self.tables,
            state: State { stack: mem::take(&mut state.stack), ..*state },
            goal,
            own_memo: self.store.memo.len(),
            memo_end: if goal.deadline.is_some() { Offset::ZERO } else { self.store.memo.end() },
            steps: self.findings.steps,
            first_step: self.findings.steps,
            is_tracing: self.is_tracing() && goal.purpose == Purpose::Parse,
            machine: self,
        };
        let result = work(&mut run);
        (*state, run.machine.findings.steps) = (run.state, run.steps);
        result
    }
}

impl Run<'_, '_> {
    #[inline(always)]
    fn until_stop(&mut self) -> Outcome {
        let code = &*self.tables.code;
        loop {
            let op = &code[self.state.pc.index()];
            if self.state.cursor.next == Next::Unread
                && self.needs_next(op)
                && let Flow::Stop(outcome) = self.arrive()
            {
                return outcome;
            }
            self.state.pc = self.state.pc.jump(1);
            self.steps += 1;
            match self.execute(op) {
                Flow::Next => {}
                // Without backtracking, a run cannot go on for longer than its text does.
                Flow::Fail if self.goal.deadline.is_some_and(|last| self.steps > last) => {
                    return Outcome::Overworked;
                }
                Flow::Fail if self.backtrack() => {}
                Flow::Fail => return Outcome::Rejected(None),
                Flow::Stop(outcome) => return outcome,
            }
        }
    }

    /// Whether an instruction depends on what is next in the text.
    fn needs_next(&self, op: &Op) -> bool {
        match *op {
            Op::If(set, _) | Op::Try(set, _) => set != ANY,
            Op::Call(rule, ..) | Op::Nest(rule, ..) => self.tables.symbol(rule).first != ANY,
            Op::Test(test) => context::reads_text(test),
            Op::Token(..) | Op::AnyToken | Op::End | Op::Item(..) | Op::Indent | Op::Skip => true,
            Op::Throw(_) | Op::ThrowLater(_) | Op::Raise(_) | Op::Resume(..) | Op::Accept => true,
            _ => false,
        }
    }

    #[inline(always)]
    fn execute(&mut self, op: &Op) -> Flow {
        match *op {
            Op::Token(kind, ref site) => return self.token(kind, site),
            Op::Fail => return Flow::Fail,
            Op::Call(rule, power, ref site) | Op::Nest(rule, power, ref site) => {
                return self.call(rule, power, site, matches!(op, Op::Nest(..)));
            }
            Op::Return => self.finish(),
            Op::Finish(kind) => {
                self.log(self.node(kind, self.state.stack.top()));
                self.finish();
            }
            Op::Node(kind) => self.log(self.node(kind, self.state.stack.current_call().1)),
            Op::Binds(power) if power < self.state.stack.current_call().0.power => {
                return Flow::Fail;
            }
            Op::Binds(_) => {}

            Op::Left(field) => {
                self.log(Event::Field { field, from: self.state.stack.current_call().1.head });
            }
            Op::Name(field) => self.log(Event::Name { field }),
            Op::Field(field) => self.open(Role::Field(field)),
            Op::EndField => {
                if let Frame { role: Role::Field(field), head: from, .. } = *self.state.stack.top()
                {
                    self.state.stack.drop_top();
                    self.log(Event::Field { field, from });
                }
            }

            // A probe fails in every alternative, and must get to try them all.
            Op::If(_, jump) if self.state.cursor.next == Next::Probe => {
                self.fork(Role::Choice, jump)
            }
            Op::If(set, _) if self.is_ahead(set) => {}
            Op::Try(set, jump) if self.is_ahead(set) => self.fork(Role::Choice, jump),
            Op::If(_, jump) | Op::Try(_, jump) => {
                let (pc, ahead) = (self.target(jump), self.state.cursor.ahead);
                self.state.pc = self.machine.shortcuts.first_viable(self.tables, pc, ahead);
            }
            Op::Item(set, list, jump) if self.is_ahead(set) => self.start_item(list, jump),
            Op::Item(_, _, jump) | Op::Jump(jump) => self.state.pc = self.target(jump),
            Op::Commit(jump) => {
                self.state.stack.drop_choice();
                self.state.pc = self.target(jump);
            }
            Op::Repeat(jump) => self.end_item(jump),
            _ => return self.execute_rare(op),
        }
        Flow::Next
    }

    /// The instructions that are seldom run are kept apart, which leaves the registers to the rest.
    #[inline(never)]
    fn execute_rare(&mut self, op: &Op) -> Flow {
        match *op {
            Op::AnyToken => return self.any_token(),
            Op::End => {
                return require(self.state.cursor.is_real() && self.state.cursor.ahead == END);
            }
            Op::Accept => {
                self.log_skipped();
                return Flow::Stop(Outcome::Accepted);
            }

            Op::And | Op::Not(_) if self.waiver() == Some(Waiver::Predicates) => {
                return self.pass_predicate();
            }
            Op::Unchained(_) if self.waiver() == Some(Waiver::Chain) => {
                return self.pass_predicate();
            }
            Op::And => self.open(Role::And),
            Op::Not(jump) | Op::Unchained(jump) => self.fork(Role::Not, jump),
            Op::Peeked => {
                self.go_back();
                return require(self.pop().role == Role::And);
            }

            Op::Scope => self.open_scope(),
            Op::EndScope => self.close_scope(),
            Op::On(flags) => self.set_flags(self.state.context.flags | flags),
            Op::Off(flags) => self.set_flags(self.state.context.flags.without(flags)),
            Op::Indent => return self.indent(),
            Op::Test(test) => return require(self.holds(test)),
            Op::Skip => self.skip(),
            Op::Mark => self.open(Role::Mark),
            Op::Capture(capture) => self.capture(capture),
            Op::Same(capture) => return require(self.is_same(capture)),
            Op::Withhold => self.withhold(),
            Op::Pass(from, to) => self.pass(from, to),

            Op::ThrowLater(_) if self.machine.throws.labels == Labels::Off => return Flow::Fail,
            Op::Throw(_) | Op::ThrowLater(_) | Op::Raise(_) if self.state.stack.in_predicate() => {
                return self.throw_in_predicate();
            }
            Op::Throw(throw) => {
                self.machine.throws.note(throw, self.state.cursor.at);
                return self.throw(throw);
            }
            Op::ThrowLater(throw) => return self.throw(throw),
            Op::Raise(throw) => return Flow::Stop(Outcome::Rejected(Some(throw))),
            Op::Resume(throw, jump) if self.can_resume(throw) => self.state.pc = self.target(jump),
            Op::Resume(..) => {}
            Op::Recovered(throw) => self.recovered(throw),
            _ => unreachable!("`execute` runs the others"),
        }
        Flow::Next
    }

    /// Goes back to the newest choice, if there is one.
    #[inline(always)]
    fn backtrack(&mut self) -> bool {
        while let Some(&Frame { role, pc, .. }) = self.state.stack.frames().last() {
            match role {
                Role::Choice | Role::Item | Role::Not => {
                    self.go_back();
                    self.state.stack.drop_top();
                    self.state.pc = pc;
                    return true;
                }
                Role::Call(Call { is_established: true, .. }) | Role::DeadEnd => {
                    self.state.stack.drop_top();
                    return false;
                }
                Role::Call(call) => self.leave(call, false),
                Role::Scope(scope) => {
                    self.state.stack.drop_top();
                    self.set_context(self.machine.store.outside(scope));
                }
                Role::Field(_) | Role::And | Role::Mark | Role::Recovery(_) => {
                    self.state.stack.drop_top()
                }
            }
        }
        false
    }

    /// Goes back to where the newest frame was pushed.
    #[inline(always)]
    fn go_back(&mut self) {
        let State { cursor, head, progress, stack, .. } = &mut self.state;
        (*cursor, *head) = (stack.top().cursor, stack.top().head);
        progress.earliest = progress.earliest.min(cursor.end);
    }

    #[inline(always)]
    fn is_ahead(&self, set: Set) -> bool {
        let Cursor { next, ahead, .. } = self.state.cursor;
        self.tables.contains(set, ahead) || next == Next::Probe
    }

    /// Where a jump of the running instruction leads.
    #[inline(always)]
    fn target(&self, jump: i32) -> Pc {
        self.state.pc.jump(jump - 1)
    }

    /// Pushes a frame that backtracking goes on from, at the target of a jump.
    #[inline(always)]
    fn fork(&mut self, role: Role, jump: i32) {
        let State { cursor, head, .. } = self.state;
        self.state.stack.push(Frame { role, pc: self.target(jump), cursor, head });
    }

    /// Pushes any other frame.
    #[inline(always)]
    fn open(&mut self, role: Role) {
        self.fork(role, 1);
    }

    #[inline(always)]
    fn pop(&mut self) -> Frame {
        let frame = *self.state.stack.top();
        self.state.stack.drop_top();
        frame
    }

    #[inline(always)]
    fn log(&mut self, event: Event) {
        self.state.head = self.machine.store.log.push(self.state.head, event);
    }

    #[inline(always)]
    fn has_moved_since(&self, frame: &Frame) -> bool {
        frame.cursor.place() != self.state.cursor.place()
    }

    /// The node around all that has matched since a frame was pushed.
    #[inline(always)]
    fn node(&self, kind: Kind, frame: &Frame) -> Event {
        let (from, start) = (frame.head, frame.cursor.at);
        match self.has_moved_since(frame) {
            true => Event::Node { kind, from, start },
            false => Event::EmptyNode { kind, from, start },
        }
    }
}

fn require(condition: bool) -> Flow {
    if condition { Flow::Next } else { Flow::Fail }
}
