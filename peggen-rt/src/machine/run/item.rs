//! The turns of loops, which the machine need not run itself if it can
//! [take them over](crate::machine::reuse).

use super::Run;
use crate::descent::{Order, levels_within};
use crate::machine::cursor::Cursor;
use crate::machine::log::Event;
use crate::machine::reuse::{Extent, ItemRun, Setting};
use crate::machine::stack::Role;
use crate::machine::state::Purpose;
use crate::offset::Offset;
use crate::tables::{ListId, Op, Tag};

/// The real parse lets the rule functions go on for at least this many bytes before it pauses.
const LEAST_JOB: u32 = 1024;

impl Run<'_, '_> {
    /// `exit` is the jump to the end of the loop.
    #[inline(always)]
    pub(super) fn start_item(&mut self, list: ListId, exit: i32) {
        let state = &self.state;
        // What an item sees is only its own doing if nothing had looked further.
        let is_independent = matches!(self.goal.purpose, Purpose::Parse | Purpose::Replay)
            && self.goal.deadline.is_none()
            && state.progress.seen == state.cursor.at
            && state.cursor.is_plain()
            && !state.stack.in_predicate()
            && !state.stack.is_watched();
        if is_independent && self.take_items(list) {
            self.state.pc = self.target(0);
        } else {
            let is_recorded = is_independent && self.machine.store.reuse.keeps_items;
            self.fork(if is_recorded { Role::Item } else { Role::Choice }, exit);
        }
    }

    /// `again` is the jump to the start of the loop. An item that consumed nothing ends it.
    #[inline(always)]
    pub(super) fn end_item(&mut self, again: i32) {
        if self.has_moved_since(self.state.stack.top()) {
            self.state.pc = self.target(again);
            if self.state.stack.top().role == Role::Item && self.goal.purpose == Purpose::Parse {
                self.record_item();
            }
        }
        self.state.stack.drop_choice();
    }

    /// Notes an item that has just matched, unless it has thrown on the way.
    #[inline(never)]
    fn record_item(&mut self) {
        let frame = *self.state.stack.top();
        let (cursor, progress, start) = (self.state.cursor, self.state.progress, frame.cursor.end);
        let Op::Item(_, list, _) = self.tables.op(self.state.pc) else { return };
        if self.machine.throws.any_from(start) || !cursor.is_plain() {
            return;
        }
        let reach = Offset::new(self.machine.input.reader.scanner.stepper.reach).max(progress.seen);
        let extent = Extent {
            start,
            end: cursor.end,
            seen: progress.seen,
            farthest: progress.farthest,
            reach,
        };
        let setting = self.setting(list);
        let item = self.machine.store.reuse.record(setting, self.state.stack.nesting(), extent);
        self.log(Event::Item { item, from: frame.head });
    }

    /// Takes as many items as it can from the old parse, or else from the rule functions, and says
    /// if there were any.
    #[inline(always)]
    fn take_items(&mut self, list: ListId) -> bool {
        let store = &self.machine.store;
        (store.reuse.old.is_some() || store.helpers.would_take(self.state.cursor.at))
            && self.try_taking(list)
    }

    #[inline(never)]
    fn try_taking(&mut self, list: ListId) -> bool {
        let (end, nesting) = (self.state.cursor.end, self.state.stack.nesting());
        let repair = self.machine.input.overlay.next_from(end).unwrap_or(Offset::MAX);
        let barrier = match self.goal.purpose {
            Purpose::Parse => repair,
            _ => repair.min(self.goal.seen).min(self.goal.farthest),
        };
        let old = self.machine.store.reuse.take_over(self.setting(list), nesting, end, barrier);
        let Some((items, extent)) = old.or_else(|| self.ask_helpers(list, barrier)) else {
            return false;
        };

        let progress = &mut self.state.progress;
        progress.seen = progress.seen.max(extent.seen);
        progress.farthest = progress.farthest.max(extent.farthest);
        self.machine.input.reader.scanner.stepper.note_reach(extent.reach.index());
        self.log(Event::Taken(items));
        self.state.cursor = Cursor::unread(extent.end);
        true
    }

    fn ask_helpers(&mut self, list: ListId, barrier: Offset) -> Option<(ItemRun, Extent)> {
        let (Cursor { end, at, .. }, context) = (self.state.cursor, self.state.context);
        let (text, limit) = (self.machine.input.reader.text(), self.machine.limits.nesting);
        let (tag, store) = (self.enclosing_tag(), &mut self.machine.store);
        if !store.helpers.would_take(at) || !store.helpers.have_list(list) {
            return None;
        }
        if store.reuse.old.is_none() {
            store.helpers.expect(text.len());
        }
        let order = Order {
            list,
            flags: context.flags,
            level: context.level,
            end,
            at,
            levels: levels_within(limit - self.state.stack.nesting() as usize)?,
            enough: self.goal.seen.max(at.saturating_add(LEAST_JOB)),
            limit: store.reuse.next_old_start(end).unwrap_or(Offset::MAX),
            barrier,
        };
        let first = store.helpers.len();
        let taken = store.helpers.take(self.tables, text, order, limit, &mut store.reuse.fresh)?;
        if tag != Tag::NONE {
            let (elements, mut child) = (store.helpers.elements_from(first), 0);
            while let Some(element) = elements.get_mut(child) {
                element.add_tag(tag, self.tables.field_bits());
                child += 1 + element.size();
            }
        }
        Some(taken)
    }

    /// What the fields of the running rule give to a child here. Items bear it when they are taken
    /// over, which is why a loop that other rules can name has none.
    fn enclosing_tag(&self) -> Tag {
        let frames = self.state.stack.frames().iter().rev();
        let in_rule = frames.take_while(|frame| !matches!(frame.role, Role::Call(_)));
        in_rule.fold(Tag::NONE, |inner, frame| match frame.role {
            Role::Field(outer) => inner.within(outer, self.tables.field_bits()),
            _ => inner,
        })
    }

    fn setting(&self, list: ListId) -> Setting {
        Setting { list, flags: self.state.context.flags, level: self.state.context.level }
    }
}
