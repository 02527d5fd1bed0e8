//! What the tests across crates share.

#[cfg(doctest)]
mod old_edition;
