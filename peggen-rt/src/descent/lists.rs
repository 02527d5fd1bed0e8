//! How the rule functions take over the turns of a loop from the machine.
//!
//! A broken text is valid nearly everywhere, and so is a text that is being edited. So the machine
//! runs only the rules around an error or an edit, and hands the turns of their loops back to the
//! rule functions, as a [`Job`]. A loop for which there is such a function is a *list*.
//!
//! The machine must end up as if it had run those turns itself, and that includes how far it has
//! looked. The rule functions do not track that exactly. So a job ends only after a turn that is
//! *self-contained*: nothing so far has looked beyond the token that comes next.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use core::mem;

use super::{Descent, Fail, Lexis, Match, RuleFn, TOKEN_NESTING};
use crate::context::{Column, Skipped};
use crate::offset::Offset;
use crate::scan::{LONGEST_WORD, Stepper};
use crate::tables::{Flags, Kind, ListId, Set, Tables};
use crate::tree::Element;

/// A failure that undoes at least this many bytes is noted even outside a job.
pub(super) const NOTABLE: usize = 128;

/// The starts of turns that the rule functions have failed at, or gone too far in. The machine
/// does not ask for these again, as an error lies inside and each enclosing turn would run into it.
pub(crate) type FailedTurns = BTreeSet<Offset>;

/// What the machine asks of the rule functions, and what they hand back. It lasts for a parse.
pub struct Job {
    pub(crate) order: Order,
    /// The elements of all jobs so far.
    pub(crate) elements: Vec<Element>,
    /// Those of the latest job, each after the stretches inside it.
    pub(crate) stretches: Vec<Stretch>,
    pub(crate) failed: FailedTurns,
    /// A stretch is ended once it has this many bytes.
    stride: u32,
    /// For a document, tokens are scanned by the tables, which note how far they look.
    stepper: Option<Stepper>,
    /// The farthest token that the latest job has gone back from.
    deepest: usize,
    /// The index of its first element.
    first_element: usize,
}

/// Which turns to run.
#[derive(Clone, Copy, Default)]
pub(crate) struct Order {
    pub list: ListId,
    pub flags: Flags,
    pub level: Column,
    /// The end of the last token, and the start of the next.
    pub end: Offset,
    pub at: Offset,
    /// How many more levels may nest.
    pub levels: usize,
    /// No further turn is started from here on.
    pub enough: Offset,
    /// A turn that consumes anything beyond this is not wanted, nor is one that sees the `barrier`.
    pub limit: Offset,
    pub barrier: Offset,
}

/// Neighbouring turns of a list, of which the last is self-contained.
#[derive(Clone, Copy)]
pub(crate) struct Stretch {
    pub list: ListId,
    pub flags: Flags,
    pub level: Column,
    /// It nests no more levels deep than this.
    pub levels: usize,
    pub from: Boundary,
    pub to: Boundary,
}

/// A place between two turns.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Boundary {
    /// The end of the last token, and the start of the next.
    pub end: Offset,
    pub at: Offset,
    /// How far the job's scans have got.
    pub reach: Offset,
    /// The index of the next element.
    pub element: usize,
}

impl Job {
    /// For a parse that is not going to be edited. It looks at its bounds once in `stride` bytes.
    pub(crate) fn new(stride: u32) -> Self {
        Self {
            order: Order::default(),
            elements: Vec::new(),
            stretches: Vec::new(),
            failed: FailedTurns::new(),
            stride,
            stepper: None,
            deepest: 0,
            first_element: 0,
        }
    }

    /// For a document, which needs the stretches inside turns too, and how far each has looked.
    pub(crate) fn for_document(stride: u32) -> Self {
        Self { stepper: Some(Stepper::new(TOKEN_NESTING)), ..Self::new(stride) }
    }

    fn drop_stretches_from(&mut self, element: usize) {
        while self.stretches.pop_if(|stretch| stretch.from.element >= element).is_some() {}
    }
}

impl<'t, L: Lexis> Descent<'t, L> {
    /// Does a job, and gives the steps that it took.
    pub(super) fn work(tables: &'t Tables, text: &'t str, job: &'t mut Job) -> u64 {
        let order = job.order;
        let mut p =
            Self::new(tables, text, mem::take(&mut job.elements), order.levels, order.at.index());
        (p.text.context.flags, p.text.context.level) = (order.flags, order.level);
        job.stretches.clear();
        (job.deepest, job.first_element) = (0, p.tree.len());
        if let Some(stepper) = &mut job.stepper {
            (stepper.reach, p.measures) = (0, true);
        }
        p.watches_lists = p.measures || order.limit.min(order.barrier) < Offset::MAX;
        (p.job, p.notable, p.behind.end) = (Some(job), 0, order.end.index());
        p.advance(order.at.index());

        let from = p.boundary(order.end);
        let (first, item) = L::LISTS[order.list.index()];
        let wanted = |to: Boundary| to.at < order.enough && to.end < order.limit;
        let (to, last_start) = p.turns(order.list, from, first, item, wanted, true);
        let steps = p.steps() - from.element as u64;
        if let Some(job) = p.job {
            // The turns after the last self-contained one are the machine's to run.
            job.failed.extend((last_start >= to.at).then_some(to.at));
            job.drop_stretches_from(to.element);
            p.tree.truncate(to.element);
            job.elements = p.tree;
        }
        steps
    }

    /// `item*`, for a list.
    #[inline(always)]
    pub fn list(&mut self, list: ListId, first: impl Into<Set> + Copy, item: RuleFn<L>) {
        if self.watches_lists {
            return self.list_in_job(list);
        }
        while self.attempt(first, item) {}
    }

