//! The settings of one parser, read from TOML or made in code.

mod file;
mod names;
#[cfg(test)]
mod tests;

pub(crate) use file::read;
pub use names::UnknownMode;

use crate::diagnostic::{File, Span, Spanned};

/// The settings of one parser: what a `.toml` config holds, but for the grammar's path.
///
/// ```
/// use peggen::{Config, Grammar, LabelOverride, Mode};
///
/// let config = Config::new()
///     .annotation(Mode::Standard)
///     .label("list_rpar", LabelOverride::new().message("this list is not closed"));
/// Grammar::new("list <- '(' list* ')'", config)?;
/// # Ok::<(), peggen::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Config {
    pub(crate) mode: Mode,
    pub(crate) unique_analyses: Vec<UniqueAnalysis>,
    pub(crate) recovery: bool,
    /// Rules besides the first that a parse may start from.
    pub(crate) entry_points: Vec<Spanned<String>>,
    pub(crate) labels: Vec<(Spanned<String>, LabelOverride)>,
    pub(crate) rules: Vec<(Spanned<String>, RuleOverride)>,
}

/// How labels are placed, and how the parser recovers from them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mode {
    /// Every site has a label, thrown only where backtracking gets no further. Recovers by repair.
    #[default]
    Guarded,
    /// The paper's Algorithm Standard.
    Standard,
    /// The paper's Algorithm Unique.
    Unique,
    /// The labels of both [`Mode::Unique`] and [`Mode::Ban`].
    BanAugmented,
    /// Algorithm Standard, outside recursively banned rules.
    Ban,
    /// Hand-placed labels only.
    Manual,
}

/// An analysis that lets Algorithm Unique place more labels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum UniqueAnalysis {
    /// A rule that is only used on a unique path is itself unique.
    Rules,
    /// A use of a token is unique if the tokens before it precede no other use.
    Context,
    /// Of the uses of a token in one rule, the last is unique.
    LastUse,
}

/// A `[labels.NAME]` table.
#[derive(Clone, Debug, Default)]
pub struct LabelOverride {
    pub(crate) enabled: Option<Spanned<bool>>,
    pub(crate) message: Option<String>,
    pub(crate) recover: Option<Spanned<String>>,
}

/// A `[rules.NAME]` table.
#[derive(Clone, Debug, Default)]
pub struct RuleOverride {
    pub(crate) display: Option<String>,
    pub(crate) annotate: Option<bool>,
}

impl Default for Config {
    fn default() -> Self {
        Self {
            mode: Mode::default(),
            unique_analyses: UniqueAnalysis::NAMES.iter().map(|&(_, analysis)| analysis).collect(),
            recovery: true,
            entry_points: Vec::new(),
            labels: Vec::new(),
            rules: Vec::new(),
        }
    }
}

impl Config {
    /// The defaults: guarded recovery and no overrides.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets how labels are placed.
    ///
    /// ```
    /// # use peggen::{Config, Mode};
    /// let config = Config::new().annotation(Mode::BanAugmented);
    /// ```
    #[must_use]
    pub fn annotation(mut self, mode: Mode) -> Self {
        self.mode = mode;
        self
    }

    /// Sets the analyses that Algorithm Unique uses. The default is all of them.
    ///
    /// ```
    /// # use peggen::{Config, Mode, UniqueAnalysis};
    /// let config = Config::new().annotation(Mode::Unique).unique_analyses([UniqueAnalysis::Rules]);
    /// ```
    #[must_use]
    pub fn unique_analyses(mut self, analyses: impl IntoIterator<Item = UniqueAnalysis>) -> Self {
        self.unique_analyses = analyses.into_iter().collect();
        self
    }

    /// With `false`, the parser reports only the first error.
    ///
    /// ```
    /// let config = peggen::Config::new().recovery(false);
    /// ```
    #[must_use]
    pub fn recovery(mut self, recovers: bool) -> Self {
        self.recovery = recovers;
        self
    }

    /// Adds a rule besides the first that a parse may start from.
    ///
    /// ```
    /// let config = peggen::Config::new().entry_point("expr").entry_point("stmt");
    /// ```
    #[must_use]
    pub fn entry_point(mut self, rule: impl Into<String>) -> Self {
        self.entry_points.push(in_code(rule.into()));
        self
    }

    /// Sets the overrides of one label, in place of any earlier ones.
    ///
    /// ```
    /// # use peggen::{Config, LabelOverride};
    /// let config = Config::new().label("assign_stmt_assign", LabelOverride::new().enabled(false));
    /// ```
    #[must_use]
    pub fn label(mut self, name: impl Into<String>, overrides: LabelOverride) -> Self {
        set(&mut self.labels, name.into(), overrides);
        self
    }

    /// Sets the overrides of one rule or token, in place of any earlier ones.
    ///
    /// ```
    /// # use peggen::{Config, RuleOverride};
    /// let config = Config::new().rule("ty", RuleOverride::new().display("type"));
    /// ```
    #[must_use]
    pub fn rule(mut self, name: impl Into<String>, overrides: RuleOverride) -> Self {
        set(&mut self.rules, name.into(), overrides);
        self
    }
}

impl LabelOverride {
    /// Overrides nothing yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Switches the label off, or adds it where the mode left it out.
    ///
    /// ```
    /// let off = peggen::LabelOverride::new().enabled(false);
    /// ```
    #[must_use]
    pub fn enabled(mut self, enabled: bool) -> Self {
        self.enabled = Some(in_code(enabled));
        self
    }

    /// Replaces the automatic message.
    ///
    /// ```
    /// let worded = peggen::LabelOverride::new().message("missing 'do' after the loop condition");
    /// ```
    #[must_use]
    pub fn message(mut self, message: impl Into<String>) -> Self {
        self.message = Some(message.into());
        self
    }

    /// Replaces the automatic recovery with an expression in the grammar's notation.
    ///
    /// ```
    /// let to_semicolon = peggen::LabelOverride::new().recover("(!';' .)*");
    /// ```
    #[must_use]
    pub fn recover(mut self, expression: impl Into<String>) -> Self {
        self.recover = Some(in_code(expression.into()));
        self
    }
}

impl RuleOverride {
    /// Overrides nothing yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the rule's name in messages.
    ///
    /// ```
    /// let named = peggen::RuleOverride::new().display("type annotation");
    /// ```
    #[must_use]
    pub fn display(mut self, name: impl Into<String>) -> Self {
        self.display = Some(name.into());
        self
    }

    /// With `false`, the rule keeps only its hand-placed labels.
    ///
    /// ```
    /// let by_hand = peggen::RuleOverride::new().annotate(false);
    /// ```
    #[must_use]
    pub fn annotate(mut self, annotate: bool) -> Self {
        self.annotate = Some(annotate);
        self
    }
}

/// A setting that no file holds, so that a mistake in it is drawn without a snippet.
fn in_code<T>(value: T) -> Spanned<T> {
    Spanned { value, span: Span { file: File::Config, start: 0, end: 0 } }
}

fn set<T>(tables: &mut Vec<(Spanned<String>, T)>, name: String, overrides: T) {
    tables.retain(|(earlier, _)| earlier.value != name);
    tables.push((in_code(name), overrides));
}
