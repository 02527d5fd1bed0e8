//! Makes the tree and the errors of a finished parse.

use alloc::format;
use alloc::vec::Vec;

use super::explain::Explainer;
use super::passes::{Ending, Finished};
use super::precedent::Precedent;
use super::search;
use super::trials::Trials;
use super::vocabulary::Vocabulary;
use crate::error::{ErrorKind, RawError};
use crate::limits::Limits;
use crate::machine::{Built, Incident, Item, Trouble};
use crate::offset::Offset;
use crate::tables::{ERROR, Flags, LabelId, Report};
use crate::tree::Tree;

/// The fixes for thrown labels may take so many instructions, and so many more for each byte. Each
/// costs the depth of its error, so finding them all would not be linear.
const INSTRUCTIONS_FOR_FIXES: u64 = 150_000;
const INSTRUCTIONS_A_BYTE: u64 = 8;

pub(crate) struct Parsed {
    pub tree: Tree,
    pub errors: Vec<RawError>,
    pub items: Vec<Item>,
    pub precedents: Vec<Precedent>,
    pub steps: u64,
}

impl Parsed {
    /// One that leaves nothing for a later parse to take over.
    pub fn new(tree: Tree, errors: Vec<RawError>, steps: u64) -> Self {
        Self { tree, errors, items: Vec::new(), precedents: Vec::new(), steps }
    }
}

pub(super) fn of(
    mut trials: Trials<'_>,
    Finished { state, ending, decisions, precedents }: Finished,
) -> Parsed {
    trials.drop_draft();
    let (entry, text, machine) =
        (trials.timeline.entry, trials.timeline.text(), &mut trials.timeline.machine);
    let (tables, limits) = (machine.tables, machine.limits);
    let Built { mut elements, mut items, incidents } = machine.tree(&state, entry.rule);
    let reader = &mut machine.input.reader;
    let mut rest = reader.end();
    if ending != Ending::Accepted {
        reader.set_flags(Flags::NONE);
        let last = elements.range(0..elements.len()).rfind(|element| element.is_token());
        rest = reader.next_start(last.map_or(reader.start(), |last| last.end()));
        elements.skip_rest(rest.to(reader.end()));
        // An unfinished operator has no node, so its items may bear a field meant for that.
        items.clear();
    }
    let tree = Tree::new(elements);

    let explainer = Explainer { tables, text, tree: &tree, end_label: entry.end_label };
    let (pretended, thrown): (Vec<_>, Vec<_>) = incidents
        .into_iter()
        .partition(|incident| matches!(incident.trouble, Trouble::Pretended { .. }));
    let repaired = |(index, decision)| RawError {
        decision: Some(index),
        ..explainer.repaired(decision, &pretended)
    };
    let mut errors: Vec<_> = decisions.into_iter().enumerate().map(repaired).collect();
    errors.extend(of_throws(
        &mut trials,
        &explainer,
        &thrown[..thrown.len().min(limits.errors.saturating_add(1))],
    ));
    let past_limit = |kind, at| past_limit(kind, limits, entry.end_label, at);
    match ending {
        Ending::Accepted if errors.is_empty() => {
            errors.extend(
                trials
                    .timeline
                    .machine
                    .first_throw()
                    .map(|(throw, at)| explainer.undone(throw, at)),
            );
        }
        Ending::Accepted => {}
        Ending::Stopped(kind) => errors.push(past_limit(kind, rest)),
        Ending::Stuck => {
            // No trial gets anywhere once a token ahead has nested too deeply.
            let too_deep = trials.timeline.machine.input.reader.too_deep();
            errors.push(stuck(&mut trials, &explainer, state.at()));
            errors.extend(too_deep.map(|at| past_limit(ErrorKind::TooDeep, at)));
        }
    }

    errors.sort_by_key(|error| error.range.start);
    if tables.report == Report::FirstError {
        errors.truncate(1);
    } else if let Some(over) =
        errors.get(limits.errors).filter(|error| error.kind != ErrorKind::TooDeep)
    {
        let at = Offset::new(over.range.start);
        errors.truncate(limits.errors);
        errors.push(past_limit(ErrorKind::TooManyErrors, at));
    }
    Parsed { tree, errors, items, precedents, steps: trials.timeline.machine.all_steps() }
}

fn of_throws(
    trials: &mut Trials<'_>,
    explainer: &Explainer<'_>,
    incidents: &[Incident],
) -> Vec<RawError> {
    let (tables, mut vocabulary) = (explainer.tables, None);
    let for_fixes = INSTRUCTIONS_FOR_FIXES + INSTRUCTIONS_A_BYTE * explainer.text.len() as u64;
    let deadline = trials.timeline.machine.steps() + for_fixes;
    let error = |incident: &Incident| match incident.trouble {
        // The labels around a whole parse stand in no rule and expect nothing.
        Trouble::Thrown { throw, farthest } if tables.throw(throw).rule == ERROR => {
            Some(explainer.labelled(stuck(trials, explainer, farthest.max(incident.at)), throw))
        }
        Trouble::Thrown { throw, .. } => {
            let fix = match *tables.throw(throw).expected {
                _ if trials.timeline.machine.steps() > deadline => None,
                [kind] if !tables.symbol(kind).spelling.is_empty() => {
                    let vocabulary = vocabulary.get_or_insert_with(|| Vocabulary::new(tables));
                    search::fix_for(trials, vocabulary, explainer.skipped_by(incident), kind)
                }
                _ => None,
            };
            Some(explainer.thrown(throw, incident).with_best_fix(explainer.text, fix))
        }
        Trouble::ThrownInToken { throw } => Some(explainer.thrown_in_token(throw, incident.at)),
        Trouble::Pretended { .. } => None,
    };
    incidents.iter().filter_map(error).collect()
}

fn stuck(trials: &mut Trials<'_>, explainer: &Explainer<'_>, at: Offset) -> RawError {
    let expected = trials.expected_at(at);
    let flags = trials.timeline.before(at).flags();
    let reader = &mut trials.timeline.machine.input.reader;
    reader.set_flags(flags);
    explainer.stuck(at, reader.any_token(at), &expected)
}

fn past_limit(kind: ErrorKind, limits: Limits, label: LabelId, at: Offset) -> RawError {
    let message = match kind {
        ErrorKind::TooDeep => format!("nested too deeply: the limit is {} levels", limits.nesting),
        _ => "too many errors: the rest are not reported".into(),
    };
    RawError::new(kind, label, at.to(at).range(), message)
}
