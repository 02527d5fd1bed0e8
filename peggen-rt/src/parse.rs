//! Parsing a text, and the result.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt;

use crate::complete::{self, Completions};
use crate::counter::{Counter, Landmark};
use crate::descent::{FailedTurns, FirstPass};
use crate::error::{ErrorKind, RawError, SyntaxError};
use crate::language::Language;
use crate::limits::Limits;
use crate::machine::{Item, Machine, Old, Tracer};
use crate::node::{Node, NodeId, NodePtr, Syntax};
use crate::offset::{Offset, Span};
use crate::recover::{self, Parsed, Precedent};
use crate::shared::Shared;
use crate::tables::{Entry, Kind, LabelId};
use crate::tree::{Element, Elements, Tree, View};

/// A parser with its settings. A generated module's `parse` function is short for
/// `Parser::default().parse(text)`.
#[derive(Clone, Debug, Default)]
pub struct Parser<L: Language> {
    pub(crate) language: L,
    /// The rule to start from, unless that is the first.
    start: Option<Kind>,
    pub(crate) limits: Limits,
}

impl<L: Language> Parser<L> {
    /// A parser that starts from the first rule, with the default limits.
    pub fn new(language: L) -> Self {
        Self { language, start: None, limits: Limits::default() }
    }

    /// Starts from one of the config's `entry_points`.
    ///
    /// The interpreter's ids can name any rule or terminal. With one that is no entry point, each
    /// parse has one error of the kind [`ErrorKind::NoEntry`].
    #[must_use]
    pub fn entry(self, entry: L::Entry) -> Self {
        Self { start: Some(L::entry(entry)), ..self }
    }

    /// Sets the limits.
    #[must_use]
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Parses a text. It never fails: mistakes are in [`Parse::errors`].
    pub fn parse(&self, text: &str) -> Parse<L> {
        let parsed = match self.first_pass(text) {
            FirstPass::Accepted { elements, steps } => {
                Parsed::new(Tree::rooted(elements, self.rule()), Vec::new(), steps)
            }
            FirstPass::Failed(turns) => self.run(text, &[], |machine| machine.avoiding(turns)),
        };
        self.finish(text.into(), parsed, &[])
    }

    /// Whether the rule functions accept a text without the machine's help.
    #[doc(hidden)]
    pub fn descends(&self, text: &str) -> bool {
        matches!(self.first_pass(text), FirstPass::Accepted { .. })
    }

    fn first_pass(&self, text: &str) -> FirstPass {
        match self.start().zip(self.language.functions()) {
            Some(((index, _), functions)) if text.len() <= self.limits.max_text() => {
                (functions.first_pass)(self.language.tables(), text, &self.limits, index)
            }
            _ => FirstPass::Failed(FailedTurns::new()),
        }
    }

    /// Parses a text, and tells which rules were tried and why each repair was chosen.
    #[doc(hidden)]
    pub fn trace<'a>(&'a self, text: &'a str, tracer: Tracer<'a>) -> Parse<L> {
        self.finish(text.into(), self.run(text, &[], |machine| machine.with_tracer(tracer)), &[])
    }

    /// The candidates for repairing a text's first failure, for fitting their costs.
    #[doc(hidden)]
    pub fn rivals(&self, text: &str) -> Vec<recover::Rival> {
        self.start()
            .map(|(_, entry)| recover::rivals(self.machine(text), entry))
            .unwrap_or_default()
    }

    /// The search behind one of a text's errors, if that error stands for a repair.
    #[doc(hidden)]
    pub fn contest(&self, text: &str, error: usize) -> Option<recover::Contest> {
        let (_, entry) = self.start().filter(|_| text.len() <= self.limits.max_text())?;
        recover::contest(self.machine(text), entry, error)
    }

    /// For a valid text, the labels that a second pass would throw on it.
    #[doc(hidden)]
    pub fn thrown(&self, text: &str) -> Option<Vec<LabelId>> {
        recover::thrown(self.machine(text), self.start()?.1)
    }

    /// The entry to start from, with its index, if the start is one.
    fn start(&self) -> Option<(usize, Entry)> {
        let mut entries = self.language.tables().entries.iter().copied().enumerate();
        entries.find(|(_, entry)| self.start.is_none_or(|start| start == entry.rule))
    }

    /// The kind of the root.
    pub(crate) fn rule(&self) -> Kind {
        self.start().map_or(self.language.tables().entries[0], |(_, entry)| entry).rule
    }

    /// Parses on the machine, as `prepare` sets it up.
    pub(crate) fn run<'a>(
        &'a self,
        text: &'a str,
        precedents: &[Precedent],
        prepare: impl FnOnce(Machine<'a>) -> Machine<'a>,
    ) -> Parsed {
        let (tables, most) = (self.language.tables(), self.limits.max_text());
        match self.start() {
            None => {
                let symbol = self.start.and_then(|start| tables.symbols.get(start.index()));
                let name = symbol.map_or("the start", |symbol| &symbol.name);
                let message = format!("{name} is not among the grammar's entry points");
                refuse(text, tables.entries[0], ErrorKind::NoEntry, message)
            }
            Some((_, entry)) if text.len() > most => {
                let message = format!("the text is too long: the limit is {most} bytes");
                refuse(text, entry, ErrorKind::TooLong, message)
            }
            Some((_, entry)) => recover::parse(prepare(self.machine(text)), entry, precedents),
        }
    }

    fn machine<'a>(&'a self, text: &'a str) -> Machine<'a> {
        Machine::new(self.language.tables(), text, self.limits).helped_by(self.language.functions())
    }

    /// `known` spares it counting the lines before some errors.
    pub(crate) fn finish(&self, text: String, parsed: Parsed, known: &[Landmark]) -> Parse<L> {
        let mut counter = Counter::new(&text, known);
        let typed = |raw: RawError| {
            let (line, column) = counter.advance(raw.range.start);
            SyntaxError { language: self.language.clone(), raw: RawError { line, column, ..raw } }
        };
        let Parsed { tree, errors, items, precedents, steps } = parsed;
        let errors = errors.into_iter().map(typed).collect();
        let syntax = Syntax::new(self.language.clone(), text, tree, errors);
        Parse(Shared::new(Contents { parser: self.clone(), syntax, items, precedents, steps }))
    }
}

