//! What repairs cost. One unit is about one plain mistake, such as a stray token.
//!
//! The values were tuned on broken copies of real programs in several languages, with
//! `peggen eval`. They know nothing of any one of them.

pub(super) type Cost = f32;

/// Inserting a terminal that its sequence needs.
pub(super) const NEEDED: Cost = 0.8;
/// Inserting a rule that its sequence needs.
pub(super) const NEEDED_RULE: Cost = 0.85;
/// Inserting a terminal that is merely allowed.
pub(super) const ALLOWED: Cost = 1.05;
/// What replacing a token costs, on top of the insertion.
pub(super) const REPLACING: Cost = 0.45;
/// Replacing a word by the keyword that it nearly is.
pub(super) const MISSPELLED: Cost = 0.6;
/// Closing a string or comment.
pub(super) const UNTERMINATED: Cost = 0.4;
/// Closing a string that runs on to some later quote.
pub(super) const RUNAWAY: Cost = 0.8;
/// Each further needed symbol that finishes a construct.
pub(super) const FINISHING: Cost = 0.35;
/// The same at the end of a line.
pub(super) const FINISHING_LINE: Cost = 0.25;
/// Taken off a needed symbol at the end of a line.
pub(super) const LINE_END: Cost = 0.15;
/// Each token between a repair and the failure.
pub(super) const DISTANCE: Cost = 0.08;
/// A place that the layout points to, or the end of a recent line, however far from the failure.
pub(super) const SUSPECT: Cost = 0.3;
/// Taken off the edit that the layout asks for.
pub(super) const HINTED: Cost = 0.5;
/// Each place where the layout disagrees with the repaired tree.
pub(super) const LAYOUT_FAULT: Cost = 0.5;
/// The most that such places after a repair can cost.
pub(super) const LAYOUT_AHEAD: Cost = 1.5;
/// The weight of a unit of surprise, by the [habits](super::habits) of the text.
pub(super) const SURPRISE: Cost = 0.06;
/// The most that habits can add or take off.
pub(super) const HABITS: Cost = 0.6;

/// Skipping tokens. Past a few, the mistake is a stretch of junk, whose length matters little.
pub(super) fn skipping(tokens: usize) -> Cost {
    match tokens {
        0 => 0.0,
        1..=4 => 0.4 + 0.6 * tokens as Cost,
        _ => 2.2 + 0.15 * tokens as Cost,
    }
}

/// Failing again after some tokens: another mistake, and the sooner the more likely this one's.
pub(super) fn stopping(tokens: usize) -> Cost {
    1.6 + 6.0 / tokens as Cost
}
