//! Telling a person why a repair was chosen.

use alloc::string::String;
use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

use super::cost::Tally;
use super::search::{Decision, Minute};
use super::timeline::Timeline;
use super::trials::Trials;
use super::{passes, result};
use crate::machine::Machine;
use crate::offset::Offset;
use crate::tables::{Entry, Recovery};

/// The search that led to an error.
pub struct Contest {
    /// Cheapest first. There are none if no candidate got past the failure, so that the parser
    /// skipped ahead.
    pub contenders: Vec<Contender>,
    /// The index of the one that was taken. Those before it could not be written as fixes.
    pub winner: usize,
}

/// A repair that was tried and got past the failure.
pub struct Contender {
    /// What it does, in words.
    pub edit: String,
    /// The text that it removes. If that is empty, it stands at the start of the next token.
    pub removed: Range<usize>,
    /// Where the parse then fails again, if that is soon.
    pub fails_at: Option<usize>,
    pub cost: f32,
    /// The parts of its cost, each with a few words.
    pub reasons: Vec<(String, f32)>,
}

/// Parses as usual, and gives the search behind the error with an index, if one is behind it.
pub(crate) fn contest(machine: Machine<'_>, entry: Entry, error: usize) -> Option<Contest> {
    if machine.tables.recovery != Recovery::Repair {
        return None;
    }
    let mut trials = Trials::new(Timeline::new(machine, entry));
    trials.keeps_minutes = true;
    let mut finished = passes::with_repairs(&mut trials, Offset::MAX, &[]);
    let record = |decision: &mut Decision| (mem::take(&mut decision.minutes), decision.rank);
    let mut records: Vec<_> = finished.decisions.iter_mut().map(record).collect();

    let decision = result::of(trials, finished).errors.get(error)?.decision?;
    let (minutes, winner) = records.swap_remove(decision);
    Some(Contest { contenders: minutes.into_iter().map(contender).collect(), winner })
}

fn contender(Minute { edit, removed, fails_at, tally }: Minute) -> Contender {
    Contender {
        edit,
        removed: removed.range(),
        fails_at: fails_at.map(Offset::index),
        cost: tally.cost.value(),
        reasons: reasons(&tally),
    }
}

/// Clues that have the same words count as one.
fn reasons(tally: &Tally) -> Vec<(String, f32)> {
    let mut reasons: Vec<(String, f32)> = Vec::new();
    for &(clue, amount) in tally.items() {
        let (words, cost) = (clue.in_words(), clue.times(amount).value());
        match reasons.iter_mut().find(|(known, _)| *known == words) {
            Some((_, sum)) => *sum += cost,
            None => reasons.push((words, cost)),
        }
    }
    reasons
}
