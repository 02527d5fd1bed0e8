//! Choosing a repair.
//!
//! The search takes tasks from the [agenda](super::agenda), cheapest first. Some propose more
//! candidates, and the others have a candidate [judged](judge) and then [ranked](ranking). It ends
//! when nothing is left that could be among the best, or when its budget is spent. The best
//! candidates are then [written](fixes) as changes to the text.

mod fixes;
mod judge;
mod last_resort;
mod minutes;
mod named_end;
mod ranking;
mod write;

use alloc::vec;
use alloc::vec::Vec;

pub(super) use minutes::Minute;
pub(super) use ranking::Breadth;

use self::fixes::Fixes;
use self::judge::{Course, Ending, Judge};
use self::ranking::{Entry, Ranking, trial_cost};
use super::agenda::{Agenda, Latitude, Lead, Task};
use super::budget::Effort;
use super::candidate::{Candidate, Cause, Demand, Edit, Pretended, Removal};
use super::cost::{Cost, Tally};
use super::propose::{self, CLOSE};
use super::scene::Scene;
use super::trials::Trials;
use super::vocabulary::Vocabulary;
use crate::fix::Fix;
use crate::machine::{Expected, Repair, State};
use crate::offset::{Offset, Shift, Span};
use crate::tables::{Kind, ThrowId, UNKNOWN};

/// An error offers up to three fixes, and none that is less than a thirtieth as likely as the best.
const OFFERED: Breadth =
    Breadth { count: 3, margin: Cost::new(3.5), patience: 300, needs_fixes: true };
const ONLY_THE_BEST: Breadth =
    Breadth { count: 1, margin: Cost::ZERO, patience: 0, needs_fixes: true };
/// The steps that a search has left once some candidate has passed its trial.
const WINDING_DOWN: usize = 1500;
/// The evidence is thin if a rival is more than half as likely as the best.
const THIN: Cost = Cost::new(0.7);
/// If no fix for the best candidate survives its rehearsal, so many others are tried in its place.
const UNDERSTUDIES: usize = 4;
/// What it costs to read a scene, for each token after its failure, in steps of the budget.
const STEPS_A_TOKEN: usize = 2;

/// A place where the parse has failed.
pub(super) struct Failure {
    /// The state when the parse first got there.
    pub state: State,
    /// How far the parse has looked, which a predicate can take past the failure.
    pub seen: Offset,
    /// The hand-placed throw that rejected the text, if one did.
    pub raised: Option<ThrowId>,
    /// Where the text stops, if it is open: it goes on, so getting there is enough.
    pub text_end: Offset,
}

/// What a search has decided, for the parse and for its error.
#[derive(Clone)]
pub(super) struct Decision {
    pub repairs: Vec<Repair>,
    pub cause: Cause,
    /// The text that its first repair removes.
    pub removed: Span,
    /// The token after that, if it is on the same line.
    pub next: Option<Span>,
    /// What the grammar tries where the first repair starts.
    pub expected: Vec<Expected>,
    pub raised: Option<ThrowId>,
    pub best_fix: Option<Fix>,
    pub other_fixes: Vec<Fix>,
    /// If the evidence is thin, the symbols that its close rivals put at the same place.
    pub rivals: Option<Vec<Kind>>,
    /// If it pretends an end that repeats a name, the opening name.
    pub opening: Option<Span>,
    /// All candidates that got past the failure, if minutes are kept, and its own rank among them.
    pub minutes: Vec<Minute>,
    pub rank: usize,
}

/// A candidate that has been tried, for fitting the weights.
pub(super) struct Rated {
    pub removed: Span,
    pub fixes: Vec<Fix>,
    pub tally: Tally,
}

