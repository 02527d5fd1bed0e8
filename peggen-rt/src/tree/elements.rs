//! The elements of a tree in preorder, stored as a list of pieces.
//!
//! A *piece* is a part of some buffer of elements, with a shift to add to their offsets. A valid
//! text's tree is one piece. After an edit, the new tree is mostly pieces of the old one, so making
//! it costs what has changed, and the old tree stays as it was for whoever still reads it.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::Element;
use crate::offset::{Offset, Shift, Span};
use crate::shared::Shared;
use crate::tables::{ERROR, UNKNOWN};

/// A list is copied into one piece if it has more than so many, and one more for so many elements.
/// That keeps reading it fast.
const MOST_PIECES: usize = 512;
const ELEMENTS_A_PIECE: usize = 1024;
/// So is a list whose buffers have this many times its own elements, counting some more.
const MOST_WASTE: usize = 3;
const WASTE_ALLOWANCE: usize = 1024;

#[derive(Clone, Default)]
pub(crate) struct Elements {
    pieces: Vec<Piece>,
    len: usize,
    /// No more elements than this are in the buffers of the pieces.
    stored: usize,
}

#[derive(Clone)]
struct Piece {
    /// The index of its first element in the list.
    first: usize,
    buffer: Shared<Vec<Element>>,
    part: Range<usize>,
    shift: Shift,
}

/// The elements from some index to the end of their piece.
#[derive(Clone, Copy, Default)]
pub(crate) struct Window<'a> {
    pub elements: &'a [Element],
    pub shift: Shift,
}

impl Elements {
    pub fn new(elements: Vec<Element>) -> Self {
        let len = elements.len();
        let piece =
            Piece { first: 0, buffer: Shared::new(elements), part: 0..len, shift: Shift::NONE };
        Self { pieces: vec![piece], len, stored: len }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn get(&self, index: usize) -> Element {
        let Window { elements, shift } = self.window(index);
        elements[0].shifted(shift)
    }

    #[inline]
    pub fn window(&self, index: usize) -> Window<'_> {
        let piece = match &self.pieces[..] {
            [only] => only,
            pieces => &pieces[self.piece_of(index)],
        };
        Window { elements: &piece.elements()[index - piece.first..], shift: piece.shift }
    }

    pub fn range(
        &self,
        range: Range<usize>,
    ) -> impl DoubleEndedIterator<Item = Element> + ExactSizeIterator + Clone {
        range.map(|index| self.get(index))
    }

    /// The index of the first element that starts at or after an offset. Starts never fall.
    pub fn first_from(&self, at: Offset) -> usize {
        let starts_before = |piece: &Piece, element: &Element| element.start + piece.shift < at;
        let after = self.pieces.partition_point(|piece| starts_before(piece, &piece.elements()[0]));
        self.pieces[..after].last().map_or(0, |piece| {
            piece.first + piece.elements().partition_point(|element| starts_before(piece, element))
        })
    }

    /// The last token or missing leaf before an index.
    pub fn last_solid_before(&self, index: usize) -> Option<Element> {
        self.range(0..index).rfind(Element::is_solid)
    }

    /// Ends the root with text that was not parsed, as one skipped leaf.
    pub fn skip_rest(&mut self, Span { start, end }: Span) {
        if start < end {
            let old = core::mem::take(self);
            let root = old.get(0).with_size(old.len + 1);
            let own = Self::new(vec![
                root,
                Element::node(ERROR, start, 1),
                Element::leaf(UNKNOWN, start, end),
            ]);
            for (source, part) in [(&own, 0..1), (&old, 1..old.len), (&own, 1..3)] {
                self.append(source, part, Shift::NONE);
            }
            self.count_buffers([&own, &old]);
        }
    }

    /// Adds a part of another list, moved in the text, without copying it.
    pub fn append(&mut self, other: &Self, range: Range<usize>, by: Shift) {
        if range.is_empty() {
            return;
        }
        let pieces = other.pieces[other.piece_of(range.start)..].iter();
        for piece in pieces.take_while(|piece| piece.first < range.end) {
            let start = piece.part.start + range.start.saturating_sub(piece.first);
            let part = start..piece.part.end.min(piece.part.start + (range.end - piece.first));
            let (first, shift) = (self.len, piece.shift + by);
            self.len += part.len();
            match self.pieces.last_mut() {
                Some(last)
                    if Shared::ptr_eq(&last.buffer, &piece.buffer)
                        && (last.part.end, last.shift) == (part.start, shift) =>
                {
                    last.part.end = part.end;
                }
                _ => self.pieces.push(Piece { first, buffer: piece.buffer.clone(), part, shift }),
            }
        }
    }

    /// Ends the making of a list from parts of `sources`. If that has left it in too many pieces, or
    /// holding on to too much that it does not use, it is copied into one.
    pub fn count_buffers<'a>(&mut self, sources: impl IntoIterator<Item = &'a Self>) {
        self.stored = sources.into_iter().map(|source| source.stored).sum();
        if self.pieces.len() > self.most_pieces()
            || self.stored > MOST_WASTE * self.len + WASTE_ALLOWANCE
        {
            let mut all = Vec::with_capacity(self.len);
            for piece in &self.pieces {
                all.extend(piece.elements().iter().map(|element| element.shifted(piece.shift)));
            }
            *self = Self::new(all);
        }
    }

    fn most_pieces(&self) -> usize {
        MOST_PIECES + self.len / ELEMENTS_A_PIECE
    }

    fn piece_of(&self, index: usize) -> usize {
        self.pieces.partition_point(|piece| piece.first <= index) - 1
    }
}

impl Piece {
    #[inline]
    fn elements(&self) -> &[Element] {
        &self.buffer[self.part.clone()]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tables::Kind;

    fn leaves(starts: impl Iterator<Item = usize>) -> Elements {
        Elements::new(
            starts.map(|at| Element::leaf(Kind(2), Offset::new(at), Offset::new(at + 1))).collect(),
        )
    }

    fn starts(elements: &Elements) -> Vec<usize> {
        elements.range(0..elements.len()).map(|element| element.start.index()).collect()
    }

    /// Inserts a leaf at an index, and moves those behind it by one byte.
    fn insert(old: &Elements, index: usize) -> Elements {
        let (new, mut all) = (leaves(index..index + 1), Elements::default());
        all.append(old, 0..index, Shift::NONE);
        all.append(&new, 0..1, Shift::NONE);
        all.append(old, index..old.len(), Shift::between(Offset::ZERO, Offset::new(1)));
        all.count_buffers([old, &new]);
        all
    }

    #[test]
    fn a_list_of_pieces_reads_as_one_and_leaves_its_source_alone() {
        let first = leaves(0..10);
        let third = insert(&insert(&first, 7), 3);
        assert_eq!(third.pieces.len(), 5);
        assert!(starts(&third).into_iter().eq(0..12));
        assert!(starts(&first).into_iter().eq(0..10));
        assert!((0..=12).all(|at| third.first_from(Offset::new(at)) == at));
    }

    #[test]
    fn pieces_do_not_pile_up() {
        let mut elements = leaves(0..5000);
        for edit in 0..1000 {
            elements = insert(&elements, 1 + edit * 4);
            assert!(elements.pieces.len() <= elements.most_pieces());
        }
        assert!(starts(&elements).into_iter().eq(0..6000));
    }
}
