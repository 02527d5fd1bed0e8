//! A PEG parser generator for `build.rs`, with automatic error recovery.

mod analyse;
mod annotate;
mod char_set;
mod check;
mod config;
mod diagnostic;
mod emit;
mod error;
mod grammar;
mod interpreter;
mod ir;
mod lint;
mod lower;
mod plan;
mod read;
mod source;
mod suggest;
mod tables;
#[cfg(test)]
mod testing;

pub use config::{Config, LabelOverride, Mode, RuleOverride, UniqueAnalysis, UnknownMode};
pub use error::{Error, Warning};
pub use grammar::Grammar;
pub use interpreter::{Id, Interpreter};
pub use read::{EncodingError, decode};
