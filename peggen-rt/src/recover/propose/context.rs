//! Text that has the right tokens, but does not meet a demand that the grammar makes of them.
//!
//! Nearly all edits here remove and pretend nothing. Each *waives* one demand at one place.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use crate::context::Column;
use crate::fix::TextEdit;
use crate::machine::Mismatch;
use crate::offset::{Offset, Span};
use crate::recover::agenda::Agenda;
use crate::recover::candidate::{Cause, Edit, Extent, Removal, change};
use crate::recover::scene::{Gap, Scene, TokenId, lines};
use crate::recover::trials::Trials;
use crate::tables::UNKNOWN;

/// A closing name makes the parse fail within so many tokens of its start.
const LONGEST_NAME: usize = 8;
/// How many lines before the failure's may be the first that is indented wrongly.
const EARLIER_LINES: usize = 2;
/// How many of the outer levels a line is tried at.
const MOST_LEVELS: usize = 8;
/// The most lines that are shifted together.
const MOST_LINES: usize = 2000;
/// How many of the operands that are open before a chained operator may get parentheses.
const MOST_OPERANDS: usize = 6;

pub(super) fn start(agenda: &mut Agenda<'_>, trials: &mut Trials<'_>) {
    let (scene, demands) = (agenda.scene, agenda.scene.vocabulary.demands);
    let at_failure = Edit::at(scene.failure_at());
    if scene.failure < scene.tokens.end() {
        agenda.offer(at_failure.clone().because(Cause::Refused).written([]));
    }
    if demands.gaps {
        scene.failure.back(1).until(scene.failure + 1).for_each(|spot| gaps(agenda, spot));
    }
    if demands.no_chains && scene.role(scene.failure).is_some_and(|role| !role.is_operand()) {
        agenda.offer(at_failure.because(Cause::Chained).written(parenthesised(scene, trials)));
    }
    if demands.same_names
        && let Some(mismatch) =
            trials.mismatch_after(scene.tokens.start(scene.failure.back(LONGEST_NAME)))
    {
        names(agenda, mismatch);
    }
    if demands.indentation && lines::leading(scene.text(), scene.failure_at()).is_some() {
        indentation(agenda, trials);
    }
}

/// Proposes each other gap before a token, if only white space is there.
fn gaps(agenda: &mut Agenda<'_>, spot: TokenId) {
    let (text, tokens) = (agenda.scene.text(), &agenda.scene.tokens);
    let Some((left, right)) = tokens.before(spot).zip(tokens.get(spot)) else { return };
    let old = left.end.to(right.start);
    for gap in [Gap::None, Gap::Space, Gap::Line] {
        if gap != tokens.gap_before(spot) && tokens.slice(old).trim().is_empty() {
            let new = match gap {
                Gap::None => String::new(),
                Gap::Space => " ".into(),
                Gap::Line => lines::break_to(text, left.start),
            };
            agenda.offer(
                Edit::at(right.start).because(Cause::Gap(gap)).written([vec![change(old, new)]]),
            );
        }
    }
}

/// The ways to put what has been parsed before the failure in parentheses, the shortest first. Only
/// one that takes in the other operator passes its rehearsal.
fn parenthesised(scene: &Scene<'_>, trials: &mut Trials<'_>) -> Vec<Vec<TextEdit>> {
    let Some(last) = scene.tokens.before(scene.failure) else { return Vec::new() };
    let mut starts: Vec<_> = trials.timeline.before(scene.failure_at()).call_starts().collect();
    starts.dedup();
    let firsts = starts
        .into_iter()
        .rev()
        .map(|start| scene.tokens.at(start))
        .filter(|&first| scene.failure - first > 1);
    let around =
        |start: Offset| vec![change(start.to(start), "("), change(last.end.to(last.end), ")")];
    firsts.take(MOST_OPERANDS).map(|first| around(scene.tokens.start(first))).collect()
}

/// Either name may be the wrong one.
fn names(agenda: &mut Agenda<'_>, Mismatch { opening, closing }: Mismatch) {
    let tokens = &agenda.scene.tokens;
    agenda.scene.note_read(opening.start);
    let ways = [
        vec![change(closing, tokens.slice(opening))],
        vec![change(opening, tokens.slice(closing))],
    ];
    agenda.offer(
        Edit::at(closing.start).because(Cause::Mismatched { opening, closing }).written(ways),
    );
    stray_end(agenda, closing);
}

/// Proposes to skip a closing name with the token before it, and with that token's closer.
fn stray_end(agenda: &mut Agenda<'_>, name: Span) {
    let (scene, text) = (agenda.scene, agenda.scene.text());
    let Some(first) = scene.tokens.before(scene.tokens.at(name.start)) else { return };
    let rest = lines::after_blanks(text, name.end);
    let closers = scene.tables().brackets.iter().filter(|&&(opener, _)| opener == first.kind);
    let mut closers = closers.map(|&(_, closer)| scene.vocabulary.spelling(closer));
    let closer = closers.find(|closer| text[rest.index()..].starts_with(closer));
    // The two signs of `</b>` need not stand in one rule.
    let closer = closer.or(text[rest.index()..].starts_with('>').then_some(">"));
    let span = first.start.to(closer.map_or(name.end, |closer| rest + closer.len() as u32));
    let removed = vec![change(lines::with_its_lines(text, span).unwrap_or(span), "")];
    let edit = Edit::at(span.start).removing(Removal::Leaf(UNKNOWN, span.end));
    agenda.offer(edit.because(Cause::StrayEnd).written([removed]));
}

