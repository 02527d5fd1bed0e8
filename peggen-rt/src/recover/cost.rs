//! What repairs cost. One unit is about one plain mistake, such as a stray token.
//!
//! The values were tuned together on broken copies of programs in several languages.

pub(super) type Cost = f32;

/// Inserting a terminal that its sequence needs.
pub(super) const NEEDED: Cost = 0.8;
/// Inserting a rule that its sequence needs.
pub(super) const NEEDED_RULE: Cost = 0.85;
/// Inserting a terminal that is merely allowed.
pub(super) const ALLOWED: Cost = 0.9;
/// Added for inserting a line end or a blank, which people seldom forget.
pub(super) const BLANK: Cost = 0.6;
/// Each further needed symbol that finishes a construct.
pub(super) const FINISHING: Cost = 0.5;
/// The same at the end of a line.
pub(super) const FINISHING_LINE: Cost = 0.2;
/// Each further piece of punctuation there that is merely allowed.
pub(super) const PUNCTUATING: Cost = 0.35;
/// Taken off a needed symbol at the end of a line.
pub(super) const LINE_END: Cost = 0.3;
/// Taken off an opener for the closer at the failure.
pub(super) const OPENING: Cost = 0.4;
/// The share of its distance that such an opener does not pay.
pub(super) const OPENING_ANYWHERE: Cost = 0.8;

/// Taken off skipping the second of two like tokens.
pub(super) const DOUBLED: Cost = 0.3;
/// Skipping one token.
pub(super) const SKIPPING: Cost = 1.0;
/// Each of the next few.
pub(super) const SKIPPING_MORE: Cost = 1.1;
/// Each after those, where the mistake is a stretch of junk whose length matters little.
pub(super) const SKIPPING_JUNK: Cost = 0.4;
/// Added for skipping a keyword, which is seldom typed by accident. Half, from the failure on.
pub(super) const SKIPPING_KEYWORD: Cost = 0.9;
/// Added for skipping the whole text.
pub(super) const SKIPPING_ALL: Cost = 3.0;
/// What replacing a token costs, on top of the insertion.
pub(super) const REPLACING: Cost = 0.15;
/// Replacing a word by the keyword that it nearly is.
pub(super) const MISSPELLED: Cost = 0.6;
/// Closing a string or comment.
pub(super) const UNTERMINATED: Cost = 0.4;
/// Closing a string that runs on to some later quote.
pub(super) const RUNAWAY: Cost = 0.8;

/// Each token between a repair and the failure.
pub(super) const DISTANCE: Cost = 0.06;
/// The most that distance costs on the failure's line and the one before.
pub(super) const RECENT: Cost = 0.7;
/// The most that it costs at the end of a recent line, or at a word that is nearly a keyword.
pub(super) const SUSPECT: Cost = 0.3;
/// Inserting a closer where the indentation drops, however far from the failure.
pub(super) const HINTED_CLOSE: Cost = 0.4;
/// Inserting an opener where the layout asks for one.
pub(super) const HINTED_OPEN: Cost = 0.65;
/// Skipping a bracket that the layout disowns.
pub(super) const HINTED_STRAY: Cost = 1.0;
/// Each place where the layout disagrees with the repaired tree.
pub(super) const LAYOUT_FAULT: Cost = 0.5;
/// How much dearer an edit is worth trying, in the hope of a better layout.
pub(super) const LAYOUT_HOPE: Cost = 0.55;

/// The weight of a unit of surprise, by the [habits](super::habits) of the text.
pub(super) const SURPRISE: Cost = 0.06;
/// With this many tokens to learn from, surprise has half of that weight.
pub(super) const FEW_HABITS: Cost = 60.0;
/// The most that habits can take off.
pub(super) const USUAL: Cost = 0.5;
/// The most that they can add.
pub(super) const UNUSUAL: Cost = 0.8;

/// Failing again: another mistake.
pub(super) const FAILING: Cost = 1.6;
/// Added to that, divided by the tokens parsed until then. The sooner, the likelier that this
/// repair is to blame.
pub(super) const FAILING_SOON: Cost = 6.0;
/// Failing long after, with a construct from the repair's line still open.
pub(super) const UNSETTLED: Cost = 1.2;
/// Failing again soon, where one more plain edit is known to be enough.
pub(super) const SECOND_EDIT: Cost = 1.5;
