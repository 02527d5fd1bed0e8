//! Strings, comments and the like that are never closed.
//!
//! Their contents get read as code, so no edit of a few tokens mends them. Instead the text from
//! the opener to a likely end is skipped as one leaf.

use alloc::vec;

use super::plain::{finish, offer_and_finish};
use crate::offset::Offset;
use crate::recover::agenda::Agenda;
use crate::recover::budget::Budget;
use crate::recover::candidate::{Cause, Cut, CutEnd, Edit, Removal, change};
use crate::recover::scene::{Gap, Scene, TokenId, lines};
use crate::recover::vocabulary::Role;
use crate::tables::{Kind, Shape};

/// How many tokens from the failure an opener may be.
const NEAR: usize = 16;
/// A string that has run on over a line end makes the parse fail within so many tokens.
const RUNAWAY_NEAR: usize = 4;
/// How many lines a token may be taken to have, short of the whole text.
const MOST_LINES: u8 = 40;
/// How many signs at the end of a line may be code that follows the string, as in `f("text);`
const MOST_SIGNS: u8 = 4;
/// The signs that most often come directly after a string.
const AFTER_STRING: [char; 7] = [':', ',', ')', ']', ';', '}', '>'];
/// The longest word that may come before a quote and belong to the string, as in `rb"text"`.
const LONGEST_PREFIX: usize = 3;

/// A token that opens with one text and closes with another, which is empty if it varies.
#[derive(Clone, Copy)]
pub(super) struct Delimited<'a> {
    pub kind: Kind,
    pub open: &'a str,
    pub close: &'a str,
}

