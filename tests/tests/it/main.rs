//! Tests across crates. Each module is one topic.
