//! Taking over turns of loops that have been parsed already.
//!
//! An *item* is one turn of a loop, or several neighbouring ones. What it matches depends only on
//! its [`Setting`] and on the text from its start to where its scans reached, and in some grammars
//! on [a little](LookBack) before that. If an edit lies outside of that text, and no repair inside,
//! parsing the item again would change the machine's state in just the way that it did before.
//!
//! Items come from the parse before an edit, or fresh from the [rule functions](super::helpers).

use alloc::vec::Vec;
use core::ops::Range;

use crate::context::Column;
use crate::offset::{Offset, Shift, Span};
use crate::scan::Text;
use crate::tables::{Flags, ListId, LookBack};
use crate::tree::Elements;

/// The length of the longest character.
const CHARACTER: u32 = 4;

/// Lists of items are in preorder.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Item {
    pub(super) setting: Setting,
    /// With no more levels of nesting than this around it, it stays within the limit.
    pub(super) most_nesting: u32,
    pub(super) extent: Extent,
    /// Its first element, and how many it has.
    pub(super) element: u32,
    pub(super) elements: u32,
    /// How many items it contains.
    pub(super) inner: u32,
}

/// The loop that an item belongs to, and the context there. A loop that could see a capture from
/// outside of itself has no items.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Setting {
    pub list: ListId,
    pub flags: Flags,
    pub level: Column,
}

/// The part of the text that an item has to do with.
#[derive(Clone, Copy, Debug)]
pub(super) struct Extent {
    /// The end of the token before it, and of its own last one.
    pub start: Offset,
    pub end: Offset,
    pub seen: Offset,
    pub farthest: Offset,
    /// How far its scans have got.
    pub reach: Offset,
}

/// An item that the machine has run itself. Its elements are not known before the tree is built.
#[derive(Clone, Copy, Debug)]
pub(super) struct ItemId(u32);

/// Neighbouring items with their inner ones, as a part of some list of items.
#[derive(Clone, Copy, Debug)]
pub(super) struct ItemRun {
    pub source: Source,
    first: u32,
    end: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Source {
    /// The items and elements of the parse before an edit.
    Old,
    /// The items that this parse has recorded, and the elements of its rule functions.
    Fresh,
}

/// A parse, and the edit made to its text since.
#[derive(Clone, Copy)]
pub(crate) struct Old<'a> {
    pub elements: &'a Elements,
    pub items: &'a [Item],
    pub replaced: Span,
    /// Where the text that replaced it ends.
    pub new_end: Offset,
}

/// The part of an old text in which an edit may have changed what a search for a repair sees.
#[derive(Clone, Copy)]
pub(crate) struct Disturbance {
    span: Span,
    /// How far the text after it has moved.
    shift: Shift,
}

#[derive(Default)]
pub(super) struct Reuse<'t> {
    pub fresh: Vec<Item>,
    /// A later parse is going to take over the items of this one.
    pub keeps_items: bool,
    pub old: Option<Old<'t>>,
    /// The part of the new text that no old item may have anything to do with.
    spoiled: Span,
}

impl<'t> Reuse<'t> {
    pub fn set_old(&mut self, text: &Text<'_>, old: Old<'t>) {
        let lexicon = &text.tables.lexicon;
        let end = match lexicon.look_back {
            LookBack::Nothing => old.new_end,
            LookBack::Character => old.new_end.saturating_add(CHARACTER),
            LookBack::Line => text.next_line(old.new_end.index()).map_or(Offset::MAX, Offset::new),
        };
        self.spoiled = old.replaced.start.saturating_sub(lexicon.lookahead).to(end);
        self.old = Some(old);
    }

    /// A search reads whole lines, and may glance at the next one. So this takes in the lines of the
    /// edit, and at least one more on each side.
    pub fn disturbance(&self, text: &[u8]) -> Option<Disturbance> {
        /// Two lines have no more bytes than this that end them.
        const ENDS: usize = 4;
        let (old, Range { start, end }) = (self.old?, self.spoiled.range());
        let mut before = memchr::memrchr2_iter(b'\n', b'\r', &text[..start]);
        let mut after = memchr::memchr2_iter(b'\n', b'\r', text.get(end..).unwrap_or_default());
        let start = before.nth(ENDS - 1).unwrap_or(0);
        let end = after.nth(ENDS - 1).map_or(text.len(), |len| end + len);
        let shift = old.shift(old.replaced.end);
        let end = Offset::new(end) + Shift::between(old.new_end, old.replaced.end);
        Some(Disturbance { span: Offset::new(start).to(end), shift })
    }

