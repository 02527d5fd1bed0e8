//! The machine that runs a grammar's [tables](crate::tables).
//!
//! Its whole [`State`] is a value, and its output is a [`Log`] that only grows. So it can pause
//! after any token, be copied, and go on from the copy with a different [`Repair`] in place. A
//! trial costs the nesting depth plus the tokens that it reads.

mod build;
mod dead_ends;
mod input;
mod log;
mod pretend;
mod reuse;
mod run;
mod throw;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

pub(crate) use build::{Built, Incident, Spare, Trouble};
use input::Cursor;
pub(crate) use input::{Input, PROBE, Repair};
use log::{Event, Head, Log};
pub(crate) use reuse::{Item, Old};

use crate::Limits;
use crate::memo::Memo;
use crate::tables::{Ahead, Kind, Op, Shape, Site, Tables};

/// Chains of right-associative operators take stack but no levels. This bounds their memory.
const FRAMES_PER_LEVEL: usize = 256;

/// Takes the lines of a trace: a position, a depth and what happened.
pub type Tracer<'a> = &'a mut dyn FnMut(usize, usize, fmt::Arguments<'_>);

pub(crate) struct Machine<'t> {
    pub tables: &'t Tables,
    pub input: Input<'t>,
    pub limits: Limits,
    pub labels: Labels,
    /// The parse before an edit, whose items may be taken over.
    pub old: Option<Old<'t>>,
    /// The items of this parse, if a later one is to take them over.
    pub items: Option<Vec<Item>>,
    pub spare: Spare,
    pub tracer: Option<Tracer<'t>>,
    /// What the latest probe found.
    pub expected: Vec<Expected>,
    pub steps: u64,
    /// The first hand-placed throw and its position. It makes the text invalid even if the parse
    /// goes on to succeed by another alternative.
    pub first_throw: Option<(u16, u32)>,
    /// No hand-placed label has been thrown at or after this position.
    throws_end: u32,
    /// How many frames the stack may have, however few of them are levels of nesting.
    max_depth: usize,
    log: Log,
    memo: Memo<Option<Remembered>>,
    /// Nothing is remembered at or after this position.
    memo_end: u32,
    /// By the start of a chain of tests and what is ahead, the first that passes.
    shortcuts: Box<[((u32, Ahead), u32); 1024]>,
}

/// Whether automatic labels are thrown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Labels {
    Off,
    On,
}

/// A symbol that a probe found the grammar to try.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Expected {
    pub kind: Kind,
    pub site: Site,
}

/// A run that has paused on arriving at a position, before looking at what is there.
pub(crate) struct State {
    pc: u32,
    pub at: u32,
    head: Head,
    stack: Vec<Frame>,
    nesting: u32,
    predicates: u32,
    /// How many labels it has thrown, in abandoned alternatives too.
    throws: u64,
    /// The farthest position reached.
    pub seen: u32,
    /// The same outside predicates. When a run is rejected, this is its farthest failure.
    pub farthest: u32,
    /// How many entries of the memo hold for it.
    memo_len: usize,
    /// How the run ended, if it has not paused after all. Running it again changes nothing.
    ended: Option<Outcome>,
}

#[derive(Clone, Copy)]
struct Frame {
    role: Role,
    pc: u32,
    cursor: Cursor,
    head: Head,
    /// For a call, the step count at its start. For a recovery, the farthest failure then.
    note: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Call {
        nests: bool,
        memo: bool,
        power: u16,
    },
    Choice,
    /// A choice that starts an item, where nothing further has been seen.
    Item,
    /// A choice that is known to lead to rejection; see [`Machine::mark_dead_ends`].
    DeadEnd,
    And,
    Not,
    Field(u16),
    /// What follows a throw, up to [`Op::Recovered`].
    Recovery,
}

#[derive(Clone, Copy)]
struct Remembered {
    after: Cursor,
    from: Head,
    to: Head,
}

/// What a run is for, and when it pauses.
#[derive(Clone, Copy)]
pub(crate) struct Goal {
    pub purpose: Purpose,
    /// It pauses when [`State::seen`] gets this far.
    pub seen: u32,
    /// Likewise for [`State::farthest`].
    pub farthest: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// The real parse. It may overshoot [`Goal::seen`].
    Parse,
    /// Going over the real parse again, to pause at an exact place.
    Replay,
    /// Trying out the repair at a position. A hand-placed label thrown from there on rejects.
    Trial(u32),
    /// A trial whose [`PROBE`] also lists what the expected rules start with.
    DeepProbe(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Paused,
    Accepted,
    /// With the throw that ended it, if one did.
    Rejected(Option<u16>),
    TooDeep,
    /// The text is broken, and so many of its scans or throws are in vain that going on would not
    /// be linear.
    Overworked,
}

/// How much of the machine's storage was in use.
#[derive(Clone, Copy)]
pub(crate) struct Level {
    log: usize,
    memo: usize,
    items: usize,
}

impl<'t> Machine<'t> {
    pub fn new(tables: &'t Tables, text: &'t str, limits: Limits) -> Self {
        Self {
            tables,
            input: Input::new(tables, text, limits.nesting),
            limits,
            labels: Labels::Off,
            old: None,
            items: None,
            spare: Spare::default(),
            tracer: None,
            expected: Vec::new(),
            steps: 0,
            first_throw: None,
            throws_end: 0,
            log: Log::new(text.len()),
            max_depth: limits.nesting.max(64).saturating_mul(FRAMES_PER_LEVEL),
            memo: Memo::new(),
            memo_end: 0,
            shortcuts: Box::new([((0, 0), 0); 1024]),
        }
    }

