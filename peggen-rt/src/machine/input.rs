//! The text as the machine sees it: with repairs laid over it.

use alloc::vec;
use alloc::vec::Vec;

use crate::scan::{Scanner, Token};
use crate::tables::{Ahead, Kind, Shape, Symbol, Tables};

/// A pretended symbol that nothing matches. Whatever tries to is noted as expected.
pub(crate) const PROBE: Kind = Kind::MAX;

/// On arriving at `at`: skip some tokens, pretend that some symbols are present, and go on from
/// `resume`. A pretended symbol behaves like input, so backtracking stays consistent.
#[derive(Clone, Debug, Default)]
pub(crate) struct Repair {
    pub at: u32,
    pub resume: u32,
    pub skipped: Vec<Token>,
    pub symbols: Vec<Kind>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Cursor {
    /// Where the next token starts, or the repair does.
    pub at: u32,
    /// Where what is ahead ends; at a pretended symbol, the index of the repair.
    pub end: u32,
    pub ahead: Ahead,
    /// [`Cursor::REAL`], [`Cursor::RESUMED`], or one more than the index of a pretended symbol.
    pub phase: u16,
}

impl Cursor {
    pub const REAL: u16 = 0;
    /// At real text, just after a repair that only skips.
    pub const RESUMED: u16 = u16::MAX;

    #[inline(always)]
    pub fn is_real(self) -> bool {
        matches!(self.phase, Self::REAL | Self::RESUMED)
    }

    #[inline(always)]
    pub fn is_probe(self) -> bool {
        self.ahead == PROBE
    }

    #[inline(always)]
    pub fn same_place(self, other: Self) -> bool {
        self.at == other.at && self.phase == other.phase
    }
}

pub(crate) struct Input<'t> {
    tables: &'t Tables,
    pub scanner: Scanner<'t>,
    /// In text order. None starts at or before the position where the previous one resumes.
    pub repairs: Vec<Repair>,
    /// The terminals that have no class of their own.
    pub scanned: Vec<Kind>,
    /// By the end of a token, what comes after its trivia.
    cache: Vec<(u32, Cursor)>,
    /// By a terminal and its start, where it ends.
    scans: Vec<((Kind, u32), Option<u32>)>,
}

impl<'t> Input<'t> {
    pub fn new(tables: &'t Tables, text: &'t str, max_nesting: usize) -> Self {
        let scanned = tables
            .terminals()
            .filter(|(_, symbol)| !matches!(symbol.shape, Shape::Spelled | Shape::Empty));
        let nowhere = Cursor { at: 0, end: 0, ahead: 0, phase: 0 };
        Self {
            tables,
            scanner: Scanner::new(tables, text, max_nesting),
            repairs: Vec::new(),
            scans: vec![((0, 0), None); (text.len() + 1).min(256).next_power_of_two()],
            scanned: scanned.map(|(kind, _)| kind).collect(),
            cache: vec![(u32::MAX, nowhere); (text.len() + 1).min(2048).next_power_of_two()],
        }
    }

    pub fn text(&self) -> &'t str {
        self.scanner.text.str
    }

    pub fn len(&self) -> u32 {
        self.text().len() as u32
    }

    /// Where the next token starts, given where one ends.
    pub fn next_start(&mut self, end: u32) -> u32 {
        let at = self.after(end).at;
        self.scanner.thrown.clear();
        at
    }

    /// What `.` matches at a position of the bare text.
    pub fn any_token(&mut self, at: u32) -> Option<Token> {
        self.scanner.any_token(at as usize, &self.scanned)
    }

    /// The class ahead of a position of the bare text.
    pub fn ahead(&mut self, at: u32) -> Ahead {
        self.bare(at).ahead
    }

    /// Scans a terminal, unless that was done lately.
    #[inline(always)]
    pub(super) fn terminal(&mut self, kind: Kind, symbol: &Symbol, cursor: Cursor) -> Option<u32> {
        self.scanner.first_throw = None;

        let key = (kind, cursor.at);
        let slot = (cursor.at as usize + usize::from(kind) * 97) & (self.scans.len() - 1);
        if self.scans[slot].0 == key {
            return self.scans[slot].1;
        }
        let end = self.scanner.run(symbol.code, cursor.at as usize).map(|end| end as u32);
        if self.scanner.first_throw.is_none() && self.scanner.too_deep.is_none() {
            self.scans[slot] = (key, end);
        }
        end
    }

    /// The bare text after the trivia at `end`.
    #[inline(always)]
    pub(super) fn after(&mut self, end: u32) -> Cursor {
        let slot = end as usize & (self.cache.len() - 1);
        let (key, cached) = self.cache[slot];
        if key == end {
            return cached;
        }
        let at = self.scanner.skip_trivia(end as usize);
        let cursor = self.bare(at as u32);
        if self.scanner.thrown.is_empty() {
            self.cache[slot] = (end, cursor);
        }
        cursor
    }

    #[inline(always)]
    pub(super) fn bare(&mut self, at: u32) -> Cursor {
        let (ahead, end) = self.scanner.text.classify(at as usize);
        self.scanner.reach = self.scanner.reach.max(end);
        Cursor { at, end: end as u32, ahead, phase: Cursor::REAL }
    }

    /// Applies the repair at a position, if there is one.
    #[inline(always)]
    pub(super) fn arrive(&mut self, bare: Cursor) -> Cursor {
        if self.repairs.last().is_none_or(|last| last.at < bare.at) {
            return bare;
        }
        match self.repairs.binary_search_by_key(&bare.at, |repair| repair.at) {
            Ok(index) => self.within(index, 0),
            Err(_) => bare,
        }
    }

    /// The cursor after a repair's first `taken` symbols.
    pub(super) fn within(&mut self, index: usize, taken: u16) -> Cursor {
        let repair = &self.repairs[index];
        let Some(&kind) = repair.symbols.get(usize::from(taken)) else {
            let phase = if taken == 0 { Cursor::RESUMED } else { Cursor::REAL };
            return Cursor { phase, ..self.bare(repair.resume) };
        };
        let ahead = if kind == PROBE { PROBE } else { self.tables.symbol(kind).sample };
        Cursor { at: repair.at, end: index as u32, ahead, phase: taken + 1 }
    }

    pub(super) fn pretended(&self, cursor: Cursor) -> Kind {
        self.repairs[cursor.end as usize].symbols[usize::from(cursor.phase - 1)]
    }

    /// The index of the first repair that resumes at or after a position.
    pub fn repair_from(&self, at: u32) -> usize {
        self.repairs.partition_point(|repair| repair.resume < at)
    }

    /// Whether a repair touches the positions from `first` to `last`.
    pub fn is_repaired(&self, first: u32, last: u32) -> bool {
        self.repairs.get(self.repair_from(first)).is_some_and(|repair| repair.at <= last)
    }
}
