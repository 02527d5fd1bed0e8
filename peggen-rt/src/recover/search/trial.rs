//! Judging a repair by parsing on with it.

use alloc::vec;
use core::ops::Range;

use super::edits::Edit;
use super::spots::Scope;
use super::{Best, Budget, Cause, Search};
use crate::machine::{Goal, Machine, Outcome, PROBE, Purpose, Repair, State};
use crate::recover::brackets::Brackets;
use crate::recover::cost::{self, Cost};
use crate::recover::layout::Layout;
use crate::recover::timeline::{self, Trial};
use crate::tables::{Kind, Need};

/// A failure within this many tokens of a repair may be the other half of the same mistake.
const SOON: usize = 12;
/// How many bytes before a repair its layout depends on, mostly.
const LAYOUT_CONTEXT: u32 = 200;

/// For how many bytes a construct that a repair is in is followed to its end.
const SETTLING: u32 = 24_000;

impl Search<'_, '_> {
    pub(super) fn try_edit(&mut self, edit: Edit, cause: Cause) {
        let spot = &self.spots[edit.spot];
        let (at, symbols) = (self.scene.start(spot.index), self.symbols(edit.chain));
        let end = spot.index + edit.skip;
        let (skipped, resume) = match &spot.scope {
            Scope::Piece(piece) => (piece.tokens.clone(), piece.resume),
            _ => (self.scene.tokens[spot.index..end].to_vec(), self.scene.start(end)),
        };
        self.try_repair(Repair { at, resume, skipped, symbols }, edit.cost, cause);
    }

    /// Keeps a repair if it is the best so far.
    pub(super) fn try_repair(&mut self, mut repair: Repair, cost: Cost, cause: Cause) {
        if self.timeline.machine.input.is_repaired(repair.at, repair.resume) {
            return;
        }
        // The parse must get past both the failure and the repair, or else the next is no further.
        let (at, from) = (repair.at, self.failure.max(repair.resume));
        let far_enough = match self.far_enough {
            far if from >= far && (far as usize) < self.scene.text.len() => from + 1,
            far => far,
        };
        let (root, before) = (self.timeline.entry.rule, self.faults_before(at));
        let goal = Goal { farthest: far_enough, ..Goal::to_end(Purpose::Trial(at)) };
        let brackets = &*self.brackets.clone();
        let faults =
            |machine: &mut Machine<'_>, state: &State| faults(machine, brackets, state, root, at);
        let line_start = self.scene.start(self.scene.line_start(self.scene.index(at)));
        let (budget, text_end) = (&mut *self.budget, self.text_end);
        let (trial, passed) = self.timeline.attempt(&mut repair, goal, |machine, state, trial| {
            let passed = has_passed(trial).then(|| faults(machine, state));
            let unsettled = trial.outcome == Outcome::Paused
                && budget.is_generous()
                && !settles(machine, brackets, state, line_start..from + 1, text_end, budget);
            (trial, passed.map(|faults| (if unsettled { cost::UNSETTLED } else { 0.0 }, faults)))
        });
        self.charge(at, trial);
        let (effort, faults) = match passed {
            Some((unsettled, faults)) => (cost + unsettled, faults),
            // What is skipped up to an open end leaves nothing to get past.
            None if repair.resume >= far_enough && trial.farthest >= far_enough => (cost, 0.0),
            None if trial.farthest <= from => return,
            None => {
                let tokens =
                    self.scene.index(trial.farthest).saturating_sub(self.scene.index(from));
                let failing = cost::FAILING + cost::FAILING_SOON / tokens.max(1) as Cost;
                let again = tokens <= SOON
                    && self.budget.is_generous()
                    && self.could_win(cost + cost::SECOND_EDIT, before);
                if !again && !self.could_win(cost + failing, before) {
                    return;
                }
                let until_failure = Goal { farthest: trial.farthest, ..goal };
                let (second, faults) =
                    self.timeline.attempt(&mut repair, until_failure, |machine, state, _| {
                        let second = again.then(|| second_edit(machine, state, goal, faults));
                        (second.flatten(), faults(machine, state))
                    });
                self.charge(at, trial);
                self.budget.charge(if second.is_some() {
                    self.scene.tokens.len() - self.scene.failure
                } else {
                    3 * trial.depth / 8
                });
                match second {
                    Some(faults) => (cost + cost::SECOND_EDIT.min(failing), faults),
                    None => (cost + failing, faults),
                }
            }
        };
        let score = effort + before + faults;
        let (reached, ending) =
            (trial.farthest, if passed.is_some() { "passes" } else { "fails again at" });
        self.trace(&repair, 1, format_args!("costs {cost:.2} and {ending} byte {reached}: {effort:.2}, with its layout {score:.2}"));
        if self.best.as_ref().is_none_or(|best| score < best.score) {
            if passed.is_some() && effort == cost {
                self.budget.wind_down();
            }
            self.best = Some(Best { score, effort, repair, cause });
        }
    }

