//! Sorts what can be ahead of a position into classes, on which choices dispatch.
//!
//! A keyword or a piece of punctuation has a class of its own, which is ahead where it is the whole
//! word or the longest punctuation. Everywhere else the class says which other terminals can start
//! with the next byte. So the text is classified once a token, however many alternatives ask, and
//! no terminal is ruled out where it would match.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::Bound::{Excluded, Unbounded};

use peggen_rt::__private::{ANY, Ahead, Byte, NOTHING, Punctuation, Set, Shape, is_word_char};

use super::prefixes::may_match_at;
use super::sets::ClassSet;
use super::words::{WholeWord, flattened};
use super::{FirstChars, Scan, Scans, SetOwner, Sets, terminal_kind};
use crate::char_set::CharSet;
use crate::ir::{Case, Grammar, Literal, Pattern, TerminalId, TerminalKind};

/// A keyword that is longer gets no class.
const LONGEST_KEYWORD: usize = 63;

pub(crate) struct Classes {
    /// By terminal.
    pub terminals: Vec<TerminalPlan>,
    /// The keywords that have a class, soft ones included, by their text.
    pub keywords: BTreeMap<String, TerminalId>,
    /// Whether those ignore case. Keywords of the other sort are scanned.
    pub case: Case,
    pub punctuation: BTreeMap<String, TerminalId>,
    /// The terminals that share each class after those of single terminals.
    pub shared: Vec<Vec<TerminalId>>,
    /// For each byte, its [`Byte`] flags.
    pub flags: [u16; 256],
    /// For each byte, the class if no keyword or longer punctuation is ahead.
    pub ahead: [Ahead; 256],
    /// The trivia that is white space.
    pub space: Option<TerminalId>,
}

#[derive(Clone, Copy)]
pub(crate) struct TerminalPlan {
    pub shape: Shape,
    /// The classes at which it can match.
    pub first: Set,
    pub sample: Ahead,
}

impl Classes {
    pub fn new(grammar: &Grammar, scans: &Scans) -> (Self, Sets) {
        let mut classes = Self {
            terminals: Vec::new(),
            keywords: BTreeMap::new(),
            case: Case::Exact,
            punctuation: BTreeMap::new(),
            shared: Vec::new(),
            flags: [0; 256],
            ahead: [NOTHING; 256],
            space: None,
        };
        classes.flag_words(grammar);
        classes
            .flag((0..128).filter(|&byte| grammar.line_ends.contains(byte.into())), Byte::LINE_END);
        classes.find_keywords(grammar);
        classes.find_punctuation(grammar, scans);
        classes.flag_trivia(grammar, scans);

        let mut spellings = vec![None; grammar.terminals.len()];
        for (text, id) in classes.keywords.iter().chain(&classes.punctuation) {
            spellings[id.0] = Some(text.clone());
        }
        let firsts: Vec<_> = scans.terminals.iter().map(|scan| scans.first(scan)).collect();
        let is_scanned = |id: &TerminalId| {
            spellings[id.0].is_none() && !firsts[id.0].nullable && !grammar.trivia.contains(id)
        };
        classes.classify_bytes(
            grammar,
            &grammar.terminal_ids().filter(is_scanned).collect::<Vec<_>>(),
            &firsts,
        );

        let mut sets = Sets::new((2 + grammar.terminals.len() + classes.shared.len()) as u16);
        for id in grammar.terminal_ids() {
            let scan = scans.resolve(&scans.terminals[id.0]);
            let (shape, first) = match &spellings[id.0] {
                _ if grammar.trivia.contains(&id) => (Shape::Trivia, None),
                _ if scan.never_fails() => (Shape::Optional, None),
                _ if firsts[id.0].nullable && firsts[id.0].chars().is_empty() => {
                    (Shape::Empty, None)
                }
                _ if firsts[id.0].nullable => (Shape::Assertion, None),
                Some(text) => classes.plan_spelled(id, text, scan),
                None => classes.plan_scanned(grammar, scans, scan, firsts[id.0]),
            };
            let members = first.iter().flat_map(ClassSet::iter);
            // Of its classes, one without a spelling is shared with the fewest alternatives.
            let is_spelled = |&class: &Ahead| {
                spellings.get(class.index().wrapping_sub(2)).is_some_and(Option::is_some)
            };
            let sample = members.min_by_key(|class| (*class != own_class(id), is_spelled(class)));
            let first = first.map_or(ANY, |first| sets.intern(&first, SetOwner::Terminal(id)));
            let shape = if shape == Shape::Word && first == ANY { Shape::Scanned } else { shape };
            classes.terminals.push(TerminalPlan {
                shape,
                first,
                sample: sample.unwrap_or(NOTHING),
            });
        }
        classes.doubt_odd_keywords();
        (classes, sets)
    }

