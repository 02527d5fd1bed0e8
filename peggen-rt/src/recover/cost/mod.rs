//! What candidates cost.
//!
//! A cost says how unlikely it is that the author made the mistake that a candidate undoes. It is
//! the sum of the [weights] of the [`Clue`]s that hold for the candidate. [`price`] finds those
//! of the edit itself, and [`surroundings`] those of how it fits in with the text.

mod clue;
pub(super) mod price;
pub(super) mod surroundings;
mod weights;
mod words;

use alloc::vec::Vec;
use core::fmt;
use core::ops::{Add, Sub};

pub(super) use clue::Clue;

/// A negative natural logarithm of odds: a candidate that costs 0.7 more than another is half as
/// likely. It is kept in thousandths, so that costs have a total order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cost(i32);

/// Adds up clues.
#[derive(Clone, Default)]
pub(super) struct Tally {
    pub cost: Cost,
    /// Each clue with its amount, if the tally is itemised.
    items: Option<Vec<(Clue, f32)>>,
}

/// The most that a candidate may cost, and still be among the best.
#[derive(Clone, Copy)]
pub(super) struct Ceiling {
    /// The cost of the best candidate so far.
    pub best: Cost,
    /// What a candidate must stay below to be offered as another choice.
    pub offered: Cost,
    /// The fewest faults that the layout has with any candidate so far.
    pub faults: usize,
    /// The best candidate lets the parse go on, and changes no bracket. So the brackets are in
    /// order as they are, and no rival gains anything by suiting the layout better.
    pub are_brackets_sound: bool,
}

impl Ceiling {
    pub const NONE: Self =
        Self { best: Cost::MAX, offered: Cost::MAX, faults: 0, are_brackets_sound: false };

    /// Whether a candidate is worth trying, if the layout has so many faults before it. It cannot
    /// mend those, but it may mend all others, and so make its rivals dearer.
    #[inline]
    pub fn admits(&self, cost: Cost, faults_before: usize) -> bool {
        cost + layout(faults_before, self.faults) < self.offered
            || self.may_win(cost, faults_before)
    }

    /// The same for being the best of all.
    #[inline]
    pub fn may_win(&self, cost: Cost, faults_before: usize) -> bool {
        let gain =
            if self.are_brackets_sound { Cost::ZERO } else { layout(self.faults, faults_before) };
        cost + layout(faults_before, self.faults) < self.best + gain
    }
}

/// What it costs to have more faults than the fewest.
#[inline]
fn layout(faults: usize, fewest: usize) -> Cost {
    let mut tally = Tally::default();
    if faults > fewest {
        tally.compare_layout(faults, fewest);
    }
    tally.cost
}

impl Cost {
    pub const ZERO: Self = Self(0);
    pub const MIN: Self = Self(i32::MIN / 2);
    pub const MAX: Self = Self(i32::MAX / 2);
    const SCALE: f32 = 1000.0;

    pub const fn new(value: f32) -> Self {
        Self((value * Self::SCALE) as i32)
    }

    pub fn value(self) -> f32 {
        self.0 as f32 / Self::SCALE
    }
}

impl Clue {
    /// What it costs where it simply holds.
    #[inline]
    pub const fn cost(self) -> Cost {
        self.times(1.0)
    }

    #[inline]
    pub const fn times(self, amount: f32) -> Cost {
        Cost::new(weights::weight(self) * amount)
    }
}

impl Tally {
    /// A tally that also lists its clues, for a trace or for fitting the weights.
    pub fn itemised() -> Self {
        Self { cost: Cost::ZERO, items: Some(Vec::new()) }
    }

    pub fn items(&self) -> &[(Clue, f32)] {
        self.items.as_deref().unwrap_or_default()
    }

    /// Notes how the faults in a candidate's layout compare with the fewest of any candidate. The
    /// more of those there are, the less tidy the text is, and the less its layout says.
    #[inline]
    pub fn compare_layout(&mut self, faults: usize, fewest: usize) {
        /// With this many faults that no candidate mends, the layout counts half.
        const UNTIDY: f32 = 6.0;
        let tidiness = UNTIDY / (UNTIDY + fewest as f32);
        for (clue, more) in [(Clue::LayoutFault, 1), (Clue::LayoutFaults, 2)] {
            if faults >= fewest + more {
                self.measure(clue, tidiness);
            }
        }
    }

    #[inline]
    pub fn note(&mut self, clue: Clue) {
        self.measure(clue, 1.0);
    }

    #[inline]
    pub fn note_if(&mut self, holds: bool, clue: Clue) {
        if holds {
            self.note(clue);
        }
    }

    #[inline]
    pub fn count(&mut self, clue: Clue, count: usize) {
        self.measure(clue, count as f32);
    }

    #[inline]
    pub fn measure(&mut self, clue: Clue, amount: f32) {
        if amount != 0.0 {
            self.cost = self.cost + clue.times(amount);
            if let Some(items) = &mut self.items {
                itemise(items, clue, amount);
            }
        }
    }
}

#[cold]
fn itemise(items: &mut Vec<(Clue, f32)>, clue: Clue, amount: f32) {
    items.push((clue, amount));
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl Sub for Cost {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.2}", self.value())
    }
}

/// The cost, and then its items.
impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.cost)?;
        for (index, &(clue, amount)) in self.items().iter().enumerate() {
            write!(f, "{} {clue:?} {}", if index == 0 { ":" } else { "," }, clue.times(amount))?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::recover::vocabulary::Role;

    #[test]
    fn a_tally_adds_up_what_holds() {
        let mut tally = Tally::itemised();
        tally.note(Clue::Behind);
        tally.count(Clue::Distance, 3);
        tally.note_if(false, Clue::Doubled);
        tally.count(Clue::SkippingMore, 0);
        assert_eq!(tally.items(), [(Clue::Behind, 1.0), (Clue::Distance, 3.0)]);
        assert_eq!(tally.cost, Clue::Behind.cost() + Clue::Distance.times(3.0));
    }

    #[test]
    fn a_separator_comes_before_an_operator_and_a_rare_operator_last() {
        let inserting = |role| Clue::Allowed(role).cost();
        assert!(inserting(Role::Comma) < inserting(Role::Operator));
        assert!(inserting(Role::Operator) < inserting(Role::RareOperator));
    }
}
