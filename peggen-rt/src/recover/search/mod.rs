//! Choosing a repair.
//!
//! [Candidates](candidates) are tried cheapest first, by parsing on. One pays more if it fails
//! again soon, and where the layout disagrees with its tree. The search ends when no untried
//! candidate can beat the best, or when its [`Budget`] is spent.

mod budget;
mod candidates;
mod fallback;

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Reverse;

pub(super) use budget::Budget;
use candidates::{Edit, Spot, Task};

use super::cost::{self, Cost};
use super::habits::Habits;
use super::layout::Layout;
use super::scene::Scene;
use super::timeline::{Timeline, Trial};
use super::wording;
use crate::machine::{Expected, Goal, Outcome, Purpose, Repair, State};
use crate::tables::{Kind, Tables};

/// What is known about a repair, for its error.
#[derive(Clone, Default)]
pub(super) struct Decision {
    pub cause: Cause,
    /// What the grammar tries where the repair starts.
    pub expected: Vec<Expected>,
    /// The hand-placed throw that rejected the text, if one did.
    pub raised: Option<u16>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Cause {
    #[default]
    Plain,
    Misspelled,
    /// With the index of the delimiters in the lexicon.
    Unterminated(usize),
}

struct Search<'a, 't> {
    timeline: &'a mut Timeline<'t>,
    tables: &'t Tables,
    budget: &'a mut Budget,
    scene: Scene<'t>,
    habits: Habits,
    /// The position of the failure.
    failure: u32,
    /// A trial that gets this far has succeeded.
    far_enough: u32,
    spots: Vec<Spot>,
    /// Lists of symbols, each a shorter list and one more. The first is the empty list.
    chains: Vec<(usize, Kind)>,
    /// What probes have found.
    probed: Vec<Vec<Expected>>,
    /// By cost in thousandths, then by age.
    queue: BinaryHeap<Reverse<(i32, usize)>>,
    tasks: Vec<Task>,
    best: Option<(Cost, Repair, Cause)>,
}

pub(super) fn choose(
    timeline: &mut Timeline<'_>,
    failure: &State,
    open_ended: bool,
    budget: &mut Budget,
) -> Option<(Repair, Decision)> {
    let range = budget.start_search(failure.depth());
    let scene = Scene::new(timeline, failure, range);
    let tables = timeline.machine.tables;
    let mut search = Search {
        habits: Habits::new(tables, &scene),
        failure: failure.at,
        far_enough: if scene.reaches_the_end() && !open_ended { u32::MAX } else { scene.end },
        timeline,
        tables,
        budget,
        scene,
        spots: Vec::new(),
        chains: alloc::vec![(0, 0)],
        probed: Vec::new(),
        queue: BinaryHeap::new(),
        tasks: Vec::new(),
        best: None,
    };
    search.timeline.machine.trace(failure.at, 0, format_args!("the farthest failure"));
    search.run();
    let (score, repair, cause) = search.best.take().or_else(|| search.last_resort())?;
    search.trace(&repair, 0, format_args!("chosen, at {score:.2}"));
    let expected = search.timeline.probe(repair.at, Vec::new()).0;
    Some((repair, Decision { cause, expected, raised: None }))
}

impl Search<'_, '_> {
    fn run(&mut self) {
        if self.try_overrides() {
            self.work();
            if self.best.is_some() {
                return;
            }
        }
        self.find_spots();
        self.work();
    }

    fn work(&mut self) {
        while let Some(Reverse((bound, task))) = self.queue.pop() {
            let beaten =
                self.best.as_ref().is_some_and(|&(best, ..)| best <= bound as Cost / 1000.0);
            if beaten || !self.budget.has_steps() {
                break;
            }
            match self.tasks[task] {
                Task::Explore(edit) => self.explore(edit),
                Task::Skip(edit, probed) => self.skip(edit, probed),
                Task::Try(edit, cause) => self.try_edit(edit, cause),
            }
        }
        self.queue.clear();
    }

    /// Queues a task, none of whose candidates costs less than `bound`.
    fn enqueue(&mut self, bound: Cost, task: Task) {
        if self.best.as_ref().is_none_or(|&(best, ..)| bound < best) {
            self.queue.push(Reverse(((bound * 1000.0) as i32, self.tasks.len())));
            self.tasks.push(task);
        }
    }

