//! What a run does at a repair's pretended symbols, and at a probe.

use super::run::{Flow, Run};
use super::{Event, Expected, Role};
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
        let started_here = self.state.stack.iter().rev().take_while(|f| f.cursor == self.cursor);
        let callers = started_here.filter_map(|frame| self.machine.callee(frame));
        let needed = callers.filter(|&(kind, ..)| !self.machine.tables.symbol(kind).can_be_empty());
        let mut sites = core::iter::once(site).chain(needed.map(|(.., site)| site));
        sites.find(|site| site.1 != Need::May).unwrap_or(site)
    }
}
