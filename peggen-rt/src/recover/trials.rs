//! Running the machine to see what would happen, and charging the budget for it.
//!
//! A *trial* parses on from a moment of the timeline, with repairs that are not yet part of the
//! parse. A *probe* is a trial whose repair ends with a symbol that nothing matches, and so lists
//! all that the grammar tries there. Neither leaves anything behind.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::budget::{Budget, Effort};
use super::candidate::{Edit, Removal};
use super::scene::{Scene, start_of_tail};
use super::timeline::{ESTABLISHED, Timeline};
use crate::fix::TextEdit;
use crate::machine::{
    Expected, Goal, Keeping, Machine, Mismatch, Outcome, PROBE, Purpose, Repair, State,
};
use crate::offset::{Offset, Span};
use crate::scan::Token;
use crate::tables::{ERROR, Kind, Pc};
use crate::tree::Element;

/// What starting a trial costs, in steps, and how many frames of its stack are copied for one more.
const STARTING: usize = 4;
const FRAMES_A_STEP: usize = 8;
/// What it costs to set up a machine for another text.
const SETTING_UP: usize = 20;
/// How many bytes the changes of a fix mostly add.
const ROOM_FOR_CHANGES: usize = 256;
/// The first step back, in bytes, in looking for a token before a change.
const LEAST_BACK: u32 = 64;

pub(super) struct Trials<'t> {
    pub timeline: Timeline<'t>,
    pub budget: Budget,
    /// Whether each search records its candidates, for a person who asks why one was chosen.
    pub keeps_minutes: bool,
    /// The text that the current search has read, but for how far its scans have looked.
    read: Span,
    /// The [waste](crate::machine::Reader::waste) of the scans before that search.
    waste: usize,
    /// The state of an earlier trial, whose memory the next one uses.
    spare: Option<State>,
    /// The start of the text, which [`Trials::rehearse`] writes its changes behind.
    draft: String,
}

/// A trial that is under way.
pub(super) struct Trial<'a, 't> {
    machine: &'a mut Machine<'t>,
    state: State,
    root: Kind,
    purpose: Purpose,
    /// The machine's count of instructions at which it is given up.
    deadline: u64,
    read: &'a mut Span,
}

impl<'t> Trials<'t> {
    pub fn new(timeline: Timeline<'t>) -> Self {
        let budget = Budget::new(timeline.machine.limits);
        let (read, draft) = (Span::default(), String::new());
        Self { timeline, budget, keeps_minutes: false, read, waste: 0, spare: None, draft }
    }

    /// Starts the search for a failure at a position.
    pub fn start_search(&mut self, at: Offset) -> Effort {
        (self.read, self.waste) = (at.to(at), self.timeline.machine.input.reader.waste());
        self.budget.start_search(at)
    }

    /// Notes text that the search has read outside of trials.
    pub fn note_read(&mut self, span: Span) {
        self.read = self.read.around(span.start).around(span.end);
    }

    /// All text that the search has read, unless its scans have an effect on the rest of the parse.
    pub fn text_read(&self) -> Option<Span> {
        let reader = &self.timeline.machine.input.reader;
        (reader.waste() == self.waste && reader.too_deep().is_none())
            .then(|| self.read.around(reader.horizon()))
    }

