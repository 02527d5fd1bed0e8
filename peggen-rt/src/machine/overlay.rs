//! The repairs that lie over a text.

use alloc::vec::Vec;
use core::ops::Index;

use crate::context::Column;
use crate::offset::{Offset, Shift, Span};
use crate::scan::Token;
use crate::shared::Shared;
use crate::tables::Kind;
use crate::tree::Element;

/// A pretended symbol that nothing matches. Whatever tries to is noted as
/// [`Expected`](super::Expected), so a repair that ends with it finds out what could come there.
pub(crate) const PROBE: Kind = Kind(u16::MAX);

/// On arriving at `at`: skip some tokens, pretend that some symbols are present, and go on after
/// the skipped tokens. A pretended symbol behaves like input, so backtracking stays consistent.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Repair {
    /// The start of a token, or the end of the text.
    pub at: Offset,
    /// The start of the first token that it does not skip.
    pub resume: Offset,
    pub skipped: Vec<Token>,
    pub keeping: Keeping,
    pub symbols: Vec<Kind>,
    /// A repair that has one neither skips nor pretends.
    pub waiver: Option<Waiver>,
}

/// How the text that a repair skips is kept in the tree.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum Keeping {
    /// As its tokens, in an `ERROR` node.
    #[default]
    Tokens,
    /// As these elements, in an `ERROR` node.
    Constructs(Shared<[Element]>),
    /// As the leaf of the first symbol, which is then not missing.
    Mended,
}

/// A demand of the grammar that is taken to be met at the token where a repair starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Waiver {
    /// The predicates that start there.
    Predicates,
    /// That no `%nonassoc` operator follows another.
    Chain,
    /// That the name which starts there is the same as a capture.
    Name,
    /// `%line_start` and `%adjacent` answer as if this came before the token.
    Gap(Gap),
    /// All tokens from there up to a position count as standing so many columns further right.
    Indentation { until: Offset, by: i32 },
}

/// What lies between two tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Gap {
    None,
    /// Trivia within a line.
    Space,
    /// A line end.
    Line,
}

/// The place of a repair among all, in text order. It changes if an earlier one is added.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct RepairId(u32);

/// Repairs in text order. None starts at or before the position where the previous one resumes.
#[derive(Default)]
pub(crate) struct Overlay {
    repairs: Vec<Repair>,
    /// What their [`Waiver::Indentation`]s shift, in order. No two overlap, but other repairs may
    /// lie within one.
    shifts: Vec<(Span, i32)>,
}

impl Repair {
    /// The repair that does nothing at a position.
    pub fn at(at: Offset) -> Self {
        Self { at, resume: at, ..Self::default() }
    }

    /// The same repair, where the text around it has moved.
    pub fn shifted(mut self, by: Shift) -> Self {
        (self.at, self.resume) = (self.at + by, self.resume + by);
        for token in &mut self.skipped {
            (token.start, token.end) = (token.start + by, token.end + by);
        }
        if let Keeping::Constructs(elements) = &mut self.keeping {
            *elements = elements.iter().map(|element| element.shifted(by)).collect();
        }
        if let Some(Waiver::Indentation { until, .. }) = &mut self.waiver {
            *until = *until + by;
        }
        self
    }

    fn shift(&self) -> Option<(Span, i32)> {
        let Waiver::Indentation { until, by } = self.waiver? else { return None };
        Some((self.at.to(until), by))
    }
}

