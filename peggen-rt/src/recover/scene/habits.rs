//! The *habits* of a text: which tokens tend to follow which, around a failure.
//!
//! A grammar allows many repairs, and most of them give something that nobody writes. So we count
//! the pairs and triples of kinds in the scene, with line ends as one more kind. The *surprise* of a
//! token is then the negative logarithm of its chance after the two before it.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::tokens::{TokenId, Tokens};
use crate::tables::Kind;

/// The kind that stands for a line end. No symbol has it.
const LINE_END: Kind = Kind(u16::MAX);
/// The size of the table of counts. Pairs and triples that share a slot are counted together.
const SLOTS: usize = 1 << 12;
/// No more tokens before the failure than this are counted.
const MOST_COUNTED: usize = 4000;
/// So many tokens on each side of the failure are no example to follow.
const SUSPECT: usize = 4;
/// With this many tokens to learn from, habits count half.
const FEW: f32 = 60.0;
/// How many examples the shorter context is worth, where a pair or a triple is estimated.
const PAIR_SMOOTHING: f32 = 2.0;
const TRIPLE_SMOOTHING: f32 = 3.0;
/// A kind that was never seen counts as half an example among this many more.
const UNSEEN_SMOOTHING: f32 = 20.0;
/// The surprise of a few tokens in a row that are just as usual.
const USUAL: f32 = 3.0;
/// The most that an edit is taken to lessen the surprise, and to add to it.
const MOST_LESSENED: f32 = 8.0;
const MOST_ADDED: f32 = 13.0;

pub(in crate::recover) struct Habits {
    /// The kinds of the scene's tokens and line ends, after two line ends.
    sequence: Vec<Kind>,
    /// For each token and for the end, its index there.
    places: Vec<usize>,
    counts: Counts,
}

struct Counts {
    /// By [`single`].
    singles: Vec<u16>,
    /// By [`pair`] and [`triple`].
    runs: Box<[u16; SLOTS]>,
    total: f32,
}

impl Habits {
    /// `kinds` is the number of symbols in the grammar.
    pub fn new(tokens: &Tokens<'_>, failure: TokenId, kinds: usize) -> Self {
        let mut sequence = Vec::with_capacity(2 * tokens.all().len() + 3);
        sequence.extend([LINE_END; 2]);
        let mut places = Vec::with_capacity(tokens.all().len() + 1);
        for id in TokenId::FIRST.until(tokens.end() + 1) {
            if id > TokenId::FIRST && tokens.starts_line(id) {
                sequence.push(LINE_END);
            }
            places.push(sequence.len());
            if let Some(token) = tokens.get(id) {
                sequence.push(token.kind);
            }
        }

        let suspect = places[failure.back(SUSPECT).index()]..places[failure.index()] + SUSPECT - 1;
        let mut counts =
            Counts { singles: vec![0; kinds + 1], runs: Box::new([0; SLOTS]), total: 0.0 };
        let recent = sequence.windows(3).zip(2..).skip(suspect.start.saturating_sub(MOST_COUNTED));
        for (run, _) in recent.filter(|(_, index)| !suspect.contains(index)) {
            counts.singles[single(run[2])] += 1;
            counts.runs[pair(run[1], run[2])] += 1;
            counts.runs[triple(run[0], run[1], run[2])] += 1;
            counts.total += 1.0;
        }
        Self { sequence, places, counts }
    }

    /// How much more surprising the text gets with `new` in the place of some tokens.
    pub fn change(&self, first: TokenId, removed: usize, new: &[Kind]) -> f32 {
        let (from, mut to) = (self.places[first.index()], self.places[first.index() + removed]);
        let [starts_line, ends_line] = [from, to].map(|place| self.sequence[place - 1] == LINE_END);
        // A line end stays, unless the whole line goes.
        if removed > 0 && ends_line && !(starts_line && new.is_empty()) {
            to -= 1;
        }
        let mut change = self.replacing(from..to, new);
        // What is inserted between two lines may also end the first, or have a line of its own.
        if removed == 0 && starts_line && first > TokenId::FIRST {
            change = change.min(self.replacing(from - 1..from - 1, new));
            if let [only] = *new {
                change = change.min(self.replacing(from - 1..from - 1, &[LINE_END, only]));
            }
        }
        (change * self.confidence()).clamp(-MOST_LESSENED, MOST_ADDED)
    }

