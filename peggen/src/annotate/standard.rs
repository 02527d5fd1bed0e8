//! Algorithm Standard (the paper's section 3): label what comes after the first token of a
//! sequence, in the parts of each rule that are LL(1).

use crate::analyse::{Analysis, Conflicts};
use crate::ir::{Expr, ExprId, ExprKind, Rule};

/// The paper's `annotate`: the expressions of `rules` that get a label.
pub(super) fn labels<'g>(
    analysis: &Analysis,
    conflicts: &Conflicts,
    rules: impl Iterator<Item = &'g Rule>,
) -> Vec<ExprId> {
    let mut standard = Standard { analysis, conflicts, labelled: Vec::new() };
    rules.for_each(|rule| standard.label(&rule.body, false));
    standard.labelled
}

struct Standard<'a> {
    analysis: &'a Analysis<'a>,
    conflicts: &'a Conflicts,
    labelled: Vec<ExprId>,
}

impl Standard<'_> {
    /// The paper's `labexp`. `after_token` is its `seq`; the analysis knows each `flw`.
    fn label(&mut self, expr: &Expr, mut after_token: bool) {
        let required = after_token && !self.analysis.nullable(expr);
        match &expr.kind {
            ExprKind::Terminal(_) | ExprKind::Call { .. } if required => {
                self.labelled.push(expr.id);
            }
            ExprKind::Sequence(items) => {
                for item in items {
                    self.label(item, after_token);
                    after_token |= !self.analysis.nullable(item);
                }
            }
            ExprKind::Choice(alternatives) => {
                for alternative in alternatives {
                    if self.conflicts.is_disjoint(alternative) {
                        self.label(alternative, false);
                    }
                }
                if required {
                    self.labelled.push(expr.id);
                }
            }
            ExprKind::Optional(body) | ExprKind::Star(body) | ExprKind::Plus(body)
                if self.conflicts.is_disjoint(body) =>
            {
                self.label(body, false);
                if required {
                    self.labelled.push(expr.id);
                }
            }
            ExprKind::Field(_, inner) => self.label(inner, after_token),
            ExprKind::Form(form) => self.label(&form.body, after_token),
            _ => {}
        }
    }
}
