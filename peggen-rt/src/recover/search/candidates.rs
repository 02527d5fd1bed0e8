//! Where a repair might start, and what it might do there.

use alloc::vec;
use alloc::vec::Vec;

use super::{Cause, Search};
use crate::machine::Expected;
use crate::recover::cost::{self, Cost};
use crate::recover::layout::Hint;
use crate::recover::{spelling, unterminated};
use crate::scan::Token;
use crate::tables::{END, Kind, Need, Shape, UNKNOWN};

/// Every token this close before the failure is a spot.
const NEAR: usize = 8;
/// So are misspelled keywords and line ends this close.
const RECENT: usize = 40;
/// How many of the layout's hints are followed.
const HINTS: usize = 40;
/// The most symbols that a candidate pretends.
const LONGEST_CHAIN: usize = 8;

/// A place where repairs start.
pub(super) struct Spot {
    /// The index of the token there.
    pub index: usize,
    /// What every repair here skips, instead of some number of tokens.
    pub piece: Option<Piece>,
    hints: Vec<Hint>,
}

pub(super) struct Piece {
    pub tokens: Vec<Token>,
    pub resume: u32,
    cause: Cause,
}

/// A candidate: at a spot, skip some tokens and pretend a chain of symbols.
#[derive(Clone, Copy)]
pub(super) struct Edit {
    pub spot: usize,
    pub skip: usize,
    pub chain: usize,
    /// The length of the chain.
    symbols: usize,
    pub cost: Cost,
}

#[derive(Clone, Copy)]
pub(super) enum Task {
    /// Find out what the grammar expects after the edit's chain, and queue what follows from it.
    Explore(Edit),
    /// Try the edit if what was probed allows the token after it, and queue skipping one more.
    Skip(Edit, usize),
    Try(Edit, Cause),
}

impl Search<'_, '_> {
    pub(super) fn find_spots(&mut self) {
        let failure = self.scene.failure;
        let mut found: Vec<(usize, Cost, Vec<Hint>)> = Vec::new();
        let mut add = |index: usize, cost: Cost, hint: Option<Hint>| match found
            .iter_mut()
            .find(|spot| spot.0 == index)
        {
            Some(spot) => {
                spot.1 = spot.1.min(cost);
                spot.2.extend(hint);
            }
            None => found.push((index, cost, hint.into_iter().collect())),
        };
        let mut line_ends = 0;
        for (distance, index) in (0..=failure).rev().take(RECENT).enumerate() {
            let far = cost::DISTANCE * distance as Cost;
            if distance <= NEAR || line_ends < 2 {
                add(index, far.min(cost::DISTANCE * NEAR as Cost + 0.02 * distance as Cost), None);
            }
            if self.scene.follows_line_end(index) {
                line_ends += 1;
                if line_ends <= 3 {
                    add(index, far.min(cost::SUSPECT), None);
                }
            }
            if self.misspellings(index).next().is_some() {
                add(index, far.min(cost::SUSPECT), None);
            }
        }
        let hints = &self.scene.layout.hints;
        for &(at, hint) in &hints[hints.len().saturating_sub(HINTS)..] {
            let index = self.scene.index(at);
            if self.scene.start(index) == at {
                add(index, cost::SUSPECT, Some(hint));
            }
        }

        self.timeline.prepare(self.scene.start(failure.saturating_sub(NEAR)));
        for (index, cost, hints) in found {
            let lowest = if hints.is_empty() { 0.0 } else { -cost::HINTED };
            if let Some(edit) = self.add_spot(Spot { index, piece: None, hints }, cost) {
                self.enqueue(
                    edit.cost + lowest + cost::MISSPELLED - cost::HABITS,
                    Task::Explore(edit),
                );
            }
        }
        for cut in unterminated::cuts(&mut self.timeline.machine, &self.scene) {
            let resume = self.timeline.machine.input.next_start(cut.token.end);
            let piece = Piece {
                tokens: vec![cut.token],
                resume,
                cause: Cause::Unterminated(cut.delimited),
            };
            let is_token = self.tables.symbol(cut.token.kind).shape != Shape::Trivia;
            self.add_piece(cut.index, piece, is_token.then_some(cut.token.kind), cut.cost);
        }
        self.add_shorter_tokens();
    }

