//! Stretches of text that are no near miss. Each is one mistake, and is not bent into code.

use alloc::format;
use alloc::vec;
use alloc::vec::Vec;

use super::plain::pretendable;
use crate::fix::TextEdit;
use crate::machine::Repair;
use crate::offset::{Offset, Span};
use crate::recover::agenda::{Agenda, Lead};
use crate::recover::budget::{Budget, Effort};
use crate::recover::candidate::{Candidate, Cause, Edit, Extent, Removal, change};
use crate::recover::cost::Clue;
use crate::recover::scene::{Gap, Scene, TokenId, lines};
use crate::recover::trials::Trials;
use crate::recover::vocabulary::Role;
use crate::tables::{Kind, Shape, UNKNOWN};
use crate::tree::Element;

/// A line of prose has at least this many words.
const FEWEST_WORDS: usize = 3;
/// The most lines of prose, or of foreign comments, that are one mistake.
const MOST_LINES: usize = 40;
/// A stretch makes the parse fail within so many tokens of its start.
const NEAR: usize = 8;
/// The signs that open a comment in some language, with those that close it.
const COMMENTS: [(&str, &str); 5] =
    [("//", ""), ("#", ""), ("--", ""), ("/*", "*/"), ("<!--", "-->")];
/// The most bytes of such a comment, or of a conflict.
const LONGEST: u32 = 1 << 16;
/// A misplaced construct has at least this many tokens. A shorter one is a plain deletion.
const FEWEST_TOKENS: usize = 2;
/// The most misplaced constructs in a row that are one mistake.
const MOST_CONSTRUCTS: usize = 64;
/// The lines with which version control marks the sides of a conflict.
const OURS: &str = "<<<<<<<";
const BASE: &str = "|||||||";
const THEIRS: &str = "=======";
const END: &str = ">>>>>>>";

pub(super) fn start(agenda: &mut Agenda<'_>, trials: &mut Trials<'_>, effort: Effort) {
    let (tokens, failure) = (&agenda.scene.tokens, agenda.scene.failure);
    for spot in failure.back(NEAR).until(tokens.end().min(failure + 1)) {
        let starts_line = tokens.starts_line(spot);
        if starts_line {
            conflict(agenda, trials, spot);
        }
        if starts_line || failure - spot <= 1 && tokens.gap_before(spot) == Gap::Space {
            prose(agenda, spot);
        }
        if tokens.gap_before(spot) != Gap::None || spot == failure {
            foreign_comment(agenda, &mut trials.budget, spot);
        }
        let may_start = spot == failure || starts_line && tokens.line_start(failure) == spot;
        if may_start && effort == Effort::Thorough {
            let least = Clue::Misplaced.cost()
                + if spot == failure { Clue::AfterTheEnd.cost() } else { Clue::Behind.cost() };
            agenda.follow(least, tokens.start(spot), Lead::Construct(spot));
        }
    }
    // All words of a long line may be valid, so that the parse fails only after it.
    if let Some(first) = failure
        .previous()
        .map(|last| tokens.line_start(last))
        .filter(|&first| failure - first > NEAR)
    {
        prose(agenda, first);
    }
}

fn prose(agenda: &mut Agenda<'_>, spot: TokenId) {
    let (scene, text, start) = (agenda.scene, agenda.scene.text(), agenda.scene.tokens.start(spot));
    let stretch = lines_while(text, start, is_prose);
    let Some(&last) = stretch.last() else { return };
    let span = start.to(last.end);
    let commented = scene.vocabulary.line_comment().map(|opener| {
        stretch.iter().map(|line| change(line.start.to(line.start), format!("{opener} "))).collect()
    });
    let removed = vec![change(with_blanks(text, span), "")];
    offer_lines(agenda, span, Cause::Prose, [removed].into_iter().chain(commented).collect());
}

/// Whether a line reads as a sentence: it is nearly all words, and no code ends it.
fn is_prose(line: &str) -> bool {
    let is_word = |piece: &&str| {
        let word = piece
            .trim_start_matches(['(', '"'])
            .trim_end_matches([',', '.', ':', '!', '?', ')', '"']);
        !word.is_empty()
            && word.chars().all(|c| c.is_alphanumeric() || matches!(c, '\'' | '-' | '’'))
    };
    let (words, pieces) =
        (line.split_whitespace().filter(is_word).count(), line.split_whitespace().count());
    let bare =
        line.split_whitespace().filter(|piece| piece.chars().all(char::is_alphabetic)).count();
    bare >= FEWEST_WORDS - 1
        && words >= FEWEST_WORDS
        && (pieces - words) * FEWEST_WORDS < words
        && !line.ends_with([';', '{', '}'])
}

