//! The settings of one parser, read from TOML or made in code.

use crate::diagnostic::Spanned;

/// The settings of one parser.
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
