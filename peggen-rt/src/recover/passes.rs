//! Taking a parse to the end of its text: with repairs, or with the paper's second pass.

use alloc::vec::Vec;

use super::precedent::Precedent;
use super::search::{self, Decision, Failure};
use super::timeline::Timeline;
use super::trials::Trials;
use super::vocabulary::Vocabulary;
use crate::error::ErrorKind;
use crate::machine::{Labels, Outcome, State};
use crate::offset::Offset;
use crate::tables::Report;

/// A parse that has gone as far as it will.
pub(super) struct Finished {
    pub state: State,
    pub ending: Ending,
    /// In the order in which they were made.
    pub decisions: Vec<Decision>,
    /// For a document, those that the parse after an edit may take over.
    pub precedents: Vec<Precedent>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ending {
    Accepted,
    /// A limit stopped it, where its state is.
    Stopped(ErrorKind),
    /// No repair lets it go on from there.
    Stuck,
}

/// Repairs one failure after another. An *open* text goes on after `text_end`, so getting there is
/// enough; for any other that is [`Offset::MAX`]. `old` are from the parse before an edit.
pub(super) fn with_repairs(
    trials: &mut Trials<'_>,
    text_end: Offset,
    old: &[Precedent],
) -> Finished {
    let (tables, limits) = (trials.timeline.machine.tables, trials.timeline.machine.limits);
    let stops_at_first = tables.report == Report::FirstError && text_end == Offset::MAX;
    let most = if stops_at_first { 1 } else { limits.errors };
    let (mut decisions, mut precedents, mut vocabulary) = (Vec::new(), Vec::new(), None);
    let mut old = Precedent::surviving(old, &trials.timeline.machine);
    let (state, ending) = loop {
        let failure = match next_failure(trials, text_end) {
            Ok(failure) => failure,
            Err(end) => break end,
        };
        let is_overworked = trials.timeline.machine.input.reader.is_overworked();
        if decisions.len() >= most || trials.budget.is_spent(failure.state.at()) || is_overworked {
            break (failure.state, Ending::Stopped(ErrorKind::TooManyErrors));
        }
        let decision = if let Some(precedent) = Precedent::take(&mut old, trials, &failure) {
            let decision = precedent.decision.clone();
            precedents.push(precedent);
            decision
        } else {
            let vocabulary = vocabulary.get_or_insert_with(|| Vocabulary::new(tables));
            let Some(decision) = search::choose(trials, vocabulary, &failure) else {
                break (failure.state, Ending::Stuck);
            };
            if trials.timeline.machine.is_for_document() {
                precedents.extend(Precedent::new(trials, &failure, &decision));
            }
            decision
        };
        decision.repairs.iter().for_each(|repair| trials.timeline.commit(repair.clone()));
        decisions.push(decision);
    };
    Finished { state, ending, decisions, precedents }
}

/// Parses on to the next failure, or else gives how the parse ends.
pub(super) fn next_failure(
    trials: &mut Trials<'_>,
    text_end: Offset,
) -> Result<Failure, (State, Ending)> {
    let (state, outcome) = trials.timeline.run(text_end);
    let Outcome::Rejected(raised) = outcome else { return Err((state, Ending::after(outcome))) };
    // An open text may also end inside a lookahead, which could still succeed.
    if state.farthest() >= text_end || state.seen() >= text_end && trials.may_go_on_at(text_end) {
        return Err((state, Ending::Accepted));
    }
    Ok(Failure {
        state: trials.timeline.at_failure(state.farthest()),
        seen: state.seen(),
        raised,
        text_end,
    })
}

/// Parses, and if the plain grammar rejects the text, parses again with the automatic labels on.
pub(super) fn with_labels(timeline: &mut Timeline<'_>) -> Finished {
    let (mut state, mut outcome) = timeline.run(Offset::MAX);
    let first_failure = state.farthest();
    if let Outcome::Rejected(_) = outcome {
        timeline.restart(Labels::On);
        (state, outcome) = timeline.run(Offset::MAX);
        // Labels thrown in abandoned alternatives can make a broken text pass without any error.
        if outcome == Outcome::Accepted && !timeline.has_incidents(&state) {
            outcome = Outcome::Rejected(None);
        }
    }
    if let Outcome::Rejected(_) = outcome {
        timeline.restart(Labels::Off);
        state = timeline.at_failure(first_failure);
    }
    Finished {
        state,
        ending: Ending::after(outcome),
        decisions: Vec::new(),
        precedents: Vec::new(),
    }
}

impl Ending {
    fn after(outcome: Outcome) -> Self {
        match outcome {
            Outcome::Accepted | Outcome::Paused => Self::Accepted,
            Outcome::TooDeep => Self::Stopped(ErrorKind::TooDeep),
            Outcome::Overworked => Self::Stopped(ErrorKind::TooManyErrors),
            Outcome::Rejected(_) => Self::Stuck,
        }
    }
}