fn foreign_comment(agenda: &mut Agenda<'_>, budget: &mut Budget, spot: TokenId) {
    let (scene, text, start) = (agenda.scene, agenda.scene.text(), agenda.scene.tokens.start(spot));
    let rest = &text.as_bytes()[start.index()..text.len().min((start + LONGEST).index())];
    // The language's own opener may also have lost one of its two signs.
    let halved = scene.vocabulary.line_comment().filter(|_| scene.tokens.starts_line(spot));
    let halved = halved.filter(|own| own.len() == 2).map(|own| (&own[..1], ""));
    let Some((open, close)) =
        COMMENTS.into_iter().chain(halved).find(|(open, _)| rest.starts_with(open.as_bytes()))
    else {
        return;
    };
    let (stretch, closer) = if close.is_empty() {
        let is_halved = !COMMENTS.contains(&(open, close));
        let is_comment =
            |line: &str| line.strip_prefix(open).is_some_and(|rest| !is_halved || is_prose(rest));
        (lines_while(text, start, is_comment), None)
    } else {
        let found = memchr::memmem::find(&rest[open.len()..], close.as_bytes());
        budget.charge_bytes(found.unwrap_or(rest.len()));
        scene.note_read(start + found.unwrap_or(rest.len()) as u32);
        let Some(inside) = found else { return };
        let end = start + (open.len() + inside + close.len()) as u32;
        (vec![start.to(end)], Some(end.saturating_sub(close.len() as u32).to(end)))
    };
    let Some(&last) = stretch.last() else { return };
    let span = start.to(last.end);
    let is_one_line = lines::trimmed(text, start.to(lines::end(text, start))).end == span.end;
    let native = scene
        .vocabulary
        .line_comment()
        .filter(|&native| native != open && (closer.is_none() || is_one_line));
    let translated = native.map(|native| {
        let openers = stretch
            .iter()
            .map(|line| change(line.start.to(line.start + open.len() as u32), native));
        let closer = closer.map(|closer| {
            lines::before_blanks(text, closer.start).max(start + open.len() as u32).to(closer.end)
        });
        openers.chain(closer.map(|closer| change(closer, ""))).collect()
    });
    let removed = vec![change(with_blanks(text, span), "")];
    offer_lines(
        agenda,
        span,
        Cause::ForeignComment,
        translated.into_iter().chain([removed]).collect(),
    );
}

/// The rest of a line and the lines after it, without their blanks, for as long as a test holds.
fn lines_while(text: &str, mut start: Offset, test: impl Fn(&str) -> bool) -> Vec<Span> {
    /// No line of prose or comment is longer.
    const LONGEST_LINE: usize = 1000;
    let mut stretch = Vec::new();
    while stretch.len() < MOST_LINES {
        let rest = &text.as_bytes()[start.index()..];
        let len = memchr::memchr2(b'\n', b'\r', &rest[..rest.len().min(LONGEST_LINE)]);
        let Some(len) = len.or((rest.len() <= LONGEST_LINE).then_some(rest.len())) else { break };
        let line = lines::trimmed(text, start.to(start + len as u32));
        if !test(&text[line.range()]) {
            break;
        }
        stretch.push(line);
        start = lines::after_blanks(text, lines::next(text, line.end));
    }
    stretch
}

/// A span with its lines if it fills them, and else with the blanks before it.
fn with_blanks(text: &str, span: Span) -> Span {
    lines::with_its_lines(text, span)
        .unwrap_or_else(|| lines::before_blanks(text, span.start).to(span.end))
}

/// Offers to skip a span, and where line ends are tokens, also to skip the one after it.
fn offer_lines(agenda: &mut Agenda<'_>, span: Span, cause: Cause, ways: Vec<Vec<TextEdit>>) {
    for edit in skipping(agenda.scene, span) {
        agenda.offer(edit.because(cause).written(ways.clone()));
    }
}

