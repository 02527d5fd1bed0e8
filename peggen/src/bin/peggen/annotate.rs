//! `peggen annotate`

use std::io::{self, Write};

use crate::grammar::GrammarArgs;
use crate::outcome::{Failure, Outcome, tell};

/// Print the grammar with its labels and recovery rules, as a .peg file
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,
}

pub fn run(args: &Args) -> Result<Outcome, Failure> {
    let grammar = args.grammar.load()?;
    io::stdout().write_all(grammar.annotated().as_bytes())?;
    let report = grammar.labels();
    let wrong: Vec<_> = report.wrong().map(|label| label.name()).collect();
    if !wrong.is_empty() {
        tell(format_args!(
            "warning: a written label always throws, so this grammar rejects valid texts; \
             `peggen tune` switches off the wrong labels: {}",
            wrong.join(", ")
        ));
    }
    Ok(Outcome::Clean)
}
