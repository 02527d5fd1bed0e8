//! The context of a parse: its flags, its indentation level and its captures.
//!
//! Context flows inwards only. An item sets it for the rest of its sequence, and it is as before
//! once that sequence has ended. So backtracking has nothing to undo, and the result of a rule is a
//! function of its position and of the part of the context that it [observes](Observed).
//!
//! The rule functions and the machine share everything here, so they cannot disagree about it.

mod captures;

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

pub(crate) use captures::{Bindings, Captured, Captures};

use crate::tables::{CaptureId, Flags, Observed};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Context {
    pub flags: Flags,
    pub level: Column,
    pub captures: Captures,
}

/// How far a character stands from the start of its line, counted from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Column(pub u32);

/// The flags that decided which trivia the gap before a token holds. Trees store no trivia, so a
/// leaf records these for reading its gap again.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct GapFlags(pub u8);

/// What `SKIP` has consumed since the last token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Skipped {
    #[default]
    Nothing,
    /// Trivia, after which the next token is still on the line of the last one.
    InLine(GapFlags),
    /// Trivia, after which the next token starts a line.
    ToLineStart(GapFlags),
}

/// One value for all contexts that a rule cannot tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ContextKey(Flags, Column, ArgumentsId);

/// One number for all equal lists of captures.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct ArgumentsId(u32);

/// Hands out [`ContextKey`]s.
#[derive(Default)]
pub(crate) struct ContextKeys(BTreeMap<Arguments, ArgumentsId>);

/// A list of captures, spelled out.
pub(crate) type Arguments = Vec<(CaptureId, Captured)>;

impl GapFlags {
    /// Of the flags in force, those among `tested`, which are the ones that trivia tests.
    #[inline(always)]
    pub fn new(flags: Flags, tested: Flags) -> Self {
        Self(((flags & tested).0 >> 1) as u8)
    }

    pub fn flags(self) -> Flags {
        Flags(u32::from(self.0) << 1)
    }
}

impl Skipped {
    /// The flags that the next token records, if `now` are those in force at that token.
    #[inline(always)]
    pub fn gap_flags(self, now: GapFlags) -> GapFlags {
        match self {
            Self::Nothing => now,
            Self::InLine(flags) | Self::ToLineStart(flags) => flags,
        }
    }
}

impl ContextKeys {
    #[inline]
    pub fn of(&mut self, context: Context, observed: Observed, bindings: &Bindings) -> ContextKey {
        let level = if observed.level { context.level } else { Column(0) };
        let arguments = match observed.captures && context.captures != Captures::NONE {
            true => self.id_of(bindings.list(context.captures).collect()),
            false => ArgumentsId::default(),
        };
        ContextKey(context.flags & observed.flags, level, arguments)
    }

    fn id_of(&mut self, arguments: Arguments) -> ArgumentsId {
        let next = ArgumentsId(self.0.len() as u32 + 1);
        *self.0.entry(arguments).or_insert(next)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn contexts_share_a_key_if_they_differ_only_in_what_is_not_observed() {
        let (mut keys, bindings) = (ContextKeys::default(), Bindings::default());
        let observed = Observed { flags: Flags(0b10), ..Observed::NOTHING };
        let mut key = |flags, level| {
            let context =
                Context { flags: Flags(flags), level: Column(level), ..Context::default() };
            keys.of(context, observed, &bindings)
        };
        assert_eq!(key(0b010, 0), key(0b110, 4));
        assert_ne!(key(0b010, 0), key(0b100, 0));
    }
}
