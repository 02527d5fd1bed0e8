//! The machine's loop: the paper's Figure 1, with an explicit stack.

use super::{
    Cursor, Event, Frame, Goal, Head, Labels, Machine, Outcome, Purpose, Remembered, Role, State,
};
use crate::memo::Key;
use crate::tables::{self, END, ERROR, Kind, Need, Op, Set, Shape, Site, Symbol};

/// A call that took fewer steps is not worth remembering.
const WORTH_REMEMBERING: u32 = 64;

/// One run. It keeps what changes at every step out of the [`State`].
pub(super) struct Run<'a, 't> {
    pub machine: &'a mut Machine<'t>,
    pub state: &'a mut State,
    pub goal: Goal,
    pub cursor: Cursor,
    pub head: Head,
    pc: u32,
    steps: u64,
    /// Memo entries from this index on are this run's own.
    own_memo: usize,
    pub tracing: bool,
    /// The tables that most steps read.
    symbols: &'t [Symbol],
    sets: &'t [u64],
    classes: u16,
}

/// What an instruction leads to.
pub(super) enum Flow {
    Next,
    Fail,
    Stop(Outcome),
}

impl Machine<'_> {
    /// Runs from a state until it meets the goal or ends, and leaves the state there.
    pub fn run(&mut self, state: &mut State, goal: Goal) -> Outcome {
        if let Some(outcome) = state.ended {
            return outcome;
        }
        let bare = self.input.bare(state.at);
        let cursor = self.input.arrive(bare);
        let (head, pc, steps, own_memo) = (state.head, state.pc, self.steps, self.memo.len());
        let tracing = self.tracer.is_some() && goal.purpose == Purpose::Parse;
        let (symbols, sets, classes) =
            (&*self.tables.symbols, &*self.tables.sets, self.tables.classes);
        let mut run = Run {
            machine: self,
            state,
            goal,
            cursor,
            head,
            pc,
            steps,
            own_memo,
            tracing,
            symbols,
            sets,
            classes,
        };
        run.note_position(cursor.at);
        let outcome = run.until_stop();
        let Run { cursor, head, pc, steps, .. } = run;
        (state.at, state.head, state.pc, self.steps) = (cursor.at, head, pc, steps);
        state.ended = Some(outcome).filter(|&outcome| outcome != Outcome::Paused);
        if goal.purpose == Purpose::Parse {
            state.memo_len = self.memo.len();
        } else {
            self.memo.truncate(own_memo);
        }
        outcome
    }
}

impl Run<'_, '_> {
    #[inline(always)]
    fn until_stop(&mut self) -> Outcome {
        let code = &*self.machine.tables.code;
        loop {
            let op = &code[self.pc as usize];
            self.pc += 1;
            self.steps += 1;
            match self.execute(op) {
                Flow::Next => {}
                Flow::Fail if self.backtrack() => {}
                Flow::Fail => return Outcome::Rejected(None),
                Flow::Stop(outcome) => return outcome,
            }
        }
    }

