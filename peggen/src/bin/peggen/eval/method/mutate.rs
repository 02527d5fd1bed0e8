//! Plants mistakes in valid texts.

use std::collections::HashSet;
use std::ops::Range;

use super::brackets::Evidence;
use super::{Kind, Outline, Random, map_on_all_cores};

/// Shorter texts say little about recovery, so they are used only if there are no others.
const TOKENS_AN_ERROR: usize = 60;
/// Longer tokens, in bytes, are nobody's slip of the hand.
const LONGEST_INSERTION: usize = 29;
const TEXTS_STUDIED_FOR_BRACKETS: usize = 200;

pub struct Plan {
    pub seed: u64,
    /// How many mutants to make.
    pub count: usize,
    /// How many mistakes each gets: at least one.
    pub errors: usize,
    /// Longer texts are left out.
    pub max_tokens: usize,
}

/// The mutants, and why some texts gave none.
pub struct Sample<'a> {
    pub mutants: Vec<Mutant<'a>>,
    /// The indices of the texts that have errors already.
    pub invalid: Vec<usize>,
    /// How many texts are valid and of a fitting length.
    pub usable: usize,
}

pub struct Mutant<'a> {
    /// The index of its original among the texts.
    pub source: usize,
    pub original: &'a str,
    /// In text order, and disjoint.
    pub edits: Vec<Edit>,
}

pub struct Edit {
    pub mutation: Mutation,
    pub range: Range<usize>,
    pub new_text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mutation {
    Delete,
    /// Puts a token from elsewhere in the text before a token.
    Insert,
    Replace,
    /// Deletes a token that opens or closes a block.
    Bracket,
    /// Deletes a token and the rest of its line, as if it were still being typed.
    CutLine,
}

type Token<K> = (K, Range<usize>);

struct Original<'a, K> {
    source: usize,
    text: &'a str,
    tokens: Vec<Token<K>>,
}

impl<'a> Sample<'a> {
    pub fn new<K: Kind>(
        texts: &'a [String],
        plan: &Plan,
        parse: impl Fn(&str) -> Outline<K> + Sync,
    ) -> Self {
        let tokens = map_on_all_cores(texts, |text| {
            let outline = parse(text);
            let fits = (plan.errors..=plan.max_tokens).contains(&outline.tokens().count());
            outline.errors.is_empty().then(|| fits.then(|| outline.tokens().collect()))
        });
        let (mut originals, mut invalid) = (Vec::new(), Vec::new());
        for (source, (text, tokens)) in texts.iter().zip(tokens).enumerate() {
            match tokens {
                Some(Some(tokens)) => originals.push(Original { source, text, tokens }),
                Some(None) => {}
                None => invalid.push(source),
            }
        }
        let is_long =
            |original: &Original<'_, K>| original.tokens.len() / plan.errors >= TOKENS_AN_ERROR;
        if originals.iter().any(is_long) {
            originals.retain(is_long);
        }

        let mut evidence = Evidence::new();
        for original in originals.iter().step_by(originals.len() / TEXTS_STUDIED_FOR_BRACKETS + 1) {
            evidence.study(original.text, &parse(original.text));
        }
        let brackets = evidence.brackets();

        let mut random = Random::new(plan.seed);
        let mutant = |number| random.pick(&originals)?.mutant(number, plan, &brackets, &mut random);
        Self {
            mutants: (0..plan.count).map_while(mutant).collect(),
            invalid,
            usable: originals.len(),
        }
    }
}

impl<'a, K: Kind> Original<'a, K> {
    /// The mutations take turns, and each edit has an equal share of the tokens to itself.
    fn mutant(
        &self,
        number: usize,
        plan: &Plan,
        brackets: &HashSet<K>,
        random: &mut Random,
    ) -> Option<Mutant<'a>> {
        let spellings = self.tokens.iter().map(|(_, range)| &self.text[range.clone()]);
        let strays: Vec<_> = spellings.filter(|text| text.len() <= LONGEST_INSERTION).collect();
        let shares = self.tokens.chunks(self.tokens.len() / plan.errors).take(plan.errors);
        let mutations = Mutation::ALL.into_iter().cycle().skip(number % Mutation::ALL.len());
        let edits = shares
            .zip(mutations)
            .map(|(tokens, mutation)| self.edit(mutation, tokens, &strays, brackets, random));
        Some(Mutant {
            source: self.source,
            original: self.text,
            edits: edits.collect::<Option<_>>()?,
        })
    }

    fn edit(
        &self,
        mutation: Mutation,
        tokens: &[Token<K>],
        strays: &[&str],
        brackets: &HashSet<K>,
        random: &mut Random,
    ) -> Option<Edit> {
        let (_, token) = random.pick(tokens)?.clone();
        let mut stray = || {
            let is_apart = self.text[..token.start].ends_with(char::is_whitespace);
            let stray = random.pick(strays).copied().unwrap_or(&self.text[token.clone()]);
            format!("{}{stray} ", if is_apart { "" } else { " " })
        };
        // A space takes a deleted token's place, so that its neighbours do not fuse.
        let (range, new_text) = match mutation {
            Mutation::Delete => (token, " ".to_owned()),
            Mutation::Insert => (token.start..token.start, stray()),
            Mutation::Replace => (token.clone(), stray()),
            Mutation::Bracket => {
                let found: Vec<_> =
                    tokens.iter().filter(|(kind, _)| brackets.contains(kind)).collect();
                (random.pick(&found).map_or(token, |(_, range)| range.clone()), " ".to_owned())
            }
            Mutation::CutLine => {
                let rest = &self.text[token.start..];
                let line_end = token.start + rest.find(['\n', '\r']).unwrap_or(rest.len());
                let (_, last) =
                    tokens.iter().take_while(|(_, range)| range.start <= line_end).last()?;
                (token.start..last.end, String::new())
            }
        };
        Some(Edit { mutation, range, new_text })
    }
}

impl Mutant<'_> {
    /// The broken text.
    pub fn text(&self) -> String {
        let (mut text, mut copied) = (String::new(), 0);
        for edit in &self.edits {
            text.extend([&self.original[copied..edit.range.start], &edit.new_text]);
            copied = edit.range.end;
        }
        text + &self.original[copied..]
    }
}

impl Mutation {
    pub const ALL: [Self; 5] =
        [Self::Delete, Self::Insert, Self::Replace, Self::Bracket, Self::CutLine];
}