fn skipping(scene: &Scene<'_>, span: Span) -> impl DoubleEndedIterator<Item = Edit> + use<> {
    let (text, rest) = (scene.text(), lines::after_blanks(scene.text(), span.end));
    let has_line_tokens = scene.vocabulary.read("\n").is_none_or(|kinds| !kinds.is_empty());
    let with_line_end = (has_line_tokens && !lines::line_break(&text[rest.index()..]).is_empty())
        .then(|| lines::next(text, rest));
    [Some(span.end), with_line_end]
        .into_iter()
        .flatten()
        .map(move |end| Edit::at(span.start).removing(Removal::Leaf(UNKNOWN, end)))
}

/// The lines that mark a conflict.
struct Markers {
    ours: Span,
    /// From the marker of the common base, if there is one, to the end of the marker of their side.
    between: Span,
    end: Span,
}

impl Markers {
    fn find(text: &str, start: Offset) -> Option<Self> {
        let line = |start: Offset| start.to(lines::end(text, start));
        let starts = core::iter::successors(Some(start), |&at| {
            Some(lines::next(text, at)).filter(|&next| next > at)
        });
        let mut starts = starts.take_while(|&at| at - start < LONGEST);
        let mut find = |markers: &[&str]| {
            starts.find(|at| markers.iter().any(|marker| text[at.index()..].starts_with(marker)))
        };
        let base = find(&[BASE, THEIRS])?;
        let theirs = if text[base.index()..].starts_with(THEIRS) { base } else { find(&[THEIRS])? };
        Some(Self {
            ours: line(start),
            between: base.to(line(theirs).end),
            end: line(find(&[END])?),
        })
    }
}

/// Skips the markers of a conflict, and keeps both of its sides in the tree if they fit together.
fn conflict(agenda: &mut Agenda<'_>, trials: &mut Trials<'_>, spot: TokenId) {
    let (scene, text, start) = (agenda.scene, agenda.scene.text(), agenda.scene.tokens.start(spot));
    let Some(marker) = [OURS, BASE, THEIRS, END]
        .into_iter()
        .find(|marker| text[start.index()..].starts_with(marker))
    else {
        return;
    };
    let removing =
        |first: Span, last: Span| change(first.start.to(lines::next(text, last.end)), "");
    let line = start.to(lines::end(text, start));
    offer_lines(agenda, line, Cause::Conflict(Extent::Part), vec![vec![removing(line, line)]]);
    let markers = (marker == OURS).then(|| Markers::find(text, start));
    let searched =
        |found: &Option<Markers>| found.as_ref().map_or(LONGEST, |it| it.end.end - start);
    let searched = markers.as_ref().map_or(0, searched);
    trials.budget.charge_bytes(searched as usize);
    scene.note_read(start + searched);
    let Some(Markers { ours, between, end }) = markers.flatten() else { return };

    let keep_ours = vec![removing(ours, ours), removing(between, end)];
    let keep_theirs = vec![removing(ours, between), removing(end, end)];
    let keep_both = vec![removing(ours, ours), removing(between, between), removing(end, end)];
    let ways = [keep_ours, keep_theirs, keep_both];
    let mut propose = |agenda: &mut Agenda<'_>, spans: &[Span], extent| {
        // Markers with nothing between them are skipped as one.
        let mut joined: Vec<Span> = Vec::new();
        for &span in spans {
            match joined.last_mut() {
                Some(last)
                    if trials.timeline.machine.input.reader.next_start(last.end) >= span.start =>
                {
                    last.end = span.end
                }
                _ => joined.push(span),
            }
        }
        let mut edits = joined.iter().filter_map(|&span| skipping(scene, span).next_back());
        let Some(first) = edits.next() else { return };
        let edit = first.because(Cause::Conflict(extent)).written(ways.clone());
        let candidate = Candidate { edit, parts: edits.collect(), sequel: None };
        // The last item of our side has no separator if it was the last of its list.
        if candidate.parts.len() == 2
            && let Some(mut repairs) = trials.repairs(scene, candidate.edits().take(2))
        {
            repairs[1] = Repair::at(between.start);
            let symbols = pretendable(scene.vocabulary, &trials.probe(repairs), |kind| {
                scene.vocabulary.role(kind).is_separator()
            });
            for separator in
                symbols.iter().filter(|symbol| scene.vocabulary.role(symbol.kind).is_separator())
            {
                let mut separated = candidate.clone();
                separated.parts[0].symbols.push(*separator);
                agenda.offer(separated);
            }
        }
        agenda.offer(candidate);
    };
    propose(agenda, &[ours, between, end], Extent::Whole);
    propose(agenda, &[ours, between.start.to(end.end)], Extent::Part);
    propose(agenda, &[ours.start.to(between.end), end], Extent::Part);
}

