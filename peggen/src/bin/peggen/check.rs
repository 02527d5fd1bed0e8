//! `peggen check`

use crate::grammar::GrammarArgs;
use crate::outcome::{Failure, Outcome, tell};

/// Report the mistakes and lints of a grammar and its config
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,

    /// Exit with status 1 if a lint finds anything
    #[arg(long)]
    deny_warnings: bool,
}

pub fn run(args: &Args) -> Result<Outcome, Failure> {
    let warnings = args.grammar.load()?.warnings();
    for warning in &warnings {
        tell(format_args!("{}\n", warning.colored()));
    }
    Ok(if args.deny_warnings && !warnings.is_empty() { Outcome::Faults } else { Outcome::Clean })
}
