//! Parsing a text that may be broken.
//!
//! The plain grammar runs first. If it rejects the text, the paper's modes run it again with their
//! labels on. Guarded mode instead looks at the *failure*, the farthest token that the parse got
//! to, and chooses a *repair*: at some token, skip some text and pretend that some symbols are
//! there, or waive a demand of the grammar. It parses on with that in place, up to the next failure.
//!
//! For one failure, many *candidates* are proposed. Each has a *cost*, which says how unlikely it is
//! that the author made the mistake that it undoes. They are tried cheapest first, by parsing on.
//! The best one becomes the repair, and the best few become the *fixes* of its error.
//!
//! Each module uses only those below it here.
//!
//! | Module | Job |
//! |---|---|
//! | [`why`] | Telling a person why a repair was chosen |
//! | [`result`], [`explain`] | The tree, and the words of errors |
//! | [`passes`] | From one failure to the next |
//! | [`precedent`] | Taking over a repair from the parse before an edit |
//! | [`search`] | Judging and ranking the candidates for one failure, and writing their fixes |
//! | [`propose`] | Guessing, with a module for each sort of mistake |
//! | [`agenda`] | What a search has still to do |
//! | [`trials`], [`budget`] | Running the machine to see what would happen, and what that may cost |
//! | [`cost`] | The clues of a candidate, and their weights |
//! | [`scene`] | The tokens, habits and layout around a failure |
//! | [`timeline`] | The real parse, and any moment of it |
//! | [`candidate`], [`vocabulary`], [`likeness`], [`wording`] | What all of those speak of |

mod agenda;
mod budget;
mod candidate;
mod cost;
mod explain;
mod likeness;
mod passes;
mod precedent;
mod propose;
mod result;
mod scene;
mod search;
mod timeline;
mod trials;
mod vocabulary;
mod why;
mod wording;

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

pub(crate) use precedent::Precedent;
pub(crate) use result::Parsed;
pub(crate) use why::contest;
pub use why::{Contender, Contest};

use self::cost::Cost;
use self::passes::Ending;
use self::search::{Breadth, Rated};
use self::timeline::Timeline;
use self::trials::Trials;
use self::vocabulary::Vocabulary;
use crate::fix::Fix;
use crate::machine::{Labels, Machine, Outcome};
use crate::offset::Offset;
use crate::tables::{Entry, Kind, LabelId, Recovery};

/// A candidate that gets past a failure.
pub struct Rival {
    /// The text that its first edit removes.
    pub removed: Range<usize>,
    pub fixes: Vec<Fix>,
    /// The name of each of its clues, with the amount.
    pub clues: Vec<(String, f32)>,
}

/// `precedents` are those of the parse that the machine takes over from.
pub(crate) fn parse(machine: Machine<'_>, entry: Entry, precedents: &[Precedent]) -> Parsed {
    let recovery = machine.tables.recovery;
    let mut trials = Trials::new(Timeline::new(machine, entry));
    let finished = match recovery {
        Recovery::Repair => passes::with_repairs(&mut trials, Offset::MAX, precedents),
        Recovery::Labels => passes::with_labels(&mut trials.timeline),
    };
    result::of(trials, finished)
}

/// The terminals and rules that can follow a text, after any repairs that it needs.
pub(crate) fn expected_at_end(machine: Machine<'_>, entry: Entry) -> Vec<Kind> {
    let (tables, end) = (machine.tables, machine.input.reader.end());
    let mut trials = Trials::new(Timeline::new(machine, entry));
    match passes::with_repairs(&mut trials, end, &[]).ending {
        Ending::Accepted => wording::distinct_kinds(tables, trials.expected_at_end().iter()),
        _ => Vec::new(),
    }
}

/// If the first pass accepts a text, the labels that a second pass would throw on it.
pub(crate) fn thrown(machine: Machine<'_>, entry: Entry) -> Option<Vec<LabelId>> {
    let mut timeline = Timeline::new(machine, entry);
    let (state, Outcome::Accepted) = timeline.run(Offset::MAX) else { return None };
    if timeline.machine.first_throw().is_some() || timeline.has_incidents(&state) {
        return None;
    }
    timeline.restart(Labels::On);
    let level = timeline.machine.level();
    timeline.run(Offset::MAX);
    Some(timeline.machine.thrown_since(level).collect())
}

/// The candidates for a text's first failure, best first, for fitting the weights of their clues.
/// It looks much further than a parse does, so that a right one that ranks low is among them.
pub(crate) fn rivals(machine: Machine<'_>, entry: Entry) -> Vec<Rival> {
    const WIDE: Breadth =
        Breadth { count: 30, margin: Cost::new(6.5), patience: 4000, needs_fixes: false };
    let tables = machine.tables;
    let mut trials = Trials::new(Timeline::new(machine, entry));
    let Ok(failure) = passes::next_failure(&mut trials, Offset::MAX) else { return Vec::new() };
    let rival = |Rated { removed, fixes, tally }| {
        let clues = tally.items().iter().map(|(clue, amount)| (format!("{clue:?}"), *amount));
        Rival { removed: removed.range(), fixes, clues: clues.collect() }
    };
    search::survey(&mut trials, &Vocabulary::new(tables), &failure, WIDE)
        .into_iter()
        .map(rival)
        .collect()
}
