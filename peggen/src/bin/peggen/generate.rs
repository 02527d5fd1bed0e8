//! `peggen generate`

use std::io::{self, Write};

use crate::grammar::GrammarArgs;
use crate::outcome::{Failure, Outcome};

/// Print the parser's Rust source
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,
}

pub fn run(args: &Args) -> Result<Outcome, Failure> {
    let source = args.grammar.load()?.generate();
    io::stdout().write_all(source.as_bytes())?;
    Ok(Outcome::Clean)
}
