//! Runs the `peggen` command as a user would.
