//! A grammar as data.
//!
//! Generated parsers hold these tables in statics, and the interpreter builds them in memory.
//! They are a contract between one version of the generator and the same version of the runtime.

mod lexicon;
mod op;

use alloc::borrow::Cow;

pub use lexicon::{Byte, CharClass, Lexicon, Step, keyword_hash};
pub use op::{Need, Op, Site};

pub type Str = Cow<'static, str>;
pub type List<T> = Cow<'static, [T]>;

/// An index into [`Tables::symbols`]: the kind of a node or leaf.
pub type Kind = u16;

/// What the text at a position looks like: the keyword or longest punctuation there, or else the
/// group of tokens that can start with its first byte. Choices dispatch on it.
///
/// Where one terminal owns a class, the class has that terminal's number.
pub type Ahead = u16;

/// A set of [`Ahead`] classes. A number below [`Tables::classes`] is the set of just that class.
pub type Set = u16;

/// The kind of a node that wraps skipped tokens.
pub const ERROR: Kind = 0;
/// The kind of skipped text that is no token.
pub const UNKNOWN: Kind = 1;
/// What is ahead at the end of the text.
pub const END: Ahead = 0;
/// What is ahead where no terminal can start.
pub const NOTHING: Ahead = 1;
/// The set of all classes.
pub const ANY: Set = Set::MAX;

#[derive(Clone, Debug)]
pub struct Tables {
    /// [`ERROR`], [`UNKNOWN`], the terminals, the rules.
    pub symbols: List<Symbol>,
    /// Everything else numbers these from 1, and has 0 for no field.
    pub fields: List<Str>,
    pub labels: List<Label>,
    pub throws: List<Throw>,
    pub entries: List<Entry>,
    pub code: List<Op>,
    /// How many [`Ahead`] classes there are.
    pub classes: u16,
    /// The sets of several classes, as bits; see [`sets`].
    pub sets: List<u64>,
    pub lexicon: Lexicon,
    pub recovery: Recovery,
    pub report: Report,
}

/// What happens once the plain grammar has rejected a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recovery {
    /// Repair the text at the farthest failure.
    Repair,
    /// Parse again with the automatic labels on.
    Labels,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Report {
    AllErrors,
    FirstError,
}

#[derive(Clone, Debug)]
pub struct Symbol {
    /// As the grammar spells it.
    pub name: Str,
    /// As messages call it.
    pub display: Str,
    /// The one text that a terminal stands for, or empty.
    pub spelling: Str,
    pub shape: Shape,
    /// The classes at which it can match.
    pub first: Set,
    /// One of those. It is ahead where a repair pretends that the symbol is present.
    pub sample: Ahead,
    /// The classes that can come after it, besides [`END`].
    pub follow: Set,
    /// Where its [`Op`]s or [`Step`]s start.
    pub code: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// [`ERROR`] or [`UNKNOWN`].
    Skipped,
    /// A terminal that matches exactly where its own class is ahead.
    Spelled,
    /// A terminal that matches the whole word ahead, if that is known.
    Word,
    /// A terminal that its steps must scan.
    Scanned,
    /// The same, and it may match the empty text where what follows allows.
    Assertion,
    /// The same, and it never matches anything else.
    Empty,
    /// One that is scanned, and never fails.
    Optional,
    /// A terminal that is only skipped.
    Trivia,
    Rule(Rule),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rule {
    /// It leaves a node of its own kind.
    pub node: bool,
    /// It can match nothing.
    pub nullable: bool,
    /// Backtracking can enter it twice at one position.
    pub memo: bool,
}

#[derive(Clone, Debug)]
pub struct Label {
    pub name: Str,
    /// The rule that it stands in, or [`ERROR`] for none.
    pub rule: Kind,
    /// Replaces the automatic message, unless empty.
    pub message: Str,
    /// Where the code starts that says what a repair at this label skips.
    pub recover: Option<u32>,
}

/// A place where a label is thrown.
#[derive(Clone, Debug)]
pub struct Throw {
    pub label: u16,
    pub rule: Kind,
    /// What failed to match. The first is marked as missing.
    pub expected: List<Kind>,
    /// Where skipping ends, for a throw without a recovery of its own.
    pub follow: List<Kind>,
}

/// A rule that a parse can start from.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub rule: Kind,
    pub code: u32,
    /// The label of errors that belong to no site.
    pub end_label: u16,
}

impl Tables {
    #[inline]
    pub(crate) fn symbol(&self, kind: Kind) -> &Symbol {
        &self.symbols[usize::from(kind)]
    }

    pub(crate) fn label(&self, label: u16) -> &Label {
        &self.labels[usize::from(label)]
    }