/// Chooses the repair for a failure, unless nothing lets the parse go on.
pub(super) fn choose(
    trials: &mut Trials<'_>,
    vocabulary: &Vocabulary<'_>,
    failure: &Failure,
) -> Option<Decision> {
    let effort = trials.start_search(failure.state.at());
    let scene = &Scene::new(&mut trials.timeline, vocabulary, &failure.state, effort.scope());
    trials
        .budget
        .charge(STEPS_A_TOKEN * (scene.tokens.end() - scene.failure) + failure.state.depth());
    // Nobody sees the errors of an open text.
    let is_reported = effort == Effort::Thorough && failure.text_end == Offset::MAX;
    let ranking =
        search(scene, trials, failure, effort, if is_reported { OFFERED } else { ONLY_THE_BEST });
    trace(scene, trials, &ranking);

    let mut decision = match ranking.entries() {
        [] => skip_ahead(scene, trials, failure)?,
        _ => decide(scene, trials, &ranking, if is_reported { OFFERED.count } else { 1 })?,
    };
    if trials.keeps_minutes {
        decision.minutes = minutes::of(scene, &ranking);
    }
    decision.expected = trials.expected_at(decision.removed.start);
    trials.note_read(scene.read());
    Some(Decision { raised: failure.raised, ..decision })
}

/// The fix that puts a symbol in the place of a span, if the parse then gets past that span. It is
/// for a label that has been thrown there, whose own recovery has decided what to do.
pub(super) fn fix_for(
    trials: &mut Trials<'_>,
    vocabulary: &Vocabulary<'_>,
    span: Span,
    kind: Kind,
) -> Option<Fix> {
    trials.start_search(span.start);
    let state =
        trials.timeline.revisit(span.start).filter(|_| !trials.budget.is_spent(span.start))?;
    let scene = &Scene::new(&mut trials.timeline, vocabulary, &state, Effort::Frugal.scope());
    let removal =
        if span.start == span.end { Removal::Tokens(0) } else { Removal::Leaf(UNKNOWN, span.end) };
    let candidate =
        Edit::at(span.start).removing(removal).then(Pretended::new(kind, Demand::Needed)).into();
    let course =
        Judge::new(scene, Effort::Frugal, Offset::MAX).judge(trials, &candidate, |_| true)?;
    let mut fixes = Fixes::new(scene, 1);
    fixes.add(trials, &candidate, &course, None);
    fixes.into_list().pop()
}

/// All candidates within a margin of the best.
pub(super) fn survey(
    trials: &mut Trials<'_>,
    vocabulary: &Vocabulary<'_>,
    failure: &Failure,
    breadth: Breadth,
) -> Vec<Rated> {
    let effort = trials.start_search(failure.state.at());
    let scene = &Scene::new(&mut trials.timeline, vocabulary, &failure.state, effort.scope());
    let ranking = search(scene, trials, failure, effort, breadth);
    let rate = |entry: &Entry| {
        let mut fixes = Fixes::new(scene, OFFERED.count);
        fixes.add(trials, &entry.candidate, &entry.course, entry.next_failure());
        add_named_end(&mut fixes, scene, trials, entry);
        Rated {
            removed: scene.removed(&entry.candidate.edit),
            fixes: fixes.into_list(),
            tally: ranking.itemise(entry),
        }
    };
    ranking.entries().iter().take(breadth.count).map(rate).collect()
}

fn search<'a>(
    scene: &'a Scene<'a>,
    trials: &mut Trials<'_>,
    failure: &Failure,
    effort: Effort,
    breadth: Breadth,
) -> Ranking<'a> {
    let judge = Judge::new(scene, effort, failure.text_end);
    let mut search =
        Search { agenda: Agenda::new(scene), judge, ranking: Ranking::new(scene, breadth), effort };
    // What the config says goes before anything else.
    propose::overrides(&mut search.agenda, trials);
    search.work(trials);
    if search.ranking.entries().is_empty() {
        propose::start(&mut search.agenda, trials, failure.seen, effort);
        search.work(trials);
    }
    search.ranking
}

struct Search<'a> {
    agenda: Agenda<'a>,
    judge: Judge<'a>,
    ranking: Ranking<'a>,
    effort: Effort,
}

