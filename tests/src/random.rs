//! Random numbers that are the same on every run.

use std::ops::Range;

/// The seeds of a property test: `count` of them, or the range in `PEGGEN_SEEDS`, as in `0..50000`.
pub fn seeds(count: u64) -> Range<u64> {
    range("PEGGEN_SEEDS", count)
}

/// The range in an environment variable, or else `0..count`.
pub fn range(variable: &str, count: u64) -> Range<u64> {
    let Ok(range) = std::env::var(variable) else { return 0..count };
    let bounds =
        range.split_once("..").and_then(|(from, to)| from.parse().ok().zip(to.parse().ok()));
    let (from, to) = bounds.unwrap_or_else(|| panic!("{variable} is no range such as 0..50000"));
    from..to
}

/// The SplitMix64 generator.
pub struct Random(u64);

impl Random {
    /// Starts the sequence of a seed.
    pub fn new(seed: u64) -> Self {
        Self(seed.wrapping_mul(0xd134_2543_de82_ef95))
    }

    /// A number below `bound`, which is not 0.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }

    /// True once in so many times.
    pub fn one_in(&mut self, chances: usize) -> bool {
        self.below(chances) == 0
    }

    /// One of some items.
    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }
}
