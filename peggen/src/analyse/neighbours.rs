//! FIRST and FOLLOW, and their mirror images LAST and PRECEDE.

use super::graph::close;
use super::{Analysis, TerminalSet};
use crate::ir::{Expr, ExprKind};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    Forward,
    Backward,
}

/// The terminals on both sides of one edge of each expression.
#[derive(Default)]
pub(crate) struct Neighbours {
    inside: Vec<TerminalSet>,
    outside: Vec<TerminalSet>,
}

impl Neighbours {
    pub fn new(analysis: &Analysis, direction: Direction) -> Self {
        let inside = inside(analysis, direction);
        let outside = outside(analysis, direction, &inside);
        Self { inside, outside }
    }

    /// FIRST, or backwards LAST.
    pub fn inside(&self, expr: &Expr) -> &TerminalSet {
        &self.inside[expr.id.0]
    }

    /// FOLLOW, or backwards PRECEDE.
    pub fn outside(&self, expr: &Expr) -> &TerminalSet {
        &self.outside[expr.id.0]
    }
}

impl Direction {
    fn order(self, items: &[Expr]) -> Vec<&Expr> {
        match self {
            Direction::Forward => items.iter().collect(),
            Direction::Backward => items.iter().rev().collect(),
        }
    }
}

fn inside(analysis: &Analysis, direction: Direction) -> Vec<TerminalSet> {
    let grammar = analysis.grammar;
    let mut sets = vec![TerminalSet::default(); grammar.expr_count];
    let mut includes = vec![Vec::new(); grammar.expr_count];
    let mut visit = |expr: &Expr| {
        let id = expr.id.0;
        match &expr.kind {
            ExprKind::Terminal(terminal) => sets[id].insert(*terminal),
            ExprKind::AnyToken => sets[id] = TerminalSet::any(grammar),
            ExprKind::Call { rule, .. } => includes[id].push(grammar[*rule].body.id.0),
            ExprKind::And(_) | ExprKind::Not(_) => {}
            ExprKind::Sequence(items) => {
                for item in direction.order(items) {
                    includes[id].push(item.id.0);
                    if !analysis.nullable(item) {
                        break;
                    }
                }
            }
            _ => includes[id].extend(expr.children().iter().map(|child| child.id.0)),
        }
    };
    grammar.rules.iter().for_each(|rule| rule.body.walk(&mut visit));
    close(&mut sets, &includes);
    sets
}

fn outside(analysis: &Analysis, direction: Direction, inside: &[TerminalSet]) -> Vec<TerminalSet> {
    let grammar = analysis.grammar;
    let mut sets = vec![TerminalSet::default(); grammar.expr_count];
    let mut includes = vec![Vec::new(); grammar.expr_count];
    for &entry in &grammar.entries {
        sets[grammar[entry].body.id.0] = TerminalSet::boundary();
    }
    let forward = direction == Direction::Forward;
    let mut pending: Vec<_> = analysis.rules().map(|(_, rule)| &rule.body).collect();
    while let Some(expr) = pending.pop() {
        let id = expr.id.0;
        match &expr.kind {
            // What follows a predicate's operand is never consumed after it. What precedes it was.
            ExprKind::And(_) | ExprKind::Not(_) if forward => continue,
            // After a form's last operand comes only the rule's own loop. Leaving that out keeps
            // the rule's FOLLOW to what the loop competes with.
            ExprKind::Call { power: 1.., .. } if forward => {}
            ExprKind::Call { rule, .. } => includes[grammar[*rule].body.id.0].push(id),
            ExprKind::Sequence(items) => {
                let items = direction.order(items);
                for pair in items.windows(2) {
                    let (item, next) = (pair[0].id.0, pair[1].id.0);
                    sets[item].add(&inside[next]);
                    if analysis.nullable(pair[1]) {
                        includes[item].push(next);
                    }
                }
                if let Some(last) = items.last() {
                    includes[last.id.0].push(id);
                }
            }
            ExprKind::Star(body) | ExprKind::Plus(body) => {
                sets[body.id.0].add(&inside[body.id.0]);
                includes[body.id.0].push(id);
            }
            _ => expr.children().iter().for_each(|child| includes[child.id.0].push(id)),
        }
        pending.extend(expr.children());
    }
    close(&mut sets, &includes);
    sets
}
