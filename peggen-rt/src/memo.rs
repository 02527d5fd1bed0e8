//! A table of results by rule and position, which can forget its newest entries.

use alloc::vec;
use alloc::vec::Vec;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Key {
    pub at: u32,
    /// All else that the result depends on.
    pub context: u64,
}

pub(crate) struct Memo<T> {
    /// For each hash, one more than the index of its newest entry.
    heads: Vec<u32>,
    entries: Vec<Entry<T>>,
}

struct Entry<T> {
    key: Key,
    older: u32,
    value: T,
}

impl<T: Copy> Memo<T> {
    pub fn new() -> Self {
        Self { heads: Vec::new(), entries: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// The newest value for a key, among the entries whose index is `visible`.
    #[inline]
    pub fn get(&self, key: Key, visible: impl Fn(usize) -> bool) -> Option<T> {
        let mut link = *self.heads.get(self.slot(key))?;
        while let Some(index) = (link as usize).checked_sub(1) {
            let entry = &self.entries[index];
            if entry.key == key && visible(index) {
                return Some(entry.value);
            }
            link = entry.older;
        }
        None
    }

    pub fn insert(&mut self, key: Key, value: T) {
        if self.entries.len() >= self.heads.len() {
            self.heads = vec![0; (self.heads.len() * 4).max(256)];
            (0..self.entries.len()).for_each(|index| self.link(index));
        }
        self.entries.push(Entry { key, older: 0, value });
        self.link(self.entries.len() - 1);
    }

    pub fn truncate(&mut self, len: usize) {
        while self.entries.len() > len {
            if let Some(entry) = self.entries.pop() {
                let slot = self.slot(entry.key);
                self.heads[slot] = entry.older;
            }
        }
    }

    fn link(&mut self, index: usize) {
        let slot = self.slot(self.entries[index].key);
        self.entries[index].older = self.heads[slot];
        self.heads[slot] = index as u32 + 1;
    }

    /// Near positions get near slots, which keeps a long parse in the cache.
    #[inline]
    fn slot(&self, key: Key) -> usize {
        let scattered = key.context.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 56;
        (key.at as usize).wrapping_add(scattered as usize) & self.heads.len().wrapping_sub(1)
    }
}
