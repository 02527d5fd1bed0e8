//! Rewrites the patterns of tokens into forms that scan fast.

use crate::analyse::postorder;
use crate::char_set::CharSet;
use crate::ir::{
    CaptureId, Case, ExprKind, FlagId, Grammar, HandLabelId, Literal, Pattern, TerminalKind,
    TokenId,
};
use crate::unicode::cases;

/// A [`Pattern`] after rewriting.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Scan {
    Text(String),
    /// An ASCII text, in any letter case.
    Caseless(String),
    Class(CharSet),
    /// Any number of characters of a class.
    Span(CharSet),
    /// Everything up to a text, or the end.
    Until(String),
    Token(TokenId),
    /// Any number of items. None is itself a sequence.
    Sequence(Vec<Scan>),
    /// Two or more alternatives.
    Choice(Vec<Scan>),
    Optional(Box<Scan>),
    Star(Box<Scan>),
    Plus(Box<Scan>),
    And(Box<Scan>),
    Not(Box<Scan>),
    Keyword,
    WordEnd,
    /// With a number that is unique in its token.
    Capture(u16, Box<Scan>),
    BackReference(u16),
    Throw(HandLabelId),
    Flag(FlagId),
    TextStart,
    LineStart,
    Argument(CaptureId),
}

/// What a scan can start with. It may list too much, but never too little.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct FirstChars {
    ascii: u128,
    /// Some character beyond ASCII.
    pub wide: bool,
    /// It can succeed without consuming anything.
    pub nullable: bool,
    /// It can throw before it consumes anything. It then counts as nullable, whatever comes after
    /// the throw, or else it would be skipped at the end of the text.
    throws: bool,
}

pub(crate) struct Scans {
    pub tokens: Vec<TokenScan>,
    /// By terminal.
    pub terminals: Vec<Scan>,
    keywords: FirstChars,
}

#[derive(Clone)]
pub(crate) struct TokenScan {
    pub scan: Scan,
    pub first: FirstChars,
    /// Its results are remembered: it is recursive, or could backtrack exponentially.
    pub memo: bool,
    /// Only the tables scan it: it is remembered, throws, or calls deeper than a stack should.
    pub by_tables: bool,
    /// The steps of one scan, not counting loops, and the depth of its calls.
    work: (usize, usize),
}

impl Scans {
    pub fn new(grammar: &Grammar) -> Self {
        // What is assumed of a token that is still to come, and so is recursive.
        let unknown = TokenScan {
            scan: Scan::Keyword,
            first: FirstChars::ALL,
            memo: true,
            by_tables: true,
            work: (0, 0),
        };
        let tokens = vec![unknown; grammar.tokens.len()];
        let mut scans = Self { tokens, terminals: Vec::new(), keywords: FirstChars::default() };
        for &keyword in &grammar.keywords {
            if let TerminalKind::Literal(literal) = &grammar[keyword].kind {
                scans.keywords = scans.keywords.or(scans.first(&text(literal)));
            }
        }

        let callees: Vec<_> =
            grammar.tokens.iter().map(|token| callees(grammar, &token.pattern)).collect();
        let order = postorder(&callees);
        let mut done = vec![false; order.len()];
        let mut recursive = vec![false; order.len()];
        for &token in &order {
            let pattern = &grammar.tokens[token].pattern;
            let (mut steps, mut depth, mut throws) = (0usize, 0, false);
            pattern.walk(&mut |pattern| {
                steps += 1;
                throws |= matches!(pattern, Pattern::Throw(_));
            });
            for &callee in &callees[token] {
                recursive[callee] |= !done[callee];
                let callee = &scans.tokens[callee];
                steps += if callee.memo { 1 } else { callee.work.0 };
                depth = depth.max(callee.work.1 + 1);
            }
            let memo = recursive[token] || steps > 4096 && depth > 2;
            let by_tables = memo
                || throws
                || depth > 24
                || callees[token].iter().any(|&c| scans.tokens[c].by_tables);
            let scan = scans.rewrite(pattern, &mut Captures::default());
            let first = scans.first(&scan);
            scans.tokens[token] = TokenScan { scan, first, memo, by_tables, work: (steps, depth) };
            done[token] = true;
        }
        for &token in &order {
            scans.tokens[token].first = scans.first(&scans.tokens[token].scan);
        }
        let terminals = grammar.terminals.iter();
        scans.terminals =
            terminals.map(|t| scans.rewrite(&t.pattern, &mut Captures::default())).collect();
        scans
    }

