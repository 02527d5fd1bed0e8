//! What a run does at a repair's pretended symbols, and at a probe.

use super::{Flow, Run};
use crate::context::GapFlags;
use crate::machine::Expected;
use crate::machine::cursor::{Cursor, Next};
use crate::machine::log::Event;
use crate::machine::overlay::Keeping;
use crate::machine::stack::Callee;
use crate::tables::{Kind, Need, Site};

impl Run<'_, '_> {
    /// Matches a symbol against the pretended one.
    #[inline(never)]
    pub(super) fn pretend(&mut self, kind: Kind, site: Site) -> Flow {
        let cursor = self.state.cursor;
        if cursor.next == Next::Probe {
            self.expect(kind, site);
            return Flow::Fail;
        }
        // The instances of a rule or token with parameters stand for each other.
        let kind = self.tables.symbol(kind).kind;
        if self.tables.symbol(self.machine.input.pretended(cursor)).kind != kind {
            return Flow::Fail;
        }
        let Site { label, need } = self.responsible(site);
        if need == Need::Off && !self.state.stack.in_predicate() {
            return Flow::Fail;
        }
        let repair = &self.machine.input.overlay[cursor.repair];
        let skipped =
            repair.skipped.last().filter(|_| cursor.taken == 0).map(|last| repair.at.to(last.end));
        if let Some(span) = skipped.filter(|_| matches!(repair.keeping, Keeping::Mended)) {
            let flags = GapFlags::new(self.state.context.flags, self.tables.lexicon.trivia_flags);
            self.log(Event::Leaf { kind, gap: cursor.skipped.gap_flags(flags), span });
        } else {
            if skipped.is_some() {
                self.log(Event::Skipped { repair: cursor.repair });
            }
            self.log(Event::Missing { kind, label, at: cursor.at });
        }
        self.state.cursor = self.machine.input.after_pretended(cursor);
        if !self.tables.lexicon.trivia_varies {
            self.read();
        }
        Flow::Next
    }

    fn expect(&mut self, kind: Kind, site: Site) {
        if !self.state.stack.is_negated() {
            let expected = Expected { kind, site: self.responsible(site) };
            if !self.machine.findings.expected.contains(&expected) {
                self.machine.findings.expected.push(expected);
            }
        }
    }

    /// The site that answers for a symbol here: its own, unless it starts a rule that is needed.
    fn responsible(&self, site: Site) -> Site {
        if site.need == Need::May {
            self.needed_call(self.state.cursor).unwrap_or(site)
        } else {
            site
        }
    }

    /// What a call at a pretended symbol inherits from its callers: the site that answers for its
    /// first symbol. Its result can be shared only with calls that inherit the same.
    #[cold]
    pub(super) fn inherited(&self, callee: Callee, cursor: Cursor) -> Option<Site> {
        self.if_needed(callee).or_else(|| self.needed_call(cursor))
    }

    /// The site of the innermost needed call that starts at a cursor.
    fn needed_call(&self, cursor: Cursor) -> Option<Site> {
        let frames = self.state.stack.frames().iter().rev();
        let started_here = frames.take_while(|frame| frame.cursor.place() == cursor.place());
        started_here
            .filter_map(|frame| frame.call(self.tables))
            .find_map(|callee| self.if_needed(callee))
    }

    fn if_needed(&self, Callee { rule, site, .. }: Callee) -> Option<Site> {
        (site.need != Need::May && !self.tables.symbol(rule).can_be_empty()).then_some(site)
    }
}
