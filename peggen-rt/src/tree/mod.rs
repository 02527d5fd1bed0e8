//! The lossless tree: one flat array in preorder, with trivia left in the gaps.

mod node;
mod parents;
mod place;
mod walk;

use alloc::vec::Vec;

pub use node::{Children, Node};
use parents::Parents;
pub(crate) use place::{Place, Siblings, View};
pub use walk::{Walk, WalkEvent};

use crate::tables::Kind;

/// The first element is the root.
pub(crate) struct Tree {
    pub elements: Vec<Element>,
    parents: Parents,
}

impl Tree {
    pub fn new(elements: Vec<Element>) -> Self {
        Self { parents: Parents::new(elements.len()), elements }
    }

    pub fn parent(&self, index: usize) -> Option<usize> {
        self.parents.of(&self.elements, index)
    }

    /// Makes the root out of what an entry rule left: its own node, or the children of a hidden rule.
    pub fn rooted(mut elements: Vec<Element>, rule: Kind) -> Self {
        let is_root = |first: &Element| {
            first.is_node() && first.kind == rule && first.size() + 1 == elements.len()
        };
        if !elements.first().is_some_and(is_root) {
            elements.insert(0, Element::node(rule, 0, elements.len() as u32));
        }
        Self::new(elements)
    }
}

impl Clone for Tree {
    fn clone(&self) -> Self {
        Self::new(self.elements.clone())
    }
}

/// A node, which its descendants follow, or a leaf.
///
/// Tokens and missing leaves are *solid*: they have a place of their own. A node starts with its
/// first solid leaf and ends with its last. What has none sits where its previous sibling ends,
/// or else where its parent starts, so that no node starts or ends with trivia.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Element {
    pub kind: Kind,
    /// The field, and two flags.
    tag: u16,
    pub start: u32,
    /// A leaf's length, or the number of a node's descendants.
    pub extent: u32,
}

const NODE: u16 = 1 << 15;
const MISSING: u16 = 1 << 14;

impl Element {
    #[inline(always)]
    pub fn leaf(kind: Kind, start: u32, end: u32) -> Self {
        Self { kind, tag: 0, start, extent: end - start }
    }

    pub fn missing(kind: Kind, start: u32) -> Self {
        Self { kind, tag: MISSING, start, extent: 0 }
    }

    #[inline(always)]
    pub fn node(kind: Kind, start: u32, descendants: u32) -> Self {
        Self { kind, tag: NODE, start, extent: descendants }
    }

    #[inline(always)]
    pub fn is_node(&self) -> bool {
        self.tag & NODE != 0
    }

    #[inline]
    pub fn is_missing(&self) -> bool {
        self.tag & MISSING != 0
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
        if self.is_node() { self.extent as usize } else { 0 }
    }

    /// Moved in the text, by a wrapping addition.
    #[inline]
    pub fn shifted(self, bytes: u32) -> Self {
        Self { start: self.start.wrapping_add(bytes), ..self }
    }

    /// Where a leaf ends.
    #[inline]
    pub fn end(&self) -> u32 {
        self.start + self.extent
    }

    #[inline]
    pub fn field(&self) -> u16 {
        self.tag & !(NODE | MISSING)
    }

    #[inline]
    pub fn name_if_unnamed(&mut self, field: u16) {
        if self.field() == 0 {
            self.tag |= field;
        }
    }
}