    /// Looks through a call of a token.
    pub fn resolve<'a>(&'a self, scan: &'a Scan) -> &'a Scan {
        match scan {
            Scan::Token(token) => &self.tokens[token.0].scan,
            _ => scan,
        }
    }

    pub fn first(&self, scan: &Scan) -> FirstChars {
        let nothing = FirstChars { nullable: true, ..FirstChars::default() };
        match scan {
            Scan::Text(text) => FirstChars::of(&CharSet::of(text.chars().take(1))),
            Scan::Caseless(text) => {
                FirstChars::of(&CharSet::of(text.chars().take(1).flat_map(cases)))
            }
            Scan::Class(class) => FirstChars::of(class),
            Scan::Span(class) => FirstChars::of(class).or(nothing),
            Scan::Token(token) => self.tokens[token.0].first,
            Scan::Sequence(items) => {
                items.iter().fold(nothing, |first, item| match first.nullable && !first.throws {
                    true => FirstChars { nullable: false, ..first }.or(self.first(item)),
                    false => first,
                })
            }
            Scan::Choice(all) => {
                all.iter().fold(FirstChars::default(), |first, each| first.or(self.first(each)))
            }
            Scan::Optional(inner) | Scan::Star(inner) => self.first(inner).or(nothing),
            Scan::Plus(inner) | Scan::Capture(_, inner) => self.first(inner),
            Scan::And(_) | Scan::Not(_) | Scan::WordEnd => nothing,
            Scan::Flag(_) | Scan::TextStart | Scan::LineStart => nothing,
            Scan::Keyword => self.keywords,
            Scan::Until(_) | Scan::BackReference(_) | Scan::Argument(_) => FirstChars::ALL,
            Scan::Throw(_) => FirstChars { throws: true, ..FirstChars::ALL },
        }
    }

