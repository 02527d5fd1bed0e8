//! Inserting what the grammar expects, deleting tokens, and both at once.

use alloc::rc::Rc;
use alloc::vec;
use alloc::vec::Vec;

use super::CLOSE;
use crate::machine::Expected;
use crate::offset::Offset;
use crate::recover::agenda::{Agenda, Latitude, Lead};
use crate::recover::candidate::{Candidate, Cause, Demand, Edit, Pretended, Removal};
use crate::recover::cost::{Clue, Cost, price};
use crate::recover::likeness::{self, Likeness};
use crate::recover::scene::{Hint, Scene, TokenId, lines};
use crate::recover::trials::Trials;
use crate::recover::vocabulary::{Role, Vocabulary};
use crate::scan::Token;
use crate::tables::{Ahead, END, Kind, Need, UNKNOWN};

/// The most symbols that an edit pretends, and the most where it follows a hint.
const MOST_SYMBOLS: usize = 8;
const MOST_HINTED: usize = 4;
/// How many ways to take the token at the failure apart are proposed.
const MOST_PARTS: usize = 4;
/// About what the surroundings take off an edit that finishes something.
const HOPE: Cost = Cost::new(0.5);
/// How many symbols are considered in the time of one step of the budget.
const SYMBOLS_A_STEP: usize = 2;

/// Probes after the symbols of an edit, and proposes each way to go on from there.
pub(super) fn expected(
    agenda: &mut Agenda<'_>,
    trials: &mut Trials<'_>,
    edit: &Edit,
    latitude: Latitude,
) {
    let repair = edit.bare_repair();
    if trials.timeline.machine.input.overlay.collides(&repair) {
        return;
    }
    let expected = trials.probe(vec![repair]);
    let (scene, spot) = (agenda.scene, agenda.scene.tokens.at(edit.at));
    let symbols =
        pretendable(scene.vocabulary, &expected, |kind| is_likely(scene, edit, spot, kind));
    trials.budget.charge(symbols.len() / SYMBOLS_A_STEP);
    let mut site =
        Place { spot, aheads: [spot, spot + 1].map(|id| scene.ahead(id)), agenda, edit, latitude };
    for symbol in symbols {
        match latitude {
            Latitude::Hinted(hint) => site.hinted(symbol, hint),
            Latitude::All if edit.symbols.is_empty() => {
                site.insert(symbol);
                site.replace(symbol);
            }
            Latitude::All | Latitude::Finishing => site.finish(symbol),
        }
    }
    if latitude == Latitude::All {
        skip_one_more(agenda, edit, expected.into());
    }
}

/// Whether a terminal that is merely allowed is worth proposing after an edit's symbols.
fn is_likely(scene: &Scene<'_>, edit: &Edit, spot: TokenId, kind: Kind) -> bool {
    let role = scene.vocabulary.role(kind);
    let binds = matches!(role, Role::Colon | Role::Equals);
    match scene.failure - spot {
        _ if role.is_structural() => true,
        // A keyword may be what the next line starts with, misspelled.
        _ if !edit.symbols.is_empty() => {
            binds
                || role == Role::Keyword
                    && scene.role(spot) == Some(Role::Name)
                    && scene.tokens.starts_line(spot)
        }
        0 => role != Role::RareOperator || scene.habits.count(kind) > 0 || !scene.habits.are_many(),
        1..=CLOSE => binds || scene.habits.count(kind) > 0 || !scene.habits.are_many(),
        _ => {
            scene.habits.count(kind) > 0
                && (role == Role::Keyword || scene.tokens.starts_line(spot.back(1)))
        }
    }
}

/// Proposes an edit that skips tokens, if something expected can follow them.
pub(super) fn skipping(agenda: &mut Agenda<'_>, edit: Edit, expected: Rc<[Expected]>) {
    let (scene, tables) = (agenda.scene, agenda.scene.tables());
    let count = edit.skipped_tokens().unwrap_or_default();
    let ahead = scene.ahead(scene.tokens.at(edit.at) + count);
    let allows = |expected: &Expected| tables.contains(tables.symbol(expected.kind).first, ahead);
    let can_go_on = ahead == END || tables.lexicon.trivia_varies || expected.iter().any(allows);
    skip_one_more(agenda, &edit, expected);
    // Replacing one token by one symbol has been proposed with that symbol. And an edit that puts
    // back the first or last token that it skips is a shorter edit in disguise.
    let mut skipped =
        scene.tokens.run(scene.tokens.at(edit.at), count).iter().map(|token| token.kind);
    let puts_back = skipped.clone().next() == edit.kinds().next()
        || skipped.next_back() == edit.symbols.last().map(|symbol| symbol.kind);
    if can_go_on && !puts_back && (count, edit.symbols.len()) != (1, 1) {
        agenda.offer(edit);
    }
}

