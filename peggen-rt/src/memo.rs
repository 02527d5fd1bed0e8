//! A table of results by position and key, which can forget its newest entries.

use alloc::vec;
use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

use crate::offset::Offset;

/// The table grows by this factor, from this many slots.
const GROWTH: usize = 4;
const LEAST_SLOTS: usize = 256;

pub(crate) struct Memo<K, V> {
    /// For each slot, its newest entry.
    heads: Vec<Link>,
    entries: Vec<Entry<K, V>>,
    /// No entry lies at or after this position.
    end: Offset,
}

/// How many entries a memo had at some moment. An entry's *age* is that just before it was added.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct MemoLen(u32);

/// One more than the index of an entry, or 0 for none.
#[derive(Clone, Copy, Default)]
struct Link(u32);

struct Entry<K, V> {
    at: Offset,
    key: K,
    older: Link,
    value: V,
}

impl<K: Copy + Eq + Hash, V: Copy> Memo<K, V> {
    pub fn new() -> Self {
        Self { heads: Vec::new(), entries: Vec::new(), end: Offset::ZERO }
    }

    pub fn len(&self) -> MemoLen {
        MemoLen(self.entries.len() as u32)
    }

    /// A position beyond all that was ever remembered.
    pub fn end(&self) -> Offset {
        self.end
    }

    /// The newest value for a key, among the entries whose age is `visible`.
    #[inline]
    pub fn get(&self, at: Offset, key: K, visible: impl Fn(MemoLen) -> bool) -> Option<V> {
        let mut link = *self.heads.get(self.slot(at, key))?;
        while let Some(index) = link.0.checked_sub(1) {
            let entry = &self.entries[index as usize];
            if entry.at == at && entry.key == key && visible(MemoLen(index)) {
                return Some(entry.value);
            }
            link = entry.older;
        }
        None
    }

    #[inline]
    pub fn insert(&mut self, at: Offset, key: K, value: V) {
        if self.entries.len() >= self.heads.len() {
            self.heads = vec![Link::default(); (self.heads.len() * GROWTH).max(LEAST_SLOTS)];
            (0..self.entries.len()).for_each(|index| self.link(index));
        }
        self.entries.push(Entry { at, key, older: Link::default(), value });
        self.link(self.entries.len() - 1);
        self.end = self.end.max(at + 1);
    }

    pub fn truncate(&mut self, len: MemoLen) {
        while self.len() > len
            && let Some(entry) = self.entries.pop()
        {
            let slot = self.slot(entry.at, entry.key);
            self.heads[slot] = entry.older;
        }
    }

    fn link(&mut self, index: usize) {
        let slot = self.slot(self.entries[index].at, self.entries[index].key);
        self.entries[index].older = self.heads[slot];
        self.heads[slot] = Link(index as u32 + 1);
    }

    /// Near positions get near slots, which keeps a long parse in the cache.
    #[inline]
    fn slot(&self, at: Offset, key: K) -> usize {
        let mut hasher = Mixer::default();
        key.hash(&mut hasher);
        (at.index() + usize::from(hasher.finish().to_be_bytes()[0]))
            & self.heads.len().wrapping_sub(1)
    }
}

/// Fibonacci hashing, whose highest bits are the best. `core` has no hasher of its own.
#[derive(Default)]
pub(crate) struct Mixer(u64);

impl Hasher for Mixer {
    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    #[inline(always)]
    fn write_u16(&mut self, number: u16) {
        self.write_u64(number.into());
    }

    #[inline(always)]
    fn write_u32(&mut self, number: u32) {
        self.write_u64(number.into());
    }

    #[inline(always)]
    fn write_usize(&mut self, number: usize) {
        self.write_u64(number as u64);
    }

    #[inline(always)]
    fn write_u64(&mut self, number: u64) {
        const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
        self.0 = (self.0.rotate_left(5) ^ number).wrapping_mul(GOLDEN_RATIO);
    }

    #[inline(always)]
    fn finish(&self) -> u64 {
        self.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn truncating_brings_back_the_older_value() {
        let (mut memo, at) = (Memo::new(), Offset::new(3));
        memo.insert(at, 'k', "old");
        let len = memo.len();
        (0..1000).for_each(|other| memo.insert(Offset::new(other), 'x', "other"));
        memo.insert(at, 'k', "new");
        assert_eq!(memo.get(at, 'k', |_| true), Some("new"));
        assert_eq!(memo.get(at, 'k', |age| age < len), Some("old"));
        memo.truncate(len);
        assert_eq!(memo.get(at, 'k', |_| true), Some("old"));
        assert_eq!(memo.get(at, 'x', |_| true), None);
    }
}
