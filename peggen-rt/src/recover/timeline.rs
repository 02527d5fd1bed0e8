//! The *timeline*: the real parse, with checkpoints from which any moment of it can be had again.

use alloc::vec;
use alloc::vec::Vec;

use crate::machine::{
    Goal, Labels, Level, Machine, Outcome, Posture, Purpose, Reader, Repair, State,
};
use crate::offset::Offset;
use crate::tables::Entry;
use crate::tree::Element;

/// There is a checkpoint about every so many bytes.
const INTERVAL: u32 = 256;
/// Where the stack is deep, there are this many bytes for each frame, so that all checkpoints
/// together take memory in proportion to the text.
const BYTES_A_FRAME: u32 = 8;
/// A bracketed construct that has been open for this many bytes before a repair is taken to be the
/// right one. Trying its alternatives would parse all of it again in each trial that fails.
pub(super) const ESTABLISHED: u32 = 400;

pub(super) struct Timeline<'t> {
    pub machine: Machine<'t>,
    pub entry: Entry,
    /// In order. The first is the start, before which nothing has been seen.
    checkpoints: Vec<Checkpoint>,
    /// The states that [`Timeline::before`] has worked out since the latest failure, by position.
    moments: Vec<(Offset, State)>,
    /// The one of those positions that has been [prepared](Timeline::prepare).
    prepared: Option<Offset>,
    /// Where the latest repair starts. There is a checkpoint too, as the next failure may be near.
    repaired: Offset,
}

struct Checkpoint {
    state: State,
    level: Level,
}

impl<'t> Timeline<'t> {
    pub fn new(mut machine: Machine<'t>, entry: Entry) -> Self {
        let state = machine.start(entry.code, machine.input.reader.start());
        let checkpoints = vec![Checkpoint { state, level: machine.level() }];
        Self {
            machine,
            entry,
            checkpoints,
            moments: Vec::new(),
            prepared: None,
            repaired: Offset::ZERO,
        }
    }