fn skip_one_more(agenda: &mut Agenda<'_>, edit: &Edit, expected: Rc<[Expected]>) {
    let (scene, count) = (agenda.scene, edit.skipped_tokens().unwrap_or_default() + 1);
    let spot = scene.tokens.at(edit.at);
    if spot + count <= scene.tokens.end() {
        let edit = edit.clone().removing(Removal::Tokens(count));
        let least = price::edit(scene, &edit) - agenda.hope(edit.at);
        agenda.follow(least, edit.at, Lead::Skipping(edit, expected));
    }
}

/// The place of an edit that is being extended.
struct Place<'a, 's> {
    agenda: &'a mut Agenda<'s>,
    edit: &'a Edit,
    spot: TokenId,
    /// The classes ahead of the spot and of the token after it.
    aheads: [Ahead; 2],
    latitude: Latitude,
}

impl Place<'_, '_> {
    fn insert(&mut self, symbol: Pretended) {
        let (scene, role) = (self.agenda.scene, self.role(symbol));
        let ends_line =
            scene.tokens.starts_line(self.spot) && !role.is_operand() && role != Role::Keyword;
        let is_sign =
            role.is_structural() || matches!(role, Role::Colon | Role::Equals | Role::Dot);
        if symbol.demand == Demand::Needed || is_sign && (ends_line || self.spot == scene.failure) {
            self.go_on(symbol);
        }
        self.offer(symbol, 0, Cause::Plain);
    }

    fn replace(&mut self, symbol: Pretended) {
        let (scene, role) = (self.agenda.scene, self.role(symbol));
        let Some(token) = scene.tokens.get(self.spot).filter(|token| token.kind != symbol.kind)
        else {
            return;
        };
        let old = scene.vocabulary.role(token.kind);
        let is_first = scene.tokens.starts_line(self.spot);
        if scene.failure - self.spot > CLOSE && old.is_operand() && !is_first && !role.is_opener() {
            return;
        }
        self.offer(symbol, 1, Cause::Plain);
        let replacing = |at| Edit::at(at).removing(Removal::Tokens(1)).then(symbol);
        if role.is_separator()
            && old.is_akin(role)
            && let Some(twin) = next_alike(scene, self.spot)
        {
            self.agenda.offer(Candidate::from(replacing(token.start)).with_part(replacing(twin)));
        }
        let is_reserved =
            old == Role::Keyword || scene.tables().symbol(token.kind).is_keyword() && !is_first;
        if role == Role::Name && is_reserved && scene.can_precede(symbol.kind, self.spot + 1) {
            let name = Edit::at(token.start)
                .removing(Removal::Mended(token.end))
                .pretending([symbol.kind]);
            self.agenda.offer(name.because(Cause::Reserved).written([]));
        }
    }

    /// Goes on to finish a construct, or a line.
    fn finish(&mut self, symbol: Pretended) {
        let (scene, cause) = (self.agenda.scene, self.edit.cause);
        // The statement may have to end before the block of the next lines can open.
        let ends_header = self.role(symbol) == Role::Semicolon && scene.goes_in(self.spot);
        if symbol.demand == Demand::Needed || ends_header {
            self.go_on(symbol);
        }
        let spelled = scene.tables().symbol(symbol.kind);
        if symbol.demand == Demand::Needed || spelled.is_punctuation() {
            self.offer(symbol, 0, cause);
        }
        let is_misspelled = || {
            likeness::of_word(scene.tokens.text_of(self.spot), &spelled.spelling)
                .is_some_and(|likeness| likeness != Likeness::ShortWord)
        };
        if cause == Cause::Plain
            && spelled.is_keyword()
            && scene.role(self.spot) == Some(Role::Name)
            && is_misspelled()
        {
            self.offer(symbol, 1, Cause::UnfinishedAndMisspelled);
        }
    }

