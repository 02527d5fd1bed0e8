//! Classifies the usual tokens without a call, and with one check of the text's length.
//!
//! This runs once for each token, and is the hottest code of a parser. It gives no answer for
//! anything unusual, which [`classify`](super::classify) then looks at.

use alloc::borrow::Cow;

use super::block::{self, Block, Native};
use crate::tables::{Ahead, Byte, Key, Keyword, Lexicon};

/// What the first two bytes of a token say about it.
pub(crate) enum Start {
    /// They give its class. If it is punctuation, it has one byte.
    Sign(Ahead),
    /// It starts with a [`Byte::USUAL_WORD`].
    Word,
    Other,
}

/// The parts of a lexicon that a glance needs. For a generated parser they are constants.
#[derive(Clone, Copy)]
pub(crate) struct Glance<'a> {
    flags: &'a [u16; 256],
    ahead: &'a [Ahead; 256],
    keywords: &'a [Keyword],
    is_caseless: bool,
}

impl<'a> Glance<'a> {
    #[inline(always)]
    pub const fn of(lexicon: &'a Lexicon) -> Self {
        let keywords = match &lexicon.keywords {
            Cow::Borrowed(keywords) => keywords,
            Cow::Owned(keywords) => keywords.as_slice(),
        };
        Self {
            flags: &lexicon.flags,
            ahead: &lexicon.ahead,
            keywords,
            is_caseless: lexicon.caseless,
        }
    }

    /// Whether a space is trivia by itself.
    #[inline(always)]
    pub fn skips_blanks(self) -> bool {
        self.flags(b' ') & Byte::BLANK != 0
    }

    /// Skips the bytes that are trivia by themselves.
    #[inline(always)]
    pub fn spaces(self, text: &[u8], mut at: usize) -> usize {
        while self.flags_at(text, at) & Byte::SPACE != 0 {
            at += 1;
            if self.skips_blanks() && text.get(at) == Some(&b' ') {
                at = block::span::<Native, 1>(text, at, [(b' ', b' ')]);
            }
        }
        at
    }

    /// The class and the end of what starts at a position, unless its first byte has one of the
    /// flags in `unwanted`.
    #[inline(always)]
    pub fn at(self, text: &[u8], at: usize, unwanted: u16) -> Option<(Ahead, usize)> {
        match self.start(*window(text, at)?.first_chunk()?, unwanted) {
            Start::Sign(ahead) => Some((ahead, at + 1)),
            Start::Word => self.word(text, at),
            Start::Other => None,
        }
    }

    /// What some text starts with. A first byte with one of the flags in `unwanted` is no token.
    #[inline(always)]
    pub fn start(self, [first, second]: [u8; 2], unwanted: u16) -> Start {
        let (flags, plain) = (self.flags(first), self.ahead[usize::from(first)]);
        let other = unwanted | Byte::WIDE | Byte::WORD_START;
        if flags & (other | Byte::LONGER) == 0 {
            Start::Sign(plain)
        } else if flags & (unwanted | Byte::USUAL_WORD) == Byte::USUAL_WORD {
            Start::Word
        } else if flags & other == 0 && self.flags(second) & Byte::SECOND == 0 {
            Start::Sign(plain)
        } else {
            Start::Other
        }
    }

    /// The class and the end of a [`Start::Word`].
    #[inline(always)]
    pub fn word(self, text: &[u8], at: usize) -> Option<(Ahead, usize)> {
        let window = window(text, at)?;
        let len = (!Native::first(window)?.among(self.usual())).before_first();
        if self.flags(window[len]) & (Byte::WORD | Byte::WIDE) != 0 {
            return None;
        }
        let key = Key::new(u64::from_le_bytes(*window.first_chunk()?), len, self.is_caseless);
        let slot = self.keywords.get(key.hash() & self.keywords.len().wrapping_sub(1))?;
        match slot.key == key {
            true => (len < Key::LEN).then_some((slot.kind.class(), at + len)),
            false => (!slot.is_passed).then_some((self.ahead[usize::from(window[0])], at + len)),
        }
    }

    /// The letters and digits, and `_` if that is a word character.
    #[inline(always)]
    pub(super) fn usual(self) -> [(u8, u8); 4] {
        let joiner = if self.flags(b'_') & Byte::WORD != 0 { b'_' } else { b'0' };
        [(b'a', b'z'), (b'A', b'Z'), (b'0', b'9'), (joiner, joiner)]
    }

    /// Whether the tokens that are whole words end where the class ahead does.
    #[inline(always)]
    pub fn is_plain_word(self, text: &[u8], at: usize, end: usize) -> bool {
        end > at
            && (self.flags_at(text, at) & Byte::DOUBT) | (self.flags_at(text, end) & Byte::ODD) == 0
    }

    /// The [`Byte`] flags at a position.
    #[inline(always)]
    pub fn flags_at(self, text: &[u8], at: usize) -> u16 {
        text.get(at).map_or(0, |&byte| self.flags(byte))
    }

    #[inline(always)]
    fn flags(self, byte: u8) -> u16 {
        self.flags[usize::from(byte)]
    }
}

/// A block and one more byte from a position on, unless the text ends before.
#[inline(always)]
pub(crate) fn window(text: &[u8], at: usize) -> Option<&[u8]> {
    // No position is near the greatest `usize`. Saying so saves a check.
    let at = at & (usize::MAX >> 1);
    text.get(at..at + Native::LEN + 1)
}
