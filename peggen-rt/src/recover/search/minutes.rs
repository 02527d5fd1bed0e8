//! A record of a search, which is kept only where someone asks why a repair was chosen.

use alloc::string::String;
use alloc::vec::Vec;

use super::judge::Ending;
use super::ranking::{Entry, Ranking};
use super::write;
use crate::offset::{Offset, Span};
use crate::recover::cost::Tally;
use crate::recover::scene::Scene;

/// A candidate that got past the failure.
#[derive(Clone)]
pub(in crate::recover) struct Minute {
    pub edit: String,
    /// The text that its first edit removes.
    pub removed: Span,
    /// Where its trial failed, if it did.
    pub fails_at: Option<Offset>,
    /// Itemised.
    pub tally: Tally,
}

/// One for each entry, cheapest first.
pub(super) fn of(scene: &Scene<'_>, ranking: &Ranking<'_>) -> Vec<Minute> {
    let minute = |entry: &Entry| Minute {
        edit: write::in_words(scene, &entry.candidate),
        removed: scene.removed(&entry.candidate.edit),
        fails_at: (entry.course.ending == Ending::Failed).then_some(entry.course.reach),
        tally: ranking.itemise(entry),
    };
    ranking.entries().iter().map(minute).collect()
}