    /// Where tokens overlap, the one at the failure may be shorter than the scene has it.
    fn add_shorter_tokens(&mut self) {
        let Some(&longest) = self.scene.tokens.get(self.scene.failure) else { return };
        let input = &mut self.timeline.machine.input;
        let mut shorter = Vec::new();
        input.scanner.tokens(longest.start as usize, &input.scanned, |token| shorter.push(token));
        let first = self.scene.text_of(longest).chars().next().filter(|c| !c.is_alphanumeric());
        if longest.kind != UNKNOWN && self.scene.text_of(longest).contains(' ') {
            shorter.extend(first.map(|c| Token {
                kind: UNKNOWN,
                end: longest.start + c.len_utf8() as u32,
                ..longest
            }));
        }
        for token in shorter.into_iter().filter(|token| token.end < longest.end).take(4) {
            let resume = self.timeline.machine.input.next_start(token.end);
            let piece = Piece { tokens: vec![token], resume, cause: Cause::Plain };
            self.add_piece(self.scene.failure, piece, None, cost::skipping(2));
        }
    }

    /// Queues the config's `recover` expressions for what is needed at the failure, if it has any.
    pub(super) fn try_overrides(&mut self) -> bool {
        if self.tables.labels.iter().all(|label| label.recover.is_none()) {
            return false;
        }
        for Expected { kind, site } in self.timeline.probe(self.failure, Vec::new()).0 {
            let code = self.tables.label(site.0).recover.filter(|_| site.1 == Need::Must);
            if let Some(resume) = code.and_then(|code| self.timeline.recover(code, self.failure)) {
                let tokens = self.tokens_until(resume);
                self.add_piece(
                    self.scene.failure,
                    Piece { tokens, resume, cause: Cause::Plain },
                    Some(kind),
                    0.0,
                );
            }
        }
        true
    }

    fn tokens_until(&mut self, end: u32) -> Vec<Token> {
        let input = &mut self.timeline.machine.input;
        let (mut tokens, mut at) = (Vec::new(), self.failure);
        while at < end
            && let Some(token) = input.any_token(at)
        {
            tokens.push(if token.end <= end {
                token
            } else {
                Token { kind: UNKNOWN, end, ..token }
            });
            at = input.next_start(token.end);
        }
        self.budget.charge(tokens.len());
        tokens
    }

    fn add_spot(&mut self, spot: Spot, cost: Cost) -> Option<Edit> {
        let at = self.scene.start(spot.index);
        if self.timeline.machine.input.is_repaired(at, at) {
            return None;
        }
        // No repair here mends what the layout shows before it.
        let faults =
            self.scene.layout.faults.iter().rev().take(8).filter(|&&fault| fault < at).count();
        let cost = cost + cost::LAYOUT_FAULT * faults as Cost;
        self.spots.push(spot);
        Some(Edit { spot: self.spots.len() - 1, skip: 0, chain: 0, symbols: 0, cost })
    }

    fn add_piece(&mut self, index: usize, piece: Piece, symbol: Option<Kind>, cost: Cost) {
        let cause = piece.cause;
        if let Some(edit) =
            self.add_spot(Spot { index, piece: Some(piece), hints: Vec::new() }, cost)
        {
            let edit = symbol.map_or(edit, |kind| self.then(edit, kind, 0.0));
            self.enqueue(edit.cost, Task::Try(edit, cause));
            self.enqueue(edit.cost + cost::FINISHING_LINE, Task::Explore(edit));
        }
    }

