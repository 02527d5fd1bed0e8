//! Sorting and sorted collections that are quick to compile.
//!
//! Every user's cold build compiles this crate. The standard library copies its whole sort for each
//! call, and its whole B-tree for each type of entry, so the generator uses these in their place.

mod collections;

use std::cmp::Ordering;

pub(crate) use collections::{SortedMap, SortedSet};

/// Sorts in ascending order.
pub(crate) fn sort<T: Ord>(items: &mut [T]) {
    for (a, b) in swaps(items.len(), &|a, b| items[a].cmp(&items[b])) {
        items.swap(a, b);
    }
}

/// Sorts by a key that is computed once for each item. Equal items keep their order.
pub(crate) fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    let mut keys = Vec::with_capacity(items.len());
    for item in &*items {
        keys.push(key(item));
    }
    for (a, b) in swaps(items.len(), &|a, b| keys[a].cmp(&keys[b])) {
        items.swap(a, b);
    }
}

/// The swaps that sort a list stably, given how the items at two positions compare.
fn swaps(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut sources: Vec<_> = (0..length).collect();
    sources.sort_by(|&a, &b| compare(a, b));

    // Each cycle of the permutation is followed once, carrying its first item to its last place.
    let mut swaps = Vec::new();
    for first in 0..length {
        let mut place = first;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == first {
                break;
            }
            swaps.push((place, source));
            place = source;
        }
    }
    swaps
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};

    use super::*;
    use crate::analyse::Random;

    fn lists() -> impl Iterator<Item = Vec<(usize, usize)>> {
        let mut random = Random::new(0);
        (0..100).map(move |length| (0..length).map(|index| (random.below(20), index)).collect())
    }

    #[test]
    fn sorts_as_the_standard_library_does() {
        for list in lists() {
            let (mut ours, mut theirs) = (list.clone(), list);
            sort_by_key(&mut ours, |&(key, _)| key % 7);
            theirs.sort_by_key(|&(key, _)| key % 7);
            assert_eq!(ours, theirs);

            sort(&mut ours);
            theirs.sort();
            assert_eq!(ours, theirs);
        }
    }

    #[test]
    fn collections_hold_what_b_trees_do() {
        for list in lists() {
            let mut ours = SortedMap::new();
            list.iter().for_each(|&(key, value)| ours.insert(key, value));
            let theirs: BTreeMap<_, _> = list.iter().copied().collect();
            assert!(ours.iter().map(|(key, value)| (key, value)).eq(&theirs));
            for key in 0..20 {
                assert_eq!(ours.get(&key), theirs.get(&key));
                let after = ours.after(&key).iter().map(|(key, value)| (key, value));
                assert!(after.eq(theirs.range(key + 1..)));
            }

            let ours: SortedSet<_> = list.iter().map(|&(key, _)| key).collect();
            let theirs: BTreeSet<_> = theirs.into_keys().collect();
            assert!(ours.iter().eq(&theirs));
            for key in 0..20 {
                assert_eq!(ours.contains(&key), theirs.contains(&key));
                assert!(ours.after(&key).iter().eq(theirs.range(key + 1..)));
            }
        }
    }
}