    /// The same where nothing else could start as an item does, so that it need not backtrack.
    #[inline(always)]
    pub fn sure_list(
        &mut self,
        list: ListId,
        first: impl Into<Set> + Copy,
        item: RuleFn<L>,
    ) -> Match {
        if self.watches_lists {
            self.list_in_job(list);
            return Ok(());
        }
        while self.at(first) {
            let start = self.cursor.at;
            if item(self).is_err() {
                self.note_failure(start);
                return Err(Fail);
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn list_in_job(&mut self, list: ListId) {
        let (first, item) = L::LISTS[list.index()];
        if self.at(first) {
            let from = self.boundary(self.last_end());
            self.turns(list, from, first, item, |_| true, false);
        }
    }

    /// Runs turns until one fails or no more are `wanted`, and records their stretches. It gives the
    /// end of the last self-contained turn, and the start of the last that it has tried.
    fn turns(
        &mut self,
        list: ListId,
        from: Boundary,
        first: Set,
        item: RuleFn<L>,
        wanted: impl Fn(Boundary) -> bool,
        is_outermost: bool,
    ) -> (Boundary, Offset) {
        let Some(&mut Job { order, stride, .. }) = self.job else { return (from, from.at) };
        let records = is_outermost || self.measures && self.behind.skipped == Skipped::Nothing;
        let (mut open, mut last, mut tried) = (from, from, from.at);
        while self.attempt(first, item) && !self.text.troubled.get() {
            let here = self.boundary(self.last_end());
            if here.end > order.limit
                || here.at.index().max(self.deepest()) >= order.barrier.index()
            {
                let _ = self.give_up();
                break;
            }
            if self.deepest() <= self.cursor.at && self.behind.skipped == Skipped::Nothing {
                last = here;
                if records && last.end - open.end >= stride {
                    self.record(list, mem::replace(&mut open, last), last);
                }
            }
            if !wanted(here) {
                break;
            }
            tried = here.at;
        }
        // A short list is cheaper to parse again than to record.
        if last != open && (is_outermost || open != from) {
            self.record(list, open, last);
        }
        (last, tried)
    }

    fn record(&mut self, list: ListId, from: Boundary, to: Boundary) {
        let (context, levels) = (self.text.context, self.levels);
        if let Some(job) = &mut self.job {
            // The stretches of turns that are given up after this one come before it in the list.
            let place = job.stretches.partition_point(|inner| inner.to.element <= to.element);
            let stretch =
                Stretch { list, flags: context.flags, level: context.level, levels, from, to };
            job.stretches.insert(place, stretch);
        }
    }

    fn boundary(&self, end: Offset) -> Boundary {
        let scanned = self
            .job
            .as_ref()
            .and_then(|job| job.stepper.as_ref())
            .map_or(0, |stepper| stepper.reach);
        let reach = Offset::new(scanned.max(self.cursor.at + LONGEST_WORD));
        Boundary { end, at: Offset::new(self.cursor.at), reach, element: self.tree.len() }
    }

    /// Where the last token ended.
    fn last_end(&self) -> Offset {
        let first = self.job.as_ref().map_or(0, |job| job.first_element);
        let last = self.tree[first..].iter().rfind(|element| element.is_token());
        last.filter(|_| !L::HAS_CONTEXT).map_or(Offset::new(self.behind.end), Element::end)
    }

    fn deepest(&self) -> usize {
        self.job.as_ref().map_or(0, |job| job.deepest)
    }

    /// Notes that the cursor is about to leave a token without consuming it.
    #[inline]
    pub(super) fn note_look(&mut self) {
        if let Some(job) = &mut self.job {
            job.deepest = job.deepest.max(self.cursor.at);
        }
    }

    /// Notes that backtracking is about to go back to a position, and to so many elements.
    #[cold]
    pub(super) fn note_backtrack(&mut self, at: usize, elements: usize) {
        self.note_look();
        self.note_failure(at);
        if let Some(job) = &mut self.job {
            job.drop_stretches_from(elements);
        }
    }

    #[cold]
    fn note_failure(&mut self, start: usize) {
        if self.cursor.at >= start + NOTABLE {
            self.job
                .as_mut()
                .map_or(&mut self.failed, |job| &mut job.failed)
                .insert(Offset::new(start));
        }
    }

    /// Notes that a node has been put in front of an element.
    #[cold]
    pub(super) fn note_insertion(&mut self, element: usize) {
        let stretches = self.job.iter_mut().flat_map(|job| job.stretches.iter_mut().rev());
        for stretch in stretches.take_while(|stretch| stretch.from.element >= element) {
            stretch.from.element += 1;
            stretch.to.element += 1;
        }
    }

    /// Scans a terminal by the tables, for a document.
    #[inline(never)]
    pub(super) fn measure_token(&mut self, terminal: Kind) -> Option<usize> {
        let (steps, at) = (self.text.tables.symbol(terminal).steps(), self.cursor.at);
        let stepper = self.job.as_mut()?.stepper.as_mut()?;
        let end = stepper.run(&self.text, steps, at);
        self.text.note_trouble(stepper);
        end
    }

    /// Skips trivia by the tables, for a document.
    #[inline(never)]
    pub(super) fn measure_trivia(&mut self, at: usize) -> usize {
        let Some(stepper) = self.job.as_mut().and_then(|job| job.stepper.as_mut()) else {
            return at;
        };
        let end = self.text.skip(at, |at| stepper.trivia(&self.text, at).map(|(_, end)| end));
        self.text.note_trouble(stepper);
        end
    }

    /// Notes how far a scan of `.` has looked.
    pub(super) fn note_reach(&mut self, reach: usize) {
        if let Some(stepper) = self.job.as_mut().and_then(|job| job.stepper.as_mut()) {
            stepper.note_reach(reach);
        }
    }
}