    /// An edit that pretends one more symbol.
    fn then(&mut self, edit: Edit, kind: Kind, cost: Cost) -> Edit {
        self.chains.push((edit.chain, kind));
        Edit {
            chain: self.chains.len() - 1,
            symbols: edit.symbols + 1,
            cost: edit.cost + cost,
            ..edit
        }
    }

    pub(super) fn explore(&mut self, edit: Edit) {
        let index = self.spots[edit.spot].index;
        let (at, symbols) = (self.scene.start(index), self.symbols(edit.chain));
        let (expected, trial) = self.timeline.probe(at, symbols);
        self.charge(at, trial);
        self.budget.charge(expected.len() / 2);

        let piece = self.spots[edit.spot].piece.as_ref().map(|piece| piece.cause);
        let line_end = piece.is_some() || self.scene.follows_line_end(index);
        for (kind, need) in self.insertions(&expected) {
            if edit.symbols == 0 && piece.is_none() {
                self.first_symbol(edit, kind, need, line_end);
            } else if need == Need::Must {
                let edit = self.then(
                    edit,
                    kind,
                    if line_end { cost::FINISHING_LINE } else { cost::FINISHING },
                );
                self.propose(edit, piece.unwrap_or_default());
                self.go_on(edit);
            } else if line_end && self.tables.symbol(kind).is_punctuation() {
                let edit = self.then(edit, kind, cost::FINISHING);
                self.propose(edit, piece.unwrap_or_default());
            }
        }
        if piece.is_none() {
            self.probed.push(expected);
            self.queue_skip(edit, self.probed.len() - 1);
        }
    }

    /// The symbols that could be pretended: needed rules, and the terminals that can come.
    fn insertions(&self, expected: &[Expected]) -> Vec<(Kind, Need)> {
        let mut insertions: Vec<(Kind, Need)> = Vec::new();
        let mut add = |kind, need| match insertions.iter_mut().find(|known| known.0 == kind) {
            Some(known) if need == Need::Must => known.1 = need,
            Some(_) => {}
            None => insertions.push((kind, need)),
        };
        let mut firsts = Vec::new();
        for &Expected { kind, site } in
            expected.iter().filter(|expected| expected.site.1 != Need::Off)
        {
            let symbol = self.tables.symbol(kind);
            if symbol.is_rule() && !firsts.contains(&symbol.first) {
                firsts.push(symbol.first);
            }
            if !symbol.can_be_empty() && (site.1 == Need::Must || !symbol.is_rule()) {
                add(kind, site.1);
            }
        }
        if !firsts.is_empty() {
            for (kind, terminal) in
                self.tables.terminals().filter(|(_, terminal)| !terminal.can_be_empty())
            {
                if firsts.iter().any(|&first| self.tables.contains(first, terminal.sample)) {
                    add(kind, Need::May);
                }
            }
        }
        insertions
    }

    /// Inserts a symbol at a spot, or replaces the token there by it.
    fn first_symbol(&mut self, edit: Edit, kind: Kind, need: Need, line_end: bool) {
        let (spot, symbol) = (&self.spots[edit.spot], self.tables.symbol(kind));
        let index = spot.index;
        let base = match need {
            Need::Must if symbol.is_rule() => cost::NEEDED_RULE,
            Need::Must => cost::NEEDED,
            _ => cost::ALLOWED,
        };
        let closes =
            need == Need::Must && !symbol.spelling.is_empty() && spot.hints.contains(&Hint::Close);
        let off = if closes || spot.hints.contains(&Hint::Open(kind)) {
            cost::HINTED
        } else if line_end && need == Need::Must {
            cost::LINE_END
        } else {
            0.0
        };
        let inserted = self.then(edit, kind, base - off);
        self.propose(inserted, Cause::Plain);
        if need == Need::Must || line_end && symbol.is_punctuation() {
            self.go_on(Edit {
                cost: inserted.cost + if closes { cost::HINTED - cost::LINE_END } else { 0.0 },
                ..inserted
            });
        }

        let Some(&token) = self.scene.tokens.get(index).filter(|token| token.kind != kind) else {
            return;
        };
        let replaced = Edit { skip: 1, cost: edit.cost + base + cost::REPLACING, ..inserted };
        if symbol.is_keyword()
            && self.is_name(token)
            && spelling::resembles(self.scene.text_of(token), &symbol.spelling)
        {
            self.propose(
                Edit { cost: edit.cost + cost::MISSPELLED, ..replaced },
                Cause::Misspelled,
            );
        } else {
            self.propose(replaced, Cause::Plain);
        }
    }

