//! Taking over items of loops from the parse before an edit.
//!
//! A PEG never looks back, so what an item matches depends only on the text from its start to
//! where its scans reached. If an edit lies outside of that, and no repair inside, parsing the item
//! again would change the machine's state in just the way that it did before.

use core::ops::Range;

use super::run::Run;
use super::{Event, Head, Purpose, Role};
use crate::tree::Element;

/// One turn of a loop. Lists of items are in preorder. Lengths count from `start`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Item {
    /// Its loop.
    pc: u32,
    nesting: u32,
    pub(super) start: u32,
    /// Up to the token after it.
    len: u32,
    pub(super) seen: u32,
    farthest: u32,
    reach: u32,
    /// Its first element in the tree, and how many it has.
    pub(super) element: u32,
    pub(super) elements: u32,
    /// How many items it contains.
    pub(super) inner: u32,
}

impl Item {
    /// Moved in the text and in the tree, by wrapping additions.
    #[inline]
    pub(super) fn shifted(self, bytes: u32, elements: u32) -> Self {
        Self {
            start: self.start.wrapping_add(bytes),
            element: self.element.wrapping_add(elements),
            ..self
        }
    }
}

/// A parse, and the edit made to its text since.
#[derive(Clone)]
pub(crate) struct Old<'a> {
    pub elements: &'a [Element],
    pub items: &'a [Item],
    pub replaced: Range<u32>,
    pub new_len: u32,
}

impl Old<'_> {
    /// What to add, wrapping, to the positions of an item that the edit left alone.
    pub(super) fn shift(&self, item: &Item) -> u32 {
        let growth = self.new_len.wrapping_sub(self.replaced.end - self.replaced.start);
        if item.start >= self.replaced.end { growth } else { 0 }
    }

    /// The item of a loop at a position of the new text.
    fn find(&self, pc: u32, at: u32) -> Option<usize> {
        let start = match at.checked_sub(self.replaced.start) {
            Some(past) => past.checked_sub(self.new_len)? + self.replaced.end,
            None => at,
        };
        let first = self.items.partition_point(|item| item.start < start);
        let mut here = self.items[first..].iter().take_while(|item| item.start == start);
        Some(first + here.position(|item| item.pc == pc)?)
    }
}

impl Run<'_, '_> {
    /// Notes an item that has just matched, unless it has thrown on the way.
    pub(super) fn record_item(&mut self, pc: u32, start: u32, from: Head) {
        if start < self.machine.throws_end {
            return;
        }
        let reach = self.machine.input.scanner.reach as u32;
        let (Some(items), Purpose::Parse) = (&mut self.machine.items, self.goal.purpose) else {
            return;
        };
        items.push(Item {
            pc,
            nesting: self.state.nesting,
            start,
            len: self.cursor.at - start,
            seen: self.state.seen - start,
            farthest: self.state.farthest - start,
            reach: reach.max(self.state.seen) - start,
            element: 0,
            elements: 0,
            inner: 0,
        });
        let item = items.len() as u32 - 1;
        self.log(Event::Item { item, from });
    }

    /// Takes over as many items of a loop as the old parse has here, and says if there were any.
    pub(super) fn reuse_items(&mut self, pc: u32) -> bool {
        let input = &mut self.machine.input;
        let mut at = self.cursor.at;
        let Some(old) = &self.machine.old else { return false };
        let Some(first) = old.find(pc, at) else { return false };
        // What a recovery skips is flat, so an item looks different there.
        if self.state.throws > 0
            && self.state.stack.iter().any(|frame| frame.role == Role::Recovery)
        {
            return false;
        }

        let repair = input.repairs.get(input.repair_from(at)).map_or(u32::MAX, |repair| repair.at);
        let barrier = match self.goal.purpose {
            Purpose::Parse => repair,
            _ => repair.min(self.goal.seen).min(self.goal.farthest),
        };
        let shift = old.shift(&old.items[first]);
        let untouched = match old.items[first].start < old.replaced.end {
            true => old.replaced.start.saturating_sub(self.machine.tables.lexicon.lookahead),
            false => u32::MAX,
        };

        let (mut end, mut element) = (first, old.items[first].element);
        while let Some(item) = old.items.get(end)
            && (item.pc, item.start.wrapping_add(shift), item.element) == (pc, at, element)
            && item.nesting == self.state.nesting
            && at + item.reach < untouched
            && at + item.seen < barrier
        {
            self.state.seen = self.state.seen.max(at + item.seen);
            self.state.farthest = self.state.farthest.max(at + item.farthest);
            input.scanner.reach = input.scanner.reach.max((at + item.reach) as usize);
            at += item.len;
            element += item.elements;
            end += 1 + item.inner as usize;
        }
        if end > first {
            self.cursor = input.bare(at);
            self.log(Event::Reused { first: first as u32, end: end as u32 });
        }
        end > first
    }
}
