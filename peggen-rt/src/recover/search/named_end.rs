//! Writes out a missing end that repeats a name, such as an end tag.
//!
//! No text can stand for a missing name in general. But where the grammar wants the name with which
//! the construct opened, there is just one. That is found by trying: the text must parse with the
//! opening name, and must not with another.

use alloc::vec;

use super::fixes::Fixes;
use super::ranking::Entry;
use crate::fix::Fix;
use crate::offset::Span;
use crate::recover::candidate::{Candidate, Cause, Demand, Edit, Pretended};
use crate::recover::scene::Scene;
use crate::recover::trials::Trials;
use crate::recover::vocabulary::Role;
use crate::tables::{Kind, Need};

/// Such an end has at most this many tokens.
const MOST_TOKENS: usize = 5;
/// The opening name is among the first so many tokens of its construct.
const FIRST_TOKENS: usize = 4;

/// The fix for an entry that pretends such an end, and the opening name.
pub(super) fn fix(
    scene: &Scene<'_>,
    trials: &mut Trials<'_>,
    entry: &Entry,
) -> Option<(Fix, Span)> {
    let Entry { candidate: Candidate { edit, parts, .. }, course, .. } = entry;
    let may_end = matches!(edit.cause, Cause::Plain | Cause::RunOn(_));
    if !scene.vocabulary.demands.same_names || !may_end || !parts.is_empty() {
        return None;
    }
    let opening = first_name(scene, trials, entry)?;
    let name = scene.tokens.slice(opening);
    let mut end = edit.clone();
    end.symbols.truncate(edit.symbols.len() - edit.unwritten().len());
    for index in 0..MOST_TOKENS {
        let known = edit.unwritten().get(index).map(|symbol| symbol.kind);
        let kind = known.or_else(|| needed_after(scene, trials, &end))?;
        end = end.then(Pretended::new(terminal_for(scene, kind)?, Demand::Needed));
        let mut with_name = |name: &str| {
            let candidate = Edit { name: Some(name.into()), ..end.clone() }.into();
            let mut course = course.clone();
            course.parents = vec![course.parents[0]; end.symbols.len()];
            let mut fixes = Fixes::new(scene, 1);
            fixes.add(trials, &candidate, &course, entry.next_failure());
            fixes.into_list().pop()
        };
        let has_name = end.kinds().any(|kind| scene.vocabulary.role(kind) == Role::Name);
        if has_name && let Some(fix) = with_name(name) {
            return with_name(&name.repeat(2)).is_none().then_some((fix, opening));
        }
    }
    None
}

/// The first name in the node that the entry's first symbol stands in.
fn first_name(scene: &Scene<'_>, trials: &mut Trials<'_>, entry: &Entry) -> Option<Span> {
    let start = *entry.course.parents.first()?;
    let reader = &mut trials.timeline.machine.input.reader;
    // The scene may not reach back that far.
    scene.note_read(start);
    let mut at = start;
    for _ in 0..FIRST_TOKENS {
        let token = scene.vocabulary.code_token(&mut reader.scanner, at)?;
        if at > start && scene.vocabulary.role(token.kind) == Role::Name {
            return Some(token.start.to(token.end));
        }
        at = reader.next_start(token.end);
    }
    None
}

fn needed_after(scene: &Scene<'_>, trials: &mut Trials<'_>, edit: &Edit) -> Option<Kind> {
    let repairs = trials.repairs(scene, [edit])?;
    let expected = trials.probe(repairs);
    expected.iter().find(|expected| expected.site.need == Need::Must).map(|expected| expected.kind)
}

/// A terminal itself, or the only one with which a rule can start.
fn terminal_for(scene: &Scene<'_>, kind: Kind) -> Option<Kind> {
    let (symbol, mut openings) = (scene.tables().symbol(kind), scene.tables().openings(kind));
    match symbol.is_rule() {
        true => openings.next().filter(|_| openings.next().is_none()),
        false => Some(symbol.kind),
    }
}
