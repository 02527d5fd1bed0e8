//! Jump tables for choices, made as they are needed.
//!
//! A choice is a chain of tests, of which all but one or two fail for what is ahead. Remembering
//! where a chain leads gives it a jump table that takes no room in a generated parser.

use alloc::boxed::Box;
use alloc::vec;

use crate::tables::{Ahead, Op, Pc, Tables};

const SLOTS: usize = 1024;
/// Keeps the slots of neighbouring chains apart.
const SPREAD: usize = 41;

/// By the start of a chain and what is ahead, the first test that passes.
#[derive(Default)]
pub(in crate::machine) struct Shortcuts(Box<[((Pc, Ahead), Pc)]>);

impl Shortcuts {
    pub fn new() -> Self {
        // No jump leads to the first instruction, so an empty slot answers no question.
        Self(vec![Default::default(); SLOTS].into())
    }

    /// Passes over the tests from `start` on that fail for what is ahead.
    #[inline(always)]
    pub(super) fn first_viable(&mut self, tables: &Tables, start: Pc, ahead: Ahead) -> Pc {
        let slot = &mut self.0[(start.index() * SPREAD + ahead.index()) % SLOTS];
        if slot.0 != (start, ahead) {
            let mut pc = start;
            while let Op::If(set, jump) | Op::Try(set, jump) = tables.op(pc)
                && !tables.contains(set, ahead)
            {
                pc = pc.jump(jump);
            }
            *slot = ((start, ahead), pc);
        }
        slot.1
    }
}
