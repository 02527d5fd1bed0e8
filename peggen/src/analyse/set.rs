//! Sets of terminals.

use crate::ir::{Grammar, TerminalId};

/// The start or end of the text.
const BOUNDARY: usize = 0;
/// A token that only `.` matches.
const UNKNOWN: usize = 1;
const FIRST_TERMINAL: usize = 2;

/// A bit set of terminals, which can also hold the boundary of the text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct TerminalSet(Vec<u64>);

impl TerminalSet {
    pub fn boundary() -> Self {
        let mut set = Self::default();
        set.set(BOUNDARY);
        set
    }

    /// What `.` matches.
    pub fn any(grammar: &Grammar) -> Self {
        let mut set: Self =
            grammar.terminal_ids().filter(|id| !grammar.trivia.contains(id)).collect();
        set.set(UNKNOWN);
        set
    }

    pub fn insert(&mut self, terminal: TerminalId) {
        self.set(terminal.0 + FIRST_TERMINAL);
    }

    pub fn contains(&self, terminal: TerminalId) -> bool {
        let bit = terminal.0 + FIRST_TERMINAL;
        bit / 64 < self.0.len() && self.0[bit / 64] & 1 << (bit % 64) != 0
    }

    pub fn add(&mut self, other: &Self) {
        if self.0.len() < other.0.len() {
            self.0.resize(other.0.len(), 0);
        }
        self.0.iter_mut().zip(&other.0).for_each(|(ours, theirs)| *ours |= theirs);
    }

    pub fn intersects(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).any(|(ours, theirs)| ours & theirs != 0)
    }

    pub fn terminals(&self) -> impl Iterator<Item = TerminalId> + '_ {
        let bits = self.0.iter().enumerate().flat_map(|(index, &word)| {
            let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
            rests
                .take_while(|&rest| rest != 0)
                .map(move |rest| index * 64 + rest.trailing_zeros() as usize)
        });
        bits.filter_map(|bit| bit.checked_sub(FIRST_TERMINAL)).map(TerminalId)
    }

    fn set(&mut self, bit: usize) {
        if self.0.len() <= bit / 64 {
            self.0.resize(bit / 64 + 1, 0);
        }
        self.0[bit / 64] |= 1 << (bit % 64);
    }
}

impl FromIterator<TerminalId> for TerminalSet {
    fn from_iter<I: IntoIterator<Item = TerminalId>>(terminals: I) -> Self {
        let mut set = Self::default();
        terminals.into_iter().for_each(|terminal| set.insert(terminal));
        set
    }
}
