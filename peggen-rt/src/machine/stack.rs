//! The stack of a run: its calls, and the places that it can backtrack to.

use alloc::vec::Vec;

use super::cursor::Cursor;
use super::log::Head;
use super::store::ScopeId;
use crate::offset::{Offset, Span};
use crate::tables::{Kind, Op, Pc, Power, Site, Tables, Tag};

/// Most trials add no more frames than this to the stack that they start with.
const ROOM: usize = 48;

/// The frames, with counts of those that instructions ask about.
#[derive(Clone, Default)]
pub(super) struct Stack {
    frames: Vec<Frame>,
    counts: Counts,
}

#[derive(Clone, Copy, Default)]
struct Counts {
    nesting: u32,
    predicates: u32,
    /// The operands of captures and the recoveries, which both look at what is matched in them.
    watchers: u32,
}

/// Something that has started and not yet ended, with the run as it was then.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub role: Role,
    /// Where the run goes on after a call, or when it backtracks to here.
    pub pc: Pc,
    pub cursor: Cursor,
    pub head: Head,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Call(Call),
    Choice,
    /// A choice that starts an item, where nothing further has been seen.
    Item,
    /// A choice that is known to lead to rejection; see [`dead_ends`](super::dead_ends).
    DeadEnd,
    And,
    Not,
    Field(Tag),
    /// The part of a sequence that has a context of its own. It holds the one from before.
    Scope(ScopeId),
    /// The operand of a capture or of a back-reference.
    Mark,
    /// What follows a throw, up to [`Op::Recovered`]. It holds the farthest failure at the throw.
    Recovery(Offset),
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Call {
    pub power: Power,
    /// It counts as a level of nesting.
    pub nests: bool,
    /// Its result may be worth remembering.
    pub memo: bool,
    /// If it fails, the run ends; see [`Machine::establish`](super::Machine::establish).
    pub is_established: bool,
    /// The low bits of the machine's step count at its start.
    pub started: u32,
}

/// The instruction that made a call.
#[derive(Clone, Copy)]
pub(super) struct Callee {
    pub rule: Kind,
    pub power: Power,
    pub site: Site,
}

impl Stack {
    /// Makes it a copy of another, with room to grow.
    pub fn copy_from(&mut self, other: &Self) {
        self.frames.clear();
        self.frames.reserve(other.len() + ROOM);
        self.frames.extend_from_slice(&other.frames);
        self.counts = other.counts;
    }

    #[inline(always)]
    pub fn push(&mut self, frame: Frame) {
        self.counts.add(frame.role, 1);
        self.frames.push(frame);
    }

    /// The newest frame.
    #[inline(always)]
    pub fn top(&self) -> &Frame {
        self.frames.last().expect("the generator pairs each pop with a push")
    }

    /// Drops the newest frame. Where its role has just been tested, that costs no second test.
    #[inline(always)]
    pub fn drop_top(&mut self) {
        self.counts.add(self.top().role, -1);
        self.drop_choice();
    }

    /// The same for a [`Role::Choice`] or [`Role::Item`], which is not counted.
    #[inline(always)]
    pub fn drop_choice(&mut self) {
        self.frames.pop();
    }

    /// The frames, oldest first.
    #[inline(always)]
    pub fn frames(&self) -> &[Frame] {
        &self.frames
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.frames.len()
    }

    /// How many calls count as levels of nesting.
    #[inline(always)]
    pub fn nesting(&self) -> u32 {
        self.counts.nesting
    }

    #[inline(always)]
    pub fn in_predicate(&self) -> bool {
        self.counts.predicates > 0
    }

    /// Whether the run is in the operand of a capture, or in a recovery.
    #[inline(always)]
    pub fn is_watched(&self) -> bool {
        self.counts.watchers > 0
    }

    /// Whether the run is inside an odd number of `!` predicates.
    pub fn is_negated(&self) -> bool {
        let nots = || self.frames.iter().filter(|frame| frame.role == Role::Not).count();
        self.in_predicate() && nots() % 2 == 1
    }

    /// The innermost call and its frame.
    #[inline(always)]
    pub fn current_call(&self) -> (Call, &Frame) {
        let calls = self.frames.iter().rev().find_map(|frame| match frame.role {
            Role::Call(call) => Some((call, frame)),
            _ => None,
        });
        calls.expect("the generator puts this instruction in a rule")
    }

    pub fn calls(&self) -> usize {
        self.frames.iter().filter(|frame| matches!(frame.role, Role::Call(_))).count()
    }

    /// The frames that started within a span, but for the oldest.
    pub fn started_in(&self, span: Span) -> impl Iterator<Item = &Frame> {
        let first = self.frames.partition_point(|frame| frame.cursor.at < span.start).max(1);
        self.frames.iter().skip(first).take_while(move |frame| frame.cursor.at < span.end)
    }

    /// Marks a call as [established](Call::is_established).
    pub fn establish(&mut self, index: usize) {
        if let Role::Call(call) = &mut self.frames[index].role {
            call.is_established = true;
        }
    }

    /// Turns a choice into a [`Role::DeadEnd`].
    pub fn mark_dead_end(&mut self, index: usize) {
        self.frames[index].role = Role::DeadEnd;
    }
}

impl Counts {
    #[inline(always)]
    fn add(&mut self, role: Role, change: i32) {
        let count = match role {
            Role::Call(Call { nests: true, .. }) => &mut self.nesting,
            Role::And | Role::Not => &mut self.predicates,
            Role::Mark | Role::Recovery(_) => &mut self.watchers,
            _ => return,
        };
        *count = count.wrapping_add_signed(change);
    }
}

impl Frame {
    /// What it calls, if it is a call.
    #[inline]
    pub fn call(&self, tables: &Tables) -> Option<Callee> {
        let Role::Call(_) = self.role else { return None };
        match tables.op(self.pc.jump(-1)) {
            Op::Call(rule, power, site) | Op::Nest(rule, power, site) => {
                Some(Callee { rule, power, site })
            }
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn stack_of(roles: &[Role]) -> Stack {
        let mut stack = Stack::default();
        for (at, &role) in roles.iter().enumerate() {
            let cursor = Cursor::unread(Offset::new(at));
            stack.push(Frame { role, pc: Pc(0), cursor, head: Head::EMPTY });
        }
        stack
    }

    #[test]
    fn counts_follow_the_frames() {
        let call = |nests| Role::Call(Call { nests, ..Call::default() });
        let mut stack = stack_of(&[call(true), call(false), Role::Mark, Role::Not, call(true)]);
        assert_eq!((stack.nesting(), stack.calls()), (2, 3));
        assert!(stack.in_predicate() && stack.is_negated() && stack.is_watched());
        while stack.len() > 2 {
            stack.drop_top();
        }
        assert_eq!(stack.nesting(), 1);
        assert!(!stack.in_predicate() && !stack.is_watched());
    }

    #[test]
    fn two_nots_do_not_negate() {
        assert!(!stack_of(&[Role::Not, Role::And, Role::Not]).is_negated());
    }
}