    /// About the most that a short edit at a token can lessen the surprise. Where the text is as
    /// usual, that is little.
    pub fn most_lessened(&self, id: TokenId) -> f32 {
        let from = (self.places[id.index()] - 1).max(2);
        let around = &self.sequence[from..self.sequence.len().min(from + SUSPECT)];
        ((self.surprise(from, around, &[]) - USUAL) * self.confidence()).clamp(0.0, MOST_LESSENED)
    }

    /// How often a kind occurs.
    pub fn count(&self, kind: Kind) -> u16 {
        self.counts.singles[single(kind)]
    }

    /// Whether there are enough tokens to tell that a kind which is not among them is rare.
    pub fn are_many(&self) -> bool {
        self.counts.total > FEW
    }

    /// A short text has few habits to speak of.
    fn confidence(&self) -> f32 {
        self.counts.total / (self.counts.total + FEW)
    }

    /// What is taken out still has to be explained, as a slip that picked it at random.
    fn replacing(&self, range: Range<usize>, new: &[Kind]) -> f32 {
        let after = &self.sequence[range.end..self.sequence.len().min(range.end + 2)];
        let old = &self.sequence[range.clone()];
        let slips: f32 = old.iter().map(|&kind| -log(self.counts.frequency(kind))).sum();
        self.surprise(range.start, new, after) + slips - self.surprise(range.start, old, after)
    }

    /// The surprise of some kinds, if they stood at an index of the sequence.
    fn surprise(&self, index: usize, middle: &[Kind], after: &[Kind]) -> f32 {
        let (mut a, mut b, mut chance) = (self.sequence[index - 2], self.sequence[index - 1], 1.0);
        for &c in middle.iter().chain(after) {
            chance *= self.counts.chance(a, b, c);
            (a, b) = (b, c);
        }
        -log(chance)
    }
}

impl Counts {
    fn frequency(&self, kind: Kind) -> f32 {
        (f32::from(self.singles[single(kind)]) + 0.5) / (self.total + UNSEEN_SMOOTHING)
    }

    /// The chance of `c` after `a` and `b`.
    fn chance(&self, a: Kind, b: Kind, c: Kind) -> f32 {
        let runs = |slot: usize| f32::from(self.runs[slot]);
        let after_one = (runs(pair(b, c)) + PAIR_SMOOTHING * self.frequency(c))
            / (f32::from(self.singles[single(b)]) + PAIR_SMOOTHING);
        let after_two = (runs(triple(a, b, c)) + TRIPLE_SMOOTHING * after_one)
            / (runs(pair(a, b)) + TRIPLE_SMOOTHING);
        after_two.min(1.0)
    }
}

/// [`LINE_END`] comes first.
fn single(kind: Kind) -> usize {
    usize::from(kind.0.wrapping_add(1))
}

pub(super) fn pair(a: Kind, b: Kind) -> usize {
    slot(u64::from(a.0) << 16 | u64::from(b.0))
}

fn triple(a: Kind, b: Kind, c: Kind) -> usize {
    slot((u64::from(a.0) + 1) << 32 | u64::from(b.0) << 16 | u64::from(c.0))
}

/// Fibonacci hashing: the top bits of a product with 2^64 divided by the golden ratio.
fn slot(key: u64) -> usize {
    (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (u64::BITS - SLOTS.ilog2())) as usize
}

/// The natural logarithm to within 0.06, which `core` lacks. The bits of a float, read as a number,
/// are its exponent followed by a fraction that is close to the logarithm of its mantissa.
fn log(x: f32) -> f32 {
    const EXPONENT_BIAS: f32 = 127.0;
    const ONE: f32 = (1 << (f32::MANTISSA_DIGITS - 1)) as f32;
    (x.to_bits() as f32 / ONE - EXPONENT_BIAS) * core::f32::consts::LN_2
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::recover::scene::tokens::of_characters;

    #[test]
    fn what_the_text_usually_has_is_less_surprising() {
        let text = "f(a,a)\n".repeat(20) + "f(a a)\n";
        let tokens = of_characters(&text);
        let failure = tokens.end().back(2);
        let habits = Habits::new(&tokens, failure, 128);
        let inserting = |byte: u8| habits.change(failure, 0, &[Kind(byte.into())]);
        assert!(inserting(b',') < 0.0 && inserting(b'+') > inserting(b',') + 3.0);
        assert!(habits.most_lessened(failure) > habits.most_lessened(TokenId::FIRST + 20));
    }

    #[test]
    fn the_logarithm_is_close() {
        for (x, exact) in [(1.0, 0.0), (0.3, -1.204), (1e-9, -20.723)] {
            assert!((log(x) - exact).abs() < 0.061, "{x}");
        }
    }
}