    /// The keywords that `%keyword` must scan one by one, longest first. None that has a class
    /// can match more than one of these does.
    pub fn scanned_keywords(&self, grammar: &Grammar) -> impl Iterator<Item = TerminalId> {
        let mut scanned = grammar.keywords.clone();
        scanned.retain(|id| self.terminals[id.0].shape != Shape::Spelled);
        scanned.sort_by_key(|&id| match &grammar[id].kind {
            TerminalKind::Literal(literal) => Reverse(literal.text.chars().count()),
            _ => Reverse(0),
        });
        scanned.into_iter()
    }

    /// The classes that can be ahead where trivia could start as well.
    pub(super) fn like_trivia(&self) -> ClassSet {
        let starts_trivia =
            |byte: u8| self.flags[usize::from(byte)] & (Byte::SPACE | Byte::TRIVIA) != 0;
        let spelled = self.keywords.iter().chain(&self.punctuation);
        let spelled = spelled
            .filter(|(text, _)| starts_trivia(text.as_bytes()[0]))
            .map(|(_, &id)| own_class(id));
        let bytes = (0..=u8::MAX).filter(|&byte| starts_trivia(byte));
        ClassSet::of(bytes.map(|byte| self.ahead[usize::from(byte)]).chain(spelled))
    }

    fn is_word(&self, byte: u8) -> bool {
        self.flags[usize::from(byte)] & Byte::WORD != 0
    }

    fn starts_word(&self, byte: u8) -> bool {
        self.is_word(byte) && !byte.is_ascii_digit()
    }

    fn flag(&mut self, bytes: impl IntoIterator<Item = u8>, flags: u16) {
        bytes.into_iter().for_each(|byte| self.flags[usize::from(byte)] |= flags);
    }

    fn flag_words(&mut self, grammar: &Grammar) {
        let is_word = |byte: &u8| {
            let c = char::from(*byte);
            grammar.word.as_ref().map_or(is_word_char(c), |word| word.contains(c))
        };
        self.flag((0..128).filter(is_word), Byte::WORD);
        self.flag(128..=255, Byte::WIDE | Byte::ODD);
    }

    fn flag_word_starts(&mut self, bytes: impl IntoIterator<Item = u8>) {
        // Where case is ignored, a control character has the same key as a digit or as `_`.
        let has_usual = (0..128).filter(u8::is_ascii_alphanumeric).all(|byte| self.is_word(byte))
            && !(0..128).filter(u8::is_ascii_control).any(|byte| self.is_word(byte));
        self.flag(bytes, Byte::WORD_START | if has_usual { Byte::USUAL_WORD } else { 0 });
    }

    fn find_keywords(&mut self, grammar: &Grammar) {
        let mut literals: Vec<_> = grammar
            .terminal_ids()
            .filter_map(|id| Some((id, word_literal(grammar, id)?)))
            .collect();
        let caseless = literals.iter().filter(|(_, literal)| literal.case == Case::Ignored).count();
        self.case = if 2 * caseless > literals.len() { Case::Ignored } else { Case::Exact };
        literals.retain(|(_, literal)| literal.case == self.case);
        for (id, literal) in literals {
            let bytes = literal.text.bytes();
            if literal.text.len() <= LONGEST_KEYWORD
                && bytes.flat_map(|byte| self.cases(byte)).all(|byte| self.is_word(byte))
            {
                self.keywords.insert(literal.text.clone(), id);
                self.flag_word_starts(self.cases(literal.text.as_bytes()[0]));
            }
        }
    }

    /// The bytes that stand for one byte of a keyword.
    fn cases(&self, byte: u8) -> [u8; 2] {
        match self.case {
            Case::Exact => [byte; 2],
            Case::Ignored => [byte.to_ascii_lowercase(), byte.to_ascii_uppercase()],
        }
    }

    /// A keyword's class says nothing of the bytes in it, so a token is scanned if one is odd.
    fn doubt_odd_keywords(&mut self) {
        let is_odd = |byte: u8| self.flags[usize::from(byte)] & Byte::ODD != 0;
        let odd = self.keywords.keys().filter(|text| text.bytes().any(is_odd));
        let firsts: Vec<_> = odd.flat_map(|text| self.cases(text.as_bytes()[0])).collect();
        self.flag(firsts, Byte::DOUBT);
    }