/// The result for a text that is not parsed at all: one error, and one skipped leaf.
fn refuse(text: &str, entry: Entry, kind: ErrorKind, message: String) -> Parsed {
    let end = (0..=text.len().min(Offset::MAX.index())).rfind(|&at| text.is_char_boundary(at));
    let mut elements = Elements::new(vec![Element::node(entry.rule, Offset::ZERO, 0)]);
    elements.skip_rest(Offset::ZERO.to(Offset::new(end.unwrap_or(0))));
    let error = RawError::new(kind, entry.end_label, 0..0, message);
    Parsed::new(Tree::new(elements), vec![error], 0)
}

/// A text, its tree and its errors. It owns all three, and is `Send` and `Sync`.
///
/// A clone shares all three with its original, so it costs next to nothing. `Debug` draws the tree
/// and lists the errors.
#[derive(Clone)]
pub struct Parse<L: Language>(Shared<Contents<L>>);

#[derive(Clone)]
struct Contents<L: Language> {
    parser: Parser<L>,
    syntax: Syntax<L>,
    /// What a later parse can take over. Only a document's parse has any.
    items: Vec<Item>,
    precedents: Vec<Precedent>,
    steps: u64,
}

impl<L: Language> Parse<L> {
    /// The text that was parsed.
    pub fn text(&self) -> &str {
        &self.0.syntax.text
    }

    /// The node of the rule that the parse started from. It covers the whole text.
    pub fn root(&self) -> Node<'_, L> {
        self.0.syntax.root()
    }

    /// The node that has an id. The id of a node of another parse gives some other node, or `None`.
    pub fn node(&self, id: NodeId) -> Option<Node<'_, L>> {
        self.root().with_id(id)
    }

    /// The mistakes, in text order. It is empty exactly if the grammar accepts the text.
    pub fn errors(&self) -> &[SyntaxError<L>] {
        &self.0.syntax.errors
    }

    /// What can come at an offset, given the text before it. In a word, that is what can take the
    /// word's place. There is nothing in a comment or string, or if the offset is not in the text.
    pub fn completions(&self, offset: usize) -> Completions<L> {
        let parser = self.parser();
        let found = parser.start().and_then(|(_, entry)| {
            let range = complete::replaced_at(self.view(), offset)
                .filter(|range| range.start <= parser.limits.max_text())?;
            // To the machine, the text before the word is this one with its end deleted.
            let cut = Offset::new(range.start);
            let old = self.before_edit(cut.to(Offset::new(self.text().len())), cut);
            let machine = parser.machine(&self.text()[..range.start]).reusing(old);
            Some((range, recover::expected_at_end(machine, entry)))
        });
        Completions::new(parser.language.clone(), found.unwrap_or((offset..offset, Vec::new())))
    }

    /// A measure of the work done, for tests of complexity.
    #[doc(hidden)]
    pub fn steps(&self) -> u64 {
        self.0.steps
    }

    #[inline]
    pub(crate) fn view(&self) -> View<'_> {
        self.0.syntax.view()
    }

    pub(crate) fn parser(&self) -> &Parser<L> {
        &self.0.parser
    }

    /// Its text, for a document that is about to replace this parse. It is copied only if a clone
    /// still needs it.
    pub(crate) fn take_text(&mut self) -> String {
        match Shared::get_mut(&mut self.0) {
            Some(contents) => core::mem::take(&mut contents.syntax.text),
            None => self.text().into(),
        }
    }

    pub(crate) fn precedents(&self) -> &[Precedent] {
        &self.0.precedents
    }

    /// What the parse after an edit can take over, if there is anything.
    pub(crate) fn before_edit(&self, replaced: Span, new_end: Offset) -> Option<Old<'_>> {
        let Contents { syntax, items, .. } = &*self.0;
        (!items.is_empty()).then_some(Old {
            elements: &syntax.tree.elements,
            items,
            replaced,
            new_end,
        })
    }
}

impl<L: Language> NodePtr<L> {
    /// The node of its kind and range in a parse, if there is one.
    pub fn resolve(self, parse: &Parse<L>) -> Option<Node<'_, L>> {
        parse.root().with_ptr(self)
    }
}

impl<L: Language> fmt::Debug for Parse<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.root())?;
        self.errors()
            .iter()
            .try_for_each(|error| writeln!(f, "error {error} [{}]", error.label_name()))
    }
}