    fn go_on(&mut self, edit: Edit) {
        if edit.symbols < LONGEST_CHAIN {
            self.enqueue(
                edit.cost + cost::FINISHING_LINE - cost::HABITS / 2.0,
                Task::Explore(edit),
            );
        }
    }

    fn queue_skip(&mut self, edit: Edit, probed: usize) {
        let spot = &self.spots[edit.spot];
        if spot.index + edit.skip >= self.scene.tokens.len() {
            return;
        }
        let mut cost = cost::skipping(edit.skip + 1) - cost::skipping(edit.skip);
        if edit.skip == 0 && edit.symbols > 0 {
            cost = cost::REPLACING + cost::FINISHING;
        } else if edit.skip == 0 && spot.hints.contains(&Hint::Stray) {
            cost -= cost::SUSPECT;
        }
        let edit = Edit { skip: edit.skip + 1, cost: edit.cost + cost, ..edit };
        self.enqueue(edit.cost - cost::HABITS, Task::Skip(edit, probed));
    }

    pub(super) fn skip(&mut self, edit: Edit, probed: usize) {
        self.budget.charge(1);
        let resume = self.scene.start(self.spots[edit.spot].index + edit.skip);
        let ahead = self.timeline.machine.input.ahead(resume);
        let allowed = |expected: &Expected| {
            self.tables.contains(self.tables.symbol(expected.kind).first, ahead)
        };
        // Replacing one token by one symbol has been proposed already.
        if (edit.skip, edit.symbols) != (1, 1)
            && (ahead == END || self.probed[probed].iter().any(allowed))
        {
            self.propose(edit, Cause::Plain);
        }
        self.queue_skip(edit, probed);
    }

    /// Queues a trial, once the habits of the text have had their say.
    fn propose(&mut self, mut edit: Edit, cause: Cause) {
        let spot = &self.spots[edit.spot];
        if self.best.as_ref().is_some_and(|&(best, ..)| edit.cost - cost::HABITS >= best) {
            return;
        }
        if spot.piece.is_none() && edit.skip <= 4 {
            let (mut kinds, mut chain) = ([0; LONGEST_CHAIN], edit.chain);
            for kind in kinds[..edit.symbols].iter_mut().rev() {
                *kind = self.habits.stand_in(self.tables, self.chains[chain].1);
                chain = self.chains[chain].0;
            }
            edit.cost += self.habits.judge(spot.index, edit.skip, &kinds[..edit.symbols]);
        }
        self.enqueue(edit.cost, Task::Try(edit, cause));
    }

    /// The keywords that the token at an index may be a slip for.
    fn misspellings(&self, index: usize) -> impl Iterator<Item = Kind> {
        let word = self.scene.tokens.get(index).filter(|&&token| self.is_name(token));
        word.into_iter().flat_map(move |&token| {
            let word = self.scene.text_of(token);
            let near = self.tables.terminals().filter(move |(_, terminal)| {
                spelling::resembles(word, &terminal.spelling) && terminal.is_keyword()
            });
            near.map(|(kind, _)| kind)
        })
    }

    fn is_name(&self, token: Token) -> bool {
        self.tables.symbol(token.kind).spelling.is_empty()
            && self.scene.text_of(token).starts_with(char::is_alphabetic)
    }
}