impl Search<'_> {
    fn work(&mut self, trials: &mut Trials<'_>) {
        while let Some((cost, task)) = self.agenda.next().filter(|_| trials.budget.has_steps()) {
            let may_win = self.agenda.ceiling.may_win(cost, 0);
            if !may_win {
                trials.budget.wind_down(self.ranking.breadth.patience);
            }
            match task {
                Task::Weigh(candidate, so_far) => self.agenda.weigh(candidate, so_far),
                Task::Propose(lead) if !self.is_promising(&lead, may_win) => {}
                Task::Propose(lead) => propose::follow(lead, &mut self.agenda, trials),
                Task::Try(candidate) if !self.is_of_use(&candidate, cost) => {}
                Task::Try(candidate) => self.try_candidate(trials, candidate, cost),
            }
        }
    }

    /// Whether a lead is worth its probe. The other choices for a fix are nearly always short, and
    /// lie close to the failure.
    fn is_promising(&self, lead: &Lead, may_win: bool) -> bool {
        let (Agenda { scene, ceiling, .. }, Lead::Expected(edit, latitude)) = (&self.agenda, lead)
        else {
            return true;
        };
        let is_hinted = matches!(latitude, Latitude::Hinted(_));
        let is_close = scene.failure - scene.tokens.at(edit.at) <= CLOSE;
        let is_choice = edit.symbols.is_empty() && (is_close || is_hinted);
        !(is_hinted && ceiling.are_brackets_sound)
            && (may_win || is_choice || !self.ranking.breadth.needs_fixes)
    }

    /// A candidate that no text can stand for is of no use as another choice.
    fn is_of_use(&self, candidate: &Candidate, price: Cost) -> bool {
        let Agenda { scene, ceiling, .. } = &self.agenda;
        !self.ranking.breadth.needs_fixes
            || write::ways(scene, candidate) > 0
            || ceiling.may_win(price, scene.layout.faults_before(candidate.edit.at))
    }

    fn try_candidate(&mut self, trials: &mut Trials<'_>, candidate: Candidate, price: Cost) {
        let (scene, agenda, at) = (self.agenda.scene, &self.agenda, candidate.edit.at);
        let is_wanted = |reach| {
            let failing = trial_cost(scene, &candidate, &Course::plain(reach, Ending::Failed));
            agenda.admits(price + failing, at)
        };
        let Some(course) = self.judge.judge(trials, &candidate, is_wanted) else { return };
        if course.ending == Ending::Failed {
            let is_wanted = is_wanted(course.reach);
            let spot = scene
                .tokens
                .starting_at(course.reach)
                .filter(|_| candidate.sequel.is_none() && self.effort == Effort::Thorough);
            if let Some(spot) = spot {
                propose::after_failure(&mut self.agenda, &candidate, price, spot);
            }
            if !is_wanted {
                return;
            }
        } else if candidate.sequel.is_none() && course.ending != Ending::Unsettled {
            trials.budget.wind_down(if self.effort == Effort::Thorough { WINDING_DOWN } else { 0 });
        }
        self.ranking.add(candidate, price, course);
        self.agenda.ceiling = self.ranking.ceiling();
    }
}

/// Takes the best candidate that a text can stand for or that needs none, with so many fixes.
fn decide(
    scene: &Scene<'_>,
    trials: &mut Trials<'_>,
    ranking: &Ranking<'_>,
    count: usize,
) -> Option<Decision> {
    let mut fixes = Fixes::new(scene, count);
    let mut entries = ranking.entries().iter().take(1 + UNDERSTUDIES);
    let works =
        |entry: &Entry| fixes.add(trials, &entry.candidate, &entry.course, entry.next_failure());
    let rank = entries.position(works).unwrap_or(0);
    let best = &ranking.entries()[rank];
    let opening = add_named_end(&mut fixes, scene, trials, best);
    let has_best_fix = !fixes.is_empty();
    let mut rivals = None;
    for entry in ranking.choices(rank).skip(1) {
        let (known, edit) = (fixes.len(), &entry.candidate.edit);
        fixes.add(trials, &entry.candidate, &entry.course, entry.next_failure());
        if fixes.len() > known && entry.cost < best.cost + THIN {
            let is_here = scene.removed(edit) == scene.removed(&best.candidate.edit);
            rivals.get_or_insert_with(Vec::new).extend(edit.kinds().next().filter(|_| is_here));
        }
    }
    let repairs = trials.repairs(scene, best.candidate.edits())?;
    let mut other_fixes = fixes.into_list();
    let best_fix = has_best_fix.then(|| other_fixes.remove(0));
    Some(Decision {
        best_fix,
        other_fixes,
        rivals,
        opening,
        rank,
        ..Decision::new(scene, &best.candidate.edit, repairs)
    })
}

