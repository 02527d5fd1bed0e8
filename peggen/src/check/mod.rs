//! Finds the mistakes in a grammar that reads well.
//!
//! Each check tolerates what the earlier ones report: an undefined name or an unreadable rule counts
//! as something that consumes input. If none reports anything, the grammar can be lowered.

mod forms;
mod left_recursion;
mod loops;
mod names;
#[cfg(test)]
mod tests;

pub(crate) use forms::{Form, Forms};
pub(crate) use loops::Nullable;
pub(crate) use names::Names;

use crate::config::Config;
use crate::diagnostic::Diagnostic;
use crate::read::ast;

/// A grammar and what the checks have learnt about it. Rules are known by their index in it.
pub(crate) struct Checked<'a> {
    pub grammar: &'a ast::Grammar,
    pub names: Names<'a>,
    pub forms: Forms<'a>,
    pub nullable: Nullable,
}

pub(crate) fn check<'a>(
    grammar: &'a ast::Grammar,
    config: &Config,
    errors: &mut Vec<Diagnostic>,
) -> Checked<'a> {
    let names = names::resolve(grammar, config, errors);
    let forms = forms::find(grammar, &names, config, errors);
    let nullable = Nullable::new(grammar, &names);
    let checked = Checked { grammar, names, forms, nullable };
    loops::check(&checked, errors);
    left_recursion::check(&checked, errors);
    checked
}