    /// The terminals that rules can match.
    pub(crate) fn terminals(&self) -> impl Iterator<Item = (Kind, &Symbol)> {
        (0..)
            .zip(self.symbols.iter())
            .take_while(|(_, symbol)| !symbol.is_rule())
            .filter(|(_, symbol)| !matches!(symbol.shape, Shape::Skipped | Shape::Trivia))
    }

    /// The classes of some sets, as bits.
    pub(crate) fn union(&self, sets: &[Set]) -> alloc::vec::Vec<u64> {
        let len = row_len(self.classes);
        let mut words = alloc::vec![0; len];
        for &set in sets {
            match set.checked_sub(self.classes).map(usize::from) {
                _ if set == ANY => words.fill(u64::MAX),
                None => words[usize::from(set / 64)] |= 1 << (set % 64),
                Some(row) => {
                    words.iter_mut().zip(&self.sets[row * len..]).for_each(|(a, b)| *a |= b)
                }
            }
        }
        words
    }

    #[inline]
    pub(crate) fn contains(&self, set: Set, ahead: Ahead) -> bool {
        contains(&self.sets, self.classes, set, ahead)
    }
}

#[inline(always)]
pub(crate) fn contains(sets: &[u64], classes: u16, set: Set, ahead: Ahead) -> bool {
    if set < classes {
        return set == ahead;
    }
    let row = usize::from(set - classes) * row_len(classes);
    set == ANY || sets[row + usize::from(ahead / 64)] >> (ahead % 64) & 1 != 0
}

/// How many words one set takes.
#[inline(always)]
pub const fn row_len(classes: u16) -> usize {
    (classes as usize).div_ceil(64)
}

/// Turns definitions into [`Tables::sets`]. Each lists classes and earlier sets.
pub const fn sets<const WORDS: usize>(classes: u16, definitions: &[&[Set]]) -> [u64; WORDS] {
    let mut words = [0; WORDS];
    fill_sets(&mut words, classes, definitions);
    words
}

/// [`sets`], into zeroed words.
pub const fn fill_sets(words: &mut [u64], classes: u16, definitions: &[&[Set]]) {
    let len = row_len(classes);
    let mut row = 0;
    while row < definitions.len() {
        let mut rest = definitions[row];
        while let [member, tail @ ..] = rest {
            if *member < classes {
                words[row * len + *member as usize / 64] |= 1 << (*member % 64);
            } else {
                let mut word = 0;
                while word < len {
                    words[row * len + word] |= words[(*member - classes) as usize * len + word];
                    word += 1;
                }
            }
            rest = tail;
        }
        row += 1;
    }
}

impl Symbol {
    pub const fn new(
        [name, display, spelling]: [&'static str; 3],
        shape: Shape,
        [first, sample, follow]: [Set; 3],
        code: u32,
    ) -> Self {
        let name = Cow::Borrowed(name);
        let display = Cow::Borrowed(display);
        Self {
            name,
            display,
            spelling: Cow::Borrowed(spelling),
            shape,
            first,
            sample,
            follow,
            code,
        }
    }

    pub(crate) fn is_rule(&self) -> bool {
        matches!(self.shape, Shape::Rule(_))
    }

    pub(crate) fn can_be_empty(&self) -> bool {
        matches!(
            self.shape,
            Shape::Assertion
                | Shape::Empty
                | Shape::Optional
                | Shape::Rule(Rule { nullable: true, .. })
        )
    }

    /// It is spelled as a word, like `while`.
    pub(crate) fn is_keyword(&self) -> bool {
        self.spelling.starts_with(|c: char| c.is_alphabetic() || c == '_')
    }

    /// It is a keyword or punctuation, and no line end.
    #[inline]
    pub(crate) fn is_visible(&self) -> bool {
        self.spelling.as_bytes().first().is_some_and(|byte| !byte.is_ascii_whitespace())
    }

    pub(crate) fn is_punctuation(&self) -> bool {
        !self.spelling.is_empty() && !self.is_keyword()
    }
}

impl Label {
    pub const fn new(name: &'static str, rule: Kind) -> Self {
        Self::tuned(name, rule, "", None)
    }

    pub const fn tuned(
        name: &'static str,
        rule: Kind,
        message: &'static str,
        recover: Option<u32>,
    ) -> Self {
        Self { name: Cow::Borrowed(name), rule, message: Cow::Borrowed(message), recover }
    }
}

impl Throw {
    pub const fn new(
        label: u16,
        rule: Kind,
        expected: &'static [Kind],
        follow: &'static [Kind],
    ) -> Self {
        Self { label, rule, expected: Cow::Borrowed(expected), follow: Cow::Borrowed(follow) }
    }
}
