//! Puts the items that were taken over into a tree.

use alloc::vec::Vec;
use core::ops::Range;

use super::Builder;
use crate::machine::Machine;
use crate::machine::reuse::{Item, ItemRun, Source, outermost};
use crate::offset::{Offset, Shift};
use crate::tree::{Element, Elements};

/// Items that a whole tree shares with where they came from.
pub(super) struct Shared {
    run: ItemRun,
    elements: Range<usize>,
    /// How many of the builder's own elements and items come after them.
    own: (usize, usize),
}

/// Reads the elements that a run of items refers to.
#[derive(Clone, Copy)]
struct Taken<'a, 't> {
    machine: &'a Machine<'t>,
    source: Source,
    items: &'a [Item],
    shift: Shift,
}

impl<'a, 't> Taken<'a, 't> {
    fn new(machine: &'a Machine<'t>, run: ItemRun) -> Self {
        let (items, shift) = machine.store.reuse.items(run);
        Self { machine, source: run.source, items, shift }
    }

    #[inline]
    fn get(self, index: usize) -> Element {
        let store = &self.machine.store;
        match store.reuse.old.filter(|_| self.source == Source::Old) {
            Some(old) => old.elements.get(index).shifted(self.shift),
            None => store.helpers.element(index),
        }
    }

    fn elements(self) -> Range<usize> {
        let end = outermost(self.items).last().map_or(0, |(_, last)| last.element + last.elements);
        self.items[0].element as usize..end as usize
    }

    /// The nodes that hold an element, outermost first.
    fn ancestors(self, descendant: usize) -> Vec<usize> {
        let firsts = outermost(self.items).map(|(_, item)| item.element as usize);
        let mut next = firsts.take_while(|&first| first <= descendant).last().unwrap_or(descendant);
        let mut ancestors = Vec::new();
        while next < descendant {
            let after = next + 1 + self.get(next).size();
            ancestors.extend((after > descendant).then_some(next));
            next = if after > descendant { next + 1 } else { after };
        }
        ancestors
    }
}

impl Builder {
    /// Notes items for [`Builder::assemble`].
    pub(super) fn share(&mut self, machine: &Machine<'_>, run: ItemRun) {
        let taken = Taken::new(machine, run);
        let Range { start, end } = taken.elements();
        // The empty elements that they end with must start where whatever follows does.
        let solid_end =
            (start..end).rfind(|&index| taken.get(index).is_solid()).map_or(start, |last| last + 1);
        let is_in_place = self.unsettled.is_none() && taken.get(end - 1).start == self.next_start;
        let end = if is_in_place { end } else { self.copy(taken, solid_end..end) };
        self.settle(taken.get(solid_end - 1).end());
        self.next_start = taken.get(start).start;
        self.shared.push(Shared {
            run,
            elements: start..end,
            own: (self.elements.len(), self.items.len()),
        });
        self.shared_len =
            (self.shared_len.0 + (end - start), self.shared_len.1 + taken.items.len());
    }

    /// Copies items as far back as the first token that ends before the horizon, with the nodes
    /// around that. It says whether there was such a token.
    pub(super) fn copy_to_horizon(
        &mut self,
        machine: &Machine<'_>,
        run: ItemRun,
        horizon: Offset,
    ) -> bool {
        let taken = Taken::new(machine, run);
        let Range { start, end } = taken.elements();
        let cut = (start..end).rfind(|&index| {
            let element = taken.get(index);
            self.adopt(element);
            element.is_token() && element.end() < horizon
        });
        let Some(cut) = cut else { return false };
        for (inner, ancestor) in taken.ancestors(cut).into_iter().rev().enumerate() {
            let node = taken.get(ancestor);
            let kept = ancestor + 1 + node.size() - cut + inner;
            self.next_start = node.start;
            self.elements.push(node.with_size(kept));
        }
        true
    }

    /// Makes elements the builder's own, and gives the index of the first.
    fn copy(&mut self, taken: Taken<'_, '_>, range: Range<usize>) -> usize {
        range.clone().rev().for_each(|index| self.adopt(taken.get(index)));
        range.start
    }

    #[inline]
    fn adopt(&mut self, mut element: Element) {
        if element.is_solid() {
            self.settle(element.end());
            self.next_start = element.start;
        }
        element.start = self.next_start;
        self.elements.push(element);
    }

    /// Joins its own elements and items with those that it shares. Both are in text order by now.
    pub(super) fn assemble(self, machine: &mut Machine<'_>) -> (Elements, Vec<Item>) {
        let (own, own_items) = (Elements::new(self.elements), self.items);
        if self.shared.is_empty() {
            return (own, own_items);
        }
        let fresh = machine.store.helpers.finish();
        let reuse = &machine.store.reuse;
        let old = reuse.old.map(|old| old.elements);
        let mut elements = Elements::default();
        let room = if reuse.keeps_items { own_items.len() + self.shared_len.1 } else { 0 };
        let mut items = Vec::with_capacity(room);
        let mut done = (0, 0);
        for Shared { run, elements: range, own: after } in self.shared.into_iter().rev() {
            let before = (own.len() - after.0, own_items.len() - after.1);
            elements.append(&own, done.0..before.0, Shift::NONE);
            items.extend_from_slice(&own_items[done.1..before.1]);
            done = before;

            let (taken, shift) = reuse.items(run);
            let moved = (elements.len() as u32).wrapping_sub(range.start as u32);
            let source = old.filter(|_| run.source == Source::Old).unwrap_or(&fresh);
            elements.append(source, range, shift);
            if reuse.keeps_items {
                items.extend(taken.iter().map(|item| Item {
                    extent: item.extent.shifted(shift),
                    element: item.element.wrapping_add(moved),
                    ..*item
                }));
            }
        }
        elements.append(&own, done.0..own.len(), Shift::NONE);
        items.extend_from_slice(&own_items[done.1..]);
        elements.count_buffers([&own, &fresh].into_iter().chain(old));
        (elements, items)
    }
}