    fn find_punctuation(&mut self, grammar: &Grammar, scans: &Scans) {
        for id in grammar.terminal_ids().filter(|id| !grammar.trivia.contains(id)) {
            if let [Scan::Text(text)] | [Scan::Text(text), Scan::Not(_)] =
                scans.resolve(&scans.terminals[id.0]).items()
                && text.is_ascii()
                && text.len() <= Punctuation::LONGEST
                && grammar[id].instance_of.is_none()
                && !self.starts_word(text.as_bytes()[0])
            {
                self.punctuation.entry(text.clone()).or_insert(id);
                if let [first, second, ..] = *text.as_bytes() {
                    self.flag([first], Byte::LONGER);
                    self.flag([second], Byte::SECOND);
                }
            }
        }
    }

    fn flag_trivia(&mut self, grammar: &Grammar, scans: &Scans) {
        let first = |id: &TerminalId| scans.first(&scans.terminals[id.0]);
        self.space = grammar
            .trivia
            .iter()
            .copied()
            .rfind(|&id| grammar[id].name != "COMMENT" && Some(id) != grammar.line_join);
        for id in &grammar.trivia {
            // Skipping a run of a class byte by byte is the same, if no other trivia starts in it.
            let run = plain_run(scans, scans.resolve(&scans.terminals[id.0])).unwrap_or_default();
            let (own, flagless) =
                (first(id), first_without_flags(scans, scans.resolve(&scans.terminals[id.0])));
            let alone = grammar.trivia.iter().all(|other| other == id || !first(other).meets(own));
            for byte in (0..=255).filter(|&byte| own.has(byte)) {
                let is_space = alone
                    && byte.is_ascii()
                    && run.contains(char::from(byte))
                    && self.space == Some(*id);
                let flags = [
                    (Byte::SPACE, is_space),
                    (Byte::BLANK, is_space && byte == b' '),
                    (Byte::TRIVIA, !is_space),
                    (Byte::FLAGLESS_TRIVIA, !is_space && flagless.has(byte)),
                    (Byte::WHITE, self.space == Some(*id)),
                ];
                self.flag(
                    [byte],
                    flags.iter().filter(|(_, holds)| *holds).map(|(flag, _)| flag).sum(),
                );
            }
        }
    }

    fn classify_bytes(&mut self, grammar: &Grammar, scanned: &[TerminalId], firsts: &[FirstChars]) {
        for byte in 0..=128u8 {
            let starting: Vec<_> =
                scanned.iter().copied().filter(|id| firsts[id.0].has(byte)).collect();
            let class = match (self.punctuation.get(&char::from(byte).to_string()), &starting[..]) {
                (Some(&only), _) | (None, &[only]) => own_class(only),
                (None, []) => NOTHING,
                (None, _) => {
                    let known = self.shared.iter().position(|shared| *shared == starting);
                    let index = known.unwrap_or_else(|| {
                        self.shared.push(starting);
                        self.shared.len() - 1
                    });
                    own_class(TerminalId(grammar.terminals.len() + index))
                }
            };
            self.ahead[usize::from(byte)..].fill(class);
        }
    }

    fn plan_spelled(&self, id: TerminalId, text: &str, scan: &Scan) -> (Shape, Option<ClassSet>) {
        let own = ClassSet::of([own_class(id)]);
        if self.keywords.get(text) == Some(&id) {
            return (Shape::Spelled, Some(own));
        }
        let later = self.punctuation.range::<str, _>((Excluded(text), Unbounded));
        let longer: Vec<_> =
            later.map_while(|(longer, id)| Some((longer.strip_prefix(text)?, *id))).collect();
        // It matches just where its class is ahead if it refuses just the longer punctuation.
        let exact = refused(scan).is_some_and(|refused| {
            longer.iter().all(|(rest, _)| refused.iter().any(|refused| rest.starts_with(refused)))
                && refused.iter().all(|refused| longer.iter().any(|(rest, _)| rest == refused))
        });
        match exact {
            true => (Shape::Spelled, Some(own)),
            false => {
                let all = longer.iter().map(|&(_, id)| id).chain([id]).map(own_class);
                (Shape::Scanned, Some(ClassSet::of(all)))
            }
        }
    }