    /// Charges for the tokens that a trial read, not for the machine's steps: those depend on what
    /// is remembered or reused, and a reparse must choose as a fresh parse does.
    pub(super) fn charge(&mut self, at: u32, trial: Trial) {
        let [start, failure, end] =
            [at, self.failure, trial.farthest].map(|at| self.scene.index(at));
        let retraced = end.min(failure).saturating_sub(start);
        self.budget.charge(4 + trial.depth / 8 + retraced / 4 + end.saturating_sub(failure));
    }
}

fn has_passed(trial: Trial) -> bool {
    matches!(trial.outcome, Outcome::Accepted | Outcome::Paused)
}

/// Whether the constructs that start near a repair come to an end, or at least go on for long.
/// A repair may open one that swallows all that follows, and fails only much later.
fn settles(
    machine: &mut Machine<'_>,
    brackets: &Brackets,
    state: &State,
    near: Range<u32>,
    text_end: u32,
    budget: &mut Budget,
) -> bool {
    let is_open = |machine: &Machine<'_>, state: &State| {
        machine.calls_from(state, near.clone()).next().is_some()
    };
    // Brackets may rightly stay open for long, and the layout speaks for those.
    if !is_open(machine, state)
        || machine.calls_from(state, near.clone()).any(|rule| brackets.encloses(rule))
    {
        return true;
    }
    let mut state = state.clone();
    let last = text_end.min(near.end.saturating_add(SETTLING));
    while state.farthest < last && is_open(machine, &state) {
        let before = state.farthest;
        let goal =
            Goal { farthest: last.min(before + 1024), ..Goal::to_end(Purpose::Trial(near.start)) };
        let outcome = machine.run(&mut state, goal);
        budget.charge((state.farthest - before) as usize / 16);
        if outcome != Outcome::Paused {
            return outcome == Outcome::Accepted;
        }
    }
    true
}

/// The cost of the layout's faults from a position on.
fn faults(
    machine: &mut Machine<'_>,
    brackets: &Brackets,
    state: &State,
    root: Kind,
    from: u32,
) -> Cost {
    let horizon = from.saturating_sub(LAYOUT_CONTEXT);
    let elements = machine.tail(state, root, horizon).elements;
    let layout = Layout::new(machine, brackets, &elements, horizon, state.at);
    layout.count(from..u32::MAX) as Cost * cost::LAYOUT_FAULT
}

/// Looks at a run that passes after a needed symbol is inserted, or a token skipped, at a failure.
fn second_edit<'t, T>(
    machine: &mut Machine<'t>,
    failure: &State,
    goal: Goal,
    inspect: impl Fn(&mut Machine<'t>, &State) -> T,
) -> Option<T> {
    let at = failure.at;
    if machine.input.is_repaired(at, u32::MAX) {
        return None;
    }
    let inserting = |kind| Repair { at, resume: at, symbols: vec![kind], ..Repair::default() };
    machine.expected.clear();
    let probing = Goal { farthest: at + 1, ..goal };
    timeline::attempt(machine, &mut failure.clone(), &mut inserting(PROBE), probing, |_, _, _| ());
    let needed = machine.expected.iter().filter(|expected| expected.site.1 == Need::Must);
    let mut repairs: vec::Vec<_> =
        needed.take(3).map(|expected| inserting(expected.kind)).collect();
    if let Some(token) = machine.input.any_token(at) {
        let resume = machine.input.next_start(token.end);
        repairs.push(Repair { at, resume, skipped: vec![token], ..Repair::default() });
    }
    repairs.iter_mut().find_map(|repair| {
        timeline::attempt(machine, &mut failure.clone(), repair, goal, |machine, state, trial| {
            has_passed(trial).then(|| inspect(machine, state))
        })
    })
}
