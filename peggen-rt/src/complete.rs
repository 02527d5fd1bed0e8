//! What can come at an offset.

use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use crate::machine::Machine;
use crate::scan::Text;
use crate::tables::{Kind, Symbol, Tables};
use crate::tree::View;
use crate::{Language, Limits, recover};

/// The result of [`Parse::completions`](crate::Parse::completions).
#[derive(Clone)]
pub struct Completions<L: Language> {
    language: L,
    range: Range<usize>,
    kinds: Vec<Kind>,
}

/// A terminal or rule that can come at an offset.
#[derive(Clone, Copy)]
pub struct Completion<'a, L: Language> {
    kind: L::Kind,
    symbol: &'a Symbol,
}

impl<L: Language> Completions<L> {
    pub(crate) fn new(language: L, (range, kinds): (Range<usize>, Vec<Kind>)) -> Self {
        Self { language, range, kinds }
    }

    /// The bytes that a completion would replace: the word at the offset, or else nothing.
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// The terminals and rules, in the order that the grammar tries them. They are not filtered by
    /// what has been typed of the word, which editors do themselves.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Completion<'_, L>> {
        let tables = self.language.tables();
        self.kinds
            .iter()
            .map(|&kind| Completion { kind: L::kind(kind), symbol: tables.symbol(kind) })
    }
}

impl<'a, L: Language> Completion<'a, L> {
    /// The terminal or rule.
    pub fn kind(&self) -> L::Kind {
        self.kind
    }

    /// Its kind as the grammar spells it.
    pub fn name(&self) -> &'a str {
        &self.symbol.name
    }

    /// The text to insert, for a keyword or punctuation.
    pub fn text(&self) -> Option<&'a str> {
        Some(&*self.symbol.spelling).filter(|text| !text.is_empty())
    }

    /// Whether it is a keyword: a terminal that is always spelled as one word.
    pub fn is_keyword(&self) -> bool {
        self.symbol.is_keyword()
    }

    /// Whether it is a rule.
    pub fn is_rule(&self) -> bool {
        self.symbol.is_rule()
    }
}

impl<L: Language> fmt::Debug for Completions<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} ", self.range)?;
        f.debug_list().entries(self.iter()).finish()
    }
}

impl<L: Language> fmt::Debug for Completion<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

pub(crate) fn at(
    view: View<'_>,
    offset: usize,
    entry: usize,
    limits: Limits,
) -> (Range<usize>, Vec<Kind>) {
    let Some(range) = replaced(view, offset).filter(|range| range.start <= limits.max_text())
    else {
        return (offset..offset, Vec::new());
    };
    let before = Machine::new(view.tables, &view.text[..range.start], limits);
    (range, recover::expected_at_end(before, entry))
}

/// The word around an offset, an empty range between tokens, or `None` inside anything else.
fn replaced(view: View<'_>, offset: usize) -> Option<Range<usize>> {
    view.text.get(..offset)?;
    let is_word = |range: &Range<usize>| is_word(view.tables, &view.text[range.clone()]);
    let Some(before) = offset.checked_sub(1).and_then(|last| view.leaf_at(last)) else {
        return Some(word_from(view, offset).filter(is_word).unwrap_or(offset..offset));
    };
    let range = before.start..before.end;
    let text = view.text[range.clone()].trim_start_matches('\u{feff}');
    if before.trivia.is_some() && !text.trim().is_empty() {
        let closed = |(kind, _, close): &(Kind, _, crate::tables::Str)| {
            Some(*kind) == before.trivia && !close.is_empty() && text.ends_with(&**close)
        };
        let ended = text.ends_with('\n') || view.tables.lexicon.delimited.iter().any(closed);
        (offset == range.end && ended).then_some(offset..offset)
    } else if is_word(&range) {
        Some(range)
    } else if before.trivia.is_none() && offset < range.end {
        None
    } else {
        Some(word_from(view, offset).filter(is_word).unwrap_or(offset..offset))
    }
}

fn word_from(view: View<'_>, offset: usize) -> Option<Range<usize>> {
    view.leaf_at(offset).filter(|leaf| leaf.start == offset).map(|leaf| leaf.start..leaf.end)
}

/// Whether a token is a name or keyword: it starts as a word does and holds no space or quote.
fn is_word(tables: &Tables, token: &str) -> bool {
    let text = Text::new(tables, token);
    token.starts_with(|c: char| text.is_word(c) && !c.is_ascii_digit())
        && !token.contains(|c: char| c.is_whitespace() || matches!(c, '"' | '\''))
}
