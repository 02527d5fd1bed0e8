//! Taking over a repair from the parse before an edit.
//!
//! A search costs as much as many edits do, and most edits are far from most errors. So a document
//! keeps each decision as a *precedent*, with all that its search depended on. If none of that has
//! changed, searching again would decide the same.
//!
//! | A search depends on | What is kept of it |
//! |---|---|
//! | The text that it reads, by itself or in trials | One span around all of that, its *window* |
//! | The repairs of other errors | Those that lie in the window |
//! | The moments of the parse, and the tree so far | The [`Posture`] before the first of them. The others follow from that and from the window, which takes in all that the parse goes back to. |
//! | The lines on which the open constructs start | The same posture, which an edit on such a line spoils |
//! | Which old choices are dead ends | The posture of the moment at which they are marked |
//! | Its budget | Its [`Bill`] |

use alloc::vec::Vec;

use super::budget::Bill;
use super::search::{Decision, Failure};
use super::trials::Trials;
use crate::machine::{Disturbance, Posture, Repair};
use crate::offset::{Offset, Span};
use crate::tables::ThrowId;

#[derive(Clone)]
pub(crate) struct Precedent {
    /// From its failure to the farthest token that the parse had seen.
    failure: Span,
    raised: Option<ThrowId>,
    window: Span,
    repairs: Vec<Repair>,
    /// Each with the position that it is the moment before.
    first: (Offset, Posture),
    prepared: Option<(Offset, Posture)>,
    bill: Bill,
    pub(super) decision: Decision,
}

impl Precedent {
    /// Keeps the decision of the search that has just ended, unless that was not a usual one.
    pub(super) fn new(
        trials: &mut Trials<'_>,
        failure: &Failure,
        decision: &Decision,
    ) -> Option<Self> {
        let (bill, read) = (trials.budget.bill()?, trials.text_read()?);
        let timeline = &mut trials.timeline;
        let prepared = match timeline.prepared() {
            Some(at) => Some((at, timeline.posture_before(at)?)),
            None => None,
        };
        let (first, earliest) = timeline.origin(read.start, &failure.state)?;
        let window = read.around(earliest);
        Some(Self {
            failure: failure.span(),
            raised: failure.raised,
            window,
            repairs: timeline.machine.input.overlay.within(window).cloned().collect(),
            first,
            prepared,
            bill,
            decision: decision.clone(),
        })
    }

    /// The one of some precedents that holds for a failure after an edit, moved to where it now is.
    /// Its bill is then paid.
    pub(super) fn among(old: &[Self], trials: &mut Trials<'_>, failure: &Failure) -> Option<Self> {
        let edit = trials.timeline.machine.disturbance().filter(|_| !old.is_empty())?;
        let is_here = |old: &&Self| {
            edit.shift_of(old.window).is_some_and(|by| old.failure + by == failure.span())
        };
        let precedent = old.iter().find(is_here)?.clone().after(edit)?;
        let holds = precedent.holds(trials, failure);
        // A search must not find the moments that were worked out here.
        trials.timeline.forget_moments();
        (holds && trials.budget.pay_again(failure.state.at(), precedent.bill)).then_some(precedent)
    }

    fn after(self, edit: Disturbance) -> Option<Self> {
        let by = edit.shift_of(self.window)?;
        let moved = |(at, posture): (Offset, Posture)| Some((at + by, posture.after(edit)?));
        Some(Self {
            failure: self.failure + by,
            window: self.window + by,
            repairs: self.repairs.into_iter().map(|repair| repair.shifted(by)).collect(),
            first: moved(self.first)?,
            prepared: match self.prepared {
                Some(prepared) => Some(moved(prepared)?),
                None => None,
            },
            decision: self.decision.shifted(by),
            ..self
        })
    }

    fn holds(&self, trials: &mut Trials<'_>, failure: &Failure) -> bool {
        let timeline = &mut trials.timeline;
        self.raised == failure.raised
            && timeline.machine.input.overlay.within(self.window).eq(&self.repairs)
            && timeline.posture_before(self.first.0).as_ref() == Some(&self.first.1)
            && self.prepared.as_ref().is_none_or(|(at, posture)| {
                timeline.prepare(*at);
                timeline.posture_before(*at).as_ref() == Some(posture)
            })
    }
}
