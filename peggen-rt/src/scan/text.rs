//! The primitives that generated scanners and the table-driven one share.

use core::cell::Cell;

use super::block::{self, Native};
use super::{Stepper, is_word_char};
use crate::context::{Bindings, Captured, Context};
use crate::tables::{Byte, CaptureId, CharClass, Flags, Kind, StepId, Tables};

/// A text to scan. Each method takes a position and gives the position after its match.
pub struct Text<'t> {
    pub(crate) tables: &'t Tables,
    pub(crate) str: &'t str,
    /// The context that it is scanned in, and the captures that this can refer to.
    pub(crate) context: Context,
    pub(crate) bindings: Bindings,
    /// A token threw a label or nested too deeply, which only the machine can report.
    pub(crate) troubled: Cell<bool>,
    /// The address and length of a text that [`Text::until`] has not found, and from where.
    absent: Cell<((usize, usize), usize)>,
}

impl<'t> Text<'t> {
    #[inline(always)]
    pub(crate) fn new(tables: &'t Tables, str: &'t str) -> Self {
        Self {
            tables,
            str,
            context: Context::default(),
            bindings: Bindings::default(),
            troubled: Cell::new(false),
            absent: Cell::default(),
        }
    }

    #[inline(always)]
    pub(crate) fn bytes(&self) -> &'t [u8] {
        self.str.as_bytes()
    }

    /// Where the text starts, after any byte-order mark.
    pub(crate) fn start(&self) -> usize {
        self.literal(0, "\u{feff}").unwrap_or(0)
    }

    /// One piece of trivia of some kind, which must not be empty.
    #[inline(always)]
    pub fn piece(
        &self,
        at: usize,
        kind: Kind,
        scan: impl Fn(&Self, usize) -> Option<usize>,
    ) -> Option<(Kind, usize)> {
        Some((kind, scan(self, at).filter(|&end| end > at)?))
    }

    #[inline(always)]
    pub fn byte(&self, at: usize, byte: u8) -> Option<usize> {
        (self.bytes().get(at) == Some(&byte)).then_some(at + 1)
    }

    #[inline(always)]
    pub fn literal(&self, at: usize, text: &str) -> Option<usize> {
        let end = at + text.len();
        (self.bytes().get(at..end)? == text.as_bytes()).then_some(end)
    }

    /// A byte, if it is there. It does not branch, as a sign is hard to predict.
    #[inline(always)]
    pub fn optional_byte(&self, at: usize, byte: u8) -> usize {
        at + usize::from(self.bytes().get(at).copied().unwrap_or(!byte) == byte)
    }

    /// A literal, ignoring ASCII case.
    #[inline]
    pub fn caseless(&self, at: usize, text: &str) -> Option<usize> {
        let end = at + text.len();
        self.bytes().get(at..end)?.eq_ignore_ascii_case(text.as_bytes()).then_some(end)
    }

    /// One character of a class.
    #[inline(always)]
    pub fn class(&self, at: usize, class: &CharClass) -> Option<usize> {
        let byte = *self.bytes().get(at)?;
        if byte.is_ascii() || !class.mixed && !class.bytes[0x80] {
            class.bytes[usize::from(byte)].then_some(at + 1)
        } else {
            self.wide_class(at, class)
        }
    }

    fn wide_class(&self, at: usize, class: &CharClass) -> Option<usize> {
        self.char_at(at).filter(|&c| class.contains(c)).map(|c| at + c.len_utf8())
    }

    pub(crate) fn char_at(&self, at: usize) -> Option<char> {
        self.str.get(at..)?.chars().next()
    }

    /// Any number of characters of a class.
    #[inline(always)]
    pub fn span(&self, mut at: usize, class: &CharClass) -> usize {
        let bytes = self.bytes();
        if let Some([a, b, c]) = class.stops {
            return memchr::memchr3(a, b, c, &bytes[at..]).map_or(bytes.len(), |len| at + len);
        }
        loop {
            while at < bytes.len() && class.bytes[usize::from(bytes[at])] {
                at += 1;
            }
            if !class.mixed || bytes.get(at).is_none_or(u8::is_ascii) {
                return at;
            }
            match self.wide_class(at, class) {
                Some(end) => at = end,
                None => return at,
            }
        }
    }

    /// Any number of bytes in some ASCII ranges.
    #[inline(always)]
    pub fn span_of<const N: usize>(&self, at: usize, ranges: [(u8, u8); N]) -> usize {
        block::span::<Native, N>(self.bytes(), at, ranges)
    }

    /// Any number of characters of a class, whose ASCII members are in some ranges.
    #[inline(always)]
    pub fn wide_span_of<const N: usize>(
        &self,
        at: usize,
        ranges: [(u8, u8); N],
        class: &CharClass,
    ) -> usize {
        let at = self.span_of(at, ranges);
        if self.flags(at) & Byte::WIDE == 0 { at } else { self.wide_span(at, class) }
    }

    #[inline(never)]
    fn wide_span(&self, at: usize, class: &CharClass) -> usize {
        self.span(at, class)
    }

    /// Everything up to a byte in some ASCII ranges.
    #[inline(always)]
    pub fn until_any<const N: usize>(&self, at: usize, ranges: [(u8, u8); N]) -> usize {
        block::until::<Native, N>(self.bytes(), at, ranges)
    }

    /// Everything up to a text, or to the end. It searches for the text's last byte, which is the
    /// rarer one in `*/` and `-->`.
    #[inline]
    pub fn until(&self, at: usize, text: &str) -> usize {
        let bytes = self.bytes();
        let Some((&last, before)) = text.as_bytes().split_last() else { return at };
        // An opener that is never closed may be valid code, many times over: `a /* b /* c`.
        let (key, (absent, from)) = ((text.as_ptr().addr(), text.len()), self.absent.get());
        if key == absent && at >= from {
            return bytes.len();
        }
        let lasts = bytes.get(at + before.len()..).unwrap_or_default();
        let found = memchr::memchr_iter(last, lasts)
            .map(|len| at + len)
            .find(|&start| bytes[start..].starts_with(before));
        found.unwrap_or_else(|| {
            self.absent.set((key, at));
            bytes.len()
        })
    }

    /// Matches nothing, where no word character follows.
    #[inline]
    pub fn word_end(&self, at: usize) -> Option<usize> {
        self.char_at(at).is_none_or(|c| !self.is_word(c)).then_some(at)
    }

    pub(crate) fn is_word(&self, c: char) -> bool {
        let lexicon = &self.tables.lexicon;
        match lexicon.word {
            _ if c.is_ascii() => lexicon.flags[c as usize] & Byte::WORD != 0,
            Some(class) => lexicon.classes[class as usize].contains(c),
            None => is_word_char(c),
        }
    }

    /// `%if(flag)`
    #[inline(always)]
    pub fn flag(&self, at: usize, flag: Flags) -> Option<usize> {
        self.context.flags.meets(flag).then_some(at)
    }

    /// The flags in force that any token tests.
    #[inline(always)]
    pub(crate) fn token_flags(&self) -> Flags {
        self.context.flags & self.tables.lexicon.token_flags
    }

    /// The text of a capture that a lower-case rule has passed in.
    #[inline]
    pub fn argument(&self, at: usize, capture: CaptureId) -> Option<usize> {
        self.literal(at, self.passed(capture)?)
    }

    /// What no rule has passed in, or a repair has only pretended, equals no text in a token.
    #[inline]
    pub(crate) fn passed(&self, capture: CaptureId) -> Option<&'t str> {
        match self.bindings.get(self.context.captures, capture) {
            Captured::Text(span) => Some(&self.str[span.range()]),
            Captured::Unknown => None,
        }
    }

    /// Matches `item` as often as it consumes something.
    #[inline(always)]
    pub fn repeat(&self, mut at: usize, item: impl Fn(usize) -> Option<usize>) -> usize {
        while let Some(end) = item(at).filter(|&end| end > at) {
            at = end;
        }
        at
    }

    /// Matches `item` once, and then as often as it consumes something.
    #[inline(always)]
    pub fn repeat_some(&self, at: usize, item: impl Fn(usize) -> Option<usize>) -> Option<usize> {
        item(at).map(|end| self.repeat(end, item))
    }

    /// Matches `inner` if it can.
    #[inline(always)]
    pub fn optional(&self, at: usize, inner: impl Fn(usize) -> Option<usize>) -> usize {
        inner(at).unwrap_or(at)
    }

    /// Runs a group of patterns.
    #[inline(always)]
    pub fn group(&self, at: usize, inner: impl Fn(usize) -> Option<usize>) -> Option<usize> {
        inner(at)
    }

    /// Matches nothing, where `matched` is a failure.
    #[inline(always)]
    pub fn unless(&self, at: usize, matched: Option<usize>) -> Option<usize> {
        matched.is_none().then_some(at)
    }

    /// The text of a capture.
    #[inline]
    pub fn between(&self, start: usize, end: usize) -> &'t str {
        &self.str[start..end]
    }

    /// Scans by the tables from the given step: for a token that is recursive or throws.
    pub fn by_tables(&self, at: usize, step: u32) -> Option<usize> {
        /// Deeper tokens are left to the machine, which knows the real limit.
        const NESTING: usize = 16;
        let mut stepper = Stepper::new(NESTING);
        let end = (!self.troubled.get()).then(|| stepper.run(self, StepId(step), at)).flatten();
        self.note_trouble(&mut stepper);
        end
    }

    /// Takes from a stepper what only the machine can report.
    pub(crate) fn note_trouble(&self, stepper: &mut Stepper) {
        if stepper.too_deep.take().is_some() | stepper.first_throw.take().is_some() {
            stepper.thrown.clear();
            self.troubled.set(true);
        }
    }
}
