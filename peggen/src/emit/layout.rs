//! Lays out nested constants and chains of calls, which need no parser to be formatted.

use super::format::{WIDTH, filled};

/// Text with a list inside. It stays on one line if it fits, and else has its items below.
pub(super) struct Tree {
    open: String,
    items: Vec<Tree>,
    close: String,
    /// On one line.
    width: usize,
}

impl Tree {
    pub fn text(text: impl Into<String>) -> Self {
        Self::list(&text.into(), Vec::new(), "")
    }

    pub fn list(open: &str, items: Vec<Self>, close: &str) -> Self {
        let inner = items.iter().map(|item| item.width + 2).sum::<usize>().saturating_sub(2);
        let width = open.len() + inner + close.len();
        Self { open: open.into(), items, close: close.into(), width }
    }

    /// Puts text on both sides, which stays on the first and last line.
    pub fn wrap(before: impl Into<String>, inner: Self, after: &str) -> Self {
        let (open, close) = (before.into() + &inner.open, inner.close + after);
        Self::list(&open, inner.items, &close)
    }

    pub fn prefixed(self, before: &str) -> Self {
        Self::wrap(before, self, "")
    }

    /// Method calls on a receiver: on one line, or else a line each.
    pub fn chain(receiver: &str, calls: &[Self], indent: usize) -> String {
        let margin = " ".repeat(indent);
        if indent + receiver.len() + calls.iter().map(|call| call.width).sum::<usize>() <= WIDTH {
            return format!(
                "{margin}{receiver}{}\n",
                calls.iter().map(Self::flat).collect::<String>()
            );
        }
        let calls: String = calls.iter().map(|call| call.lines(indent + 4)).collect();
        format!("{margin}{receiver}\n{calls}")
    }

    pub fn lines(&self, indent: usize) -> String {
        self.lines_before(indent, "")
    }

    fn lines_before(&self, indent: usize, end: &str) -> String {
        let margin = " ".repeat(indent);
        if indent + self.width + end.len() <= WIDTH || self.items.is_empty() {
            return format!("{margin}{}{end}\n", self.flat());
        }
        let items = match self.items.iter().all(|item| item.close.is_empty()) {
            true => filled(indent + 4, self.items.iter().map(Self::flat)),
            false => self.items.iter().map(|item| item.lines_before(indent + 4, ",")).collect(),
        };
        format!(
            "{margin}{}\n{items}{margin}{}{end}\n",
            self.open.trim_end(),
            self.close.trim_start()
        )
    }

    fn flat(&self) -> String {
        let items: Vec<_> = self.items.iter().map(Self::flat).collect();
        format!("{}{}{}", self.open, items.join(", "), self.close)
    }
}
