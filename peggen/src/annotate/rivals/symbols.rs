//! Facts about the places where a parse can be: before a terminal, a `.` or a call.

use crate::analyse::{Analysis, Calls, Neighbours, Overlaps, SymbolSet, walk_consuming};
use crate::ir::{Expr, ExprId, ExprKind, RuleId};

pub(super) struct Symbols<'a> {
    /// By expression. Those in predicates are none: the successful parse is never there.
    exprs: Vec<Option<&'a Expr>>,
    kept: Neighbours<ExprId>,
    entered: Neighbours<ExprId>,
    /// By expression that is a symbol: those that could match its first token.
    alike: Vec<SymbolSet>,
    /// By rule.
    calls: Vec<SymbolSet>,
    /// Those that are not calls.
    pub tokens: SymbolSet,
    /// Those whose first token can start or end in the middle of another token.
    pub ragged: SymbolSet,
}

impl<'a> Symbols<'a> {
    pub fn new(analysis: &Analysis<'a>, overlaps: &Overlaps) -> Self {
        let grammar = analysis.grammar;
        let mut exprs = vec![None; grammar.expr_count];
        let mut calls = vec![SymbolSet::default(); grammar.rules.len()];
        let mut tokens = SymbolSet::default();
        for (_, rule) in analysis.rules() {
            walk_consuming(&rule.body, &mut |expr| {
                match expr.kind {
                    ExprKind::Terminal(_) | ExprKind::AnyToken => tokens.insert(expr.id),
                    ExprKind::Call { rule, .. } => calls[rule.0].insert(expr.id),
                    _ => return,
                }
                exprs[expr.id.0] = Some(expr);
            });
        }
        let list: Vec<&Expr> = exprs.iter().flatten().copied().collect();
        let starting_with = |terminals| {
            let found = list.iter().filter(|each| analysis.first(each).intersects(&terminals));
            found.map(|each| each.id).collect()
        };
        let mut alike = vec![SymbolSet::default(); grammar.expr_count];
        for expr in &list {
            alike[expr.id.0] = starting_with(overlaps.widened(analysis.first(expr)));
        }
        Self {
            kept: Neighbours::of_symbols(analysis, Calls::Kept),
            entered: Neighbours::of_symbols(analysis, Calls::Entered),
            alike,
            calls,
            tokens,
            ragged: starting_with(overlaps.ragged.clone()),
            exprs,
        }
    }

    pub fn kind(&self, symbol: ExprId) -> Option<&'a ExprKind> {
        self.exprs[symbol.0].map(|expr| &expr.kind)
    }

    /// The symbols that an expression can start with, within its own rule.
    pub fn first(&self, expr: ExprId) -> &SymbolSet {
        self.kept.inside(expr)
    }

    /// The symbols that can come next, in its own rule or in a caller.
    pub fn follow(&self, expr: ExprId) -> &SymbolSet {
        self.kept.outside(expr)
    }

    /// A symbol and, if it is a call, all that its rule can start with, at any depth.
    pub fn leading(&self, symbol: ExprId) -> &SymbolSet {
        self.entered.inside(symbol)
    }

    pub fn alike(&self, symbol: ExprId) -> &SymbolSet {
        &self.alike[symbol.0]
    }

    pub fn calls(&self, rule: RuleId) -> &SymbolSet {
        &self.calls[rule.0]
    }

    /// The tokens of `wanted` that a parse at one of `symbols` can match next.
    pub fn tokens_at(&self, symbols: &SymbolSet, wanted: &SymbolSet) -> SymbolSet {
        let mut leading = SymbolSet::default();
        for symbol in symbols.intersection(wanted).members() {
            leading.add(self.leading(symbol));
        }
        leading.intersection(wanted).intersection(&self.tokens)
    }
}