/// A line, by its first token.
#[derive(Clone, Copy)]
struct Line {
    margin: Span,
    indent: Column,
}

/// Proposes to move the failure's line, or one shortly before it, to each level that makes sense.
fn indentation(agenda: &mut Agenda<'_>, trials: &mut Trials<'_>) {
    let (scene, text) = (agenda.scene, agenda.scene.text());
    let line = |at: Offset| {
        Some(Line { indent: lines::leading(text, at)?, margin: lines::margin(text, at)? })
    };
    let starts = TokenId::FIRST.until(scene.failure + 1).filter(|&id| scene.starts_statement(id));
    let before: Vec<_> = starts.filter_map(|id| line(scene.tokens.start(id))).collect();
    let Some(&failing) = before.last() else { return };

    // The lines of a block that is shifted as a whole fail only where the next one is not.
    let block = before
        .iter()
        .rposition(|line| line.indent < before[before.len().saturating_sub(2)].indent)
        .map_or(0, |outer| outer + 1);
    let recent = before.len().saturating_sub(1 + EARLIER_LINES)..before.len();
    let firsts = recent.clone().rev().chain((block < recent.start).then_some(block));
    for first in firsts {
        let after = lines_from(scene, before[first], failing);
        trials.budget.charge(after.len());
        for margin in margins(text, &before[..first], &after) {
            shift(agenda, &after, &margin);
        }
    }
}

/// A line and the next ones that have text, up to the first after `failing` that is left of it.
fn lines_from(scene: &Scene<'_>, first: Line, failing: Line) -> Vec<Line> {
    let (text, tokens, mut found) = (scene.text(), &scene.tokens, vec![first]);
    let comment = scene.vocabulary.line_comment();
    let mut start = first.margin.end;
    while found.len() < MOST_LINES && start.index() < text.len() {
        start = lines::next(text, start);
        let margin = start.to(lines::after_blanks(text, start));
        let rest = &text[margin.end.index()..];
        // Within the scene it is known which lines only continue a token or a bracket.
        let is_inner = margin.end < tokens.start(tokens.end())
            && tokens.starting_at(margin.end).is_none_or(|id| !scene.starts_statement(id));
        if rest.is_empty()
            || !lines::line_break(rest).is_empty()
            || is_inner
            || comment.is_some_and(|opener| rest.starts_with(opener))
        {
            continue;
        }
        let line = Line { margin, indent: lines::width(&text.as_bytes()[margin.range()]) };
        found.push(line);
        if line.indent < first.indent && line.margin.start >= failing.margin.start {
            break;
        }
    }
    scene.note_read(start);
    found
}

/// The margins that the first of some lines could have: those of the levels that are open, one step
/// further in, and those of the next lines.
fn margins(text: &str, before: &[Line], from: &[Line]) -> Vec<String> {
    let mut open: Vec<Line> = Vec::new();
    for &line in before.iter().rev() {
        if open.len() < MOST_LEVELS && open.last().is_none_or(|inner| line.indent < inner.indent) {
            open.push(line);
        }
    }
    let margin = |line: &Line| &text[line.margin.range()];
    let steps = before
        .windows(2)
        .rev()
        .chain(from.windows(2))
        .filter_map(|two| margin(&two[1]).strip_prefix(margin(&two[0])));
    let step = steps.into_iter().find(|step| !step.is_empty()).unwrap_or("    ");
    let further = before.last().map(|last| [margin(last), step].concat());
    let next = from.iter().skip(1).find(|line| line.indent != from[0].indent);
    let mut margins: Vec<String> = Vec::new();
    for each in open
        .iter()
        .chain(next)
        .map(|line| margin(line).into())
        .chain(further)
        .chain([String::new()])
    {
        let width = |margin: &str| lines::width(margin.as_bytes());
        if width(&each) != from[0].indent
            && margins.iter().all(|known| width(known) != width(&each))
        {
            margins.push(each);
        }
    }
    margins
}

/// Proposes a new margin for the first line: alone, with the lines indented under it, and with its
/// siblings too.
fn shift(agenda: &mut Agenda<'_>, from: &[Line], margin: &str) {
    let (text, first) = (agenda.scene.text(), from[0]);
    let by = lines::width(margin.as_bytes()).0 as i32 - first.indent.0 as i32;
    let run = |test: &dyn Fn(Column) -> bool| {
        1 + from[1..].iter().take_while(|line| test(line.indent)).count()
    };
    let mut counts =
        vec![1, run(&|indent| indent > first.indent), run(&|indent| indent >= first.indent)];
    counts.dedup();
    for count in counts {
        let own = &text[first.margin.range()];
        let moved = |line: &Line| match text[line.margin.range()].strip_prefix(own) {
            Some(further) => trimmed_change(text, line.margin, &[margin, further].concat()),
            None => {
                change(line.margin, " ".repeat(line.indent.0.saturating_add_signed(by) as usize))
            }
        };
        let (until, extent) =
            (from[count - 1].margin.end + 1, if count == 1 { Extent::Part } else { Extent::Whole });
        let edit = Edit::at(first.margin.end).because(Cause::Indentation { until, by, extent });
        agenda.offer(edit.written([from[..count].iter().map(moved).collect()]));
    }
}

/// The change from a margin to another, without the blanks that both start with.
fn trimmed_change(text: &str, old: Span, new: &str) -> TextEdit {
    let same =
        text[old.range()].bytes().zip(new.bytes()).take_while(|(old, new)| old == new).count();
    change((old.start + same as u32).to(old.end), &new[same..])
}