    fn rewrite<'p>(&self, pattern: &'p Pattern, captures: &mut Captures<'p>) -> Scan {
        let mut inner = |inner| self.rewrite(inner, captures);
        match pattern {
            Pattern::Empty => Scan::Sequence(Vec::new()),
            Pattern::Literal(literal) => text(literal),
            Pattern::Class(class) => Scan::Class(class.clone()),
            Pattern::Token(token) => match &self.tokens[token.0].scan {
                simple @ (Scan::Class(_) | Scan::Text(_)) => simple.clone(),
                _ => Scan::Token(*token),
            },
            Pattern::Sequence(items) => {
                let visible = captures.visible.len();
                let items = items.iter().map(|item| self.rewrite(item, captures)).collect();
                captures.visible.truncate(visible);
                sequence(items)
            }
            Pattern::Choice(alternatives) => choice(alternatives.iter().map(inner).collect()),
            Pattern::Optional(pattern) => Scan::Optional(Box::new(inner(pattern))),
            Pattern::Star(pattern) => self.star(inner(pattern)),
            Pattern::Plus(pattern) => match inner(pattern) {
                item if item.is_one_character() => sequence(vec![item.clone(), self.star(item)]),
                item => Scan::Plus(Box::new(item)),
            },
            Pattern::And(pattern) => Scan::And(Box::new(inner(pattern))),
            Pattern::Not(pattern) => Scan::Not(Box::new(inner(pattern))),
            Pattern::Flag(flag) => Scan::Flag(*flag),
            Pattern::TextStart => Scan::TextStart,
            Pattern::LineStart => Scan::LineStart,
            Pattern::Argument(capture) => Scan::Argument(*capture),
            Pattern::Keyword => Scan::Keyword,
            Pattern::WordEnd => Scan::WordEnd,
            Pattern::Capture(name, pattern) => {
                let captured = inner(pattern);
                captures.count = captures.count.wrapping_add(1) % u16::MAX;
                captures.visible.push((name, captures.count));
                Scan::Capture(captures.count, Box::new(captured))
            }
            Pattern::BackReference(name) => {
                let capture = captures.visible.iter().rfind(|(visible, _)| *visible == name);
                Scan::BackReference(capture.map_or(0, |&(_, number)| number))
            }
            Pattern::Throw(label) => Scan::Throw(*label),
        }
    }

    /// A loop, with the characters that it takes one by one taken in spans.
    fn star(&self, item: Scan) -> Scan {
        if let Some(class) = item.as_class() {
            return Scan::Span(class);
        }
        let spanned = |class: CharSet, rest: Scan| {
            let item = sequence(vec![rest, Scan::Span(class.clone())]);
            sequence(vec![Scan::Span(class), Scan::Star(Box::new(item))])
        };
        match self.resolve(&item) {
            // `(!stop c)*` takes every `c` that `stop` cannot start with.
            Scan::Sequence(items) => {
                if let [Scan::Not(stop), Scan::Class(class)] = &items[..] {
                    match (&**stop, self.first(stop)) {
                        (Scan::Text(text), _) if *class == CharSet::all() => {
                            return Scan::Until(text.clone());
                        }
                        (_, first) if !first.nullable => {
                            return spanned(class.minus(&first.chars()), item);
                        }
                        _ => {}
                    }
                }
            }
            // `(a / c / b)*` takes every `c` that `a` cannot start with.
            Scan::Choice(alternatives) => {
                let mut earlier = FirstChars::default();
                for alternative in alternatives {
                    // After `a`, a `c+` would go on over characters that `a` can start with.
                    let class = match alternative.items() {
                        [Scan::Class(class)] => Some(class),
                        [Scan::Class(class), Scan::Span(more)]
                            if class == more && !earlier.meets(FirstChars::of(class)) =>
                        {
                            Some(class)
                        }
                        _ => None,
                    };
                    if let Some(class) = class.filter(|_| !earlier.nullable) {
                        let free = class.minus(&earlier.chars());
                        let rest = alternatives
                            .iter()
                            .filter(|other| free != *class || !std::ptr::eq(*other, alternative));
                        let is_own = matches!(item, Scan::Choice(_));
                        let rest =
                            if is_own { choice(rest.cloned().collect()) } else { item.clone() };
                        return spanned(free, rest);
                    }
                    earlier = earlier.or(self.first(alternative));
                }
            }
            _ => {}
        }
        Scan::Star(Box::new(item))
    }
}

#[derive(Default)]
struct Captures<'p> {
    visible: Vec<(&'p String, u16)>,
    count: u16,
}

/// The tokens that a pattern calls, once for each call.
fn callees(grammar: &Grammar, pattern: &Pattern) -> Vec<usize> {
    let mut tokens = Vec::new();
    pattern.walk(&mut |pattern| match pattern {
        Pattern::Token(token) => tokens.push(token.0),
        Pattern::Throw(label) => {
            if let Some(ExprKind::Terminal(terminal)) =
                grammar[*label].recovery.as_ref().map(|e| &e.kind)
                && let TerminalKind::Token(token) = grammar[*terminal].kind
            {
                tokens.push(token.0);
            }
        }
        _ => {}
    });
    tokens
}

fn text(Literal { text, case }: &Literal) -> Scan {
    if *case == Case::Exact || text.chars().all(|c| cases(c) == [c]) {
        Scan::Text(text.clone())
    } else if text.is_ascii() {
        Scan::Caseless(text.clone())
    } else {
        sequence(text.chars().map(|c| Scan::Class(CharSet::of(cases(c)))).collect())
    }
}

