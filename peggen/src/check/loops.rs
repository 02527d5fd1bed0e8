//! Finds what can match nothing, and the loops that would repeat it for ever.

use super::{Checked, Names};
use crate::diagnostic::Diagnostic;
use crate::read::ast::{Expr, ExprKind, Grammar, SKIP};

/// Which expressions can succeed without consuming anything. A throw never does.
pub(crate) struct Nullable(Vec<bool>);

impl Nullable {
    pub(super) fn new(grammar: &Grammar, names: &Names) -> Self {
        // Each expression waits until enough of its inputs are known to be nullable.
        let mut awaited = vec![1_usize; grammar.expr_count];
        let mut waiting_for = vec![Vec::new(); grammar.expr_count];
        let mut found = Vec::new();
        for expr in grammar.exprs() {
            use ExprKind::*;
            let mut wait_for = |input: usize| waiting_for[input].push(expr.id);
            match &expr.kind {
                Literal(_) | Class(_) | LineEnd | Any | Keyword | Throw(_) | Invalid => {}
                Empty | Optional(_) | Star(_) | And(_) | Not(_) => found.push(expr.id),
                Name(name) if name == SKIP => found.push(expr.id),
                Name(name) => {
                    names.rule(name).into_iter().for_each(|r| wait_for(grammar.rules[r].body.id));
                }
                BackReference(_) => names.capture(expr).into_iter().for_each(wait_for),
                Sequence(items) => {
                    awaited[expr.id] = items.len();
                    items.iter().for_each(|item| wait_for(item.id));
                }
                Choice(_) | Plus(_) | Named(..) | Labelled(..) | Right(_) => {
                    expr.children().iter().for_each(|child| wait_for(child.id));
                }
            }
        }

        let mut nullable = vec![false; grammar.expr_count];
        while let Some(id) = found.pop() {
            awaited[id] = awaited[id].saturating_sub(1);
            if awaited[id] == 0 && !std::mem::replace(&mut nullable[id], true) {
                found.extend(&waiting_for[id]);
            }
        }
        Self(nullable)
    }

    pub fn has(&self, expr: &Expr) -> bool {
        self.0[expr.id]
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
    for expr in grammar.exprs() {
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
