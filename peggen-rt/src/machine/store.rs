//! What runs leave behind. It only grows, so a state can refer to it by plain numbers, and all
//! that a trial has added can be cut off again.

use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

use super::cursor::Cursor;
use super::helpers::Helpers;
use super::log::{Event, Head, Log};
use super::reuse::Reuse;
use crate::context::{Captures, Context, ContextKey, ContextKeys, Skipped};
use crate::memo::{Memo, MemoLen};
use crate::tables::{Kind, Power, Site, ThrowId};

pub(super) struct Store<'t> {
    pub log: Log,
    /// The results of calls; `None` for one that failed.
    pub memo: Memo<CallKey, Option<Remembered>>,
    pub context_keys: ContextKeys,
    pub reuse: Reuse<'t>,
    pub helpers: Helpers,
    /// The contexts that scopes go back to.
    scopes: Vec<Context>,
}

/// All that the result of a call depends on, besides its position.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct CallKey {
    pub rule: Kind,
    pub power: Power,
    pub context: ContextKey,
    pub skipped: Skipped,
    /// How many symbols of a repair have been taken there.
    pub taken: u16,
    /// Before a pretended symbol, the site that answers for it.
    pub inherited: Option<Site>,
    pub in_predicate: bool,
}

/// Few calls at one position differ in nothing but the other fields.
impl Hash for CallKey {
    #[inline(always)]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (self.rule, self.power, self.context).hash(hasher);
    }
}

/// A call that matched: where it ended, and its events.
#[derive(Clone, Copy)]
pub(super) struct Remembered {
    pub after: Cursor,
    pub from: Head,
    pub to: Head,
}

/// The context outside of a scope.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct ScopeId(u32);

/// How much of the store was in use at some moment.
#[derive(Clone, Copy)]
pub(crate) struct Level {
    log: Head,
    memo: MemoLen,
    items: usize,
    elements: usize,
    scopes: usize,
    /// The captures are with the text, where tokens can get at them.
    pub(super) captures: Captures,
}

impl Store<'_> {
    pub fn new(text_len: usize) -> Self {
        Self {
            log: Log::new(text_len),
            memo: Memo::new(),
            context_keys: ContextKeys::default(),
            reuse: Reuse::default(),
            helpers: Helpers::new(None),
            scopes: Vec::new(),
        }
    }

    pub fn open_scope(&mut self, outside: Context) -> ScopeId {
        // Neighbouring scopes mostly lie in the same context.
        if self.scopes.last() != Some(&outside) {
            self.scopes.push(outside);
        }
        ScopeId(self.scopes.len() as u32 - 1)
    }

    pub fn outside(&self, ScopeId(index): ScopeId) -> Context {
        self.scopes[index as usize]
    }

    pub fn level(&self, captures: Captures) -> Level {
        Level {
            log: self.log.newest(),
            memo: self.memo.len(),
            items: self.reuse.fresh.len(),
            elements: self.helpers.len(),
            scopes: self.scopes.len(),
            captures,
        }
    }

    pub fn rewind(&mut self, level: Level) {
        self.log.forget_after(level.log);
        self.memo.truncate(level.memo);
        self.reuse.fresh.truncate(level.items);
        self.helpers.truncate(level.elements);
        self.scopes.truncate(level.scopes);
    }

    /// Exchanges the parts that states refer to.
    pub fn exchange_past(&mut self, other: &mut Store<'_>) {
        core::mem::swap(&mut self.log, &mut other.log);
        core::mem::swap(&mut self.reuse.fresh, &mut other.reuse.fresh);
        self.helpers.exchange_elements(&mut other.helpers);
        core::mem::swap(&mut self.scopes, &mut other.scopes);
    }

    pub fn thrown_since(&self, level: Level) -> impl Iterator<Item = ThrowId> {
        self.log.all_after(level.log).filter_map(|event| match event {
            Event::Throwing { throw } => Some(throw),
            _ => None,
        })
    }
}
