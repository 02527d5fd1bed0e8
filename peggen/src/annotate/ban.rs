//! Recursive banning (the paper's section 5.1): Algorithm Standard, but not in any rule that the
//! parser may have to back out of.

use super::standard;
use crate::analyse::{Analysis, Conflicts, callees, reachable};
use crate::ir::{Expr, ExprId, ExprKind, RuleId};

/// The expressions that get a label.
pub(super) fn labels(analysis: &Analysis, conflicts: &Conflicts) -> Vec<ExprId> {
    let mut named = Vec::new();
    analysis.rules().for_each(|(_, rule)| named_in_conflicts(&rule.body, conflicts, &mut named));
    let banned = reachable(analysis.grammar, named);
    let allowed = analysis.rules().filter(|(id, _)| !banned[id.0]).map(|(_, rule)| rule);
    standard::labels(analysis, conflicts, allowed)
}

/// Collects the rules named in a non-disjoint alternative or repetition. The paper does not speak
/// of predicates, but the parser backs out of each, and a label would turn a match into a failure.
fn named_in_conflicts(expr: &Expr, conflicts: &Conflicts, named: &mut Vec<RuleId>) {
    if !conflicts.is_disjoint(expr) || matches!(expr.kind, ExprKind::And(_) | ExprKind::Not(_)) {
        named.extend(callees(expr));
    } else {
        expr.children().iter().for_each(|child| named_in_conflicts(child, conflicts, named));
    }
}
