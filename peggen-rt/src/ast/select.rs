//! Finds the children that a generated accessor gives.

use alloc::vec::{IntoIter, Vec};

use super::AstNode;
use super::shape::Shape;
use crate::{Language, Node};

/// The children of a node that have no field name, unless a method says otherwise.
pub fn children<L: Language>(parent: Node<'_, L>) -> Selection<'_, L> {
    Selection { parent, field: None, kinds: None }
}

/// Some children of a node. They never include trivia or `ERROR` nodes.
pub struct Selection<'a, L: Language> {
    parent: Node<'a, L>,
    field: Option<L::Field>,
    kinds: Option<&'static [L::Kind]>,
}

impl<'a, L: Language> Selection<'a, L> {
    /// Those with this field name.
    pub fn named(self, field: L::Field) -> Self {
        Self { field: Some(field), ..self }
    }

    /// Only those of these kinds.
    pub fn of(self, kinds: &'static [L::Kind]) -> Self {
        Self { kinds: Some(kinds), ..self }
    }

    /// Those that stand in a slot of their rule's shape, whatever their names.
    pub fn in_slot(self, shape: &Shape<L>, slot: u32) -> Slot<'a, L> {
        let children: Vec<_> = parts(self.parent).collect();
        Slot(shape.fill(&children, slot).into_iter())
    }

    pub fn one<T: AstNode<'a, Language = L>>(self) -> Option<T> {
        self.nodes().find_map(T::cast)
    }

    pub fn all<T: AstNode<'a, Language = L>>(self) -> impl Iterator<Item = T> {
        self.nodes().filter_map(T::cast)
    }

    fn nodes(self) -> impl Iterator<Item = Node<'a, L>> {
        let Self { parent, field, kinds } = self;
        parts(parent).filter(move |child| {
            child.field() == field && kinds.is_none_or(|kinds| kinds.contains(&child.kind()))
        })
    }
}

/// The result of [`Selection::in_slot`].
pub struct Slot<'a, L: Language>(IntoIter<Node<'a, L>>);

impl<'a, L: Language> Slot<'a, L> {
    pub fn one<T: AstNode<'a, Language = L>>(mut self) -> Option<T> {
        self.0.find_map(T::cast)
    }

    pub fn all<T: AstNode<'a, Language = L>>(self) -> impl Iterator<Item = T> {
        self.0.filter_map(T::cast)
    }
}

fn parts<L: Language>(parent: Node<'_, L>) -> impl Iterator<Item = Node<'_, L>> {
    parent.children_without_trivia().filter(|child| !child.is_error())
}