    fn hinted(&mut self, symbol: Pretended, hint: Hint) {
        let (vocabulary, is_needed) =
            (self.agenda.scene.vocabulary, symbol.demand == Demand::Needed);
        let fits = match (hint, self.edit.symbols.len()) {
            (Hint::Open(closer), 0) => vocabulary.pairs(symbol.kind, closer),
            (Hint::Unclosed, _) => self.role(symbol) == Role::Closer,
            (Hint::Close, 0) => {
                is_needed && !matches!(self.role(symbol), Role::Name | Role::Literal | Role::Blank)
            }
            // A list may want its separator after what has been closed.
            (Hint::Close, 1) => is_needed || self.role(symbol).is_separator(),
            (_, count) => is_needed && count < MOST_HINTED,
        };
        if fits {
            self.go_on(symbol);
            self.offer(symbol, 0, Cause::Plain);
        }
    }

    /// Offers the edit with one more symbol, in the place of so many more tokens.
    fn offer(&mut self, symbol: Pretended, removed: usize, cause: Cause) {
        let whole_tokens = self.edit.skipped_tokens().is_some();
        if !whole_tokens
            || self.agenda.scene.can_precede_class(
                symbol.kind,
                self.spot + removed,
                self.aheads[removed],
            )
        {
            let edit = self.edit.then(symbol).because(cause);
            self.agenda.offer(if whole_tokens {
                edit.removing(Removal::Tokens(removed))
            } else {
                edit
            });
        }
    }

    /// Queues a probe after one more symbol.
    fn go_on(&mut self, symbol: Pretended) {
        let (scene, edit) = (self.agenda.scene, self.edit.then(symbol));
        let ends_line = scene.tokens.starts_line(self.spot) || self.latitude == Latitude::Finishing;
        let next = match ends_line {
            true if scene.goes_in(self.spot) => Clue::OpeningLine,
            true => Clue::FinishingLine,
            false => Clue::Finishing,
        };
        if edit.symbols.len() < MOST_SYMBOLS {
            let least = price::edit(scene, &edit) + next.cost() - HOPE;
            self.agenda.follow(least, edit.at, Lead::Expected(edit, self.latitude));
        }
    }

    fn role(&self, symbol: Pretended) -> Role {
        self.agenda.scene.vocabulary.role(symbol.kind)
    }
}

/// Where the next token of the same kind starts, on the same line and within the same brackets.
fn next_alike(scene: &Scene<'_>, spot: TokenId) -> Option<Offset> {
    let (tokens, mut depth) = (&scene.tokens, 0usize);
    for id in (spot + 1).until(tokens.line_end(spot)) {
        match scene.role(id)? {
            role if role.is_opener() => depth += 1,
            role if role.is_closer() => depth = depth.checked_sub(1)?,
            _ if depth == 0 && tokens[id].kind == tokens[spot].kind => {
                return Some(tokens[id].start);
            }
            _ => {}
        }
    }
    None
}

