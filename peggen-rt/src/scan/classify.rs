//! Skips spaces, and finds the class of what is ahead.

use super::Text;
use super::block::{self, Native};
use super::glance::Glance;
use crate::tables::{Ahead, Byte, END, Key, Keyword, first_bytes};

/// Longer words are not classified. That keeps a grammar that reads them a character at a time
/// from taking quadratic time.
pub(crate) const LONGEST_WORD: usize = 128;

impl Text<'_> {
    /// The [`Byte`] flags at a position.
    #[inline(always)]
    pub(crate) fn flags(&self, at: usize) -> u16 {
        self.glance().flags_at(self.bytes(), at)
    }

    #[inline(always)]
    pub(crate) fn may_start_trivia(&self, at: usize) -> bool {
        self.flags(at) & (Byte::SPACE | Byte::TRIVIA) != 0
    }

    /// Whether the trivia that is white space could start at a position.
    #[inline(always)]
    pub(crate) fn may_start_space(&self, at: usize) -> bool {
        self.flags(at) & Byte::WHITE != 0
    }

    /// Skips the bytes that are trivia by themselves.
    #[inline(always)]
    pub(crate) fn spaces(&self, at: usize) -> usize {
        self.glance().spaces(self.bytes(), at)
    }

    /// Skips trivia, given a scanner for one piece of it.
    #[inline(always)]
    pub(crate) fn skip(
        &self,
        mut at: usize,
        mut piece: impl FnMut(usize) -> Option<usize>,
    ) -> usize {
        loop {
            at = self.spaces(at);
            if self.flags(at) & Byte::TRIVIA == 0 {
                return at;
            }
            match piece(at) {
                Some(end) if end > at => at = end,
                _ => return at,
            }
        }
    }

    /// What is ahead, and where that keyword, word or punctuation ends: `at` if it is not known.
    #[inline(always)]
    pub(crate) fn classify(&self, at: usize) -> (Ahead, usize) {
        let glanced = self.glance().at(self.bytes(), at, 0);
        glanced.unwrap_or_else(|| self.classify_fully(at))
    }

    #[inline(never)]
    pub(crate) fn classify_fully(&self, at: usize) -> (Ahead, usize) {
        let Some(&byte) = self.bytes().get(at) else { return (END, at) };
        let lexicon = &self.tables.lexicon;
        let (flags, plain) = (lexicon.flags[usize::from(byte)], lexicon.ahead[usize::from(byte)]);
        if flags & Byte::WORD_START != 0 {
            let (keyword, end) = self.classify_word(at, flags);
            (keyword.map_or(plain, |keyword| keyword.kind.class()), end)
        } else if flags & Byte::LONGER != 0 {
            self.longer_punctuation(at, byte).unwrap_or((plain, at + 1))
        } else {
            (plain, at + usize::from(byte.is_ascii()))
        }
    }

    /// Whether the tokens that are whole words end where [`Text::classify`] has said.
    #[inline(always)]
    pub(crate) fn is_plain_word(&self, at: usize, end: usize) -> bool {
        self.glance().is_plain_word(self.bytes(), at, end)
    }

    #[inline(always)]
    fn glance(&self) -> Glance<'_> {
        Glance::of(&self.tables.lexicon)
    }

    /// A keyword that has a class of its own, and is not soft.
    #[inline]
    pub fn keyword(&self, at: usize) -> Option<usize> {
        let flags = Some(self.flags(at)).filter(|flags| flags & Byte::WORD_START != 0)?;
        let (keyword, end) = self.classify_word(at, flags);
        keyword.filter(|keyword| !keyword.is_soft).map(|_| end)
    }

    /// The keyword that a word is, and its end. Any other word ends at its first odd byte.
    #[inline(always)]
    fn classify_word(&self, at: usize, flags: u16) -> (Option<&Keyword>, usize) {
        let near = &self.bytes()[..self.bytes().len().min(at + LONGEST_WORD - 1)];
        let end = block::span::<Native, 4>(near, at, self.glance().usual());
        let is_whole = self.flags(end) & (Byte::WORD | Byte::WIDE) == 0;
        if is_whole && flags & Byte::USUAL_WORD != 0 {
            (self.find_keyword(at, end), end)
        } else {
            self.classify_unusual_word(at)
        }
    }

    #[inline(never)]
    fn classify_unusual_word(&self, at: usize) -> (Option<&Keyword>, usize) {
        let Some(end) = (at..at + LONGEST_WORD).find(|&at| self.flags(at) & Byte::WORD == 0) else {
            return (None, at);
        };
        match self.word_end(end).and_then(|end| self.find_keyword(at, end)) {
            None => (None, (at..end).find(|&at| self.flags(at) & Byte::ODD != 0).unwrap_or(end)),
            keyword => (keyword, end),
        }
    }

    #[inline(always)]
    fn find_keyword(&self, at: usize, end: usize) -> Option<&Keyword> {
        let (slots, is_caseless) = (&*self.tables.lexicon.keywords, self.tables.lexicon.caseless);
        let key = Key::new(self.eight_bytes(at), end - at, is_caseless);
        let mut slot = key.hash();
        loop {
            let keyword = &slots[slot & (slots.len() - 1)];
            if keyword.key == key
                && (end - at < Key::LEN && !is_caseless || self.spells(keyword, at, end))
            {
                return Some(keyword);
            }
            if !keyword.is_passed {
                return None;
            }
            slot += 1;
        }
    }

    #[inline(never)]
    fn spells(&self, keyword: &Keyword, at: usize, end: usize) -> bool {
        let (word, spelling) =
            (&self.bytes()[at..end], self.tables.symbol(keyword.kind).spelling.as_bytes());
        if self.tables.lexicon.caseless {
            word.eq_ignore_ascii_case(spelling)
        } else {
            word == spelling
        }
    }

    #[inline]
    fn longer_punctuation(&self, at: usize, first: u8) -> Option<(Ahead, usize)> {
        let (lexicon, bytes) = (&self.tables.lexicon, self.eight_bytes(at));
        let from = usize::from(lexicon.longer[usize::from(first & 0x7f)]);
        let mut alike = lexicon.punctuation[from..].iter().take_while(|each| each.first() == first);
        alike.find(|each| each.starts(bytes)).map(|each| (each.class, at + usize::from(each.len)))
    }

    #[inline(always)]
    fn eight_bytes(&self, at: usize) -> u64 {
        let rest = &self.bytes()[at..];
        rest.first_chunk().map_or_else(|| first_bytes(rest), |&bytes| u64::from_le_bytes(bytes))
    }
}
