//! A walk over a subtree, without recursion.

use alloc::vec::Vec;

use super::{Children, Node};
use crate::Language;

/// One step of a [`Walk`]. Leaves are entered and left too.
#[derive(Clone, Debug)]
pub enum WalkEvent<'a, L: Language> {
    /// Comes before the node's children.
    Enter(Node<'a, L>),
    /// Comes after them.
    Leave(Node<'a, L>),
}

/// The iterator of [`Node::walk`].
#[derive(Clone)]
pub struct Walk<'a, L: Language> {
    first: Option<Node<'a, L>>,
    open: Vec<Children<'a, L>>,
    skipping: bool,
}

impl<'a, L: Language> Walk<'a, L> {
    pub(super) fn new(node: Node<'a, L>) -> Self {
        Self { first: Some(node), open: Vec::new(), skipping: false }
    }

    /// Skips the remaining children of the innermost open node, so that it is left next.
    pub fn skip_children(&mut self) {
        self.skipping = true;
    }
}

impl<'a, L: Language> Iterator for Walk<'a, L> {
    type Item = WalkEvent<'a, L>;

    fn next(&mut self) -> Option<Self::Item> {
        let skipping = core::mem::take(&mut self.skipping);
        let next = self.first.take().or_else(|| self.open.last_mut().filter(|_| !skipping)?.next());
        match next {
            Some(node) => {
                self.open.push(node.children());
                Some(WalkEvent::Enter(node))
            }
            None => self.open.pop().map(|children| WalkEvent::Leave(children.parent)),
        }
    }
}