/// Gives an entry without a fix that of a [named end](named_end), and says where the opening name is.
fn add_named_end(
    fixes: &mut Fixes<'_>,
    scene: &Scene<'_>,
    trials: &mut Trials<'_>,
    entry: &Entry,
) -> Option<Span> {
    let (fix, opening) = fixes.is_empty().then(|| named_end::fix(scene, trials, entry))??;
    fixes.push(fix);
    Some(opening)
}

/// Decides on the [last resort](last_resort).
fn skip_ahead(scene: &Scene<'_>, trials: &mut Trials<'_>, failure: &Failure) -> Option<Decision> {
    let repair = last_resort::repair(scene, trials, failure.text_end)?;
    let removal =
        repair.skipped.last().map_or(Removal::Tokens(0), |last| Removal::Leaf(UNKNOWN, last.end));
    let edit = Edit::at(repair.at)
        .removing(removal)
        .pretending(repair.symbols.iter().copied())
        .because(Cause::LastResort);
    let ends_text = repair.resume.index() == scene.text().len();
    let course = Course::plain(
        repair.resume + u32::from(!ends_text),
        if ends_text { Ending::Accepted } else { Ending::Failed },
    );
    let mut fixes = Fixes::new(scene, 1);
    fixes.add(trials, &edit.clone().into(), &course, (!ends_text).then_some(course.reach));
    Some(Decision {
        best_fix: fixes.into_list().pop(),
        ..Decision::new(scene, &edit, vec![repair])
    })
}

impl Failure {
    /// From where it is to how far the parse has looked.
    pub fn span(&self) -> Span {
        self.state.at().to(self.seen)
    }
}

impl Decision {
    /// The same decision, where the text around it has moved.
    pub fn shifted(self, by: Shift) -> Self {
        Self {
            repairs: self.repairs.into_iter().map(|repair| repair.shifted(by)).collect(),
            cause: self.cause.shifted(by),
            removed: self.removed + by,
            next: self.next.map(|next| next + by),
            best_fix: self.best_fix.map(|fix| fix.shifted(by)),
            other_fixes: self.other_fixes.into_iter().map(|fix| fix.shifted(by)).collect(),
            opening: self.opening.map(|opening| opening + by),
            ..self
        }
    }

    fn new(scene: &Scene<'_>, edit: &Edit, repairs: Vec<Repair>) -> Self {
        let removed = scene.removed(edit);
        let next = Some(scene.tokens.at(removed.end))
            .filter(|&next| edit.symbols.is_empty() || !scene.tokens.starts_line(next));
        Self {
            repairs,
            cause: edit.cause,
            removed,
            next: next
                .and_then(|next| scene.tokens.get(next))
                .map(|token| token.start.to(token.end)),
            expected: Vec::new(),
            raised: None,
            best_fix: None,
            other_fixes: Vec::new(),
            rivals: None,
            opening: None,
            minutes: Vec::new(),
            rank: 0,
        }
    }
}

/// Tells the tracer of each candidate that got past the failure, best first.
fn trace(scene: &Scene<'_>, trials: &mut Trials<'_>, ranking: &Ranking<'_>) {
    let machine = &mut trials.timeline.machine;
    if !machine.is_tracing() {
        return;
    }
    machine.trace(scene.failure_at(), 0, format_args!("the farthest failure"));
    for entry in ranking.entries() {
        let (edit, tally) = (write::in_words(scene, &entry.candidate), ranking.itemise(entry));
        let reach = entry.course.reach;
        machine.trace(
            entry.candidate.edit.at,
            1,
            format_args!("{edit}: gets to byte {reach} and costs {tally}"),
        );
    }
    if let Some(best) = ranking.entries().first() {
        let edit = write::in_words(scene, &best.candidate);
        machine.trace(best.candidate.edit.at, 0, format_args!("{edit}: chosen, at {}", best.cost));
    }
}
