//! Warns of what a grammar may say but probably does not mean.
//!
//! A lint stays silent where it is not sure. Each can be silenced with `%allow`.

mod alternatives;
mod probe;
mod terminals;
#[cfg(test)]
mod tests;
mod unused;

use std::collections::HashSet;

use crate::check::Checked;
use crate::config::Config;
use crate::diagnostic::Diagnostic;
use crate::read::ast;
use crate::suggest::did_you_mean;

/// A warning, and the index of the rule in which `%allow` silences it.
type Finding = (usize, Diagnostic);

type Lint = fn(&Subject) -> Vec<Finding>;

const LINTS: [(&str, Lint); 5] = [
    ("unused-rule", unused::rules),
    ("unreachable-alternative", alternatives::unreachable),
    ("keyword-as-name", terminals::keyword_as_name),
    ("empty-token", terminals::empty_token),
    ("skipped-terminal", terminals::skipped),
];

/// A grammar in which the checks found nothing.
pub(crate) struct Subject<'a> {
    pub text: &'a str,
    pub checked: &'a Checked<'a>,
    pub config: &'a Config,
}

pub(crate) fn lint(subject: &Subject) -> Vec<Diagnostic> {
    let grammar = subject.checked.grammar;
    let mut warnings = Vec::new();
    for (name, lint) in LINTS {
        let allows = grammar.allows.iter().filter(|allow| allow.lint.value == name);
        if allows.clone().any(|allow| allow.rules.is_empty()) {
            continue;
        }
        let allowed: HashSet<_> = allows.flat_map(|a| &a.rules).map(|rule| &rule.value).collect();
        for (rule, warning) in lint(subject) {
            let rule = &grammar.rules[rule].name.value;
            if !allowed.contains(rule) {
                warnings.push(warning.help(format!("`%allow {name} in {rule}` silences this")));
            }
        }
    }
    warnings
}

/// Reports each `%allow` that names no lint.
pub(crate) fn check_allows(grammar: &ast::Grammar, errors: &mut Vec<Diagnostic>) {
    let names = LINTS.map(|(name, _)| name);
    for lint in grammar.allows.iter().map(|allow| &allow.lint) {
        if !names.contains(&lint.value.as_str()) {
            let help = did_you_mean(&lint.value, names)
                .unwrap_or_else(|| format!("the lints are {}", names.join(", ")));
            errors.push(
                Diagnostic::new(lint.span, format!("unknown lint `{}`", lint.value)).help(help),
            );
        }
    }
}

impl<'a> Subject<'a> {
    fn rules(&self) -> impl Iterator<Item = (usize, &'a ast::Rule)> + use<'a> {
        self.checked.grammar.rules.iter().enumerate()
    }

    /// The rule that an expression calls, if it is a bare name.
    fn callee(&self, expr: &ast::Expr) -> Option<(usize, &'a ast::Rule)> {
        let index = self.checked.names.rule(expr.name()?)?;
        Some((index, &self.checked.grammar.rules[index]))
    }
}