    /// The repairs for some edits, unless one would meet another or a repair of the parse.
    pub fn repairs<'e>(
        &mut self,
        scene: &Scene<'_>,
        edits: impl IntoIterator<Item = &'e Edit>,
    ) -> Option<Vec<Repair>> {
        let input = &mut self.timeline.machine.input;
        let mut repairs: Vec<Repair> = Vec::new();
        for edit in edits {
            let mut repair = edit.bare_repair();
            let whole = |kind, end| vec![Token { kind, start: edit.at, end }];
            match &edit.removal {
                &Removal::Tokens(count) => {
                    let first = scene.tokens.at(edit.at);
                    if count > 0 {
                        repair.skipped = scene.tokens.run(first, count).to_vec();
                        repair.resume = scene.tokens.start(first + count);
                    }
                }
                &Removal::Leaf(kind, end) => repair.skipped = whole(kind, end),
                &Removal::Mended(end) => {
                    (repair.skipped, repair.keeping) = (whole(ERROR, end), Keeping::Mended)
                }
                Removal::Constructs(elements, end) => {
                    (repair.skipped, repair.keeping) =
                        (whole(ERROR, *end), Keeping::Constructs(elements.clone()));
                }
            }
            if edit.skipped_tokens().is_none() {
                input.reader.set_flags(scene.flags);
                repair.resume = input.reader.next_start(scene.removed(edit).end);
            }
            if input.overlay.collides(&repair)
                || repairs.last().is_some_and(|last| last.resume >= repair.at)
            {
                return None;
            }
            repairs.push(repair);
        }
        Some(repairs)
    }

    /// Starts a trial with some repairs, which are in text order, and lets `work` run it.
    pub fn attempt<T>(
        &mut self,
        repairs: &[Repair],
        work: impl FnOnce(&mut Trial<'_, 't>) -> T,
    ) -> T {
        self.attempt_from(repairs[0].at, repairs, work)
    }

    /// What the grammar tries at the last of some repairs, after that one's symbols.
    pub fn probe(&mut self, mut repairs: Vec<Repair>) -> Vec<Expected> {
        let purpose = Purpose::Trial(repairs[0].at);
        self.probe_for(purpose, &mut repairs)
    }

    /// What the grammar tries at a position, unless a repair is there.
    pub fn expected_at(&mut self, at: Offset) -> Vec<Expected> {
        let repair = Repair::at(at);
        if self.timeline.machine.input.overlay.collides(&repair) {
            Vec::new()
        } else {
            self.probe(vec![repair])
        }
    }

    /// Whether anything can be typed at the end of an open text.
    pub fn may_go_on_at(&mut self, end: Offset) -> bool {
        let repair = Repair::at(end);
        !self.timeline.machine.input.overlay.collides(&repair)
            && !self.probe_for(Purpose::DeepProbe(end), &mut [repair]).is_empty()
    }

    /// All that can follow the text, down to terminals.
    pub fn expected_at_end(&mut self) -> Vec<Expected> {
        let input = &mut self.timeline.machine.input;
        let end = input.reader.end();
        let repair = input.overlay.pop_resuming_at(end).unwrap_or(Repair::at(end));
        self.probe_for(Purpose::DeepProbe(repair.at), &mut [repair])
    }

    /// The last closing name that the parse finds to differ, when it goes on from a position.
    pub fn mismatch_after(&mut self, at: Offset) -> Option<Mismatch> {
        self.attempt_from(at, &[], |trial| {
            trial.machine.take_mismatch();
            trial.run_to(Offset::MAX);
            trial.machine.take_mismatch()
        })
    }

    /// Where the code of a `recover` override ends, if it matches at a position.
    pub fn run_override(&mut self, code: Pc, at: Offset) -> Option<Offset> {
        let start = |machine: &mut Machine<'t>| machine.start(code, at);
        self.run_alone(start, |trial| Some(trial.state.at()))
    }

    /// The elements of a rule's match at a token, and where it ends.
    pub fn run_rule(
        &mut self,
        scene: &Scene<'_>,
        rule: Kind,
        at: Offset,
    ) -> Option<(Vec<Element>, Offset)> {
        let entry = self.timeline.entry;
        let start = |machine: &mut Machine<'t>| machine.start_rule(entry, rule, at, scene.flags);
        self.run_alone(start, |trial| {
            let elements = trial.machine.tail(&trial.state, ERROR, at).split_off(1);
            let end = elements.iter().rfind(|element| element.is_token())?.end();
            let is_sound = |element: &Element| !element.is_missing() && element.kind != ERROR;
            elements.iter().all(is_sound).then_some((elements, end))
        })
    }

    /// Starts a trial on the text as it is after some changes, and lets `work` run it. The changed
    /// text stops at what is now `end`. It goes on from `resume`, or from an earlier
    /// token if that is not before the first change.
    pub fn rehearse<T>(
        &mut self,
        changes: &[TextEdit],
        resume: Offset,
        end: Offset,
        work: impl FnOnce(&mut Trial<'_, '_>) -> T,
    ) -> T {
        let (text, first) = (self.timeline.text(), changes[0].range.start);
        self.draft.truncate(first);
        // Growing it by steps would leave copies of a long text behind.
        self.draft.reserve((text.len() + ROOM_FOR_CHANGES).saturating_sub(self.draft.len()));
        self.draft.push_str(&text[self.draft.len()..first]);
        let nexts = changes.iter().skip(1).map(|change| change.range.start).chain([end.index()]);
        for (change, next) in changes.iter().zip(nexts) {
            self.draft.push_str(&change.text);
            self.draft.push_str(&text[change.range.end..next.max(change.range.end)]);
        }

        let (entry, changed) = (self.timeline.entry, Offset::new(first));
        let moment = self.moment_before(resume, changed);
        let (before, allowance) = (self.timeline.machine.steps(), self.budget.allowance());
        let mut read = changed.to(changed);
        let result = self.timeline.machine.on_other_text(&self.draft, changed, |machine| {
            let mut state =
                moment.unwrap_or_else(|| machine.start(entry.code, machine.input.reader.start()));
            machine.establish(&mut state, changed.saturating_sub(ESTABLISHED));
            let (purpose, deadline) = (Purpose::Trial(changed), machine.steps() + allowance);
            let read = &mut read;
            work(&mut Trial { machine, state, root: entry.rule, purpose, deadline, read })
        });
        self.note_read(read.start.to(end));
        self.budget.charge(SETTING_UP);
        self.budget.charge_bytes(self.draft.len() - first);
        self.budget.charge_instructions(self.timeline.machine.steps() - before);
        self.draft.truncate(first);
        result
    }

    /// Frees the copy of the text that rehearsals have made. A later one makes it again.
    pub fn drop_draft(&mut self) {
        self.draft = String::new();
    }

    /// The moment before a position or an earlier one, whose next token starts before `changed`.
    /// There is none if the text has no such token. A comment may lie between, however long.
    fn moment_before(&mut self, mut at: Offset, changed: Offset) -> Option<State> {
        let mut back = LEAST_BACK;
        while self.timeline.before(at).at() >= changed {
            if at == Offset::ZERO {
                return None;
            }
            (at, back) = (at.saturating_sub(back), back.saturating_mul(2));
        }
        Some(self.timeline.before(at).clone())
    }

    fn probe_for(&mut self, purpose: Purpose, repairs: &mut [Repair]) -> Vec<Expected> {
        let Some(last) = repairs.last_mut() else { return Vec::new() };
        last.symbols.push(PROBE);
        // The probe ends the run, unless some token spans its position.
        let beyond = last.resume + 1;
        self.attempt(repairs, |trial| {
            trial.purpose = purpose;
            trial.machine.take_expected();
            trial.run_to(beyond);
            trial.machine.take_expected()
        })
    }

    /// The same as [`Trials::attempt`], from the moment before a position that no repair precedes.
    pub fn attempt_from<T>(
        &mut self,
        at: Offset,
        repairs: &[Repair],
        work: impl FnOnce(&mut Trial<'_, 't>) -> T,
    ) -> T {
        let mut state = self.timeline.before(at).copy_into(self.spare.take());
        let machine = &mut self.timeline.machine;
        machine.establish(&mut state, at.saturating_sub(ESTABLISHED));
        let ids: Vec<_> =
            repairs.iter().map(|repair| machine.input.overlay.insert(repair.clone())).collect();
        let result = self.metered(|_| state, at, work);
        for id in ids.into_iter().rev() {
            self.timeline.machine.input.overlay.remove(id);
        }
        result
    }

    /// Runs code apart from the parse, and lets `inspect` look at it if it accepts.
    fn run_alone<T>(
        &mut self,
        start: impl FnOnce(&mut Machine<'t>) -> State,
        inspect: impl FnOnce(&mut Trial<'_, 't>) -> Option<T>,
    ) -> Option<T> {
        self.metered(start, Offset::ZERO, |trial| {
            (trial.run_to(Offset::MAX) == Outcome::Accepted).then(|| inspect(trial))?
        })
    }

    /// A hand-placed label that is thrown from `strict_from` on makes the trial fail.
    fn metered<T>(
        &mut self,
        start: impl FnOnce(&mut Machine<'t>) -> State,
        strict_from: Offset,
        work: impl FnOnce(&mut Trial<'_, 't>) -> T,
    ) -> T {
        let (root, machine) = (self.timeline.entry.rule, &mut self.timeline.machine);
        let (level, before) = (machine.level(), machine.steps());
        let state = start(machine);
        self.budget.charge(STARTING + state.depth() / FRAMES_A_STEP);
        let (purpose, deadline) = (Purpose::Trial(strict_from), before + self.budget.allowance());
        let read = &mut self.read;
        let mut trial = Trial { machine, state, root, purpose, deadline, read };
        let result = work(&mut trial);
        self.spare = Some(trial.state);
        machine.rewind(level);
        self.budget.charge_instructions(machine.steps() - before);
        result
    }
}

impl Trial<'_, '_> {
    pub fn state(&self) -> &State {
        &self.state
    }

    /// Runs until it has got as far as a position, or has ended.
    pub fn run_to(&mut self, farthest: Offset) -> Outcome {
        let goal = Goal { farthest, deadline: Some(self.deadline), ..Goal::to_end(self.purpose) };
        let outcome = self.machine.run(&mut self.state, goal);
        *self.read = self.read.around(self.state.earliest());
        outcome
    }

    /// The elements of its tree, from about a position on.
    pub fn elements_since(&mut self, from: Offset) -> Vec<Element> {
        let elements = self.machine.tail(&self.state, self.root, from);
        *self.read = self.read.around(start_of_tail(&elements, from));
        elements
    }

    /// The running rules that started within a span.
    pub fn calls_from(&self, span: Span) -> impl Iterator<Item = Kind> {
        self.machine.calls_from(&self.state, span)
    }
}
