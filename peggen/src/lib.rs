//! A PEG parser generator for `build.rs`, with automatic error recovery.

mod analyse;
mod annotate;
mod char_set;
mod config;
mod diagnostic;
mod ir;