    #[inline(always)]
    fn execute(&mut self, op: &Op) -> Flow {
        match *op {
            Op::Token(kind, ref site) => return self.token(kind, site),
            Op::AnyToken => return self.any_token(),
            Op::End if self.cursor.is_real() && self.cursor.ahead == END => {}
            Op::End | Op::Fail => return Flow::Fail,
            Op::Call(kind, power, ref site) | Op::Nest(kind, power, ref site) => {
                return self.call(kind, power, site, matches!(op, Op::Nest(..)));
            }
            Op::Return | Op::Finish(_) => {
                let Some(frame) = self.state.stack.pop() else { return Flow::Fail };
                if let Op::Finish(kind) = *op {
                    self.wrap(kind, &frame);
                }
                self.pc = frame.pc;
                self.leave(&frame, true);
            }
            Op::Node(kind) => self.wrap(kind, &self.current_call()),
            Op::Power(power) => {
                if matches!(self.current_call().role, Role::Call { power: least, .. } if power < least)
                {
                    return Flow::Fail;
                }
            }
            Op::Left(field) => self.log(Event::Field { field, from: self.current_call().head }),
            Op::Name(field) => self.log(Event::Name { field }),
            Op::Field(field) => self.push(Role::Field(field), 0, 0),
            Op::EndField => {
                if let Frame { role: Role::Field(field), head: from, .. } = self.pop() {
                    self.log(Event::Field { field, from });
                }
            }
            // A probe fails in every alternative, and must get to try them all.
            Op::If(_, jump) if self.cursor.is_probe() => {
                self.push(Role::Choice, self.target(jump), 0)
            }
            Op::If(set, _) if self.is_ahead(set) => {}
            Op::Try(set, jump) if self.is_ahead(set) => {
                self.push(Role::Choice, self.target(jump), 0)
            }
            Op::Item(set, jump) if self.is_ahead(set) => self.item(jump),
            Op::If(_, jump) | Op::Try(_, jump) => self.pc = self.first_viable(self.target(jump)),
            Op::Item(_, jump) | Op::Jump(jump) => self.pc = self.target(jump),
            Op::Commit(jump) => {
                self.state.stack.pop();
                self.pc = self.target(jump);
            }
            Op::Repeat(jump) => {
                let frame = self.pop();
                if !frame.cursor.same_place(self.cursor) {
                    self.pc = self.target(jump);
                    if frame.role == Role::Item {
                        self.record_item(self.pc, frame.cursor.at, frame.head);
                    }
                }
            }
            Op::And | Op::Not(_) => {
                self.state.predicates += 1;
                match *op {
                    Op::Not(jump) => self.push(Role::Not, self.target(jump), 0),
                    _ => self.push(Role::And, 0, 0),
                }
            }
            Op::Peeked => {
                self.state.predicates -= 1;
                let frame = self.pop();
                (self.cursor, self.head) = (frame.cursor, frame.head);
                if frame.role == Role::Not {
                    return Flow::Fail;
                }
            }
            Op::ThrowLater(_) if self.machine.labels == Labels::Off => return Flow::Fail,
            Op::Throw(_) | Op::ThrowLater(_) | Op::Raise(_) if self.state.predicates > 0 => {
                return self.throw_in_predicate();
            }
            Op::Throw(throw) => {
                self.machine.note_throw(throw, self.cursor.at);
                return self.throw(throw);
            }
            Op::ThrowLater(throw) => return self.throw(throw),
            Op::Raise(throw) => return Flow::Stop(Outcome::Rejected(Some(throw))),
            Op::Resume(throw, jump) if self.can_resume(throw) => self.pc = self.target(jump),
            Op::Resume(..) => {}
            Op::Recovered(throw) => {
                let frame = self.pop();
                if frame.cursor.same_place(self.cursor) {
                    self.head = frame.head;
                } else {
                    self.wrap(ERROR, &frame);
                }
                self.log(Event::Thrown { throw, at: frame.cursor.at, farthest: frame.note });
            }
            Op::Accept => {
                self.log_skipped();
                return Flow::Stop(Outcome::Accepted);
            }
        }
        Flow::Next
    }

    /// Passes over the tests from `pc` on that fail for what is ahead. A choice is a chain of them,
    /// so remembering where they lead gives it a jump table that takes no room in the source.
    #[inline(always)]
    fn first_viable(&mut self, mut pc: u32) -> u32 {
        let (tables, ahead) = (self.machine.tables, self.cursor.ahead);
        let key = (pc, ahead);
        let slot = (pc as usize * 41 + usize::from(ahead)) % self.machine.shortcuts.len();
        if self.machine.shortcuts[slot].0 != key {
            while let Op::If(set, jump) | Op::Try(set, jump) = tables.code[pc as usize]
                && !tables.contains(set, ahead)
            {
                pc = pc.wrapping_add_signed(jump);
            }
            self.machine.shortcuts[slot] = (key, pc);
        }
        self.machine.shortcuts[slot].1
    }

    /// Goes back to the newest choice, if there is one.
    #[inline(always)]
    fn backtrack(&mut self) -> bool {
        while let Some(frame) = self.state.stack.pop() {
            match frame.role {
                Role::Call { .. } => self.leave(&frame, false),
                Role::Field(_) | Role::Recovery => {}
                Role::DeadEnd => return false,
                Role::And => self.state.predicates -= 1,
                Role::Choice | Role::Item | Role::Not => {
                    self.state.predicates -= u32::from(frame.role == Role::Not);
                    (self.pc, self.cursor, self.head) = (frame.pc, frame.cursor, frame.head);
                    return true;
                }
            }
        }
        false
    }