/// Flattens, and makes one class of `!a b` where both are one character.
fn sequence(items: Vec<Scan>) -> Scan {
    let mut flat: Vec<Scan> = Vec::new();
    for item in items.into_iter().flat_map(Scan::into_items) {
        let mut item = item;
        while let (Some(Scan::Not(refused)), Scan::Class(class)) = (flat.last(), &item)
            && let Some(refused) = refused.as_class()
        {
            item = Scan::Class(class.minus(&refused));
            flat.pop();
        }
        flat.push(item);
    }
    if flat.len() == 1 { flat.remove(0) } else { Scan::Sequence(flat) }
}

/// Makes one class of neighbouring alternatives that are one character each.
fn choice(alternatives: Vec<Scan>) -> Scan {
    let mut merged: Vec<Scan> = Vec::new();
    for alternative in alternatives {
        match (merged.last().and_then(Scan::as_class), alternative.as_class()) {
            (Some(before), Some(class)) => {
                merged.pop();
                merged.push(Scan::Class(before.union(&class)));
            }
            _ => merged.push(alternative),
        }
    }
    match merged.len() {
        0 => Scan::Class(CharSet::default()),
        1 => merged.remove(0),
        _ => Scan::Choice(merged),
    }
}

impl Scan {
    /// What it matches, if that is always one character.
    pub fn as_class(&self) -> Option<CharSet> {
        match self {
            Scan::Class(class) => Some(class.clone()),
            Scan::Text(text) if text.chars().nth(1).is_none() => Some(CharSet::of(text.chars())),
            Scan::Caseless(text) if text.len() == 1 => {
                Some(CharSet::of(text.chars().flat_map(cases)))
            }
            _ => None,
        }
    }

    /// Whether it takes one character, perhaps unless that starts some text.
    fn is_one_character(&self) -> bool {
        self.as_class().is_some()
            || matches!(self.items(), [Scan::Not(stop), Scan::Class(_)] if matches!(**stop, Scan::Text(_)))
    }

    pub fn items(&self) -> &[Scan] {
        match self {
            Scan::Sequence(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    fn into_items(self) -> Vec<Scan> {
        match self {
            Scan::Sequence(items) => items,
            _ => vec![self],
        }
    }

    /// Whether this or any part of it passes a test. It does not enter other tokens.
    pub fn any(&self, test: &impl Fn(&Scan) -> bool) -> bool {
        use Scan::*;
        test(self)
            || match self {
                Sequence(parts) | Choice(parts) => parts.iter().any(|part| part.any(test)),
                Optional(s) | Star(s) | Plus(s) | And(s) | Not(s) | Capture(_, s) => s.any(test),
                _ => false,
            }
    }

    /// Whether it is plain that it matches everywhere.
    pub fn never_fails(&self) -> bool {
        self.items().iter().all(|item| {
            matches!(item, Scan::Span(_) | Scan::Until(_) | Scan::Optional(_) | Scan::Star(_))
        })
    }
}

impl FirstChars {
    const ALL: Self = Self { ascii: u128::MAX, wide: true, nullable: true, throws: false };

    pub fn of(class: &CharSet) -> Self {
        let ascii =
            class.chars().take_while(char::is_ascii).fold(0, |bits, c| bits | 1 << c as u32);
        let wide = class.ranges().last().is_some_and(|(_, high)| !high.is_ascii());
        Self { ascii, wide, ..Self::default() }
    }

    pub fn or(self, other: Self) -> Self {
        Self {
            ascii: self.ascii | other.ascii,
            wide: self.wide || other.wide,
            nullable: self.nullable || other.nullable,
            throws: self.throws || other.throws,
        }
    }

    pub fn has(self, byte: u8) -> bool {
        if byte.is_ascii() { self.ascii >> byte & 1 != 0 } else { self.wide }
    }

    pub fn meets(self, other: Self) -> bool {
        self.ascii & other.ascii != 0 || self.wide && other.wide
    }

    pub fn chars(self) -> CharSet {
        let ascii = (0..128)
            .filter(|&byte| self.has(byte))
            .map(|byte| (char::from(byte), char::from(byte)));
        CharSet::new(ascii.chain(self.wide.then_some(('\u{80}', char::MAX))))
    }
}
