//! Parsing a text, and the result.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use crate::complete::{self, Completions};
use crate::descent::Accepted;
use crate::machine::{Machine, Tracer};
use crate::recover::{self, Parsed};
use crate::tree::{Tree, View};
use crate::{Document, Language, Limits, Node, SyntaxError};

/// A parser with its settings. A generated module's `parse` function is short for
/// `Parser::default().parse(text)`.
#[derive(Clone, Debug, Default)]
pub struct Parser<L: Language> {
    pub(crate) language: L,
    pub(crate) entry: usize,
    pub(crate) limits: Limits,
}

impl<L: Language> Parser<L> {
    /// A parser that starts from the first rule, with the default limits.
    pub fn new(language: L) -> Self {
        Self { language, entry: 0, limits: Limits::default() }
    }

    /// Starts from one of the config's `entry_points`.
    #[must_use]
    pub fn entry(self, entry: L::Entry) -> Self {
        Self { entry: L::entry(entry), ..self }
    }

    /// Sets the limits.
    #[must_use]
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Parses a text. It never fails: mistakes are in [`Parse::errors`].
    pub fn parse(&self, text: &str) -> Parse<L> {
        let fits = text.len() <= self.limits.max_text();
        match fits.then(|| self.language.descend(self.entry, text, &self.limits)).flatten() {
            Some(Accepted(elements, steps)) => {
                let tree = Tree::rooted(elements, self.language.tables().entries[self.entry].rule);
                Parse { parser: self.clone(), text: text.into(), tree, errors: Vec::new(), steps }
            }
            None => self.finish(text.into(), recover::parse(self.machine(text), self.entry)),
        }
    }

    /// Parses a text that is going to be edited.
    pub fn document(&self, text: impl Into<String>) -> Document<L> {
        Document::new(self, text.into())
    }

    /// Parses a text, and tells which rules were tried and why each repair was chosen.
    #[doc(hidden)]
    pub fn trace<'a>(&'a self, text: &'a str, tracer: Tracer<'a>) -> Parse<L> {
        let mut machine = self.machine(text);
        machine.tracer = Some(tracer);
        self.finish(text.into(), recover::parse(machine, self.entry))
    }

    /// For a valid text, the labels that a second pass would throw on it.
    #[doc(hidden)]
    pub fn thrown(&self, text: &str) -> Option<Vec<u16>> {
        recover::thrown(self.machine(text), self.entry)
    }

    pub(crate) fn machine<'a>(&'a self, text: &'a str) -> Machine<'a> {
        Machine::new(self.language.tables(), text, self.limits)
    }

    pub(crate) fn finish(&self, text: String, parsed: Parsed) -> Parse<L> {
        let typed = |raw| SyntaxError { language: self.language.clone(), raw };
        let errors = parsed.errors.into_iter().map(typed).collect();
        Parse { parser: self.clone(), text, tree: parsed.tree, errors, steps: parsed.steps }
    }
}

/// A text, its tree and its errors. It owns all three, and is `Send` and `Sync`.
///
/// `Debug` draws the tree and lists the errors.
#[derive(Clone)]
pub struct Parse<L: Language> {
    pub(crate) parser: Parser<L>,
    pub(crate) text: String,
    pub(crate) tree: Tree,
    errors: Vec<SyntaxError<L>>,
    steps: u64,
}

impl<L: Language> Parse<L> {
    /// The text that was parsed.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The node of the rule that the parse started from. It covers the whole text.
    pub fn root(&self) -> Node<'_, L> {
        Node::new(self, self.view().root())
    }

    /// The mistakes, in text order. It is empty exactly if the grammar accepts the text.
    pub fn errors(&self) -> &[SyntaxError<L>] {
        &self.errors
    }

    /// What can come at an offset, given the text before it. In a word, that is what can take the
    /// word's place. There is nothing in a comment or string, or if the offset is not in the text.
    pub fn completions(&self, offset: usize) -> Completions<L> {
        let Parser { language, entry, limits } = &self.parser;
        Completions::new(language.clone(), complete::at(self.view(), offset, *entry, *limits))
    }

    /// A measure of the work done, for tests of complexity.
    #[doc(hidden)]
    pub fn steps(&self) -> u64 {
        self.steps
    }

    #[inline]
    pub(crate) fn view(&self) -> View<'_> {
        View { tables: self.parser.language.tables(), text: &self.text, tree: &self.tree }
    }
}

impl<L: Language> fmt::Debug for Parse<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.root())?;
        self.errors
            .iter()
            .try_for_each(|error| writeln!(f, "error {error} [{}]", error.label_name()))
    }
}
