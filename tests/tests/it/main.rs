//! Tests across crates. Each module is one topic.

mod reports;
mod serialising;
mod tuned;
mod typed;
