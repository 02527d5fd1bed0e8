//! Calling rules, and remembering what they matched.

use super::{Flow, Run};
use crate::machine::cursor::{Cursor, Next};
use crate::machine::log::Event;
use crate::machine::stack::{Call, Callee, Frame, Role};
use crate::machine::state::{Outcome, Purpose};
use crate::machine::store::{CallKey, Remembered};
use crate::memo::MemoLen;
use crate::tables::{Kind, Power, Rule, Shape, Site};

/// A call that took fewer steps is not worth remembering.
const WORTH_REMEMBERING: u32 = 64;
/// Chains of right-associative operators take frames but no levels of nesting. The stack may have
/// this many frames for each level allowed, and for no fewer than [`LEAST_LEVELS`].
const FRAMES_PER_LEVEL: usize = 256;
const LEAST_LEVELS: usize = 64;

impl Run<'_, '_> {
    #[inline(always)]
    pub(super) fn call(&mut self, kind: Kind, power: Power, site: &Site, nests: bool) -> Flow {
        let (symbol, cursor) = (self.tables.symbol(kind), self.state.cursor);
        let Shape::Rule(ref rule) = symbol.shape else { return Flow::Fail };
        if !self.is_ahead(symbol.first) {
            return Flow::Fail;
        }
        let callee = || Callee { rule: kind, power, site: *site };
        if matches!(cursor.next, Next::Pretended | Next::Probe)
            && let Some(flow) = self.call_pretended(callee(), rule)
        {
            return flow;
        }
        // The generator knows where backtracking returns to, but not where a recovery resumes.
        let progress = &self.state.progress;
        let memo = rule.memo || progress.throws > 0 && cursor.at < progress.seen;
        if memo
            && cursor.end < self.memo_end
            && let Some(flow) = self.recall(callee(), rule)
        {
            return flow;
        }
        let (stack, levels) = (&self.state.stack, self.machine.limits.nesting);
        if nests && stack.nesting() as usize >= levels
            || stack.len() / FRAMES_PER_LEVEL > levels.max(LEAST_LEVELS)
        {
            return Flow::Stop(Outcome::TooDeep);
        }
        if self.is_tracing {
            self.trace(kind, "?");
        }
        let started = self.steps as u32;
        self.open(Role::Call(Call { power, nests, memo, started, is_established: false }));
        self.state.pc = symbol.start();
        Flow::Next
    }

    /// Takes a pretended symbol for the whole rule. It gives `None` if the rule must run.
    #[inline(never)]
    fn call_pretended(&mut self, callee: Callee, rule: &Rule) -> Option<Flow> {
        if rule.nullable {
            return None;
        }
        let (cursor, head) = (self.state.cursor, self.state.head);
        let is_deep = matches!(self.goal.purpose, Purpose::DeepProbe(_));
        match self.pretend(callee.rule, callee.site) {
            Flow::Fail if is_deep || cursor.next != Next::Probe => None,
            // What is missing is an operand, so the operators after it keep their precedence.
            Flow::Next if rule.operators.is_some() => {
                let call = Call { power: callee.power, ..Call::default() };
                self.state.stack.push(Frame {
                    role: Role::Call(call),
                    pc: self.state.pc,
                    cursor,
                    head,
                });
                self.state.pc = rule.operators?;
                Some(Flow::Next)
            }
            flow => Some(flow),
        }
    }

    /// Returns from a call.
    #[inline(always)]
    pub(super) fn finish(&mut self) {
        if let Frame { role: Role::Call(call), pc, .. } = *self.state.stack.top() {
            self.state.pc = pc;
            self.leave(call, true);
        }
    }

    /// Ends the call of the newest frame, and drops that.
    #[inline(always)]
    pub(super) fn leave(&mut self, call: Call, matched: bool) {
        let steps = (self.steps as u32).wrapping_sub(call.started);
        // How long a call from before this run has taken depends on what was taken over then.
        let is_older = || u64::from(steps) >= self.steps - self.first_step;
        let is_worth = || steps > WORTH_REMEMBERING || self.goal.deadline.is_some() && is_older();
        let is_remembered = call.memo && is_worth();
        if is_remembered || self.is_tracing {
            self.leave_and_tell(is_remembered, matched);
        } else {
            self.state.stack.drop_top();
        }
    }

    #[inline(never)]
    fn leave_and_tell(&mut self, is_remembered: bool, matched: bool) {
        let frame = self.pop();
        let Some(callee) = frame.call(self.tables) else { return };
        if is_remembered {
            self.remember(callee, &frame, matched);
        }
        if self.is_tracing {
            self.trace(callee.rule, if matched { " matched" } else { " failed" });
        }
    }

    #[inline(never)]
    fn recall(&mut self, callee: Callee, rule: &Rule) -> Option<Flow> {
        let key = self.key(callee, rule, self.state.cursor);
        let is_metered = self.goal.deadline.is_some();
        let inherited = if is_metered { MemoLen::default() } else { self.state.progress.memo };
        let own = self.own_memo;
        let memo = &self.machine.store.memo;
        let result = memo.get(self.state.cursor.end, key, |age| age < inherited || age >= own)?;
        let Some(Remembered { after, from, to }) = result else { return Some(Flow::Fail) };
        self.log(Event::Splice { from, to });
        self.state.cursor = after;
        Some(Flow::Next)
    }

    fn remember(&mut self, callee: Callee, frame: &Frame, matched: bool) {
        let Shape::Rule(ref rule) = self.tables.symbol(callee.rule).shape else { return };
        let key = self.key(callee, rule, frame.cursor);
        let result = Remembered { after: self.state.cursor, from: frame.head, to: self.state.head };
        self.machine.store.memo.insert(frame.cursor.end, key, matched.then_some(result));
        self.memo_end = self.memo_end.max(frame.cursor.end + 1);
    }

    #[inline(always)]
    fn key(&mut self, callee: Callee, rule: &Rule, cursor: Cursor) -> CallKey {
        let may_be_pretended = match cursor.next {
            Next::Token | Next::TokenAfterSkipped => false,
            Next::Pretended | Next::Probe => true,
            Next::Unread => self.machine.input.overlay.next_from(cursor.end).is_some(),
        };
        let bindings = &self.machine.input.reader.scanner.text.bindings;
        let keys = &mut self.machine.store.context_keys;
        CallKey {
            rule: callee.rule,
            power: callee.power,
            context: keys.of(self.state.context, rule.observed, bindings),
            skipped: cursor.skipped,
            taken: cursor.taken,
            inherited: may_be_pretended.then(|| self.inherited(callee, cursor)).flatten(),
            in_predicate: self.state.stack.in_predicate(),
        }
    }

    #[cold]
    #[inline(never)]
    fn trace(&mut self, kind: Kind, what: &str) {
        let (name, depth) = (&self.tables.symbol(kind).name, self.state.stack.calls());
        self.machine.trace(self.state.cursor.at, depth, format_args!("{name}{what}"));
    }
}
