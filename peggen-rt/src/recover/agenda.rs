//! The *agenda*: what a search has still to do, the most promising first.

use alloc::collections::BinaryHeap;
use alloc::rc::Rc;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::candidate::{Candidate, Edit};
use super::cost::{Ceiling, Cost, Tally, price, surroundings};
use super::scene::{Hint, Scene, TokenId};
use crate::machine::Expected;
use crate::offset::Offset;

/// Most searches queue no more tasks than this.
const USUAL_TASKS: usize = 256;

pub(super) struct Agenda<'a> {
    pub scene: &'a Scene<'a>,
    /// Nothing that costs more than this is worth doing.
    pub ceiling: Ceiling,
    /// Indices into `tasks`, by the least that their candidates are likely to cost, and then by age.
    queue: BinaryHeap<Reverse<(Cost, usize)>>,
    /// Each with the position at which its candidates start.
    tasks: Vec<Option<(Offset, Task)>>,
    /// Candidates come in runs that start at one position.
    latest_hope: Option<(Offset, Cost)>,
}

pub(super) enum Task {
    /// Add the clues of its surroundings to what a candidate costs so far.
    Weigh(Candidate, Cost),
    /// Parse on with a candidate in place.
    Try(Candidate),
    /// Propose more candidates.
    Propose(Lead),
}

/// Something that may lead to candidates.
pub(super) enum Lead {
    /// Whatever the grammar expects after the symbols of an edit.
    Expected(Edit, Latitude),
    /// An edit that skips tokens, if what a probe has found can follow them; and one that skips more.
    Skipping(Edit, Rc<[Expected]>),
    /// What a token looks like.
    Likeness(TokenId),
    /// A mistake within the string or number that starts at a token.
    Token(TokenId),
    /// A string or comment near the failure that is not closed.
    Unterminated,
    /// A whole construct that starts at a token.
    Construct(TokenId),
    /// A further edit where a candidate fails again.
    Failure(Candidate, TokenId),
}

/// Which edits are made of what the grammar expects.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Latitude {
    All,
    /// Only what the layout asks for. The place may be far back, where trials are dear.
    Hinted(Hint),
    /// Only further symbols that finish what is open.
    Finishing,
}

impl<'a> Agenda<'a> {
    pub fn new(scene: &'a Scene<'a>) -> Self {
        let (queue, tasks) =
            (BinaryHeap::with_capacity(USUAL_TASKS), Vec::with_capacity(USUAL_TASKS));
        Self { scene, ceiling: Ceiling::NONE, queue, tasks, latest_hope: None }
    }

    /// Prices a candidate, and queues it.
    pub fn offer(&mut self, candidate: impl Into<Candidate>) {
        let (scene, candidate, mut tally) = (self.scene, candidate.into(), Tally::default());
        let at = candidate.edit.at;
        candidate.edits().for_each(|edit| scene.note_read(scene.removed(edit).end));
        price::plainly(scene, &candidate, &mut tally);
        let least = tally.cost - self.hope(at);
        self.push(least, at, Task::Weigh(candidate, tally.cost));
    }

    /// Completes a candidate's price, and queues its trial.
    pub fn weigh(&mut self, candidate: Candidate, so_far: Cost) {
        let mut tally = Tally::default();
        surroundings::weigh(self.scene, &candidate.edit, &mut tally);
        self.push(so_far + tally.cost, candidate.edit.at, Task::Try(candidate));
    }

    /// What the surroundings may well take off an edit at a position.
    pub fn hope(&mut self, at: Offset) -> Cost {
        let known = self.latest_hope.filter(|&(known, _)| known == at);
        let scene = self.scene;
        let new = || (at, surroundings::hope(scene, scene.tokens.at(at)));
        self.latest_hope.insert(known.unwrap_or_else(new)).1
    }

    /// Queues a lead whose candidates start at a position, and are unlikely to cost less than `least`.
    pub fn follow(&mut self, least: Cost, at: Offset, lead: Lead) {
        self.push(least, at, Task::Propose(lead));
    }

    /// The next task that is still worth doing, with its cost.
    pub fn next(&mut self) -> Option<(Cost, Task)> {
        loop {
            let Reverse((cost, index)) = self.queue.pop()?;
            let (at, task) = self.tasks[index].take()?;
            if self.admits(cost, at) {
                return Some((cost, task));
            } else if !self.admits(cost, Offset::ZERO) {
                return None;
            }
        }
    }

    pub fn admits(&self, cost: Cost, at: Offset) -> bool {
        self.ceiling.admits(cost, self.scene.layout.faults_before(at))
    }

    fn push(&mut self, cost: Cost, at: Offset, task: Task) {
        if self.admits(cost, at) {
            self.queue.push(Reverse((cost, self.tasks.len())));
            self.tasks.push(Some((at, task)));
        }
    }
}