impl<'a> Delimited<'a> {
    pub fn all(scene: &Scene<'a>) -> impl Iterator<Item = Self> + use<'a> {
        scene.tables().lexicon.delimited.iter().map(|(kind, open, close)| Self {
            kind: *kind,
            open,
            close,
        })
    }

    /// Where its contents start, if it opens at a token, perhaps after a prefix.
    pub fn contents(self, scene: &Scene<'_>, id: TokenId) -> Option<Offset> {
        let (tokens, start) = (&scene.tokens, scene.tokens.start(id));
        let is_prefix =
            scene.role(id) == Some(Role::Name) && tokens.gap_before(id + 1) == Gap::None;
        let letters = tokens.text_of(id).bytes().take_while(u8::is_ascii_alphabetic).count();
        let may_have_prefix =
            letters <= LONGEST_PREFIX && (is_prefix || tokens[id].kind == self.kind);
        let opens = |at: &Offset| scene.text()[at.index()..].starts_with(self.open);
        let opener = [Some(start), may_have_prefix.then(|| start + letters as u32)]
            .into_iter()
            .flatten()
            .find(opens)?;
        Some(opener + self.open.len() as u32)
    }
}

pub(super) fn near_failure(agenda: &mut Agenda<'_>, budget: &mut Budget) {
    let (scene, tokens, failure) = (agenda.scene, &agenda.scene.tokens, agenda.scene.failure);
    failure.back(NEAR).until(failure).for_each(|spot| run_on(agenda, spot));
    for delimited in Delimited::all(scene) {
        let mut rest_of_line = (failure + 1).until(tokens.line_end(failure)).take(NEAR);
        let has_odd_quote_ahead = rest_of_line.any(|id| never_ends(scene, budget, delimited, id));
        for spot in failure.back(NEAR).until(tokens.end().min(failure + 1)) {
            let Some(contents) = delimited.contents(scene, spot) else { continue };
            // Only a quote that also opens can take the opener of the next string for its end.
            let spans_lines =
                tokens.text_of(spot).contains(['\n', '\r']) && failure - spot <= RUNAWAY_NEAR;
            let runs_away = tokens[spot].kind == delimited.kind
                && delimited.open == delimited.close
                && (spans_lines || has_odd_quote_ahead && spot + 1 == failure);
            if runs_away || never_ends(scene, budget, delimited, spot) {
                let limit = if runs_away && !spans_lines {
                    tokens[spot].end.saturating_sub(delimited.close.len() as u32)
                } else {
                    Offset::MAX
                };
                Open { agenda, delimited, start: tokens.start(spot), contents, runs_away }
                    .cut(limit);
            }
        }
    }
}

/// Proposes to end running text on its first line, and to close there what it stands in.
fn run_on(agenda: &mut Agenda<'_>, spot: TokenId) {
    let (scene, text, token) = (agenda.scene, agenda.scene.text(), agenda.scene.tokens[spot]);
    let line_end = lines::end(text, token.start);
    if !scene.vocabulary.is_running_text(token.kind) || line_end >= token.end {
        return;
    }
    let ends = ends_before_signs(text, token.start, line_end).filter(|&(_, end)| end > token.start);
    for (signs, end) in ends {
        let edit = Edit::at(token.start).removing(Removal::Mended(end)).pretending([token.kind]);
        let edit = edit.because(Cause::RunOn(CutEnd::BeforeSigns(signs)));
        finish(agenda, edit.written([vec![change(end.to(end), "")]]));
    }
}

/// The end of a line, and then the places before each of its last few signs, with their number.
fn ends_before_signs(text: &str, start: Offset, end: Offset) -> impl Iterator<Item = (u8, Offset)> {
    let trimmed = move |end| lines::trimmed(text, start.to(end)).end;
    let before_sign = move |&end: &Offset| {
        let has_sign = end > start && text.as_bytes()[end.index() - 1].is_ascii_punctuation();
        has_sign.then(|| trimmed(end.saturating_sub(1)))
    };
    (0..=MOST_SIGNS).zip(core::iter::successors(Some(trimmed(end)), before_sign))
}

/// Whether the token opens at a place, and is still open at the end of that line.
fn never_ends(
    scene: &Scene<'_>,
    budget: &mut Budget,
    delimited: Delimited<'_>,
    id: TokenId,
) -> bool {
    let Some(contents) = delimited.contents(scene, id) else { return false };
    let start = scene.tokens.start(id);
    let (end, read) = scene.vocabulary.scan(delimited.kind, &scene.text()[start.index()..]);
    budget.charge_bytes(read);
    let reach = start + read as u32;
    scene.note_read(reach + scene.tables().lexicon.lookahead);
    // A scan that cannot find its closer has read all of the text, or stops at a line end.
    let stops_at_line_end =
        || scene.text().as_bytes().get(reach.index()).is_none_or(|&byte| lines::is_line_end(byte));
    let line_end = lines::end(scene.text(), start);
    // Or it stops at a character that it may not hold, and the closers after that come in pairs.
    let lacks_closer = || {
        let rest = scene.text().get(reach.index()..line_end.index());
        !delimited.close.is_empty()
            && rest.is_some_and(|rest| rest.matches(delimited.close).count() % 2 == 0)
    };
    end.is_none()
        && (stops_at_line_end() || reach >= line_end || lacks_closer())
        && (!delimited.close.is_empty() || reach > contents)
}

/// A token that has been opened and is not closed.
struct Open<'a, 's> {
    agenda: &'a mut Agenda<'s>,
    delimited: Delimited<'s>,
    start: Offset,
    contents: Offset,
    runs_away: bool,
}

impl Open<'_, '_> {
    /// Proposes each likely end. `limit` is the opener of the next string, if that is on the line.
    fn cut(&mut self, limit: Offset) {
        let text = self.agenda.scene.text();
        let line_end = lines::end(text, self.contents);
        self.agenda.scene.note_read(Offset::new(text.len()));
        if !self.is_trivia() {
            self.before_signs(line_end);
            self.before_code(line_end);
            if limit < line_end {
                self.before_signs(limit.max(self.contents));
            }
        }
        let mut end = line_end;
        for further in 0..MOST_LINES {
            if further > 0 || self.is_trivia() {
                self.offer(end, CutEnd::AfterLines(further));
            }
            let Some(next) = text[end.index()..].find(|c: char| !c.is_whitespace()) else { break };
            end = lines::end(text, end + next as u32);
        }
        self.offer(Offset::new(text.len()), CutEnd::WithTheText);
    }

    /// Ends a string before the first sign that code would go on with, as in `"key: 1`.
    fn before_code(&mut self, line_end: Offset) {
        let line = &self.agenda.scene.text()[self.contents.to(line_end).range()];
        let code = line.trim_end_matches(|c: char| c.is_ascii_punctuation() || c.is_whitespace());
        for (count, (at, _)) in (1..=MOST_SIGNS).zip(code.match_indices(AFTER_STRING)) {
            self.offer(self.contents + at as u32, CutEnd::WithinLine(count));
        }
    }

    fn before_signs(&mut self, end: Offset) {
        for (signs, end) in ends_before_signs(self.agenda.scene.text(), self.contents, end) {
            self.offer(end, CutEnd::BeforeSigns(signs));
        }
    }

    fn offer(&mut self, end: Offset, cut: CutEnd) {
        let Delimited { kind, close, .. } = self.delimited;
        let end = lines::trimmed(self.agenda.scene.text(), self.contents.to(end)).end;
        let cause = Cause::Unterminated(kind, Cut { runs_away: self.runs_away, end: cut });
        let edit = Edit::at(self.start).removing(Removal::Leaf(kind, end)).because(cause);
        let closing = (!close.is_empty()).then(|| vec![change(end.to(end), close)]);
        let edit = edit.pretending((!self.is_trivia()).then_some(kind)).written(closing);
        offer_and_finish(self.agenda, edit);
    }

    fn is_trivia(&self) -> bool {
        self.agenda.scene.tables().symbol(self.delimited.kind).shape == Shape::Trivia
    }
}
