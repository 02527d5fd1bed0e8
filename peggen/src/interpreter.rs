//! Parses with a grammar that was loaded at run time.

use std::fmt;
use std::sync::Arc;

use peggen_rt::__private::{self as rt, Report, Tables};
use peggen_rt::{Language, Parse, Parser};

use crate::annotate::{Annotation, LabelId};
use crate::ir::{self, TerminalId};
use crate::plan::{Plan, terminal_kind};
use crate::{Grammar, tables};

/// The language of a [`Grammar`] that was loaded at run time.
///
/// It runs the same tables on the same machine as a generated parser does for broken text, so its
/// trees and errors are the same. It has no enums: use the names of nodes and labels.
#[derive(Clone)]
pub struct Interpreter(Arc<(Tables, Vec<LabelId>)>);

/// A kind, label, field or entry point of an [`Interpreter`]. It can only be compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Id(u16);

impl Grammar {
    /// Parses a text from the first rule, without generating code.
    ///
    /// ```
    /// let grammar = peggen::Grammar::new("list <- '(' list* ')'", peggen::Config::new())?;
    /// assert_eq!(grammar.parse("(()").errors()[0].message(), "expected ')' in list");
    /// # Ok::<(), peggen::Error>(())
    /// ```
    pub fn parse(&self, text: &str) -> Parse<Interpreter> {
        self.parser().parse(text)
    }

    /// A parser that starts from the first rule, for setting limits or editing documents.
    pub fn parser(&self) -> Parser<Interpreter> {
        Parser::new(self.interpreter().clone())
    }

    /// A parser that starts from a rule, if that is the first or one of the `entry_points`.
    pub fn parser_from(&self, rule: &str) -> Option<Parser<Interpreter>> {
        let entry = self.ir.entries.iter().position(|&entry| self.ir[entry].name == rule)?;
        Some(self.parser().entry(Id(entry as u16)))
    }

    pub(crate) fn interpreter(&self) -> &Interpreter {
        self.interpreter
            .get_or_init(|| Interpreter::reporting(&self.ir, &self.annotation, self.report()))
    }

    pub(crate) fn report(&self) -> Report {
        if self.config.recovery { Report::AllErrors } else { Report::FirstError }
    }
}

impl Interpreter {
    pub(crate) fn new(grammar: &ir::Grammar, annotation: &Annotation) -> Self {
        Self::reporting(grammar, annotation, Report::AllErrors)
    }

    fn reporting(grammar: &ir::Grammar, annotation: &Annotation, report: Report) -> Self {
        let plan = Plan::new(grammar, annotation);
        Self(Arc::new((tables::compile(&plan, report).tables, plan.labels)))
    }

    /// If the grammar accepts a text, every label that a second pass would throw on it.
    pub(crate) fn thrown(&self, text: &str) -> Option<Vec<LabelId>> {
        let thrown = Parser::new(self.clone()).thrown(text)?;
        Some(thrown.into_iter().map(|label| self.0.1[usize::from(label)]).collect())
    }

    /// Where a terminal's match at the start of a text ends.
    pub(crate) fn scan(&self, terminal: TerminalId, text: &str) -> Option<usize> {
        rt::scan(self.tables(), terminal_kind(terminal), text)
    }
}

impl Language for Interpreter {
    type Kind = Id;
    type Label = Id;
    type Field = Id;
    type Entry = Id;

    fn tables(&self) -> &Tables {
        &self.0.0
    }

    fn kind(raw: u16) -> Id {
        Id(raw)
    }

    fn label(raw: u16) -> Id {
        Id(raw)
    }

    fn field(raw: u16) -> Id {
        Id(raw)
    }

    fn entry(Id(entry): Id) -> usize {
        entry.into()
    }
}

impl fmt::Debug for Interpreter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Interpreter").finish_non_exhaustive()
    }
}
