//! Keeps the time for repairs linear in the text, however broken that is.
//!
//! Work is counted in *steps* of about one token parsed. Only work that is the same in a fresh
//! parse and in a reparse is counted, since what runs out here decides which repair is taken.

use super::scene::Scope;
use crate::limits::Limits;
use crate::offset::{Offset, Span};

/// About how many instructions the machine runs for a token.
const INSTRUCTIONS_A_STEP: u64 = 24;
/// How many bytes are scanned in the time of a step.
const BYTES_A_STEP: usize = 64;
/// Searches are thorough until they have spent the steps of this many between them.
const THOROUGH_SEARCHES: usize = 8;
/// A long text may have more errors, so they get one more step for so many bytes that are parsed.
const BYTES_A_THOROUGH_STEP: usize = 4;
/// One search gets no more than this share of what is left of those.
const SHARE: usize = 8;
/// The steps of a search after that.
const FRUGAL: usize = 150;
/// What all searches may spend besides, for each error allowed and for each byte parsed.
const STEPS_AN_ERROR: usize = 80;
const STEPS_A_BYTE: usize = 1;
/// The last resort may spend the steps of this many searches, and so many for each byte it skips.
const LAST_RESORT_SEARCHES: usize = 2;
const LAST_RESORT_STEPS_A_BYTE: usize = 8;
/// Any one trial may take this many steps, however few its search has left.
const LEAST_TRIAL: usize = 4000;

pub(super) struct Budget {
    limits: Limits,
    spent: usize,
    /// What will have been spent when the current search has to stop.
    search_end: usize,
    /// How that search started, if it is thorough.
    opening: Option<Opening>,
}

#[derive(Clone, Copy)]
struct Opening {
    spent_before: usize,
    allowed: usize,
}

/// The steps that a thorough search was allowed, and those that it took.
#[derive(Clone, Copy)]
pub(super) struct Bill {
    allowed: usize,
    spent: usize,
}

/// How hard a search tries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Effort {
    Thorough,
    /// The text has so many errors that nobody reads them all. A search then looks at little
    /// text, and offers one fix.
    Frugal,
}

impl Effort {
    pub fn scope(self) -> Scope {
        match self {
            Self::Thorough => Scope { behind: 3000, ahead: 160, ahead_in_line: 2000 },
            Self::Frugal => Scope { behind: 100, ahead: 12, ahead_in_line: 12 },
        }
    }
}

impl Budget {
    pub fn new(limits: Limits) -> Self {
        Self { limits, spent: 0, search_end: 0, opening: None }
    }

    /// Whether recovery should stop altogether, having got to a position.
    pub fn is_spent(&self, at: Offset) -> bool {
        let for_errors = self.limits.errors.saturating_mul(STEPS_AN_ERROR);
        let allowed = self.thorough().saturating_add(for_errors).saturating_add(LEAST_TRIAL);
        self.spent > allowed.saturating_add(STEPS_A_BYTE * at.index())
    }

    /// Starts the search for a failure at a position.
    pub fn start_search(&mut self, at: Offset) -> Effort {
        let thorough = self.thorough().saturating_add(at.index() / BYTES_A_THOROUGH_STEP);
        let share = thorough.saturating_sub(self.spent) / SHARE;
        let steps = share.max(FRUGAL).min(self.limits.repair_steps);
        self.search_end = self.spent.saturating_add(steps);
        // A thorough search needs at least the steps for reading its scene a few times.
        let is_thorough = share > LEAST_TRIAL / 2;
        self.opening = is_thorough.then_some(Opening { spent_before: self.spent, allowed: steps });
        if is_thorough { Effort::Thorough } else { Effort::Frugal }
    }

    /// The bill of the current search, if it is thorough and has not needed the last resort.
    pub fn bill(&self) -> Option<Bill> {
        let Opening { spent_before, allowed } = self.opening?;
        Some(Bill { allowed, spent: self.spent - spent_before })
    }

    /// Charges a bill for a failure at a position, if the search would go just as it did: it is
    /// allowed the same steps now, or has had enough of them either way.
    pub fn pay_again(&mut self, at: Offset, bill: Bill) -> bool {
        self.start_search(at);
        let holds = self.opening.is_some_and(|Opening { allowed, .. }| {
            allowed == bill.allowed || bill.spent < allowed.min(bill.allowed)
        });
        if holds {
            self.charge(bill.spent);
        }
        holds
    }

    /// Gives the last resort its own steps, after those of its search.
    pub fn start_last_resort(&mut self) {
        let steps = self.limits.repair_steps.saturating_mul(LAST_RESORT_SEARCHES);
        (self.search_end, self.opening) = (self.spent.saturating_add(steps.max(LEAST_TRIAL)), None);
    }

    /// Whether the last resort may go on, having skipped a span.
    pub fn has_steps_after(&self, skipped: Span) -> bool {
        let earned = LAST_RESORT_STEPS_A_BYTE * skipped.range().len();
        self.spent < self.search_end.saturating_add(earned) && !self.is_spent(skipped.end)
    }

    /// Leaves the current search no more than so many steps.
    pub fn wind_down(&mut self, steps: usize) {
        self.search_end = self.search_end.min(self.spent.saturating_add(steps));
    }

    /// Whether the current search may go on.
    pub fn has_steps(&self) -> bool {
        self.spent < self.search_end
    }

    /// How many instructions the next trial may run.
    pub fn allowance(&self) -> u64 {
        let steps = self.search_end.saturating_sub(self.spent).max(LEAST_TRIAL);
        // The greatest number would mean that the run is not metered at all.
        (steps as u64).saturating_mul(INSTRUCTIONS_A_STEP).min(u64::MAX / 2)
    }

    pub fn charge(&mut self, steps: usize) {
        self.spent = self.spent.saturating_add(steps);
    }

    pub fn charge_instructions(&mut self, instructions: u64) {
        self.charge(instructions.div_ceil(INSTRUCTIONS_A_STEP) as usize);
    }

    pub fn charge_bytes(&mut self, bytes: usize) {
        self.charge(bytes.div_ceil(BYTES_A_STEP));
    }

    fn thorough(&self) -> usize {
        self.limits.repair_steps.saturating_mul(THOROUGH_SEARCHES)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn searches_get_frugal_and_then_recovery_stops() {
        let (mut budget, mut efforts) = (Budget::new(Limits::default()), alloc::vec![]);
        while !budget.is_spent(Offset::ZERO) {
            efforts.push(budget.start_search(Offset::ZERO));
            while budget.has_steps() {
                budget.charge(50);
            }
        }
        let thorough = efforts.iter().take_while(|&&effort| effort == Effort::Thorough).count();
        assert!(thorough >= THOROUGH_SEARCHES && !efforts[thorough..].contains(&Effort::Thorough));
        assert!(efforts.len() > Limits::default().errors / 2);
    }

    #[test]
    fn a_bill_holds_under_another_allowance_only_if_it_has_reached_neither() {
        let holds = |spent| {
            let (mut old, mut new) =
                (Budget::new(Limits::default()), Budget::new(Limits::default()));
            old.start_search(Offset::ZERO);
            old.charge(spent);
            new.charge(Limits::default().repair_steps);
            new.pay_again(Offset::ZERO, old.bill().unwrap())
        };
        assert!(holds(1000) && !holds(Limits::default().repair_steps - 1));
    }

    #[test]
    fn winding_down_never_gives_steps_back() {
        let mut budget = Budget::new(Limits::default());
        budget.start_search(Offset::ZERO);
        budget.wind_down(100);
        budget.wind_down(500);
        budget.charge(100);
        assert!(!budget.has_steps());
    }
}
