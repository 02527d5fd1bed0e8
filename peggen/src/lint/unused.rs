//! Rules that no parse can reach.

use super::{Finding, Subject};
use crate::diagnostic::Diagnostic;
use crate::read::ast::{COMMENT, Expr, SKIP, SPACE};

pub(super) fn rules(subject: &Subject) -> Vec<Finding> {
    let grammar = subject.checked.grammar;
    let mut pending = vec![grammar.rules[0].name.value.as_str(), COMMENT, SPACE, SKIP];
    pending.extend(subject.config.entry_points.iter().map(|name| name.value.as_str()));
    pending.extend(grammar.recoveries.iter().flat_map(|(_, expr)| names_in(expr)));
    // What a rule needs is as welcome as the rule itself.
    let allows = grammar.allows.iter().filter(|allow| allow.lint.value == "unused-rule");
    pending.extend(allows.flat_map(|allow| &allow.rules).map(|name| name.value.as_str()));

    let mut is_used = vec![false; grammar.rules.len()];
    while let Some(name) = pending.pop() {
        if let Some(rule) = subject.checked.names.rule(name)
            && !std::mem::replace(&mut is_used[rule], true)
        {
            pending.extend(names_in(&grammar.rules[rule].body));
        }
    }

    let unused = subject.rules().filter(|&(index, _)| !is_used[index]);
    unused
        .map(|(index, rule)| {
            let name = &rule.name.value;
            let warning = Diagnostic::new(rule.name.span, format!("unused rule `{name}`"));
            let help = if looks_like_trivia(name) {
                "only the tokens `SPACE` and `COMMENT` are skipped by themselves"
            } else if rule.is_token() {
                "use it in a rule, or remove it"
            } else {
                "use it, remove it, or list it in the config's `entry_points`"
            };
            (index, warning.help(help))
        })
        .collect()
}

/// The rules that an expression calls or recovers with.
fn names_in(expr: &Expr) -> impl Iterator<Item = &str> {
    expr.descendants().filter_map(|expr| expr.name().or(expr.label().map(|l| l.value.as_str())))
}

fn looks_like_trivia(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    matches!(name.as_str(), "_" | "ws" | "skip")
        || name.contains("space")
        || name.contains("comment")
}
