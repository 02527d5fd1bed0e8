//! What a parse may cost.

/// The limits of a parse. Past one of them it reports one error that names the limit, and still
/// gives a lossless tree.
///
/// ```
/// let mut limits = peggen_rt::Limits::default();
/// limits.nesting = 200;
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The length of the text, in bytes: 1 GiB. More than 2 GiB counts as 2 GiB.
    pub text: usize,
    /// How deep recursive rules may nest: 10,000 levels. A pair of brackets takes one level, or a
    /// few if it passes through several recursive rules. A chain of operators or a right-recursive
    /// list takes none, but may have only about 50 links for each level allowed.
    pub nesting: usize,
    /// How many errors are reported for one text: 10,000.
    pub errors: usize,
    /// The effort spent on choosing one repair: 40,000 steps, each about one token parsed. When
    /// they run out the best repair so far is taken, or text is skipped until parsing can go on.
    pub repair_steps: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { text: 1 << 30, nesting: 10_000, errors: 10_000, repair_steps: 40_000 }
    }
}

impl Limits {
    pub(crate) fn max_text(&self) -> usize {
        self.text.min(1 << 31)
    }
}
