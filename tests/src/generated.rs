//! The parsers that build.rs generates from `grammars/` and from random grammars.

use peggen_rt::{Language, Limits, Parser};

use crate::promises::describe;

/// A generated parser, apart from its types.
pub struct Generated {
    /// The name of its grammar's file, or its seed.
    pub name: &'static str,
    /// As a config spells it.
    pub mode: &'static str,
    /// Its grammar.
    pub source: &'static str,
    /// Parses a text.
    pub parse: fn(&str) -> Summary,
}

/// What a generated parser makes of a text.
pub struct Summary {
    /// See [`describe`].
    pub description: String,
    /// The work done.
    pub steps: u64,
    /// Whether the rule functions accepted it, without the help of the tables.
    pub descended: bool,
}

impl Generated {
    const fn new<L: Language + Default>(
        name: &'static str,
        mode: &'static str,
        source: &'static str,
    ) -> Self {
        Self { name, mode, source, parse: summarise::<L> }
    }
}

fn summarise<L: Language + Default>(text: &str) -> Summary {
    let parse = Parser::new(L::default()).parse(text);
    let descended = L::default().descend(0, text, &Limits::default()).is_some();
    Summary { description: describe(&parse), steps: parse.steps(), descended }
}

include!(concat!(env!("OUT_DIR"), "/generated.rs"));
