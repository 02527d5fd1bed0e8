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
//! | The moments of the parse, and the tree so far | A [`Posture`] before the first of them. They follow from that and from the window, which takes in all that the parse goes back to. |
//! | The lines on which the open constructs start | The same posture, which an edit on such a line spoils |
//! | Which old choices are dead ends | The posture of the moment at which they are marked |
//! | Its budget | Its [`Bill`] |

use alloc::vec::Vec;

use super::budget::Bill;
use super::search::{Decision, Failure};
use super::timeline::Timeline;
use super::trials::Trials;
use crate::machine::{Disturbance, Machine, Posture, Repair};
use crate::offset::Span;
use crate::tables::ThrowId;

#[derive(Clone)]
pub(crate) struct Precedent {
    /// From its failure to the farthest token that the parse had seen.
    failure: Span,
    raised: Option<ThrowId>,
    window: Span,
    repairs: Vec<Repair>,
    first: Posture,
    prepared: Option<Posture>,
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
            Some(at) => Some(timeline.posture_before(at)?),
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

    /// Those of an earlier parse that the machine's edit has not disturbed, moved to where they now
    /// are.
    pub(super) fn surviving(old: &[Self], machine: &Machine<'_>) -> Vec<Self> {
        let edit = old.first().and_then(|_| machine.disturbance());
        old.iter().filter_map(|precedent| precedent.after(edit?)).collect()
    }

    /// Takes the one of those that holds for a failure, and pays its bill.
    pub(super) fn take(
        old: &mut Vec<Self>,
        trials: &mut Trials<'_>,
        failure: &Failure,
    ) -> Option<Self> {
        let is_here = |old: &Self| (old.failure, old.raised) == (failure.span(), failure.raised);
        let precedent = old.swap_remove(old.iter().position(is_here)?);
        let holds = precedent.holds_on(&mut trials.timeline);
        // A search must not find the moments that were worked out here.
        trials.timeline.forget_moments();
        (holds && trials.budget.pay_again(failure.state.at(), precedent.bill)).then_some(precedent)
    }

    fn after(&self, edit: Disturbance) -> Option<Self> {
        let by = edit.shift_of(self.window)?;
        let Self { failure, raised, window, repairs, first, prepared, bill, decision } =
            self.clone();
        Some(Self {
            failure: failure + by,
            raised,
            window: window + by,
            repairs: repairs.into_iter().map(|repair| repair.shifted(by)).collect(),
            first: first.after(edit)?,
            prepared: match prepared {
                Some(prepared) => Some(prepared.after(edit)?),
                None => None,
            },
            bill,
            decision: decision.shifted(by),
        })
    }

    fn holds_on(&self, timeline: &mut Timeline<'_>) -> bool {
        timeline.machine.input.overlay.within(self.window).eq(&self.repairs)
            && timeline.posture_before(self.first.before).as_ref() == Some(&self.first)
            && self.prepared.as_ref().is_none_or(|prepared| {
                timeline.prepare(prepared.before);
                timeline.posture_before(prepared.before).as_ref() == Some(prepared)
            })
    }
}
