//! Finds what can match nothing, and the loops that would repeat it for ever.

use super::{Checked, Names};
use crate::diagnostic::Diagnostic;
use crate::read::ast::{Expr, ExprKind, Grammar, SKIP};

/// Which expressions can succeed without consuming anything. A throw never does.
pub(crate) struct Nullable(Vec<bool>);

impl Nullable {
    pub(super) fn new(grammar: &Grammar, names: &Names) -> Self {
        let mut callers = vec![Vec::new(); grammar.rules.len()];
        for (caller, rule) in grammar.rules.iter().enumerate() {
            for callee in rule.body.descendants().filter_map(|expr| names.rule(expr.name()?)) {
                callers[callee].push(caller);
            }
        }

        let mut nullable = Self(vec![false; grammar.expr_count]);
        let mut queue: std::collections::VecDeque<_> = (0..grammar.rules.len()).collect();
        let mut is_queued = vec![true; grammar.rules.len()];
        while let Some(rule) = queue.pop_front() {
            is_queued[rule] = false;
            let body = &grammar.rules[rule].body;
            let was_nullable = nullable.has(body);
            nullable.update(body, grammar, names);
            if nullable.has(body) != was_nullable {
                let unqueued = |&caller: &usize| !std::mem::replace(&mut is_queued[caller], true);
                queue.extend(callers[rule].iter().copied().filter(unqueued));
            }
        }
        for (_, expr) in &grammar.recoveries {
            nullable.update(expr, grammar, names);
        }
        nullable
    }

    pub fn has(&self, expr: &Expr) -> bool {
        self.0[expr.id]
    }

    fn update(&mut self, expr: &Expr, grammar: &Grammar, names: &Names) {
        use ExprKind::*;
        for child in expr.children() {
            self.update(child, grammar, names);
        }
        self.0[expr.id] = match &expr.kind {
            Empty | Optional(_) | Star(_) | And(_) | Not(_) => true,
            Literal(_) | Class(_) | LineEnd | Any | Keyword | Throw(_) | Invalid => false,
            Name(name) if name == SKIP => true,
            Name(name) => names.rule(name).is_some_and(|rule| self.has(&grammar.rules[rule].body)),
            BackReference(_) => names.capture(expr).is_some_and(|capture| self.0[capture]),
            Sequence(items) => items.iter().all(|item| self.has(item)),
            Choice(alternatives) => alternatives.iter().any(|each| self.has(each)),
            Plus(inner) | Named(_, inner) | Labelled(inner, _) | Right(inner) => self.has(inner),
        };
    }

    /// What to repeat so as to match all that a trivia token with this body can skip, without a
    /// loop over nothing.
    pub fn repeatable<'e>(&self, body: &'e Expr) -> Option<&'e Expr> {
        match &body.kind {
            _ if !self.has(body) => Some(body),
            // It would have to be written out inside itself.
            _ if body.descendants().any(|expr| expr.name() == Some(SKIP)) => None,
            ExprKind::Star(inner) | ExprKind::Optional(inner) => self.repeatable(inner),
            _ => None,
        }
    }
}

pub(super) fn check(checked: &Checked, errors: &mut Vec<Diagnostic>) {
    let Checked { grammar, nullable, .. } = checked;
    let rules = grammar.rules.iter().map(|rule| &rule.body);
    let recoveries = grammar.recoveries.iter().map(|(_, expr)| expr);
    for expr in rules.chain(recoveries).flat_map(Expr::descendants) {
        if let ExprKind::Star(body) | ExprKind::Plus(body) = &expr.kind
            && nullable.has(body)
        {
            errors.push(endless_loop(checked, expr, body));
        }
    }

    for form in checked.forms.of_host.values().flatten() {
        if form.left.is_some() && form.rest.iter().all(|item| nullable.has(item)) {
            let message =
                "this left-recursive alternative can match nothing after its left operand";
            let help = "it would apply for ever: make it consume an operator";
            errors.push(Diagnostic::new(form.span, message).help(help));
        }
    }

    check_skip_in_tokens(checked, errors);
}

fn endless_loop(checked: &Checked, repetition: &Expr, body: &Expr) -> Diagnostic {
    let message = "this loop never ends, because its body can match nothing";
    let error = Diagnostic::new(repetition.span, message)
        .help("make the body consume something each time: `x*` already allows for no `x` at all");
    let culprit = body.items().into_iter().find_map(|item| checked.names.rule(item.name()?));
    match culprit.map(|rule| &checked.grammar.rules[rule]) {
        Some(rule) => {
            error.note(rule.body.span, format!("`{}` can match nothing", rule.name.value))
        }
        None => error,
    }
}

/// In a token, `SKIP` is a loop over the trivia.
fn check_skip_in_tokens(checked: &Checked, errors: &mut Vec<Diagnostic>) {
    let Checked { grammar, names, nullable, .. } = checked;
    let tokens = grammar.rules.iter().filter(|rule| rule.is_token());
    let skip = tokens.flat_map(|rule| rule.body.descendants()).find(|e| e.name() == Some(SKIP));
    let Some(skip) = skip.filter(|_| names.rule(SKIP).is_none()) else { return };
    for trivia in names.trivia.iter().map(|&index| &grammar.rules[index]) {
        if nullable.repeatable(&trivia.body).is_none() {
            let name = &trivia.name.value;
            errors.push(
                Diagnostic::new(
                    skip.span,
                    format!("`SKIP` repeats `{name}`, which can match nothing"),
                )
                .note(trivia.body.span, "this can match nothing")
                .help(format!("make `{name}` consume something: trivia is optional anyway")),
            );
        }
    }
}