    fn symbols(&self, mut chain: usize) -> Vec<Kind> {
        let mut symbols = Vec::new();
        while chain > 0 {
            symbols.push(self.chains[chain].1);
            chain = self.chains[chain].0;
        }
        symbols.reverse();
        symbols
    }

    fn try_edit(&mut self, edit: Edit, cause: Cause) {
        let spot = &self.spots[edit.spot];
        let (at, symbols) = (self.scene.start(spot.index), self.symbols(edit.chain));
        let (skipped, resume) = match &spot.piece {
            Some(piece) => (piece.tokens.clone(), piece.resume),
            None => {
                let end = spot.index + edit.skip;
                (self.scene.tokens[spot.index..end].to_vec(), self.scene.start(end))
            }
        };
        self.try_repair(Repair { at, resume, skipped, symbols }, edit.cost, cause);
    }

    /// Parses on with a repair, and keeps it if it is the best so far.
    fn try_repair(&mut self, mut repair: Repair, cost: Cost, cause: Cause) {
        if self.timeline.machine.input.is_repaired(repair.at, repair.resume) {
            return;
        }
        // The parse must get past both the failure and the repair, or else the next is no further.
        let from = self.failure.max(repair.resume);
        let text_end = self.scene.text.len() as u32;
        let far_enough = match self.far_enough {
            far if from >= far && far < text_end => from + 1,
            far => far,
        };
        let (at, best) = (repair.at, self.best.as_ref().map_or(Cost::MAX, |&(best, ..)| best));
        let root = self.timeline.entry.rule;
        let layout = |machine: &mut crate::machine::Machine<'_>, state: &State| {
            let elements = machine.tail(state, root, at).elements;
            let faults =
                Layout::new(machine.tables, machine.input.text(), &elements, at, state.at).faults;
            (faults.len() as Cost * cost::LAYOUT_FAULT).min(cost::LAYOUT_AHEAD)
        };

        let goal = Goal { farthest: far_enough, ..Goal::to_end(Purpose::Trial(at)) };
        let (trial, faults) = self.timeline.attempt(&mut repair, goal, |machine, state, trial| {
            let passed = matches!(trial.outcome, Outcome::Accepted | Outcome::Paused);
            (trial, passed.then(|| layout(machine, state)))
        });
        self.charge(at, trial);
        let score = match faults {
            Some(faults) => cost + faults,
            // What is skipped up to an open end leaves nothing to get past.
            None if repair.resume >= far_enough && trial.farthest >= far_enough => cost,
            None if trial.farthest <= from => return,
            None => {
                let tokens =
                    self.scene.index(trial.farthest).saturating_sub(self.scene.index(from));
                let score = cost + cost::stopping(tokens.max(1));
                if score >= best {
                    return;
                }
                self.charge(at, trial);
                let goal = Goal { farthest: trial.farthest, ..goal };
                score
                    + self
                        .timeline
                        .attempt(&mut repair, goal, |machine, state, _| layout(machine, state))
            }
        };
        let (reached, ending) =
            (trial.farthest, if faults.is_some() { "passes" } else { "fails again at" });
        self.trace(
            &repair,
            1,
            format_args!("costs {cost:.2}, {ending} byte {reached}: {score:.2} in all"),
        );
        if score < best {
            self.best = Some((score, repair, cause));
        }
    }

    /// Charges for the tokens that a trial read, not for the machine's steps: those depend on what
    /// is remembered or reused, and a reparse must choose as a fresh parse does.
    fn charge(&mut self, at: u32, trial: Trial) {
        let tokens = self.scene.index(trial.farthest).saturating_sub(self.scene.index(at));
        self.budget.charge(4 + trial.depth / 8 + tokens);
    }

    fn trace(&mut self, repair: &Repair, depth: usize, what: core::fmt::Arguments<'_>) {
        if self.timeline.machine.tracer.is_some() {
            let edit = wording::edit(self.tables, self.scene.text, repair);
            self.timeline.machine.trace(repair.at, depth, format_args!("{edit}: {what}"));
        }
    }
}