    /// The same old parse for building trees, of which nothing more can be taken over.
    pub fn closed(&self) -> Self {
        Self { old: self.old, spoiled: Offset::ZERO.to(Offset::MAX), ..Self::default() }
    }

    pub fn record(&mut self, setting: Setting, most_nesting: u32, extent: Extent) -> ItemId {
        self.fresh.push(Item { setting, most_nesting, extent, element: 0, elements: 0, inner: 0 });
        ItemId(self.fresh.len() as u32 - 1)
    }

    pub fn get(&self, ItemId(index): ItemId) -> Item {
        self.fresh[index as usize]
    }

    /// The items of a run, and how far the edit has moved them.
    pub fn items(&self, run: ItemRun) -> (&[Item], Shift) {
        let range = run.first as usize..run.end as usize;
        match self.old.filter(|_| run.source == Source::Old) {
            Some(old) => {
                (&old.items[range.clone()], old.shift(old.items[range.start].extent.start))
            }
            None => (&self.fresh[range], Shift::NONE),
        }
    }

    /// As many items of a loop as the old parse has from a position of the new text on, and that
    /// see nothing from `barrier` on. It also gives their extent in the new text.
    pub fn take_over(
        &self,
        setting: Setting,
        nesting: u32,
        at: Offset,
        barrier: Offset,
    ) -> Option<(ItemRun, Extent)> {
        let old = self.old.as_ref()?;
        let (start, reach_limit) = match at >= self.spoiled.end {
            true => (at + Shift::between(old.new_end, old.replaced.end), Offset::MAX),
            false => (at, self.spoiled.start),
        };
        let first = old.items.partition_point(|item| item.extent.start < start);
        let mut here = old.items[first..].iter().take_while(|item| item.extent.start == start);
        let first = first + here.position(|item| item.setting == setting)?;

        let mut all = Extent { start: at, end: at, seen: at, farthest: at, reach: at };
        let (mut end, mut element) = (first, old.items[first].element);
        while let Some(item) = old.items.get(end)
            && let extent = item.extent.shifted(Shift::between(start, at))
            && (item.setting, extent.start, item.element) == (setting, all.end, element)
            && nesting <= item.most_nesting
            && extent.reach < reach_limit
            && extent.seen < barrier
        {
            all = all.followed_by(extent);
            element += item.elements;
            end += 1 + item.inner as usize;
        }
        (end > first).then_some((ItemRun::new(Source::Old, first..end), all))
    }

    /// Where the next old item starts after a position of the new text.
    pub fn next_old_start(&self, at: Offset) -> Option<Offset> {
        let old = self.old.as_ref()?;
        let moved = |item: &Item| item.extent.start + old.shift(item.extent.start);
        let is_replaced =
            |item: &Item| (old.replaced.start..old.replaced.end).contains(&item.extent.start);
        let is_behind = |item: &Item| {
            if is_replaced(item) { old.replaced.start <= at } else { moved(item) <= at }
        };
        old.items[old.items.partition_point(is_behind)..]
            .iter()
            .find(|item| !is_replaced(item))
            .map(moved)
    }
}

impl Old<'_> {
    /// How far the edit has moved a position that it left alone.
    fn shift(&self, at: Offset) -> Shift {
        if at >= self.replaced.end {
            Shift::between(self.replaced.end, self.new_end)
        } else {
            Shift::NONE
        }
    }
}

impl Disturbance {
    /// How far the edit has moved a span of the old text, unless it has disturbed that.
    pub fn shift_of(self, span: Span) -> Option<Shift> {
        if span.end < self.span.start {
            Some(Shift::NONE)
        } else {
            (span.start > self.span.end).then_some(self.shift)
        }
    }
}

impl ItemRun {
    pub fn new(source: Source, items: Range<usize>) -> Self {
        Self { source, first: items.start as u32, end: items.end as u32 }
    }
}

/// The items of a list that are inside no other, each with its index.
pub(super) fn outermost(items: &[Item]) -> impl Iterator<Item = (usize, &Item)> {
    let with_index = |index| Some((index, items.get(index)?));
    core::iter::successors(with_index(0), move |&(index, item): &(usize, &Item)| {
        with_index(index + 1 + item.inner as usize)
    })
}

impl Extent {
    #[inline]
    pub fn shifted(self, by: Shift) -> Self {
        let Self { start, end, seen, farthest, reach } = self;
        Self {
            start: start + by,
            end: end + by,
            seen: seen + by,
            farthest: farthest + by,
            reach: reach + by,
        }
    }

    pub fn followed_by(self, next: Self) -> Self {
        Self {
            start: self.start,
            end: next.end,
            seen: self.seen.max(next.seen),
            farthest: self.farthest.max(next.farthest),
            reach: self.reach.max(next.reach),
        }
    }
}