/// The symbols that an edit could pretend: those that are needed, and of the terminals that are
/// merely allowed, those that are likely.
pub(super) fn pretendable(
    vocabulary: &Vocabulary<'_>,
    expected: &[Expected],
    is_likely: impl Fn(Kind) -> bool,
) -> Vec<Pretended> {
    let tables = vocabulary.tables;
    let mut symbols: Vec<Pretended> = Vec::with_capacity(expected.len());
    let mut add = |new: Pretended| match symbols.iter_mut().find(|known| known.kind == new.kind) {
        Some(known) if known.demand < new.demand => *known = new,
        Some(_) => {}
        None => symbols.push(new),
    };
    let (mut firsts, mut needed_rules) = (Vec::new(), Vec::new());
    for &Expected { kind, site } in
        expected.iter().filter(|expected| expected.site.need != Need::Off)
    {
        let (symbol, is_needed) = (tables.symbol(kind), site.need == Need::Must);
        if symbol.is_rule() {
            firsts.push(symbol.first);
            needed_rules.extend(is_needed.then_some(symbol));
        }
        if is_needed {
            tables.openings(kind).for_each(|opening| add(Pretended::new(opening, Demand::Needed)));
        }
        if !symbol.can_be_empty() && (is_needed || !symbol.is_rule() && is_likely(symbol.kind)) {
            // What is open has to be closed, even if only a predicate has asked for the closer.
            let is_closer = vocabulary.role(kind).is_closer();
            let demand = if is_closer { Demand::Needed } else { site.need.into() };
            add(Pretended::new(symbol.kind, demand));
        }
    }
    // A probe does not enter rules, so it has not seen the terminals that they start with.
    let firsts = tables.union(firsts);
    for &kind in vocabulary.terminals() {
        let sample = tables.symbol(kind).sample;
        if !firsts.contains(sample) || !is_likely(kind) {
            continue;
        }
        add(match needed_rules.iter().find(|rule| tables.can_start(rule, kind)) {
            Some(rule) if vocabulary.role(kind).is_operand() => {
                Pretended { kind, demand: Demand::Starting, whole: rule.kind }
            }
            Some(_) => Pretended::new(kind, Demand::Starting),
            None => Pretended::new(kind, Demand::Allowed),
        });
    }
    symbols
}

/// What the scene has as one token at the failure may be a stray character and a good token.
pub(super) fn parts_of_token(agenda: &mut Agenda<'_>, trials: &mut Trials<'_>) {
    let scene = agenda.scene;
    let Some(whole) = scene.tokens.get(scene.failure) else { return };
    let text = scene.tokens.text_of(scene.failure);
    let reader = &mut trials.timeline.machine.input.reader;
    reader.set_flags(scene.flags);
    let mut parts = reader.tokens_within(whole.start.to(whole.end));
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    let is_junk = |first: &char| match whole.kind {
        UNKNOWN => digits > 0 || !first.is_alphanumeric(),
        _ => {
            !first.is_alphanumeric()
                && (text.contains(' ') || text.bytes().all(|byte| byte.is_ascii_punctuation()))
        }
    };
    if let Some(first) = text.chars().next().filter(is_junk) {
        let end = whole.start + first.len_utf8().max(digits) as u32;
        if parts.iter().all(|part| part.end != end) {
            parts.push(Token { kind: UNKNOWN, end, ..whole });
        }
    }
    for part in parts.into_iter().filter(|part| part.end < whole.end).take(MOST_PARTS) {
        offer_and_finish(
            agenda,
            Edit::at(whole.start)
                .removing(Removal::Leaf(part.kind, part.end))
                .because(Cause::PartOfToken),
        );
    }
}

/// Proposes what the config's `recover` expressions skip, for the symbols needed at the failure.
pub(in crate::recover) fn overrides(agenda: &mut Agenda<'_>, trials: &mut Trials<'_>) {
    let (scene, tables, at) = (agenda.scene, agenda.scene.tables(), agenda.scene.failure_at());
    if tables.labels.iter().all(|label| label.recover.is_none()) {
        return;
    }
    for Expected { kind, site } in trials.expected_at(at) {
        let code = tables.label(site.label).recover.filter(|_| site.need == Need::Must);
        if let Some(resume) = code.and_then(|code| trials.run_override(code, at)) {
            let removal = match scene.tokens.starting_at(resume) {
                Some(next) => Removal::Tokens(next - scene.failure),
                None => Removal::Leaf(
                    UNKNOWN,
                    lines::trimmed(scene.text(), at.to(resume)).end.max(at + 1).min(resume),
                ),
            };
            agenda.offer(
                Edit::at(at)
                    .removing(removal)
                    .then(Pretended::new(kind, Demand::Needed))
                    .because(Cause::Configured),
            );
        }
    }
}

/// Offers an edit that removes no whole tokens, and the same with what finishes its line.
pub(super) fn offer_and_finish(agenda: &mut Agenda<'_>, edit: Edit) {
    agenda.offer(edit.clone());
    finish(agenda, edit);
}

/// Queues the look at what finishes the line after such an edit.
pub(super) fn finish(agenda: &mut Agenda<'_>, edit: Edit) {
    let least = price::edit(agenda.scene, &edit) + Clue::FinishingLine.cost();
    agenda.follow(least, edit.at, Lead::Expected(edit, Latitude::Finishing));
}
