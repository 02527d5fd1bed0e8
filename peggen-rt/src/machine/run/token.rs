//! Consuming a token, and arriving at the next one.

use super::{Flow, Run};
use crate::context::GapFlags;
use crate::machine::Labels;
use crate::machine::cursor::Next;
use crate::machine::log::Event;
use crate::machine::state::{Outcome, Status};
use crate::offset::Offset;
use crate::tables::{Kind, Shape, Site, Symbol};

impl Run<'_, '_> {
    #[inline(always)]
    pub(super) fn token(&mut self, kind: Kind, site: &Site) -> Flow {
        let (symbol, cursor) = (self.tables.symbol(kind), self.state.cursor);
        if !cursor.is_real() {
            return match self.pretend(kind, *site) {
                Flow::Fail if symbol.shape == Shape::Optional => Flow::Next,
                flow => flow,
            };
        }
        match symbol.shape {
            Shape::Spelled if kind.class() == cursor.ahead => {
                self.consume(symbol.kind, cursor.ahead_end())
            }
            Shape::Spelled => Flow::Fail,
            _ if !self.is_ahead(symbol.first) => Flow::Fail,
            Shape::Word if self.is_plain_word_ahead() => {
                self.consume(symbol.kind, cursor.ahead_end())
            }
            _ => self.scan(kind, symbol),
        }
    }

    #[inline(always)]
    fn is_plain_word_ahead(&self) -> bool {
        let (text, cursor) = (&self.machine.input.reader.scanner.text, self.state.cursor);
        text.is_plain_word(cursor.at.index(), cursor.ahead_end().index())
    }

    #[inline(never)]
    fn scan(&mut self, kind: Kind, symbol: &Symbol) -> Flow {
        let reader = &mut self.machine.input.reader;
        let end = reader.terminal(kind, symbol, self.state.cursor.at);
        let stepper = &mut reader.scanner.stepper;
        if stepper.too_deep.is_some() {
            return Flow::Stop(Outcome::TooDeep);
        }
        if let Some((throw, at)) = stepper.first_throw {
            if self.state.stack.in_predicate() {
                stepper.thrown.clear();
                return self.throw_in_predicate();
            }
            self.machine.throws.note(throw, at);
        }
        end.map_or(Flow::Fail, |end| self.consume(symbol.kind, end))
    }

    #[inline(never)]
    pub(super) fn any_token(&mut self) -> Flow {
        let (reader, cursor) = (&mut self.machine.input.reader, self.state.cursor);
        if self.machine.throws.labels == Labels::On && reader.is_overworked() {
            return Flow::Stop(Outcome::Overworked);
        }
        // What a repair pretends has to be asked for by name.
        let token = cursor.is_real().then(|| reader.any_token(cursor.at)).flatten();
        token.map_or(Flow::Fail, |token| self.consume(token.kind, token.end))
    }

    #[inline(never)]
    fn consume(&mut self, kind: Kind, end: Offset) -> Flow {
        let (cursor, lexicon) = (self.state.cursor, &self.tables.lexicon);
        let span = cursor.at.to(end);
        if end == cursor.at {
            self.log(Event::Leaf { kind, gap: GapFlags::default(), span });
            self.log_lexical_throws();
            return Flow::Next;
        }
        self.log_skipped();
        let gap =
            cursor.skipped.gap_flags(GapFlags::new(self.state.context.flags, lexicon.trivia_flags));
        self.log(Event::Leaf { kind, gap, span });
        self.state.cursor = self.machine.input.after_token(cursor, end);
        if lexicon.trivia_varies {
            self.log_lexical_throws();
            return Flow::Next;
        }
        self.arrive()
    }

    /// Reads what is next, and then pauses or meets the repair there.
    #[inline(always)]
    pub(super) fn arrive(&mut self) -> Flow {
        self.read();
        if self.machine.input.reader.too_deep().is_some() {
            return Flow::Stop(Outcome::TooDeep);
        }
        if self.state.cursor.taken == 0 && self.goal.is_met(&self.state.progress) {
            return Flow::Stop(Outcome::Paused);
        }
        self.meet_repair();
        Flow::Next
    }

    /// Does what was left of [`Run::arrive`] when the run paused.
    pub(super) fn resume(&mut self) {
        if self.state.status == Status::Paused {
            self.meet_repair();
        }
    }

    #[inline(always)]
    pub(super) fn read(&mut self) {
        self.machine.input.read(&mut self.state.cursor);
        self.log_lexical_throws();
        self.note_position();
    }

    #[inline(always)]
    fn meet_repair(&mut self) {
        if let Some(cursor) = self.machine.input.meet_repair(self.state.cursor) {
            self.state.cursor = cursor;
            self.log_lexical_throws();
            self.note_position();
        }
    }

    #[inline(always)]
    fn note_position(&mut self) {
        let (progress, at) = (&mut self.state.progress, self.state.cursor.at);
        progress.seen = progress.seen.max(at);
        if !self.state.stack.in_predicate() {
            progress.farthest = progress.farthest.max(at);
        }
    }

    /// Logs the tokens that a repair has skipped just before the cursor.
    #[inline(always)]
    pub(super) fn log_skipped(&mut self) {
        if self.state.cursor.next == Next::TokenAfterSkipped {
            self.log(Event::Skipped { repair: self.state.cursor.repair });
        }
    }

    /// Logs the labels that the latest scans of tokens and trivia have thrown.
    #[inline(always)]
    fn log_lexical_throws(&mut self) {
        let thrown = &mut self.machine.input.reader.scanner.stepper.thrown;
        if !thrown.is_empty() {
            for (throw, at) in thrown.drain(..) {
                let event = Event::ThrownInToken { throw, at };
                self.state.head = self.machine.store.log.push(self.state.head, event);
            }
        }
    }
}