    #[inline(always)]
    fn token(&mut self, kind: Kind, site: &Site) -> Flow {
        let (symbol, cursor) = (&self.symbols[usize::from(kind)], self.cursor);
        if !cursor.is_real() {
            return match self.pretend(kind, *site) {
                Flow::Fail if symbol.shape == Shape::Optional => Flow::Next,
                flow => flow,
            };
        }
        let is_ahead = if symbol.shape == Shape::Spelled {
            kind == cursor.ahead
        } else {
            self.is_ahead(symbol.first)
        };
        if !is_ahead {
            return Flow::Fail;
        }
        if symbol.shape == Shape::Spelled || symbol.shape == Shape::Word && cursor.end > cursor.at {
            return self.consume(kind, cursor.end);
        }
        self.scanned_token(kind, symbol)
    }

    #[inline(never)]
    fn scanned_token(&mut self, kind: Kind, symbol: &Symbol) -> Flow {
        let cursor = self.cursor;
        let end = self.machine.input.terminal(kind, symbol, cursor);
        let scanner = &mut self.machine.input.scanner;
        if scanner.too_deep.is_some() {
            return Flow::Stop(Outcome::TooDeep);
        }
        if let Some((throw, at)) = scanner.first_throw {
            if self.state.predicates > 0 {
                scanner.thrown.clear();
                return self.throw_in_predicate();
            }
            self.machine.note_throw(throw, at);
        }
        match end {
            Some(end) => self.consume(kind, end),
            None => Flow::Fail,
        }
    }

    #[inline(never)]
    fn any_token(&mut self) -> Flow {
        if self.machine.labels == Labels::On && self.machine.is_overworked() {
            return Flow::Stop(Outcome::Overworked);
        }
        // What a repair pretends has to be asked for by name.
        let token = self.cursor.is_real().then(|| self.machine.input.any_token(self.cursor.at));
        token.flatten().map_or(Flow::Fail, |token| self.consume(token.kind, token.end))
    }

    #[inline(always)]
    fn consume(&mut self, kind: Kind, end: u32) -> Flow {
        let start = self.cursor.at;
        if end == start {
            self.log(Event::Leaf { kind, start, end });
            self.head = self.machine.log_lexical_throws(self.head);
            return Flow::Next;
        }
        self.log_skipped();
        self.log(Event::Leaf { kind, start, end });
        self.cursor = self.machine.input.after(end);
        self.head = self.machine.log_lexical_throws(self.head);
        if self.machine.input.scanner.too_deep.is_some() {
            return Flow::Stop(Outcome::TooDeep);
        }
        self.note_position(self.cursor.at);
        if self.state.seen >= self.goal.seen || self.state.farthest >= self.goal.farthest {
            return Flow::Stop(Outcome::Paused);
        }
        self.cursor = self.machine.input.arrive(self.cursor);
        if self.cursor.phase == Cursor::RESUMED {
            self.note_position(self.cursor.at);
        }
        Flow::Next
    }

    #[inline(always)]
    pub fn note_position(&mut self, at: u32) {
        self.state.seen = self.state.seen.max(at);
        if self.state.predicates == 0 {
            self.state.farthest = self.state.farthest.max(at);
        }
    }

    #[inline(always)]
    fn call(&mut self, kind: Kind, power: u16, site: &Site, nests: bool) -> Flow {
        let symbol = &self.symbols[usize::from(kind)];
        let Shape::Rule(rule) = symbol.shape else { return Flow::Fail };
        if !self.is_ahead(symbol.first) {
            return Flow::Fail;
        }
        if !self.cursor.is_real() && !rule.nullable {
            let deep = matches!(self.goal.purpose, Purpose::DeepProbe(_));
            match self.pretend(kind, *site) {
                Flow::Fail if deep || !self.cursor.is_probe() => {}
                flow => return flow,
            }
        }
        // The generator knows where backtracking returns to, but not where a recovery resumes.
        let memo = rule.memo || self.state.throws > 0 && self.cursor.at < self.state.seen;
        if memo && self.cursor.at < self.machine.memo_end {
            let (inherited, own) = (self.state.memo_len, self.own_memo);
            let key = self.key(kind, power, *site, self.cursor);
            match self.machine.memo.get(key, |index| index < inherited || index >= own) {
                Some(Some(Remembered { after, from, to })) => {
                    self.log(Event::Splice { from, to });
                    self.cursor = after;
                    return Flow::Next;
                }
                Some(None) => return Flow::Fail,
                None => {}
            }
        }
        if nests && self.state.nesting as usize >= self.machine.limits.nesting
            || self.state.stack.len() > self.machine.max_depth
        {
            return Flow::Stop(Outcome::TooDeep);
        }
        if self.tracing {
            self.trace(kind, self.cursor.at, "?");
        }
        self.state.nesting += u32::from(nests);
        self.push(Role::Call { nests, memo, power }, self.pc, self.steps as u32);
        self.pc = symbol.code;
        Flow::Next
    }

