//! The machine that runs a grammar's [tables](crate::tables).
//!
//! It is slower than the rule functions, and in return it can be paused and resumed. A *run* takes
//! a [`State`] forward until it meets a [`Goal`] or ends. The state is a plain value, and what a
//! run has matched goes into a log that only grows. So a paused state can be copied, and the copy
//! run with a different [`Repair`] in place. Such a *trial* costs the depth of the stack plus the
//! tokens that it reads.
//!
//! | Module | Owns |
//! |---|---|
//! | [`input`] | The text as runs see it: the [`reader`] with the [`overlay`] of repairs on top |
//! | [`state`] | What one run carries: its [`cursor`], its [`stack`] and its progress |
//! | [`store`] | What runs leave behind: the [`log`], remembered calls, scopes and [items](reuse) |
//! | [`helpers`] | The turns of loops that the rule functions have run for the machine |
//! | [`run`] | The instructions |
//! | [`trial`] | What trials need besides: comparing states, and running on a changed text |
//! | [`posture`] | Comparing a state with one from before an edit |
//! | [`build`] | Turning the log into a tree |

mod build;
mod cursor;
mod dead_ends;
mod helpers;
mod input;
mod log;
mod overlay;
mod posture;
mod reader;
mod reuse;
mod run;
mod stack;
mod state;
mod store;
mod trial;

use alloc::vec::Vec;
use core::fmt;

pub(crate) use build::{Built, Incident, Trouble};
pub(crate) use input::Input;
pub(crate) use overlay::{Gap, Keeping, PROBE, Repair, Waiver};
pub(crate) use posture::Posture;
pub(crate) use reader::Reader;
pub(crate) use reuse::{Disturbance, Item, Old};
pub(crate) use state::{Goal, Outcome, Purpose, State};
pub(crate) use store::Level;
pub(crate) use trial::Fingerprint;

use self::cursor::Cursor;
use self::helpers::Helpers;
use self::run::{Shortcuts, Throws};
use self::store::Store;
use crate::descent::{FailedTurns, Functions};
use crate::limits::Limits;
use crate::offset::{Offset, Span};
use crate::tables::{Kind, LabelId, Pc, Site, Tables, ThrowId};

/// Takes the lines of a trace: a position, a depth and what happened.
pub type Tracer<'a> = &'a mut dyn FnMut(usize, usize, fmt::Arguments<'_>);

pub(crate) struct Machine<'t> {
    pub tables: &'t Tables,
    pub limits: Limits,
    pub input: Input<'t>,
    store: Store<'t>,
    throws: Throws,
    shortcuts: Shortcuts,
    findings: Findings<'t>,
}

/// What runs tell about themselves. Nothing here changes what they do.
#[derive(Default)]
struct Findings<'t> {
    /// What has been tried at a [`PROBE`].
    expected: Vec<Expected>,
    mismatch: Option<Mismatch>,
    steps: u64,
    tracer: Option<Tracer<'t>>,
}

/// Whether automatic labels are thrown.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Labels {
    #[default]
    Off,
    On,
}

/// A symbol that the grammar has tried at a [`PROBE`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Expected {
    pub kind: Kind,
    pub site: Site,
}

/// A `$name` whose text differs from that of its capture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mismatch {
    pub opening: Span,
    pub closing: Span,
}

impl<'t> Machine<'t> {
    pub fn new(tables: &'t Tables, text: &'t str, limits: Limits) -> Self {
        Self::with_room(tables, text, limits, text.len(), Shortcuts::new())
    }

    /// One that is going to read about so many bytes of its text.
    fn with_room(
        tables: &'t Tables,
        text: &'t str,
        limits: Limits,
        bytes: usize,
        shortcuts: Shortcuts,
    ) -> Self {
        Self {
            tables,
            limits,
            input: Input::new(tables, Reader::new(tables, text, limits.nesting, bytes)),
            store: Store::new(bytes),
            throws: Throws::default(),
            shortcuts,
            findings: Findings::default(),
        }
    }

    /// Makes it hand the turns of lists to a generated parser's rule functions.
    pub fn helped_by(mut self, functions: Option<&'static Functions>) -> Self {
        self.store.helpers = Helpers::new(functions);
        self
    }

