//! What a run does at a repair's pretended symbols, and at a probe.

use super::run::{Flow, Run};
use super::{Cursor, Event, Expected, Role};
use crate::tables::{Kind, Need, Site};

impl Run<'_, '_> {
    /// Matches a symbol against the pretended one.
    #[inline(never)]
    pub(super) fn pretend(&mut self, kind: Kind, site: Site) -> Flow {
        let cursor = self.cursor;
        if cursor.is_probe() {
            self.expect(kind, site);
            return Flow::Fail;
        }
        if self.machine.input.pretended(cursor) != kind {
            return Flow::Fail;
        }
        let Site(label, need) = self.responsible(site);
        if need == Need::Off && self.state.predicates == 0 {
            return Flow::Fail;
        }
        if cursor.phase == 1 && !self.machine.input.repairs[cursor.end as usize].skipped.is_empty()
        {
            self.log(Event::Skipped { repair: cursor.end });
        }
        self.log(Event::Missing { kind, label: label.into(), at: cursor.at });
        self.cursor = self.machine.input.within(cursor.end as usize, cursor.phase);
        self.note_position(self.cursor.at);
        Flow::Next
    }

    fn expect(&mut self, kind: Kind, site: Site) {
        let negated =
            || self.state.stack.iter().filter(|frame| frame.role == Role::Not).count() % 2 == 1;
        if self.state.predicates == 0 || !negated() {
            let expected = Expected { kind, site: self.responsible(site) };
            if !self.machine.expected.contains(&expected) {
                self.machine.expected.push(expected);
            }
        }
    }

    /// The site that answers for a symbol here: its own, unless it starts a rule that is needed.
    fn responsible(&self, site: Site) -> Site {
        let own = Some(site).filter(|site| site.1 != Need::May);
        own.or_else(|| self.needed_call(self.cursor)).unwrap_or(site)
    }

    /// What a call at a pretended symbol inherits from its callers: the site that answers for its
    /// first symbol. Its result can be shared only with calls that inherit the same.
    #[cold]
    pub(super) fn inherited(&self, kind: Kind, site: Site, cursor: Cursor) -> Option<Site> {
        self.if_needed(kind, site).or_else(|| self.needed_call(cursor))
    }

    /// The site of the innermost needed call that starts at a cursor.
    fn needed_call(&self, cursor: Cursor) -> Option<Site> {
        let started_here = self.state.stack.iter().rev().take_while(|frame| frame.cursor == cursor);
        let mut callers = started_here.filter_map(|frame| self.machine.callee(frame));
        callers.find_map(|(kind, _, site)| self.if_needed(kind, site))
    }

    fn if_needed(&self, kind: Kind, site: Site) -> Option<Site> {
        (site.1 != Need::May && !self.machine.tables.symbol(kind).can_be_empty()).then_some(site)
    }
}
