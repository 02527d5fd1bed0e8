//! The text as runs see it, with the repairs laid over it.

use super::cursor::{Cursor, Next};
use super::overlay::{Overlay, PROBE, RepairId};
use super::reader::{Look, Reader};
use crate::context::Skipped;
use crate::offset::Offset;
use crate::tables::{Kind, NOTHING, Tables};

pub(crate) struct Input<'t> {
    pub reader: Reader<'t>,
    pub overlay: Overlay,
    tables: &'t Tables,
}

impl<'t> Input<'t> {
    pub(super) fn new(tables: &'t Tables, reader: Reader<'t>) -> Self {
        Self { reader, overlay: Overlay::default(), tables }
    }

    /// Reads what is next, under the flags in force. It meets no new repair.
    #[inline(always)]
    pub(super) fn read(&mut self, cursor: &mut Cursor) {
        if cursor.repair != RepairId::NONE {
            *cursor = self.read_in_repair(*cursor);
        } else {
            Look { at: cursor.at, ahead: cursor.ahead, ahead_len: cursor.ahead_len } =
                self.reader.look_after(cursor.end);
            cursor.next = Next::Token;
        }
    }

    /// Enters the repair at a cursor that has been read, if there is one that it has not met yet.
    #[inline(always)]
    pub(super) fn meet_repair(&mut self, cursor: Cursor) -> Option<Cursor> {
        let repair =
            self.overlay.starting_at(cursor.at).filter(|_| cursor.repair == RepairId::NONE)?;
        Some(self.read_in_repair(Cursor { repair, taken: 0, ..cursor }))
    }

    #[inline(never)]
    fn read_in_repair(&mut self, cursor: Cursor) -> Cursor {
        let repair = &self.overlay[cursor.repair];
        let (next, from) =
            match (repair.symbols.get(usize::from(cursor.taken)), repair.skipped.last()) {
                (Some(&PROBE), _) => {
                    return Cursor {
                        next: Next::Probe,
                        at: repair.at,
                        ahead: NOTHING,
                        ahead_len: 0,
                        ..cursor
                    };
                }
                (Some(&kind), _) => {
                    let ahead = self.tables.symbol(kind).sample;
                    return Cursor {
                        next: Next::Pretended,
                        at: repair.at,
                        ahead,
                        ahead_len: 0,
                        ..cursor
                    };
                }
                (None, Some(last)) if cursor.end < last.end => (Next::TokenAfterSkipped, last.end),
                (None, _) => (Next::Token, cursor.end),
            };
        let Look { at, ahead, ahead_len } = self.reader.look_after(from);
        Cursor { next, at, ahead, ahead_len, ..cursor }
    }

    /// The symbol that is pretended at a cursor.
    pub(super) fn pretended(&self, cursor: Cursor) -> Kind {
        self.overlay[cursor.repair].symbols[usize::from(cursor.taken)]
    }

    /// The unread cursor after that symbol, and so after the tokens that its repair skips.
    pub(super) fn after_pretended(&self, cursor: Cursor) -> Cursor {
        let cursor = Cursor { taken: cursor.taken + 1, next: Next::Unread, ..cursor };
        match self.overlay[cursor.repair].skipped.last() {
            Some(last) => Cursor { end: last.end, skipped: Skipped::Nothing, ..cursor },
            None => cursor,
        }
    }

    /// The unread cursor after a token that ends at `end`.
    #[inline(always)]
    pub(super) fn after_token(&self, cursor: Cursor, end: Offset) -> Cursor {
        // A pretended symbol can change the flags, and so turn the trivia before its repair into
        // tokens. That repair must not be met a second time after those.
        if cursor.repair != RepairId::NONE && end <= self.overlay[cursor.repair].at {
            return Cursor { repair: cursor.repair, taken: cursor.taken, ..Cursor::unread(end) };
        }
        Cursor::unread(end)
    }
}
