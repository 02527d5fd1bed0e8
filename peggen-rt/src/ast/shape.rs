//! Tells apart children that look alike, as in `'for' expr? ';' expr? ';' expr?`.
//!
//! The tree does not record which use of a symbol left a child, as that would cost every parse.
//! So the children are aligned with their rule when an accessor asks. A valid text always aligns at
//! no cost. Where recovery has left holes, the cheapest alignment wins, and of equals the one that
//! a PEG would try first.

use alloc::vec;
use alloc::vec::Vec;

use crate::{Language, Node};

/// The children that a rule can leave.
pub struct Shape<L: Language> {
    pub pattern: Pattern<L>,
    /// The punctuation that hidden rules put around their one child, as in `'(' _expr ')'`.
    pub loose: &'static [L::Kind],
}

/// A regular expression over children.
pub enum Pattern<L: Language> {
    /// One child of one of these kinds.
    Is(&'static [L::Kind]),
    /// One child of a kind that passes the test.
    Like(fn(L::Kind) -> bool),
    /// One child of any kind and name.
    Any,
    /// What the pattern matches belongs to the accessor with this number.
    Slot(u32, &'static Self),
    /// What the pattern matches has this field name.
    Named(L::Field, &'static Self),
    Seq(&'static [Self]),
    Alt(&'static [Self]),
    Opt(&'static Self),
    Many(&'static Self),
}

/// The costs of a hole that stands for another kind, of a child that fits nowhere, and of a place
/// that has no child.
const OTHER_HOLE: u32 = 1;
const STRAY: u32 = 2;
const ABSENT: u32 = 2;
const NEVER: u32 = u32::MAX;

/// A state of a pattern's automaton.
enum State<'p, L: Language> {
    Child(Place<'p, L>),
    /// Goes to the next state, or else to this one.
    Fork(usize),
    Jump(usize),
    End,
}

struct Place<'p, L: Language> {
    test: &'p Pattern<L>,
    field: Option<L::Field>,
    slot: Option<u32>,
}

impl<L: Language> Shape<L> {
    /// The children that stand in a slot.
    pub(super) fn fill<'a>(&self, children: &[Node<'a, L>], slot: u32) -> Vec<Node<'a, L>> {
        let mut states = Vec::new();
        self.pattern.compile(None, None, &mut states);
        states.push(State::End);
        let alignment = Alignment { states: &states, children, loose: self.loose };
        let costs = alignment.costs();

        // Follows the moves that keep the cost least, depth first, until one leaves the child.
        let (mut filled, mut pending) = (Vec::new(), vec![Move { cost: 0, child: 0, state: 0 }]);
        let mut visited_at = vec![usize::MAX; states.len()];
        while let Some(Move { child, state, .. }) = pending.pop() {
            if child == children.len() {
                break;
            } else if core::mem::replace(&mut visited_at[state], child) == child {
                continue;
            }
            let least = costs[child * states.len() + state];
            let best = (alignment.moves(child, state))
                .map(|step| step.filter(|step| step.total(&costs, states.len()) == least));
            if let (State::Child(place), Some(_)) = (&states[state], best[0])
                && place.slot == Some(slot)
            {
                filled.push(children[child]);
            }
            match best.into_iter().flatten().find(|step| step.child > child) {
                Some(step) => {
                    pending.clear();
                    pending.push(step);
                }
                None => pending.extend(best.into_iter().flatten().rev()),
            }
        }
        filled
    }
}

impl<L: Language> Pattern<L> {
    fn compile<'p>(
        &'p self,
        field: Option<L::Field>,
        slot: Option<u32>,
        states: &mut Vec<State<'p, L>>,
    ) {
        let start = states.len();
        match *self {
            Self::Is(_) | Self::Like(_) | Self::Any => {
                states.push(State::Child(Place { test: self, field, slot }));
            }
            Self::Slot(slot, inner) => inner.compile(field, Some(slot), states),
            Self::Named(field, inner) => inner.compile(Some(field), slot, states),
            Self::Seq(items) => items.iter().for_each(|item| item.compile(field, slot, states)),
            Self::Alt(alternatives) => {
                let Some((last, others)) = alternatives.split_last() else { return };
                let mut exits = Vec::new();
                for alternative in others {
                    let fork = states.len();
                    states.push(State::End);
                    alternative.compile(field, slot, states);
                    exits.push(states.len());
                    states.push(State::End);
                    states[fork] = State::Fork(states.len());
                }
                last.compile(field, slot, states);
                exits.into_iter().for_each(|exit| states[exit] = State::Jump(states.len()));
            }
            Self::Opt(inner) | Self::Many(inner) => {
                states.push(State::End);
                inner.compile(field, slot, states);
                if matches!(self, Self::Many(_)) {
                    states.push(State::Jump(start));
                }
                states[start] = State::Fork(states.len());
            }
        }
    }
}

impl<L: Language> Place<'_, L> {
    fn cost(&self, child: Node<'_, L>) -> u32 {
        let fits = match self.test {
            Pattern::Is(kinds) => kinds.contains(&child.kind()),
            Pattern::Like(test) => test(child.kind()),
            _ => return 0,
        };
        match fits && child.field() == self.field {
            true => 0,
            false if child.is_missing() => OTHER_HOLE,
            false => NEVER,
        }
    }
}

struct Alignment<'s, 'a, L: Language> {
    states: &'s [State<'s, L>],
    children: &'s [Node<'a, L>],
    loose: &'static [L::Kind],
}

#[derive(Clone, Copy)]
struct Move {
    cost: u32,
    child: usize,
    state: usize,
}

impl Move {
    fn total(&self, costs: &[u32], width: usize) -> u32 {
        self.cost.saturating_add(costs[self.child * width + self.state])
    }
}

impl<L: Language> Alignment<'_, '_, L> {
    /// By child and state, the least cost from there to the end.
    fn costs(&self) -> Vec<u32> {
        let width = self.states.len();
        let mut costs = vec![NEVER; (self.children.len() + 1) * width];
        costs[self.children.len() * width + width - 1] = 0;
        let loops =
            |(at, state): (usize, &State<'_, L>)| matches!(*state, State::Jump(to) if to < at);
        // A cheapest path jumps back at most once between two children, so two sweeps find it.
        let sweeps = 1 + usize::from(self.states.iter().enumerate().any(loops));
        for child in (0..=self.children.len()).rev() {
            for state in (0..sweeps).flat_map(|_| (0..width).rev()) {
                let at = child * width + state;
                for step in self.moves(child, state).into_iter().flatten() {
                    costs[at] = costs[at].min(step.total(&costs, width));
                }
            }
        }
        costs
    }

    /// The ways on, the preferred first. In a `Child` state, the first takes the child.
    fn moves(&self, child: usize, state: usize) -> [Option<Move>; 3] {
        let to = |cost, child, state| Some(Move { cost, child, state });
        let next = self.children.get(child);
        let pass = || {
            let is_loose = self.loose.contains(&next?.kind());
            to(if is_loose { 0 } else { STRAY }, child + 1, state)
        };
        match self.states[state] {
            State::Child(ref place) => [
                next.and_then(|&next| to(place.cost(next), child + 1, state + 1)),
                pass(),
                to(ABSENT, child, state + 1),
            ],
            State::Fork(other) => [to(0, child, state + 1), to(0, child, other), None],
            State::Jump(target) => [to(0, child, target), None, None],
            State::End => [None, pass(), None],
        }
    }
}