    /// Ends a call whose frame has been popped.
    #[inline(always)]
    fn leave(&mut self, frame: &Frame, matched: bool) {
        let Role::Call { nests, memo, .. } = frame.role else { return };
        self.state.nesting -= u32::from(nests);
        if memo && (self.steps as u32).wrapping_sub(frame.note) > WORTH_REMEMBERING {
            self.remember(*frame, matched);
        }
        if self.tracing
            && let Some((kind, ..)) = self.machine.callee(frame)
        {
            self.trace(kind, self.cursor.at, if matched { " matched" } else { " failed" });
        }
    }

    #[inline(never)]
    fn remember(&mut self, frame: Frame, matched: bool) {
        let Some((kind, power, site)) = self.machine.callee(&frame) else { return };
        let result = Remembered { after: self.cursor, from: frame.head, to: self.head };
        self.machine
            .memo
            .insert(self.key(kind, power, site, frame.cursor), matched.then_some(result));
        self.machine.memo_end = self.machine.memo_end.max(frame.cursor.at + 1);
    }

    #[inline(always)]
    fn key(&self, kind: Kind, power: u16, site: Site, cursor: Cursor) -> Key {
        let inherited = if cursor.is_real() { None } else { self.inherited(kind, site, cursor) };
        let Site(label, need) = inherited.unwrap_or(Site(0, Need::May));
        // A repair has far fewer symbols than the 13 bits that are left for the phase.
        let place = cursor.phase << 3 | (need as u16) << 1 | u16::from(self.state.predicates > 0);
        let parts = [kind, power, label, place];
        Key {
            at: cursor.at,
            context: parts.iter().fold(0, |all, &part| all << 16 | u64::from(part)),
        }
    }

    #[inline(always)]
    fn item(&mut self, exit: i32) {
        let here = self.pc - 1;
        // What an item sees is only its own doing if nothing had looked further.
        let reusable = self.machine.items.is_some()
            && self.cursor.phase == Cursor::REAL
            && self.state.predicates == 0
            && self.state.seen == self.cursor.at;
        if reusable && self.reuse_items(here) {
            self.pc = here;
        } else {
            self.push(if reusable { Role::Item } else { Role::Choice }, self.target(exit), 0);
        }
    }

    #[inline(always)]
    fn is_ahead(&self, set: Set) -> bool {
        self.cursor.is_probe() || tables::contains(self.sets, self.classes, set, self.cursor.ahead)
    }

    #[inline(always)]
    fn target(&self, jump: i32) -> u32 {
        (self.pc - 1).wrapping_add_signed(jump)
    }

    #[inline(always)]
    pub fn push(&mut self, role: Role, pc: u32, note: u32) {
        self.state.stack.push(Frame { role, pc, cursor: self.cursor, head: self.head, note });
    }

    #[inline(always)]
    fn pop(&mut self) -> Frame {
        self.state.stack.pop().expect("the generator pairs each pop with a push")
    }

    #[inline(always)]
    fn current_call(&self) -> Frame {
        let call = self.state.stack.iter().rfind(|frame| matches!(frame.role, Role::Call { .. }));
        *call.expect("the generator puts this instruction in a rule")
    }

    #[inline(always)]
    pub fn log(&mut self, event: Event) {
        self.head = self.machine.log.push(self.head, event);
    }

    #[inline(always)]
    fn log_skipped(&mut self) {
        if self.cursor.phase == Cursor::RESUMED {
            let repair = self.machine.input.repair_from(self.cursor.at) as u32;
            self.log(Event::Skipped { repair });
        }
    }

    #[inline(always)]
    fn wrap(&mut self, kind: Kind, frame: &Frame) {
        let (from, start) = (frame.head, frame.cursor.at);
        self.log(match frame.cursor.same_place(self.cursor) {
            true => Event::EmptyNode { kind, from, start },
            false => Event::Node { kind, from, start },
        });
    }

    pub fn calls(&self) -> usize {
        self.state.stack.iter().filter(|frame| matches!(frame.role, Role::Call { .. })).count()
    }

    #[cold]
    #[inline(never)]
    fn trace(&mut self, kind: Kind, at: u32, what: &str) {
        let name = &self.machine.tables.symbol(kind).name;
        self.machine.trace(at, self.calls(), format_args!("{name}{what}"));
    }
}
