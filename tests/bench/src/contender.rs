//! The parsers, behind one interface.

use std::fmt;
use std::hint::black_box;

use clap::ValueEnum;
use peggen_grammars::{c, java, json, lua};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Language {
    Json,
    Java,
    C,
    Lua,
}

/// All but peggen and tree-sitter know only JSON.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Contender {
    Peggen,
    SerdeJson,
    RustPeg,
    Lelwel,
    Pest,
    TreeSitter,
}

/// A tree that is only kept, so that freeing it can be left out of the time.
pub struct Parsed<'a> {
    pub is_valid: bool,
    _tree: Box<dyn Tree + 'a>,
}

trait Tree {}

impl<T> Tree for T {}

pub type Parser = Box<dyn for<'a> FnMut(&'a str) -> Parsed<'a>>;

impl Contender {
    pub fn parser(self, language: Language) -> Parser {
        match (self, language) {
            (Self::Peggen, Language::Json) => peggen(json::parse),
            (Self::Peggen, Language::Java) => peggen(java::parse),
            (Self::Peggen, Language::C) => peggen(c::parse),
            (Self::Peggen, Language::Lua) => peggen(lua::parse),
            (Self::SerdeJson, _) => Box::new(|text| Parsed::of(peers::serde_json(text))),
            (Self::RustPeg, _) => Box::new(|text| Parsed::of(peers::rust_peg(text))),
            (Self::Lelwel, _) => Box::new(|text| Parsed::of(peers::lelwel(text))),
            (Self::Pest, _) => Box::new(|text| Parsed::of(peers::pest(text))),
            (Self::TreeSitter, _) => {
                let mut parser = language.tree_sitter();
                Box::new(move |text| {
                    let tree = parser.parse(text, None).expect("nothing cancels the parse");
                    Parsed::new(!tree.root_node().has_error(), tree)
                })
            }
        }
    }
}

fn peggen<L: peggen_rt::Language>(parse: fn(&str) -> peggen_rt::Parse<L>) -> Parser {
    Box::new(move |text| {
        let parse = parse(text);
        Parsed::new(parse.errors().is_empty(), parse)
    })
}

impl<'a> Parsed<'a> {
    fn new(is_valid: bool, tree: impl Sized + 'a) -> Self {
        Self { is_valid, _tree: black_box(Box::new(tree)) }
    }

    fn of(tree: Option<impl Sized + 'a>) -> Self {
        Self::new(tree.is_some(), tree)
    }
}

impl Language {
    pub fn tree_sitter(self) -> tree_sitter::Parser {
        let grammar = match self {
            Self::Json => tree_sitter_json::LANGUAGE,
            Self::Java => tree_sitter_java::LANGUAGE,
            Self::C => tree_sitter_c::LANGUAGE,
            Self::Lua => tree_sitter_lua::LANGUAGE,
        };
        let mut parser = tree_sitter::Parser::new();
        parser.set_language(&grammar.into()).expect("Cargo.lock holds versions that fit");
        parser
    }
}

/// How the command line spells a value.
pub fn argument(value: impl ValueEnum) -> String {
    value.to_possible_value().expect("no variant is skipped").get_name().to_owned()
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Json => "JSON",
            Self::Java => "Java",
            Self::C => "C",
            Self::Lua => "Lua",
        })
    }
}

impl fmt::Display for Contender {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::SerdeJson => f.write_str("serde_json"),
            _ => f.write_str(&argument(*self)),
        }
    }
}
