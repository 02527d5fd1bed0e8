//! Left-recursive rules, by precedence climbing.

use super::{Matcher, Outcome};
use crate::notation::{Expr, Notation, is_token};

/// An alternative of a left-recursive rule.
pub(super) struct Form<'a> {
    owner: &'a str,
    alternative: &'a Expr,
    is_right: bool,
}

/// The forms of a rule, tightest first, if it is left-recursive.
pub(super) fn forms<'a>(
    notation: &'a Notation,
    host: &'a str,
    body: &'a Expr,
) -> Option<Vec<Form<'a>>> {
    let is_right = |expr: &Expr| matches!(expr, Expr::Right(_));
    let mut forms = Vec::new();
    for outer in body.alternatives() {
        let (owner, all) = named_form(notation, host, outer).unwrap_or((host, outer));
        let all = if owner == host { std::slice::from_ref(all) } else { all.alternatives() };
        for alternative in all {
            forms.push(Form {
                owner,
                alternative,
                is_right: is_right(outer) || is_right(alternative),
            });
        }
    }
    forms.iter().any(|form| starts_with(form.alternative, host)).then_some(forms)
}

fn named_form<'a>(
    notation: &'a Notation,
    host: &str,
    outer: &'a Expr,
) -> Option<(&'a str, &'a Expr)> {
    let [call @ Expr::Name(name)] = outer.items() else { return None };
    let body = notation.rule(name).filter(|_| name != host && !is_token(name))?;
    let any =
        |test: fn(&Expr, &str) -> bool, rule| body.alternatives().iter().any(|e| test(e, rule));
    let uses = || notation.syntactic().iter().filter(|&&expr| expr == call).count();
    let is_form = any(starts_with, host) || any(ends_with, host) && uses() == 1;
    (is_form && !any(starts_with, name)).then_some((name, body))
}

fn starts_with(alternative: &Expr, rule: &str) -> bool {
    let first = &alternative.items()[0];
    let first = if let Expr::Named(_, inner) = first { inner } else { first };
    matches!(first, Expr::Name(name) if name == rule)
}

fn ends_with(alternative: &Expr, rule: &str) -> bool {
    let mut last = &alternative.items()[alternative.items().len() - 1];
    while let Expr::Named(_, inner) | Expr::Labelled(inner, _) = last {
        last = inner;
    }
    matches!(last, Expr::Name(name) if name == rule)
}

impl<'a> Matcher<'a> {
    /// An operand, and then any operators of at least the power `least`.
    pub(super) fn climb(
        &mut self,
        host: &'a str,
        forms: &[Form<'a>],
        least: usize,
        at: usize,
    ) -> Outcome {
        let first = self.run.trees.len();
        let (operators, operands): (Vec<_>, Vec<_>) = (forms.iter().zip((1..=forms.len()).rev()))
            .partition(|(form, _)| starts_with(form.alternative, host));
        let at =
            self.choice(operands, |this, (form, power)| this.form(host, form, power, first, at))?;
        self.repeat(at, |this, at| {
            let allowed = operators.iter().filter(|&&(_, power)| power >= least);
            this.choice(allowed, |this, &(form, power)| this.form(host, form, power, first, at))
        })
    }

    fn form(
        &mut self,
        host: &'a str,
        form: &Form<'a>,
        power: usize,
        first: usize,
        mut at: usize,
    ) -> Outcome {
        let (items, left) = (form.alternative.items(), first..self.run.trees.len());
        let is_operator = starts_with(form.alternative, host);
        for (index, item) in items.iter().enumerate().skip(is_operator.into()) {
            at = match index + 1 == items.len() && ends_with(form.alternative, host) {
                true => {
                    self.operand(item, power + usize::from(is_operator && !form.is_right), at)?
                }
                false => self.expr(item, at)?,
            };
        }
        if let (true, Expr::Named(field, _)) = (is_operator, &items[0]) {
            self.name(field, left);
        }
        if form.owner != host {
            self.wrap(form.owner, first);
        }
        self.wrap(host, first);
        Ok(at)
    }

    fn operand(&mut self, item: &'a Expr, power: usize, at: usize) -> Outcome {
        match item {
            Expr::Named(field, inner) => self.field(field, |this| this.operand(inner, power, at)),
            Expr::Labelled(inner, label) => {
                self.labelled(label, at, |this| this.operand(inner, power, at))
            }
            Expr::Name(host) => self.step(|this| this.call(host, power, at)),
            _ => unreachable!("an operand is a call"),
        }
    }
}