    /// Tells it which turns those have already failed at.
    pub fn avoiding(mut self, turns: FailedTurns) -> Self {
        self.store.helpers.avoid(turns);
        self
    }

    /// Makes it record items for a later parse.
    pub fn for_document(mut self) -> Self {
        self.store.reuse.keeps_items = true;
        self.store.helpers.record_for_document(self.input.reader.text().len());
        self
    }

    /// Makes it take over the items of an earlier parse.
    pub fn reusing(mut self, old: Option<Old<'t>>) -> Self {
        if let Some(old) = old {
            self.store.reuse.set_old(&self.input.reader.scanner.text, old);
        }
        self
    }

    /// Whether a later parse is going to take over from this one.
    pub fn is_for_document(&self) -> bool {
        self.store.reuse.keeps_items
    }

    /// What has changed since the parse that it takes over from, if there is one.
    pub fn disturbance(&self) -> Option<Disturbance> {
        self.store.reuse.disturbance(self.input.reader.text().as_bytes())
    }

    /// Makes it tell which rules the real parse tries.
    pub fn with_tracer(mut self, tracer: Tracer<'t>) -> Self {
        self.findings.tracer = Some(tracer);
        self.store.helpers.dismiss();
        self
    }

    /// The state that runs the code at `pc` on the text from `from`, in the empty context.
    pub fn start(&mut self, pc: Pc, from: Offset) -> State {
        let mut state = State::new(pc, Cursor::unread(from));
        self.settle(&mut state);
        state
    }

    /// Prepares for another pass over the text. Labels change what items match, so from now on
    /// none is recorded or taken over.
    pub fn set_labels(&mut self, labels: Labels) {
        self.throws.labels = labels;
        self.input.reader.forget_waste();
        (self.store.reuse.old, self.store.reuse.keeps_items) = (None, false);
        self.store.helpers.dismiss();
    }

    /// The first hand-placed throw and its position. It makes the text invalid even if the parse
    /// goes on to succeed by another alternative.
    pub fn first_throw(&self) -> Option<(ThrowId, Offset)> {
        self.throws.first()
    }

    /// How much of the store is in use now.
    pub fn level(&self) -> Level {
        self.store.level(self.input.reader.scanner.text.bindings.newest())
    }

    /// Forgets all that runs have made since a level. Their states must not be used again.
    pub fn rewind(&mut self, level: Level) {
        self.input.reader.scanner.text.bindings.forget_after(level.captures);
        self.store.rewind(level);
    }

    /// The labels thrown since a level, whether or not their alternatives were abandoned.
    pub fn thrown_since(&self, level: Level) -> impl Iterator<Item = LabelId> {
        self.store.thrown_since(level).map(|throw| self.tables.throw(throw).label)
    }

    /// The running rules that started within a span, but for the entry rule.
    pub fn calls_from(&self, state: &State, span: Span) -> impl Iterator<Item = Kind> {
        state.stack.started_in(span).filter_map(|frame| Some(frame.call(self.tables)?.rule))
    }

    /// What has been tried at a [`PROBE`] since this was last asked.
    pub fn take_expected(&mut self) -> Vec<Expected> {
        self.findings.expected.drain(..).collect()
    }

    /// The farthest mismatch since this was last asked.
    pub fn take_mismatch(&mut self) -> Option<Mismatch> {
        self.findings.mismatch.take()
    }

    /// How many instructions it has run. That depends on what is remembered and taken over, so only
    /// those of runs with a [deadline](Goal::deadline) may decide anything.
    pub fn steps(&self) -> u64 {
        self.findings.steps
    }

    /// Those and the steps that the rule functions have taken for it.
    pub fn all_steps(&self) -> u64 {
        self.findings.steps + self.store.helpers.steps()
    }

    pub fn is_tracing(&self) -> bool {
        self.findings.tracer.is_some()
    }

    pub fn trace(&mut self, at: Offset, depth: usize, what: fmt::Arguments<'_>) {
        if let Some(tracer) = &mut self.findings.tracer {
            tracer(at.index(), depth, what);
        }
    }
}