/// Proposes to skip the constructs that some rule matches from a token on, and to keep their trees.
pub(super) fn constructs(agenda: &mut Agenda<'_>, trials: &mut Trials<'_>, spot: TokenId) {
    let (scene, tables, start) =
        (agenda.scene, agenda.scene.tables(), agenda.scene.tokens.start(spot));
    let is_after_the_end = spot == scene.failure
        && scene.tokens.starts_line(spot) | (scene.role(spot).is_some_and(Role::is_opener))
        && trials.expected_at(start).is_empty();
    if !is_after_the_end && !agenda.admits(Clue::Misplaced.cost(), start) {
        return;
    }
    let ahead = scene.ahead(spot);
    let mut found: Vec<(Kind, Vec<Element>, Offset)> = Vec::new();
    for (rule, symbol) in (0..).map(Kind).zip(tables.symbols.iter()) {
        let may_match = matches!(symbol.shape, Shape::Rule(rule) if !rule.nullable)
            && tables.contains(symbol.first, ahead);
        if may_match
            && trials.budget.has_steps()
            && let Some((elements, end)) = trials.run_rule(scene, rule, start)
            && elements[0].is_node()
            && elements[0].size() + 1 == elements.len()
            && end > scene.failure_at()
            && elements.iter().filter(|element| element.is_token()).count() >= FEWEST_TOKENS
        {
            // Of the rules that match the same text, the innermost names it best.
            match found.iter_mut().find(|(.., known)| *known == end) {
                Some(known) if elements.len() < known.1.len() => *known = (rule, elements, end),
                Some(_) => {}
                None => found.push((rule, elements, end)),
            }
        }
    }
    for (rule, mut elements, mut end) in found {
        let cause =
            if is_after_the_end { Cause::AfterTheEnd } else { Cause::Misplaced(elements[0].kind) };
        for _ in 0..MOST_CONSTRUCTS {
            let span = start.to(end);
            let ends_line = scene.text()[..end.index()].ends_with(['\n', '\r'])
                || lines::after_blanks(scene.text(), end) == lines::end(scene.text(), end);
            if is_after_the_end || ends_line || scene.role(spot) == Some(Role::Keyword) {
                let removed =
                    vec![change(with_blanks(scene.text(), lines::trimmed(scene.text(), span)), "")];
                agenda.offer(
                    Edit::at(start)
                        .removing(Removal::Constructs(elements[..].into(), end))
                        .because(cause)
                        .written([removed]),
                );
            }
            let reader = &mut trials.timeline.machine.input.reader;
            reader.set_flags(scene.flags);
            let next = reader.next_start(end);
            let Some((more, further)) =
                trials.budget.has_steps().then(|| trials.run_rule(scene, rule, next)).flatten()
            else {
                break;
            };
            elements.extend(more);
            end = further;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prose_is_told_from_code() {
        assert!(is_prose("now we add up all the values") && is_prose("TODO: don't do this (yet)."));
        assert!(
            !is_prose("public static int size;")
                && !is_prose("local x = y")
                && !is_prose("two words")
        );
    }

    #[test]
    fn the_common_base_lies_between_the_sides() {
        let text = "<<<<<<< a\n1\n||||||| b\n2\n=======\n3\n>>>>>>> c\n";
        let Markers { ours, between, end } = Markers::find(text, Offset::ZERO).unwrap();
        assert_eq!(
            [ours, between, end].map(|span| &text[span.range()]),
            ["<<<<<<< a", "||||||| b\n2\n=======", ">>>>>>> c"]
        );
        assert!(Markers::find("<<<<<<< a\n1\n=======\n", Offset::ZERO).is_none());
    }
}
