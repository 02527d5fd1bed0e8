//! Tests across crates. Each module is one topic.

mod cases;
mod completion;
mod complexity;
mod fixes;
mod generated;
mod large_grammars;
mod limits;
mod modes;
mod overrides;
mod precedents;
mod repairs;
mod reparsing;
mod reports;
mod semantics;
mod serialising;
mod support;
mod tuned;
