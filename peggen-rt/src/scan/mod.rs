//! Scanning: what is ahead of a position, and where tokens and trivia end.

mod scanner;
mod text;

pub(crate) use scanner::{Scanner, Token};
pub use text::Text;
