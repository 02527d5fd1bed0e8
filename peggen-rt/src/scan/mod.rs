//! Scanning: what is ahead of a position, and where tokens and trivia end.

mod block;
mod classify;
mod glance;
mod lines;
mod scanner;
mod stepper;
mod text;
mod word;

pub(crate) use classify::LONGEST_WORD;
pub(crate) use glance::{Glance, Start, window};
pub(crate) use lines::Columns;
pub(crate) use scanner::{Scanner, Token};
pub(crate) use stepper::Stepper;
pub use text::Text;
pub use word::is_word_char;
