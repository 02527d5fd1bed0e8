//! What the method needs to know of a parse, whoever made it.

use std::hash::Hash;
use std::ops::Range;

use peggen_rt::{Language, Parse, SyntaxError, WalkEvent};

/// A parser's names for its rules and tokens.
pub trait Kind: Copy + Eq + Hash + Send + Sync {}

impl<K: Copy + Eq + Hash + Send + Sync> Kind for K {}

/// A tree without its trivia, in text order, and its errors.
pub struct Outline<K> {
    pub events: Vec<Event<K>>,
    pub errors: Vec<Reported>,
}

pub enum Event<K> {
    Open(K),
    Token(K, Range<usize>),
    Missing,
    Close,
}

pub struct Reported {
    pub start: usize,
    pub message: String,
}

impl<K: Kind> Outline<K> {
    pub fn of<L: Language<Kind = K>>(parse: &Parse<L>) -> Self {
        let event = |step: WalkEvent<'_, L>| match step {
            WalkEvent::Enter(node) if node.is_trivia() => None,
            WalkEvent::Enter(node) if node.is_missing() => Some(Event::Missing),
            WalkEvent::Enter(node) if node.is_leaf() => {
                Some(Event::Token(node.kind(), node.range()))
            }
            WalkEvent::Enter(node) => Some(Event::Open(node.kind())),
            WalkEvent::Leave(node) => (!node.is_leaf()).then_some(Event::Close),
        };
        let reported = |error: &SyntaxError<L>| Reported {
            start: error.range().start,
            message: error.message().to_owned(),
        };
        Self {
            events: parse.root().walk().filter_map(event).collect(),
            errors: parse.errors().iter().map(reported).collect(),
        }
    }

    /// The tokens that have text.
    pub fn tokens(&self) -> impl Iterator<Item = (K, Range<usize>)> {
        self.events.iter().filter_map(|event| match event {
            Event::Token(kind, range) if !range.is_empty() => Some((*kind, range.clone())),
            _ => None,
        })
    }
}
