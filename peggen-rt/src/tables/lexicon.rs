//! The tables for scanning tokens and trivia.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use super::{
    Ahead, CaptureId, Flags, Keyword, Kind, List, LookBack, Punctuation, StepId, Str, ThrowId,
};

#[derive(Clone, Debug)]
pub struct Lexicon {
    /// For each byte, its [`Byte`] flags.
    pub flags: [u16; 256],
    /// For each byte, the class ahead if no keyword or longer punctuation is.
    pub ahead: [Ahead; 256],
    /// Punctuation of two or more bytes: sorted by first byte, then longest first.
    pub punctuation: List<Punctuation>,
    /// For each [`Byte::LONGER`] byte, where its punctuation starts.
    pub longer: [u16; 128],
    /// The keywords, as a hash table.
    pub keywords: List<Keyword>,
    /// Those keywords ignore case.
    pub caseless: bool,
    /// The word characters, as an index into `classes`; by default `_`, letters and digits.
    pub word: Option<u32>,
    /// The terminals that are skipped, in the order tried.
    pub trivia: List<Kind>,
    /// Flags can change which trivia is skipped: the grammar sets `tight`, or its trivia tests some.
    pub trivia_varies: bool,
    /// The flags that trivia tests, and those that any token does.
    pub trivia_flags: Flags,
    pub token_flags: Flags,
    /// The characters that end a line, as an index into `classes`; by default LF and CR.
    pub line_ends: Option<u32>,
    /// The trivia whose line ends do not count for `%line_start`.
    pub line_join: Option<Kind>,
    /// The kind of a byte-order mark.
    pub space: Kind,
    /// The terminals that open with one text and close with another, which is empty if it varies.
    pub delimited: List<(Kind, Str, Str)>,
    pub classes: List<CharClass>,
    pub texts: List<Str>,
    pub steps: List<Step>,
    /// How many bytes past a position one step may look.
    pub lookahead: u32,
    pub look_back: LookBack,
}

/// What a byte can be.
pub struct Byte;

impl Byte {
    /// Trivia by itself, which no other trivia starts with.
    pub const SPACE: u16 = 1;
    /// Other trivia may start with it.
    pub const TRIVIA: u16 = 2;
    /// An ASCII word character.
    pub const WORD: u16 = 4;
    /// One that starts a word which is worth classifying.
    pub const WORD_START: u16 = 8;
    /// Punctuation of two or more bytes starts with it.
    pub const LONGER: u16 = 16;
    /// The trivia that is white space can start with it.
    pub const WHITE: u16 = 32;
    /// A token that is otherwise a whole word may not match one that starts with it.
    pub const DOUBT: u16 = 64;
    /// Such a token may not match a word that has it, or that it follows.
    pub const ODD: u16 = 128;
    /// It is not ASCII.
    pub const WIDE: u16 = 256;
    /// It is the second byte of some punctuation.
    pub const SECOND: u16 = 512;
    /// It is a [`Byte::SPACE`], and the blank that lines are indented with.
    pub const BLANK: u16 = 1024;
    /// It is a [`Byte::WORD_START`], all ASCII letters and digits are word characters, and no
    /// control character is one.
    pub const USUAL_WORD: u16 = 2048;
    /// It is an ASCII character that ends a line.
    pub const LINE_END: u16 = 4096;
    /// It is a [`Byte::TRIVIA`] even while all flags are off.
    pub const FLAGLESS_TRIVIA: u16 = 8192;
}

/// One instruction of the scanner. Jumps and failure are as for [`Op`](super::Op).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Char(u8),
    /// One of the texts.
    Text(u32),
    /// One of the texts, ignoring ASCII case.
    Caseless(u32),
    /// A character of one of the classes.
    Class(u32),
    /// Any number of them.
    Span(u32),
    /// Everything up to one of the texts, or the end.
    Until(u32),
    Keyword,
    WordEnd,
    /// Matches nothing, if the flag is on.
    Flag(Flags),
    TextStart,
    LineStart,
    /// The text of a capture that a lower-case rule has passed in.
    Argument(CaptureId),

    /// Jumps unless a character of the class is next, and else notes a place to backtrack to.
    Guard(u32, i32),
    Try(i32),
    Commit(i32),
    /// Drops the place to backtrack to, and jumps back if the item consumed something.
    Repeat(i32),
    /// Starts a predicate, which goes on at the target if its operand fails or throws.
    Peek(i32),
    /// Ends that operand: goes back to where it started, and jumps.
    Rewind(i32),
    Jump(i32),
    Fail,
    Call(StepId),
    /// A call whose result is remembered.
    Recurse(StepId),
    /// Returns at once if a [`Step::Recurse`] to this step has run at this position.
    Recall,
    Return,

    /// Starts a capture.
    Mark,
    /// Ends a capture, with the given number. It stays on the stack.
    Capture(u16),
    /// Drops the newest capture.
    Forget,
    BackReference(u16),
    /// Throws a hand-placed label. Its recovery follows.
    Throw(ThrowId),
}

/// A set of characters.
#[derive(Clone, Debug)]
pub struct CharClass {
    /// For each byte: it is an ASCII member, or it is not ASCII and all such characters are members.
    pub(crate) bytes: [bool; 256],
    pub(crate) ranges: List<(char, char)>,
    /// Some characters beyond ASCII are members and others are not.
    pub(crate) mixed: bool,
    /// The bytes that are not members, if there are one to three.
    pub(crate) stops: Option<[u8; 3]>,
}

impl CharClass {
    /// From sorted ranges that neither overlap nor touch.
    pub const fn new(ranges: &'static [(char, char)]) -> Self {
        let (bytes, mixed, stops) = tabulate(ranges);
        Self { bytes, ranges: Cow::Borrowed(ranges), mixed, stops }
    }

    /// A copy of a class from [`CharClass::new`], at compile time.
    pub const fn copy(&self) -> Self {
        let Cow::Borrowed(ranges) = self.ranges else { panic!("the class is not a constant") };
        Self { ranges: Cow::Borrowed(ranges), ..*self }
    }

    pub fn owned(ranges: Vec<(char, char)>) -> Self {
        let (bytes, mixed, stops) = tabulate(&ranges);
        Self { bytes, ranges: Cow::Owned(ranges), mixed, stops }
    }

    pub fn ranges(&self) -> &[(char, char)] {
        &self.ranges
    }

    pub(crate) fn contains(&self, c: char) -> bool {
        let index = self.ranges.partition_point(|&(_, high)| high < c);
        self.ranges.get(index).is_some_and(|&(low, _)| low <= c)
    }
}

const fn tabulate(ranges: &[(char, char)]) -> ([bool; 256], bool, Option<[u8; 3]>) {
    let (some_wide, all_wide) = match ranges.last() {
        Some(&(low, high)) => (!high.is_ascii(), low <= '\u{80}' && high == char::MAX),
        None => (false, false),
    };
    let mut bytes = [all_wide; 256];
    let (mut stops, mut count) = ([0; 3], 0);
    let (mut byte, mut range) = (0u8, 0);
    while byte < 128 {
        while range < ranges.len() && ranges[range].1 < byte as char {
            range += 1;
        }
        let member = range < ranges.len() && ranges[range].0 <= byte as char;
        bytes[byte as usize] = member;
        if !member {
            stops = if count == 0 { [byte; 3] } else { [byte, stops[0], stops[1]] };
            count += 1;
        }
        byte += 1;
    }
    let few = all_wide && 1 <= count && count <= 3;
    (bytes, some_wide && !all_wide, if few { Some(stops) } else { None })
}
