//! The bare text, without repairs. Trials read the same tokens over and over, so it keeps the
//! latest answers.

use alloc::vec;
use alloc::vec::Vec;

use crate::context::{Column, Context};
use crate::offset::{Offset, Span};
use crate::scan::{Columns, LONGEST_WORD, Scanner, Token};
use crate::tables::{Ahead, Flags, Kind, Shape, Symbol, Tables};

/// The sizes of the caches. The first holds the tokens that the trials for one repair read.
const LOOKS: usize = 2048;
const SCANS: usize = 256;
/// Scans may look at each byte this often in vain, and at [`WASTE_ALLOWANCE`] bytes more, before
/// the text counts as hopeless.
const WASTE_FACTOR: usize = 64;
const WASTE_ALLOWANCE: usize = 1 << 22;

pub(crate) struct Reader<'t> {
    pub scanner: Scanner<'t>,
    columns: Columns,
    /// The terminals that have no class of their own.
    scanned: Vec<Kind>,
    /// By the end of a token, what comes after its trivia.
    looks: Cache<(Offset, Flags), Look>,
    /// By a terminal and its start, where it ends.
    scans: Cache<(Offset, Flags, Kind), Option<Offset>>,
}

/// What comes after some trivia.
#[derive(Clone, Copy)]
pub(super) struct Look {
    pub at: Offset,
    pub ahead: Ahead,
    /// See [`Cursor::ahead_len`](super::Cursor::ahead_len).
    pub ahead_len: u8,
}

impl<'t> Reader<'t> {
    /// Its caches are sized for reading so many bytes.
    pub(super) fn new(tables: &'t Tables, text: &'t str, max_nesting: usize, bytes: usize) -> Self {
        let scanned = tables
            .terminals()
            .filter(|(_, symbol)| !matches!(symbol.shape, Shape::Spelled | Shape::Empty));
        Self {
            scanner: Scanner::new(tables, text, max_nesting),
            columns: Columns::default(),
            scanned: scanned.map(|(kind, _)| kind).collect(),
            looks: Cache::new(LOOKS.min(bytes)),
            scans: Cache::new(SCANS.min(bytes)),
        }
    }

    pub fn text(&self) -> &'t str {
        self.scanner.text.str
    }

    /// Where the text starts, after any byte-order mark.
    pub fn start(&self) -> Offset {
        Offset::new(self.scanner.text.start())
    }

    pub fn end(&self) -> Offset {
        Offset::new(self.text().len())
    }

    /// Sets the flags that it reads under, until the next run sets its own.
    pub fn set_flags(&mut self, flags: Flags) {
        self.scanner.text.context = Context { flags, ..Context::default() };
    }

    /// Where the next token starts, given where one ends.
    pub fn next_start(&mut self, end: Offset) -> Offset {
        let at = self.look_after(end).at;
        self.scanner.stepper.thrown.clear();
        at
    }

    /// What `.` matches at a position.
    pub fn any_token(&mut self, at: Offset) -> Option<Token> {
        self.scanner.any_token(at.index(), &self.scanned)
    }

    /// Every terminal that matches at the start of a span and ends within it: literals first.
    pub fn tokens_within(&mut self, span: Span) -> Vec<Token> {
        // Running text would be scanned to the end of the text, only to be left out.
        let (mut near, mut tokens) =
            (self.scanner.up_to(span.end.index() + LONGEST_WORD), Vec::new());
        near.tokens(span.start.index(), &self.scanned, |token| tokens.push(token));
        self.scanner.stepper.note_reach(near.stepper.reach);
        tokens.retain(|token| token.end <= span.end);
        tokens
    }

    /// The class ahead of a position.
    pub fn ahead(&mut self, at: Offset) -> Ahead {
        self.look_at(at).ahead
    }

    pub fn column(&mut self, at: Offset) -> Column {
        self.columns.of(&self.scanner.text, at.index())
    }

    /// Where a token has nested too deeply, if one has. Its scan failed.
    pub fn too_deep(&self) -> Option<Offset> {
        self.scanner.stepper.too_deep.map(Offset::new)
    }

    /// Whether so many scans have gone far and then failed that going on would not be linear.
    #[inline]
    pub fn is_overworked(&self) -> bool {
        self.scanner.stepper.waste.saturating_sub(WASTE_ALLOWANCE) / WASTE_FACTOR
            > self.text().len()
    }

    /// No scan so far has looked at a byte from here on.
    pub fn horizon(&self) -> Offset {
        let (stepper, lexicon) = (&self.scanner.stepper, &self.scanner.text.tables.lexicon);
        Offset::new(stepper.reach + LONGEST_WORD) + lexicon.lookahead
    }

    /// How many bytes the scans so far have looked at in vain.
    pub fn waste(&self) -> usize {
        self.scanner.stepper.waste
    }

    /// Forgets the scans that were in vain. Which of them a pass has made depends on what it could
    /// take over, so they must not count against the next pass.
    pub(super) fn forget_waste(&mut self) {
        self.scanner.stepper.forget();
        self.looks.0.fill(None);
        self.scans.0.fill(None);
    }

    /// Scans a terminal.
    #[inline(always)]
    pub(super) fn terminal(&mut self, kind: Kind, symbol: &Symbol, at: Offset) -> Option<Offset> {
        /// Keeps the scans of different terminals at one position apart.
        const SPREAD: usize = 97;
        self.scanner.stepper.first_throw = None;
        let key = (at, self.scanner.text.token_flags(), kind);
        let slot = at.index() + kind.index() * SPREAD;
        if let Some(end) = self.scans.get(slot, key) {
            return end;
        }
        let arguments = self.scanner.stepper.arguments_read();
        let end = self.scanner.run(symbol.steps(), at.index()).map(Offset::new);
        let stepper = &self.scanner.stepper;
        let had_effects = stepper.first_throw.is_some() || stepper.too_deep.is_some();
        if !had_effects && stepper.arguments_read() == arguments {
            self.scans.put(slot, key, end);
        }
        end
    }

    /// What comes after the trivia at `end`.
    #[inline(always)]
    pub(super) fn look_after(&mut self, end: Offset) -> Look {
        let key = (end, self.scanner.text.context.flags);
        if let Some(look) = self.looks.get(end.index(), key) {
            return look;
        }
        let at = self.scanner.skip_trivia(end.index());
        let look = self.look_at(Offset::new(at));
        if self.scanner.stepper.thrown.is_empty() {
            self.looks.put(end.index(), key, look);
        }
        look
    }

    #[inline(always)]
    fn look_at(&mut self, at: Offset) -> Look {
        let (ahead, end) = self.scanner.text.classify(at.index());
        self.scanner.stepper.note_reach(end);
        // Nothing that has a class is longer than 255 bytes.
        Look { at, ahead, ahead_len: (end - at.index()) as u8 }
    }
}

/// A table in which a newer entry takes the slot of an older one.
struct Cache<K, V>(Vec<Option<(K, V)>>);

impl<K: Copy + Eq, V: Copy> Cache<K, V> {
    fn new(size: usize) -> Self {
        Self(vec![None; size.next_power_of_two()])
    }

    #[inline(always)]
    fn get(&self, slot: usize, key: K) -> Option<V> {
        let (known, value) = self.0[slot & (self.0.len() - 1)]?;
        (known == key).then_some(value)
    }

    #[inline(always)]
    fn put(&mut self, slot: usize, key: K, value: V) {
        let slot = slot & (self.0.len() - 1);
        self.0[slot] = Some((key, value));
    }
}