    /// The state that runs the code at `pc` on the text from `from`.
    pub fn start(&mut self, pc: u32, from: u32) -> State {
        let at = self.input.after(from).at;
        let head = self.log_lexical_throws(Head::EMPTY);
        let (stack, memo_len) = (Vec::with_capacity(64), 0);
        State {
            pc,
            at,
            head,
            stack,
            nesting: 0,
            predicates: 0,
            throws: 0,
            seen: at,
            farthest: at,
            memo_len,
            ended: None,
        }
    }

    /// See [`Outcome::Overworked`].
    #[inline]
    pub fn is_overworked(&self) -> bool {
        self.input.scanner.waste / 64 > self.input.text().len() + (1 << 16)
    }

    pub fn level(&self) -> Level {
        let items = self.items.as_ref().map_or(0, Vec::len);
        Level { log: self.log.len(), memo: self.memo.len(), items }
    }

    /// Forgets all that runs have made since a level.
    pub fn rewind(&mut self, level: Level) {
        self.log.truncate(level.log);
        self.memo.truncate(level.memo);
        if let Some(items) = &mut self.items {
            items.truncate(level.items);
        }
    }

    /// The labels thrown since a level, whether or not their alternatives were abandoned.
    pub fn thrown_since(&self, level: Level) -> impl Iterator<Item = u16> {
        self.log.since(level.log).filter_map(|event| match event {
            Event::Throwing { throw } => Some(self.tables.throws[usize::from(throw)].label),
            _ => None,
        })
    }

    /// The running rules that started in a range of positions, but for the entry rule.
    pub fn calls_from(&self, state: &State, range: Range<u32>) -> impl Iterator<Item = Kind> {
        let first = state.stack.partition_point(|frame| frame.cursor.at < range.start).max(1);
        let frames =
            state.stack.iter().skip(first).take_while(move |frame| frame.cursor.at < range.end);
        frames.filter_map(|frame| Some(self.callee(frame)?.0))
    }

    pub fn trace(&mut self, at: u32, depth: usize, what: fmt::Arguments<'_>) {
        if let Some(tracer) = &mut self.tracer {
            tracer(at as usize, depth, what);
        }
    }

    #[cold]
    fn note_throw(&mut self, throw: u16, at: u32) {
        self.first_throw.get_or_insert((throw, at));
        self.throws_end = self.throws_end.max(at + 1);
    }

    /// The rule that a call frame runs, with its power and site.
    #[inline]
    fn callee(&self, frame: &Frame) -> Option<(Kind, u16, Site)> {
        match (frame.role, self.tables.code[frame.pc.checked_sub(1)? as usize]) {
            (Role::Call { .. }, Op::Call(kind, power, site) | Op::Nest(kind, power, site)) => {
                Some((kind, power, site))
            }
            _ => None,
        }
    }

    /// The log of a paused run, with the nodes and fields that are still open closed.
    fn close_open_nodes(&mut self, state: &State) -> Head {
        let mut head = state.head;
        for frame in state.stack.iter().rev() {
            if let Role::Field(field) = frame.role {
                head = self.log.push(head, Event::Field { field, from: frame.head });
            } else if let Some((kind, ..)) = self.callee(frame)
                && matches!(self.tables.symbol(kind).shape, Shape::Rule(rule) if rule.node)
                && head != frame.head
            {
                let event = Event::Node { kind, from: frame.head, start: frame.cursor.at };
                head = self.log.push(head, event);
                if let Some(field) = self.name_given_at(frame.pc) {
                    head = self.log.push(head, Event::Name { field });
                }
            }
        }
        head
    }

    /// The field that the code from `pc` on gives to the child before it.
    fn name_given_at(&self, mut pc: u32) -> Option<u16> {
        loop {
            match self.tables.code[pc as usize] {
                Op::Name(field) => return Some(field),
                Op::Jump(jump @ 1..) | Op::Commit(jump @ 1..) => pc += jump as u32,
                _ => return None,
            }
        }
    }

    #[inline]
    fn log_lexical_throws(&mut self, mut head: Head) -> Head {
        if !self.input.scanner.thrown.is_empty() {
            for (throw, at) in self.input.scanner.thrown.drain(..) {
                head = self.log.push(head, Event::ThrownInToken { throw, at });
            }
        }
        head
    }
}

impl State {
    pub fn depth(&self) -> usize {
        self.stack.len()
    }
}

impl Clone for State {
    fn clone(&self) -> Self {
        Self { stack: self.stack.clone(), ..*self }
    }

    fn clone_from(&mut self, source: &Self) {
        let mut stack = core::mem::take(&mut self.stack);
        stack.clone_from(&source.stack);
        *self = Self { stack, ..*source };
    }
}

impl Goal {
    pub const fn to_end(purpose: Purpose) -> Self {
        Self { purpose, seen: u32::MAX, farthest: u32::MAX }
    }
}
