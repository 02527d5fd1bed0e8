//! The state of a generated parser's rule functions.
//!
//! They handle valid text and nothing else, so they keep no labels and no expected sets. They may
//! also *give up*: on a hand-placed throw, on deep nesting, or when moving the tree about would
//! cost too much. Whenever they do not accept, the [machine](crate::machine) parses the text.
//!
//! A function that fails leaves the state as it is; whoever catches the failure restores it.

mod backtracking;
mod context;
mod functions;
mod lists;
mod memo;
mod nodes;
mod tokens;

use alloc::vec::Vec;
use core::marker::PhantomData;

use self::context::Behind;
pub(crate) use self::functions::FirstPass;
pub use self::functions::Functions;
pub(crate) use self::lists::{FailedTurns, Job, Order, Stretch};
use self::memo::Recall;
pub use self::nodes::Mark;
pub use self::tokens::Leaf;
use crate::limits::Limits;
use crate::scan::{Columns, Text};
use crate::tables::{self, Ahead, END, FieldBits, Flags, Kind, Set, Tables};
use crate::tree::Element;

/// How much of the thread's stack the rule functions may use.
const STACK: usize = 256 << 10;
/// WebAssembly has a second stack that a program cannot see, so there the levels are counted.
const MOST_LEVELS: usize = if cfg!(target_family = "wasm") { 200 } else { u32::MAX as usize };
/// Tokens that the tables scan for the rule functions may nest this deep, and a lower limit than
/// [`LEAST_NESTING`] is left to the machine to enforce.
const TOKEN_NESTING: usize = 16;
const LEAST_NESTING: usize = 64;

/// An expression did not match.
pub struct Fail;

pub type Match = Result<(), Fail>;

pub type RuleFn<L> = fn(&mut Descent<'_, L>) -> Match;

/// What the rule functions need of their grammar at compile time.
pub trait Lexis: Sized + 'static {
    /// The function of each entry.
    const ENTRIES: &'static [RuleFn<Self>];
    /// For each list, the classes that a turn can start with, and its function.
    const LISTS: &'static [(Set, RuleFn<Self>)];
    const TABLES: &'static Tables;
    const CLASSES: u16;
    const SETS: &'static [u64];
    const FIELD_BITS: FieldBits;
    /// Some rule depends on where the last token ended.
    const HAS_CONTEXT: bool = false;
    /// Some rule has a `SKIP`.
    const SKIPS: bool = Self::HAS_CONTEXT;
    /// As in the [`Lexicon`](tables::Lexicon).
    const TRIVIA_VARIES: bool = false;
    const TRIVIA_FLAGS: Flags = Flags::NONE;

    /// Scans one piece of trivia.
    fn trivia(text: &Text<'_>, at: usize) -> Option<(Kind, usize)>;
}

pub struct Descent<'t, L> {
    text: Text<'t>,
    cursor: Cursor,
    behind: Behind,
    columns: Columns,
    tree: Vec<Element>,
    /// How many more levels may nest.
    levels: usize,
    /// The stack may go [`STACK`] either way from where it was, which is that much above this.
    /// Giving up moves it out of reach.
    stack_floor: usize,
    /// Elements moved or copied.
    moved: usize,
    recall: Recall,
    /// What the machine has asked for, unless this is the first pass.
    job: Option<&'t mut Job>,
    /// That job is for a document.
    measures: bool,
    /// The turns of inner lists are of interest to that job: it records them, or may end in one.
    watches_lists: bool,
    /// Backtracking is noted if it undoes at least this many bytes.
    notable: usize,
    /// The first pass's own.
    failed: FailedTurns,
    lexis: PhantomData<L>,
}

#[derive(Clone, Copy)]
struct Cursor {
    /// Where the next token starts.
    at: usize,
    ahead: Ahead,
    ahead_end: usize,
}

impl<'t, L: Lexis> Descent<'t, L> {
    fn new(
        tables: &'t Tables,
        text: &'t str,
        tree: Vec<Element>,
        levels: usize,
        start: usize,
    ) -> Self {
        Self {
            text: Text::new(tables, text),
            cursor: Cursor { at: 0, ahead: END, ahead_end: 0 },
            behind: Behind::default(),
            columns: Columns::default(),
            tree,
            levels,
            stack_floor: stack_position().wrapping_sub(STACK),
            moved: 0,
            recall: Recall::new(start),
            job: None,
            measures: false,
            watches_lists: false,
            notable: lists::NOTABLE,
            failed: FailedTurns::new(),
            lexis: PhantomData,
        }
    }

    /// Matches an entry against the whole text.
    fn first_pass(tables: &'t Tables, text: &'t str, limits: &Limits, entry: usize) -> FirstPass {
        let Some(levels) = levels_within(limits.nesting) else {
            return FirstPass::Failed(FailedTurns::new());
        };
        let mut p =
            Self::new(tables, text, Vec::with_capacity(expected_elements(text.len())), levels, 0);
        p.behind.end = p.text.start();
        p.advance(p.behind.end);
        match L::ENTRIES[entry](&mut p).is_ok() && p.ahead() == END && !p.text.troubled.get() {
            true => FirstPass::Accepted { steps: p.steps(), elements: p.tree },
            false => FirstPass::Failed(p.failed),
        }
    }

    fn steps(&self) -> u64 {
        (self.tree.len() + self.recall.undone + self.moved) as u64
    }

    #[inline(always)]
    pub fn ahead(&self) -> Ahead {
        self.cursor.ahead
    }

    /// Whether one of a set of classes is ahead.
    #[inline(always)]
    pub fn at(&self, set: impl Into<Set>) -> bool {
        tables::contains(L::SETS, L::CLASSES, set.into(), self.ahead())
    }

    /// Runs a call that counts as a level of nesting.
    #[inline(always)]
    pub fn nested(&mut self, rule: impl FnOnce(&mut Self) -> Match) -> Match {
        if self.levels == 0 || stack_position().wrapping_sub(self.stack_floor) > 2 * STACK {
            return self.give_up();
        }
        self.levels -= 1;
        let matched = rule(self);
        self.levels += 1;
        matched
    }

    /// Leaves the text to the machine. What is still running ends quickly, as nothing nests now.
    #[cold]
    pub fn give_up(&mut self) -> Match {
        self.text.troubled.set(true);
        self.stack_floor = stack_position().wrapping_add(4 * STACK);
        self.recall.revisited = usize::MAX;
        Err(Fail)
    }
}

/// How many levels the rule functions may nest, if the machine would allow some more. It leaves a
/// margin, as they do not count the levels of tokens.
pub(crate) fn levels_within(nesting: usize) -> Option<usize> {
    (nesting >= LEAST_NESTING).then_some((nesting / 2).min(MOST_LEVELS))
}

#[inline(always)]
pub fn require(condition: bool) -> Match {
    if condition { Ok(()) } else { Err(Fail) }
}

#[inline(always)]
fn stack_position() -> usize {
    let local = 0u8;
    (&raw const local).addr()
}

/// Room for the tree of a text. For a long one it is ample: moving a large array is dear, and
/// pages that are never touched cost nothing.
pub(crate) fn expected_elements(text_len: usize) -> usize {
    if text_len < 1 << 20 { text_len / 4 + 8 } else { (text_len / 3).min(1 << 24) }
}