    fn plan_scanned(
        &mut self,
        grammar: &Grammar,
        scans: &Scans,
        scan: &Scan,
        first: FirstChars,
    ) -> (Shape, Option<ClassSet>) {
        let is_refusal = |item: &&&Scan| matches!(item, Scan::Not(_));
        let refuses_keywords = (flattened(scans, scan).iter().take_while(is_refusal))
            .any(|item| matches!(item, Scan::Not(refused) if **refused == Scan::Keyword));
        let may_match = |bytes: Vec<[u8; 2]>| {
            bytes[0].iter().any(|&byte| first.has(byte)) && may_match_at(scans, scan, &bytes)
        };
        let keywords = self.keywords.iter().filter(|(text, id)| {
            may_match(text.bytes().map(|byte| self.cases(byte)).collect())
                && !(refuses_keywords && grammar.keywords.contains(id))
        });
        let punctuation = (self.punctuation.iter())
            .filter(|(text, _)| may_match(text.bytes().map(|byte| [byte; 2]).collect()));
        let spelled = keywords.chain(punctuation).map(|(_, &id)| own_class(id));
        let bytes = (0..=128).filter(|&byte| first.has(byte));
        let set = ClassSet::of(bytes.map(|byte| self.ahead[usize::from(byte)]).chain(spelled));

        let word = CharSet::of((0..128).filter(|&byte| self.is_word(byte)).map(char::from));
        let Some(mut whole) = WholeWord::of(scans, scan, &word) else {
            return (Shape::Scanned, Some(set));
        };
        // A keyword that has no class may be ahead unnoticed.
        let is_unnoticed = |id: &&TerminalId| !self.keywords.values().any(|known| known == *id);
        for id in grammar.keywords.iter().filter(|_| refuses_keywords).filter(is_unnoticed) {
            whole.doubtful = whole.doubtful.or(scans.first(&scans.terminals[id.0]));
        }
        let (sure, doubtful): (Vec<_>, Vec<_>) = (0..128)
            .filter(|&byte| self.cases(byte).iter().any(|&case| first.has(case)))
            .partition(|&byte| {
                first.has(byte) && self.starts_word(byte) && !whole.doubtful.has(byte)
            });
        if sure.is_empty() {
            return (Shape::Scanned, Some(set));
        }
        self.flag_word_starts(sure);
        self.flag(doubtful, Byte::DOUBT);
        self.flag((0..128).filter(|&byte| whole.odd.has(byte)), Byte::ODD);
        (Shape::Word, Some(set))
    }
}

/// The literal that a terminal is, if that matches only as a whole word.
fn word_literal(grammar: &Grammar, terminal: TerminalId) -> Option<&Literal> {
    match (&grammar[terminal].kind, grammar[terminal].pattern.children()) {
        (TerminalKind::Literal(literal), [_, Pattern::WordEnd]) => Some(literal),
        _ => None,
    }
}

fn own_class(terminal: TerminalId) -> Ahead {
    terminal_kind(terminal).class()
}

/// What some trivia can start with while all flags are off.
fn first_without_flags(scans: &Scans, trivia: &Scan) -> FirstChars {
    match trivia {
        Scan::Plus(item) => first_without_flags(scans, item),
        Scan::Choice(all) => all
            .iter()
            .map(|each| first_without_flags(scans, each))
            .fold(FirstChars::default(), FirstChars::or),
        _ if matches!(trivia.items(), [Scan::Flag(_), ..]) => FirstChars::default(),
        _ => scans.first(trivia),
    }
}

/// The characters that some trivia takes one by one, or in runs, whatever stands around them.
fn plain_run(scans: &Scans, trivia: &Scan) -> Option<CharSet> {
    let run = |scan: &Scan| match scan.items() {
        [Scan::Span(class)] => Some(class.clone()),
        [one] => one.as_class(),
        [one, Scan::Span(more)] => one.as_class().filter(|class| class == more),
        _ => None,
    };
    let item = if let Scan::Plus(item) = trivia { item } else { trivia };
    let Scan::Choice(alternatives) = item else { return run(trivia) };
    let (index, class) =
        alternatives.iter().enumerate().find_map(|(index, each)| Some((index, run(each)?)))?;
    let others = alternatives.iter().enumerate().filter(|&(other, _)| other != index);
    let others = others.fold(FirstChars::default(), |all, (_, other)| all.or(scans.first(other)));
    (!others.nullable && !others.meets(FirstChars::of(&class))).then_some(class)
}

/// The texts that must not follow a piece of punctuation, if they can be listed.
fn refused(scan: &Scan) -> Option<Vec<String>> {
    let alternatives = match scan.items() {
        [_, Scan::Not(refused)] => match &**refused {
            Scan::Choice(alternatives) => alternatives,
            single => std::slice::from_ref(single),
        },
        _ => &[],
    };
    let mut texts = Vec::new();
    for alternative in alternatives {
        match alternative {
            Scan::Text(text) => texts.push(text.clone()),
            Scan::Class(class) if class.chars().nth(128).is_none() => {
                texts.extend(class.chars().map(String::from))
            }
            _ => return None,
        }
    }
    Some(texts)
}