impl RepairId {
    pub(super) const NONE: Self = Self(u32::MAX);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Overlay {
    /// Adds a repair, which must not [collide](Overlay::collides) with another.
    pub fn insert(&mut self, repair: Repair) -> RepairId {
        if let Some(shift) = repair.shift() {
            self.shifts.insert(self.first_shift_past(repair.at), shift);
        }
        let index = self.first_resuming_from(repair.at);
        self.repairs.insert(index, repair);
        RepairId(index as u32)
    }

    pub fn remove(&mut self, id: RepairId) -> Repair {
        let repair = self.repairs.remove(id.index());
        if repair.shift().is_some() {
            self.shifts.remove(self.first_shift_past(repair.at));
        }
        repair
    }

    /// Takes away the last repair, if it resumes at a position.
    pub fn pop_resuming_at(&mut self, at: Offset) -> Option<Repair> {
        let last =
            self.repairs.len().checked_sub(1).filter(|&last| self.repairs[last].resume == at)?;
        Some(self.remove(RepairId(last as u32)))
    }

    /// Takes away the repairs that start at or after a position.
    pub(super) fn split_off(&mut self, at: Offset) -> Self {
        let repairs = self.repairs.partition_point(|repair| repair.at < at);
        let shifts = self.shifts.partition_point(|(span, _)| span.start < at);
        Self { repairs: self.repairs.split_off(repairs), shifts: self.shifts.split_off(shifts) }
    }

    /// Puts those back.
    pub(super) fn append(&mut self, mut later: Self) {
        self.repairs.append(&mut later.repairs);
        self.shifts.append(&mut later.shifts);
    }

    /// Whether a new repair would meet one that is there, or shift a line again.
    pub fn collides(&self, new: &Repair) -> bool {
        let next = self.repairs.get(self.first_resuming_from(new.at));
        let shifted = self.shifts.get(self.first_shift_past(new.at)).zip(new.shift());
        next.is_some_and(|next| next.at <= new.resume)
            || shifted.is_some_and(|((old, _), (new, _))| old.start < new.end)
    }

    /// Whether a repair has an effect on any of the positions from `first` to `last`.
    pub fn touches(&self, first: Offset, last: Offset) -> bool {
        self.next_from(first).is_some_and(|at| at <= last)
    }

    /// The repairs that have an effect on a span, or on its end.
    pub fn within(&self, span: Span) -> impl Iterator<Item = &Repair> {
        let end = |repair: &Repair| repair.shift().map_or(repair.resume, |(lines, _)| lines.end);
        self.repairs.iter().filter(move |repair| repair.at <= span.end && end(repair) >= span.start)
    }

    /// Where the first repair starts that has an effect at or after a position.
    pub fn next_from(&self, at: Offset) -> Option<Offset> {
        let repair = self.repairs.get(self.first_resuming_from(at)).map(|repair| repair.at);
        let shift = self.shifts.get(self.first_shift_past(at)).map(|(span, _)| span.start);
        repair.into_iter().chain(shift).min()
    }

    /// Whether all repairs start before a position. For the real parse, they mostly do.
    #[inline(always)]
    pub(super) fn is_behind(&self, at: Offset) -> bool {
        self.repairs.last().is_none_or(|last| last.at < at)
    }

    /// The repair that skips or pretends something at a position.
    #[inline(always)]
    pub(super) fn starting_at(&self, at: Offset) -> Option<RepairId> {
        if self.is_behind(at) {
            return None;
        }
        let index = self.repairs.binary_search_by_key(&at, |repair| repair.at).ok()?;
        self.repairs[index].waiver.is_none().then_some(RepairId(index as u32))
    }

    pub(super) fn waiver_at(&self, at: Offset) -> Option<Waiver> {
        let index = self.repairs.binary_search_by_key(&at, |repair| repair.at).ok()?;
        self.repairs[index].waiver
    }

    /// The column at which a token counts as standing.
    #[inline]
    pub(super) fn shifted(&self, at: Offset, Column(column): Column) -> Column {
        let shift = self.shifts.get(self.first_shift_past(at)).filter(|(span, _)| span.start <= at);
        Column(shift.map_or(column, |&(_, by)| column.saturating_add_signed(by)))
    }

    fn first_resuming_from(&self, at: Offset) -> usize {
        self.repairs.partition_point(|repair| repair.resume < at)
    }

    fn first_shift_past(&self, at: Offset) -> usize {
        self.shifts.partition_point(|(span, _)| span.end <= at)
    }
}

impl Index<RepairId> for Overlay {
    type Output = Repair;

    fn index(&self, id: RepairId) -> &Repair {
        &self.repairs[id.index()]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn skipping(at: usize, resume: usize) -> Repair {
        Repair { at: Offset::new(at), resume: Offset::new(resume), ..Repair::default() }
    }

    #[test]
    fn repairs_stay_in_text_order() {
        let mut overlay = Overlay::default();
        assert_eq!(overlay.insert(skipping(10, 14)).index(), 0);
        assert_eq!(overlay.insert(skipping(20, 20)).index(), 1);
        let first = overlay.insert(skipping(2, 5));
        assert_eq!(overlay.starting_at(Offset::new(2)), Some(first));
        assert_eq!(overlay.starting_at(Offset::new(5)), None);
        assert_eq!(overlay.remove(first).resume, Offset::new(5));
    }

    #[test]
    fn other_repairs_can_lie_within_shifted_lines() {
        let shifting = |at, until| {
            let waiver = Some(Waiver::Indentation { until: Offset::new(until), by: -2 });
            Repair { waiver, ..Repair::at(Offset::new(at)) }
        };
        let mut overlay = Overlay::default();
        let id = overlay.insert(shifting(10, 30));
        let columns = [9, 10, 29, 30].map(|at| overlay.shifted(Offset::new(at), Column(6)).0);
        assert_eq!(columns, [6, 4, 4, 6]);
        assert!(overlay.touches(Offset::new(20), Offset::new(21)));
        assert!(!overlay.collides(&skipping(20, 21)) && overlay.collides(&shifting(20, 40)));
        overlay.remove(id);
        assert_eq!(overlay.next_from(Offset::ZERO), None);
    }

    #[test]
    fn a_repair_touches_all_from_its_start_to_where_it_resumes() {
        let mut overlay = Overlay::default();
        overlay.insert(skipping(10, 14));
        let touches = |first, last| overlay.touches(Offset::new(first), Offset::new(last));
        assert!(touches(0, 10) && touches(12, 12) && touches(14, 20));
        assert!(!touches(0, 9) && !touches(15, 20));
    }
}
