//! The arguments that choose a grammar.

use std::path::PathBuf;

use peggen::{Grammar, Mode};

#[derive(clap::Args)]
pub struct GrammarArgs {
    /// A .toml config, or a .peg grammar with the default settings
    #[arg(value_name = "GRAMMAR")]
    pub grammar: PathBuf,

    /// Override the config's mode: guarded, standard, unique, ban-augmented, ban or manual
    #[arg(long, value_name = "MODE")]
    pub annotation: Option<Mode>,
}

impl GrammarArgs {
    pub fn load(&self) -> Result<Grammar, peggen::Error> {
        match self.annotation {
            Some(mode) => Grammar::load_in_mode(&self.grammar, mode),
            None => Grammar::load(&self.grammar),
        }
    }
}
