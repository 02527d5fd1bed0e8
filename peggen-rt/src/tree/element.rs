//! One node or leaf of a tree, in twelve bytes.

use core::hint::select_unpredictable;

use crate::context::GapFlags;
use crate::offset::{Offset, Shift};
use crate::tables::{FieldBits, Kind, Tag};

/// A node, which its descendants follow, or a leaf.
///
/// Tokens and missing leaves are *solid*: they have a place of their own. A node starts with its
/// first solid leaf and ends with its last. What has none sits where its previous sibling ends,
/// or else where its parent starts, so that no node starts or ends with trivia.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Element {
    pub kind: Kind,
    /// Its sort in the two highest bits, and its [`Tag`] in the lowest.
    tag: u16,
    pub start: Offset,
    /// A leaf's length, or the number of a node's descendants.
    pub extent: u32,
}

/// The sorts of elements. The fourth is any other leaf.
const SORT: u16 = 0b11 << 14;
const NODE: u16 = 0b10 << 14;
const MISSING: u16 = 0b01 << 14;
/// A token that has [`GapFlags`] between its sort and its tag, which is shorter for that.
const GAPPED: u16 = 0b11 << 14;
const GAP_SHIFT: u32 = Tag::BITS_BESIDE_FLAGS;

impl Element {
    #[inline(always)]
    pub fn leaf(kind: Kind, start: Offset, end: Offset) -> Self {
        Self { kind, tag: 0, start, extent: end - start }
    }

    /// A token without a field, with the flags that the gap before it was skipped under.
    #[inline(always)]
    pub fn after_gap(self, GapFlags(flags): GapFlags) -> Self {
        let tag = select_unpredictable(flags == 0, 0, GAPPED | u16::from(flags) << GAP_SHIFT);
        Self { tag, ..self }
    }

    /// An element that has no tag yet, with one.
    #[inline(always)]
    pub fn with_first_tag(self, Tag(tag): Tag) -> Self {
        Self { tag: self.tag | tag, ..self }
    }

    pub fn missing(kind: Kind, start: Offset) -> Self {
        Self { kind, tag: MISSING, start, extent: 0 }
    }

    #[inline(always)]
    pub fn node(kind: Kind, start: Offset, descendants: u32) -> Self {
        Self { kind, tag: NODE, start, extent: descendants }
    }

    #[inline(always)]
    pub fn is_node(&self) -> bool {
        self.tag & SORT == NODE
    }

    #[inline]
    pub fn is_missing(&self) -> bool {
        self.tag & SORT == MISSING
    }

    pub fn gap_flags(&self) -> GapFlags {
        GapFlags(if self.tag >= GAPPED { ((self.tag & !SORT) >> GAP_SHIFT) as u8 } else { 0 })
    }

    /// A leaf that has text.
    #[inline]
    pub fn is_token(&self) -> bool {
        !self.is_node() && self.extent > 0
    }

    #[inline]
    pub fn is_solid(&self) -> bool {
        self.is_token() || self.is_missing()
    }

    /// The number of its descendants.
    #[inline(always)]
    pub fn size(&self) -> usize {
        select_unpredictable(self.is_node(), self.extent as usize, 0)
    }

    /// A node with another number of descendants.
    pub fn with_size(self, descendants: usize) -> Self {
        Self { extent: descendants as u32, ..self }
    }

    #[inline(always)]
    pub fn shifted(self, by: Shift) -> Self {
        Self { start: self.start + by, ..self }
    }

    /// Where a leaf ends.
    #[inline]
    pub fn end(&self) -> Offset {
        self.start + self.extent
    }

    #[inline]
    pub fn tag(&self) -> Tag {
        Tag(self.tag & if self.tag >= GAPPED { (1 << GAP_SHIFT) - 1 } else { !SORT })
    }

    /// Records that an item with this tag leaves it.
    #[inline]
    pub fn add_tag(&mut self, outer: Tag, bits: FieldBits) {
        // The sort and the flags lie above the field, so they are kept as stamps are.
        self.tag = Tag(self.tag).within(outer, bits).0;
    }
}
