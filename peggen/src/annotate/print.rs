//! Prints a grammar with its labels, by splicing them into the text that its author wrote.

use std::fmt::Write;
use std::ops::Range;

use super::Annotation;
use crate::diagnostic::Span;
use crate::ir::{Expr, ExprKind, Grammar};

/// Prints the definitions of one annotated grammar.
pub(crate) struct Printer<'a> {
    source: &'a str,
    /// Each takes the place of a range of the source, in that order.
    splices: Vec<(Range<usize>, String)>,
}

impl<'a> Printer<'a> {
    /// `source` is the text that `grammar` was read from.
    pub fn new(source: &'a str, grammar: &Grammar, annotation: &Annotation) -> Self {
        let mut printer = Self { source, splices: Vec::new() };
        grammar.rules.iter().for_each(|rule| printer.add_labels(&rule.body, None, annotation));
        printer.splices.sort_by_key(|(range, _)| range.start);
        printer
    }

    /// The rule or token that is defined in `extent`, with its labels.
    pub fn definition(&self, extent: Span) -> String {
        let first = self.splices.partition_point(|(range, _)| range.start <= extent.start);
        let last = self.splices.partition_point(|(range, _)| range.start <= extent.end);
        let mut text = String::new();
        let mut copied = extent.start;
        for (range, splice) in &self.splices[first..last] {
            let _ = write!(text, "{}{splice}", &self.source[copied..range.start]);
            copied = range.end;
        }
        text + &self.source[copied..extent.end]
    }

    fn add_labels(&mut self, expr: &Expr, parent: Option<&Expr>, annotation: &Annotation) {
        let label = annotation.sites.get(&expr.id).and_then(|site| annotation.added_label(site));
        let Span { start, end, .. } = expr.span;
        let bare_choice = matches!(&expr.kind, ExprKind::Choice(all) if all[0].span.start == start);
        let has_suffix = parent.is_some_and(|parent| {
            matches!(parent.kind, ExprKind::Optional(_) | ExprKind::Star(_) | ExprKind::Plus(_))
        });
        if label.is_some() {
            let openers = usize::from(has_suffix) + usize::from(bare_choice);
            self.splices.push((start..start, "(".repeat(openers)));
        }
        expr.children().iter().for_each(|child| self.add_labels(child, Some(expr), annotation));
        if let Some(label) = label {
            let [before, after] = [bare_choice, has_suffix].map(|on| if on { ")" } else { "" });
            self.splices.push((end..end, format!("{before}^{}{after}", label.name)));
        }
    }
}
