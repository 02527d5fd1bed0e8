//! Sums up verdicts, in percent.

use super::{Rating, Verdict};

#[derive(Default)]
pub struct Tally {
    ratings: [usize; Rating::ALL.len()],
    with_extra_errors: usize,
}

impl Tally {
    pub fn count(&self) -> usize {
        self.ratings.iter().sum()
    }

    pub fn share(&self, rating: Rating) -> f64 {
        self.percent(self.ratings[rating as usize])
    }

    pub fn acceptable(&self) -> f64 {
        self.share(Rating::Excellent) + self.share(Rating::Good)
    }

    /// The share of mutants with more errors reported than were planted.
    pub fn extra(&self) -> f64 {
        self.percent(self.with_extra_errors)
    }

    fn percent(&self, part: usize) -> f64 {
        100.0 * part as f64 / self.count().max(1) as f64
    }
}

impl<'a> FromIterator<&'a Verdict> for Tally {
    fn from_iter<I: IntoIterator<Item = &'a Verdict>>(verdicts: I) -> Self {
        let mut tally = Self::default();
        for verdict in verdicts {
            tally.ratings[verdict.rating as usize] += 1;
            tally.with_extra_errors += usize::from(verdict.errors.len() > verdict.planted);
        }
        tally
    }
}