    pub fn text(&self) -> &'t str {
        self.machine.input.reader.text()
    }

    /// The bare text, as it reads under the flags of a state.
    pub fn reader(&mut self, state: &State) -> &mut Reader<'t> {
        let reader = &mut self.machine.input.reader;
        reader.set_flags(state.flags());
        reader
    }

    /// The elements of a state's tree, from about a position on.
    pub fn elements_since(&mut self, state: &State, from: Offset) -> Vec<Element> {
        self.machine.tail(state, self.entry.rule, from)
    }

    /// Whether a state's tree has anything for an error to report.
    pub fn has_incidents(&mut self, state: &State) -> bool {
        !self.machine.tree(state, self.entry.rule).incidents.is_empty()
    }

    /// Goes back to the start for another pass.
    pub fn restart(&mut self, labels: Labels) {
        self.machine.set_labels(labels);
        self.checkpoints.truncate(1);
        self.rewind();
    }

    /// Parses on from the latest checkpoint, until it ends or has got as far as `end`.
    pub fn run(&mut self, end: Offset) -> (State, Outcome) {
        let mut state = self.latest().state.clone();
        if self.machine.input.reader.too_deep().is_some() {
            return (state, Outcome::TooDeep);
        }
        while state.farthest() < end {
            let mut seen = state.seen().saturating_add(interval(&state));
            if state.seen() < self.repaired {
                seen = seen.min(self.repaired);
            }
            let goal = Goal { seen, farthest: end, ..Goal::to_end(Purpose::Parse) };
            match self.machine.run(&mut state, goal) {
                Outcome::Paused => self.add_checkpoint(state.clone()),
                outcome => return (state, outcome),
            }
        }
        (state, Outcome::Paused)
    }

    /// The state of a rejected run when it first got to its farthest failure.
    pub fn at_failure(&mut self, farthest: Offset) -> State {
        self.rewind();
        let later =
            self.checkpoints.partition_point(|checkpoint| checkpoint.state.farthest() < farthest);
        let mut state = self.checkpoints[later.saturating_sub(1)].state.clone();
        if later > 0 {
            self.machine.run(&mut state, Goal { farthest, ..Goal::to_end(Purpose::Replay) });
        }
        state
    }

    /// The *moment* before a position: the state that has not yet looked at it, and is about to.
    pub fn before(&mut self, at: Offset) -> &State {
        let index = self.moment(at);
        &self.moments[index].1
    }

    /// The same for a token of the finished parse, if there is a moment just at it. The moments
    /// worked out so far are forgotten.
    pub fn revisit(&mut self, at: Offset) -> Option<State> {
        self.forget_moments();
        Some(self.before(at)).filter(|state| state.at() == at).cloned()
    }

    /// Works out the moment before a position now and marks its dead ends, so that the moments
    /// after it start from there and have them too.
    pub fn prepare(&mut self, at: Offset) {
        let index = self.moment(at);
        self.machine.mark_dead_ends(&mut self.moments[index].1);
        self.prepared = Some(at);
    }

    pub fn prepared(&self) -> Option<Offset> {
        self.prepared
    }

    pub fn forget_moments(&mut self) {
        self.moments.clear();
        self.prepared = None;
    }

    pub fn posture_before(&mut self, at: Offset) -> Option<Posture> {
        let index = self.moment(at);
        self.machine.posture(&self.moments[index].1, at)
    }

    /// What the parse from a position to a failure follows from, and all moments so far: a posture,
    /// and the text from some position on. The moments are then forgotten.
    pub fn origin(&mut self, from: Offset, failure: &State) -> Option<(Posture, Offset)> {
        let all = self.moments.iter().fold(from.to(from), |all, &(at, _)| all.around(at));
        self.forget_moments();
        let settled = self.machine.settled_before(failure, all.start).unwrap_or_default();
        let mut earliest = settled.start;
        if failure.seen() < all.end {
            let mut state = failure.clone();
            self.machine.run(&mut state, Goal { seen: all.end, ..Goal::to_end(Purpose::Replay) });
            earliest = earliest.min(state.earliest());
        }
        Some((
            self.posture_before(settled.end)?,
            earliest.min(all.start.saturating_sub(ESTABLISHED)),
        ))
    }

    /// Makes a repair part of the parse.
    pub fn commit(&mut self, repair: Repair) {
        let kept =
            self.checkpoints.partition_point(|checkpoint| checkpoint.state.seen() < repair.at);
        self.checkpoints.truncate(kept.max(1));
        self.rewind();
        self.repaired = repair.at;
        self.machine.input.overlay.insert(repair);
    }

    /// Only the latest few checkpoints may lie closer together than their interval.
    fn add_checkpoint(&mut self, state: State) {
        if let [.., earlier, crowded, _, _] = &self.checkpoints[..]
            && crowded.state.seen() - earlier.state.seen() < interval(&earlier.state)
        {
            self.checkpoints.remove(self.checkpoints.len() - 3);
        }
        self.checkpoints.push(Checkpoint { state, level: self.machine.level() });
    }

    fn moment(&mut self, at: Offset) -> usize {
        let index = match self.moments.binary_search_by_key(&at, |&(at, _)| at) {
            Ok(index) => return index,
            Err(index) => index,
        };
        let later = self.checkpoints.partition_point(|checkpoint| checkpoint.state.seen() < at);
        // An earlier moment is always preferred, for its dead ends. Where the checkpoints lie
        // differs between a fresh parse and a reparse, and must not change what a trial costs.
        let near = self.moments[..index].last().filter(|(earlier, _)| at - *earlier <= INTERVAL);
        let mut state = near
            .map_or(&self.checkpoints[later.saturating_sub(1)].state, |(_, state)| state)
            .copy_into(None);
        if state.seen() < at {
            self.machine.run(&mut state, Goal { seen: at, ..Goal::to_end(Purpose::Replay) });
        }
        self.moments.insert(index, (at, state));
        index
    }

    fn latest(&self) -> &Checkpoint {
        &self.checkpoints[self.checkpoints.len() - 1]
    }

    /// Forgets all that has happened since the latest checkpoint.
    fn rewind(&mut self) {
        self.forget_moments();
        self.machine.rewind(self.latest().level);
    }
}

/// How many bytes after a checkpoint the next one comes.
fn interval(state: &State) -> u32 {
    INTERVAL.max(BYTES_A_FRAME * state.depth() as u32)
}
