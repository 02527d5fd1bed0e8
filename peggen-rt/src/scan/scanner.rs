//! Finds the trivia and the tokens at a position, by the tables.

use super::{Stepper, Text};
use crate::offset::Offset;
use crate::tables::{Flags, Kind, Shape, StepId, Symbol, Tables, UNKNOWN};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Token {
    pub kind: Kind,
    pub start: Offset,
    pub end: Offset,
}

/// A text with what it takes to scan it.
pub(crate) struct Scanner<'t> {
    pub text: Text<'t>,
    pub stepper: Stepper,
}

impl<'t> Scanner<'t> {
    pub fn new(tables: &'t Tables, text: &'t str, max_nesting: usize) -> Self {
        Self { text: Text::new(tables, text), stepper: Stepper::new(max_nesting) }
    }

    /// A scanner under the same flags, whose text stops at the first character from `end` on.
    pub fn up_to(&self, end: usize) -> Self {
        let Text { tables, str, context, .. } = self.text;
        let end = (end..str.len()).find(|&at| str.is_char_boundary(at)).unwrap_or(str.len());
        let mut shorter = Self::new(tables, &str[..end], self.stepper.max_nesting);
        shorter.text.context.flags = context.flags;
        shorter
    }

    /// Where the match of the steps from `start` on ends.
    #[inline]
    pub fn run(&mut self, start: StepId, at: usize) -> Option<usize> {
        self.stepper.run(&self.text, start, at)
    }

    /// Where the trivia at a position ends.
    #[inline]
    pub fn skip_trivia(&mut self, at: usize) -> usize {
        if self.text.context.flags.meets(Flags::TIGHT) {
            return at;
        }
        self.text.skip(at, |at| self.stepper.trivia(&self.text, at).map(|(_, end)| end))
    }

    /// Every terminal that matches some text at a position: literals first. `scanned` lists the
    /// terminals that are not [`Shape::Spelled`].
    pub fn tokens(&mut self, at: usize, scanned: &[Kind], mut each: impl FnMut(Token)) {
        let tables = self.text.tables;
        let (ahead, ahead_end) = self.text.classify(at);
        self.stepper.note_reach(ahead_end);
        let thrown = self.stepper.thrown.len();
        let token = |kind, end| Token { kind, start: Offset::new(at), end: Offset::new(end) };
        if let Some(owner) =
            tables.symbols.get(ahead.index()).filter(|owner| owner.shape == Shape::Spelled)
        {
            each(token(owner.kind, ahead_end));
        }
        // `.` passes no captures to the tokens that it tries.
        let captures = core::mem::take(&mut self.text.context.captures);
        for &kind in scanned {
            let symbol = tables.symbol(kind);
            if tables.contains(symbol.first, ahead)
                && let Some(end) = self.terminal(symbol, at, ahead_end).filter(|&end| end > at)
            {
                each(token(symbol.kind, end));
            }
        }
        self.text.context.captures = captures;
        self.stepper.thrown.truncate(thrown);
    }

    /// The first of the longest of those.
    pub fn longest(&mut self, at: usize, scanned: &[Kind]) -> Option<Token> {
        let mut longest: Option<Token> = None;
        self.tokens(at, scanned, |token| {
            if longest.is_none_or(|longest| token.end > longest.end) {
                longest = Some(token);
            }
        });
        longest
    }

    /// What `.` matches: the longest token, or else a word or a character.
    pub fn any_token(&mut self, at: usize, scanned: &[Kind]) -> Option<Token> {
        self.longest(at, scanned).or_else(|| {
            let first = self.text.char_at(at)?;
            let word = self.text.str[at..].chars().take_while(|&c| self.text.is_word(c));
            let end = at + word.map(char::len_utf8).sum::<usize>().max(first.len_utf8());
            self.stepper.note_reach(end);
            Some(Token { kind: UNKNOWN, start: Offset::new(at), end: Offset::new(end) })
        })
    }

    /// Matches a terminal whose first set is ahead, and ends at `ahead_end`.
    #[inline]
    pub fn terminal(&mut self, symbol: &Symbol, at: usize, ahead_end: usize) -> Option<usize> {
        match symbol.shape {
            Shape::Spelled => Some(ahead_end),
            Shape::Word if self.text.is_plain_word(at, ahead_end) => Some(ahead_end),
            _ => self.run(symbol.steps(), at),
        }
    }
}
