//! The *scene* of a failure: the text around it, and all that can be learned from that text before
//! any repair is tried. A search only reads it.

mod echoes;
mod habits;
mod layout;
pub(super) mod lines;
mod spacing;
mod suspects;
mod tokens;

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::cell::{Cell, OnceCell};

pub(super) use echoes::Word;
pub(super) use layout::{Hint, Layout};
pub(super) use tokens::{TokenId, Tokens};

pub(super) use crate::machine::Gap;

use self::echoes::Echoes;
use self::habits::Habits;
use self::spacing::Spacing;
use super::candidate::{Edit, Removal};
use super::likeness;
use super::timeline::Timeline;
use super::vocabulary::{Role, Vocabulary};
use crate::machine::{Reader, State};
use crate::offset::{Offset, Span};
use crate::scan::{Text, Token};
use crate::tables::{Ahead, END, Flags, Kind, Tables, UNKNOWN};
use crate::tree::Element;

/// A construct that is never closed may show only near the end of the text, however long ago it
/// opened. So with fewer tokens than this after the failure, the scene reaches further back.
const NEAR_THE_END: usize = 4;
/// How many times further back that is.
const FURTHER: u32 = 64;
/// How many of the layout's latest hints are kept.
const MOST_HINTS: usize = 32;

pub(super) struct Scene<'a> {
    pub vocabulary: &'a Vocabulary<'a>,
    /// Those before the failure as they were parsed, and the later ones as they most likely read.
    pub tokens: Tokens<'a>,
    /// The token at the failure.
    pub failure: TokenId,
    /// The flags in force there.
    pub flags: Flags,
    /// The layout up to the failure.
    pub layout: Layout,
    pub habits: Habits,
    pub echoes: Echoes,
    spacing: Spacing,
    has_line_tokens: bool,
    /// The answers of [`Scene::goes_in`], by token.
    going_in: Vec<OnceCell<bool>>,
    /// The terminals whose text varies, the commonest first.
    operands: Vec<Kind>,
    /// All text that has been read for it or through it. See [`Scene::note_read`].
    read: Cell<Span>,
}

/// How much of the text a scene holds.
#[derive(Clone, Copy)]
pub(super) struct Scope {
    /// Bytes before the failure.
    pub behind: u32,
    /// Tokens after it. A repair that gets through them has succeeded.
    pub ahead: usize,
    /// The same while the failure's line goes on. Within one long line the layout cannot tell
    /// whether brackets balance, so only parsing can.
    pub ahead_in_line: usize,
}

impl<'a> Scene<'a> {
    /// `failure` is the state of the parse when it first got to its farthest failure.
    pub fn new<'t: 'a>(
        timeline: &mut Timeline<'t>,
        vocabulary: &'a Vocabulary<'a>,
        failure: &State,
        scope: Scope,
    ) -> Self {
        let (tables, text, at) = (vocabulary.tables, timeline.text(), failure.at());
        let farthest_back = at.saturating_sub(FURTHER * scope.behind);
        let mut first = at;
        let mut look_back = |timeline: &mut Timeline<'t>, from: Offset| {
            let elements = timeline.elements_since(failure, from);
            first = first.min(start_of_tail(&elements, from));
            let leaves = elements.iter().filter(|leaf| leaf.is_token() && leaf.start >= from);
            let mut tokens = Vec::with_capacity(elements.len() + scope.ahead);
            tokens.extend(leaves.map(|leaf| Token {
                kind: leaf.kind,
                start: leaf.start,
                end: leaf.end(),
            }));
            (tokens, Layout::new(tables, text, &elements, from.to(at)))
        };
        let (mut list, mut layout) = look_back(timeline, at.saturating_sub(scope.behind));
        let (mut later, end) = read_on(timeline.reader(failure), vocabulary, &list, failure, scope);
        let start = if later.len() < NEAR_THE_END { Some(farthest_back) } else { layout.beyond };
        if let Some(start) = start.filter(|_| at.index() > scope.behind as usize) {
            (list, layout) = look_back(timeline, start.max(farthest_back));
        }
        if let Some((token, indent)) = later.first().zip(lines::leading(text, at)) {
            layout.hint_opener(token.start, indent, token.kind);
        }
        layout.hints.drain(..layout.hints.len().saturating_sub(MOST_HINTS));

        list.append(&mut later);
        let tokens = Tokens::new(text, list, end);
        let (flags, failure, kinds) = (failure.flags(), tokens.at(at), tables.symbols.len());
        let habits = Habits::new(&tokens, failure, kinds);
        let echoes = Echoes::new(&tokens, |kind| vocabulary.role(kind).is_operand());
        let role = |id| tokens.get(id).map(|token| vocabulary.role(token.kind));
        layout.hints.extend(suspects::hints(&tokens, failure, role));
        let spacing = Spacing::new(&tokens, failure, kinds, |kind| vocabulary.role(kind));
        let terminals = vocabulary.terminals().iter().copied();
        let mut operands: Vec<_> =
            terminals.filter(|&kind| vocabulary.role(kind).is_operand()).collect();
        operands.sort_by_key(|&kind| core::cmp::Reverse(habits.count(kind)));
        let has_line_tokens = tokens.all().iter().any(|token| {
            vocabulary.role(token.kind) == Role::Blank
                && vocabulary.spelling(token.kind).ends_with('\n')
        });
        Self {
            vocabulary,
            going_in: vec![OnceCell::new(); tokens.all().len()],
            tokens,
            failure,
            flags,
            layout,
            habits,
            echoes,
            spacing,
            has_line_tokens,
            operands,
            read: Cell::new(first.to(end)),
        }
    }

    /// Notes that a search has read the text at a position. It must do so for all that lies more
    /// than a line outside of the scene, or an edit there would not [undo](super::precedent) its
    /// decision. The line on which an open construct starts needs no note.
    pub fn note_read(&self, at: Offset) {
        self.read.set(self.read.get().around(at));
    }

    pub fn read(&self) -> Span {
        self.read.get()
    }

    pub fn tables(&self) -> &'a Tables {
        self.vocabulary.tables
    }

    pub fn text(&self) -> &'a str {
        self.tokens.text()
    }

    /// The position of the failure.
    pub fn failure_at(&self) -> Offset {
        self.tokens.start(self.failure)
    }

    /// A token's role; `None` after the last one.
    pub fn role(&self, id: TokenId) -> Option<Role> {
        self.tokens.get(id).map(|token| self.vocabulary.role(token.kind))
    }

    /// The class ahead of a token.
    pub fn ahead(&self, id: TokenId) -> Ahead {
        Text::new(self.tables(), self.text()).classify(self.tokens.start(id).index()).0
    }

    /// Whether a symbol can stand directly before a token, anywhere in the grammar.
    pub fn can_precede(&self, kind: Kind, id: TokenId) -> bool {
        self.can_precede_class(kind, id, self.ahead(id))
    }

    /// The same, for a caller that knows the class ahead of the token.
    pub fn can_precede_class(&self, kind: Kind, id: TokenId, ahead: Ahead) -> bool {
        // Where flags decide what is trivia, the symbol may turn the gap into tokens.
        let may_change =
            self.tables().lexicon.trivia_varies && self.tokens.gap_before(id) != Gap::None;
        ahead == END || may_change || self.vocabulary.can_precede(kind, ahead)
    }

    /// Whether a token starts a line that is not known to continue the one before. Where line ends
    /// are tokens before the failure, one that was skipped as trivia does continue its line.
    pub fn starts_statement(&self, id: TokenId) -> bool {
        let follows_token =
            || id.previous().is_none_or(|before| self.role(before) == Some(Role::Blank));
        self.tokens.starts_line(id)
            && (id > self.failure || !self.has_line_tokens || follows_token())
    }

    /// Whether a token starts a line that is indented further than the one before.
    pub fn goes_in(&self, id: TokenId) -> bool {
        let Some(known) = self.going_in.get(id.index()) else { return false };
        *known.get_or_init(|| suspects::goes_in(&self.tokens, id))
    }

    /// Whether any token of the scene is a name.
    pub fn has_names(&self) -> bool {
        let is_seen = |&&kind: &&Kind| self.habits.count(kind) > 0;
        self.operands
            .iter()
            .take_while(is_seen)
            .any(|&kind| self.vocabulary.role(kind) == Role::Name)
    }

    pub fn has_hint(&self, at: Offset, test: impl Fn(Hint) -> bool) -> bool {
        self.layout.hints.iter().any(|&(place, hint)| place == at && test(hint))
    }

    /// Whether the author would put a space between two symbols.
    pub fn wants_space(&self, left: Kind, right: Kind) -> bool {
        let side = |kind| (self.stand_in(kind), self.vocabulary.role(self.stand_in(kind)));
        // A space beside running text would become a part of it.
        let is_text = |kind| self.vocabulary.is_running_text(kind);
        self.spacing.wants_space(side(left), side(right)) && !is_text(left) && !is_text(right)
    }

    /// How the author would write a keyword or punctuation at a token. Where the grammar ignores
    /// letter case, that is in the case of the word there, or else of the nearest keyword.
    pub fn spell(&self, kind: Kind, spot: TokenId) -> String {
        let spelling = self.vocabulary.spelling(kind);
        let is_keyword = |id: &TokenId| {
            self.tokens.get(*id).is_some_and(|token| self.tables().symbol(token.kind).is_keyword())
        };
        let is_slip =
            |id: &TokenId| likeness::of_word(self.tokens.text_of(*id), spelling).is_some();
        let others = TokenId::FIRST
            .until(spot)
            .rev()
            .chain(spot.until(self.tokens.end()))
            .filter(is_keyword);
        let model = self
            .tables()
            .symbol(kind)
            .is_keyword()
            .then(|| Some(spot).into_iter().filter(is_slip).chain(others).next());
        let cased =
            model.flatten().map(|model| likeness::in_case_of(self.tokens.text_of(model), spelling));
        cased
            .filter(|cased| cased != spelling && self.vocabulary.matches(kind, cased))
            .unwrap_or_else(|| spelling.into())
    }

    /// The terminal that a missing symbol most likely was: for a rule, the commonest name or
    /// literal that it can start with.
    #[inline]
    pub fn stand_in(&self, kind: Kind) -> Kind {
        let (tables, symbol) = (self.tables(), self.tables().symbol(kind));
        if !symbol.is_rule() {
            return kind;
        }
        let starts = |&terminal: &Kind| tables.can_start(symbol, terminal);
        let spelled = self.vocabulary.signs().iter().chain(self.vocabulary.keywords());
        self.operands.iter().chain(spelled).copied().find(starts).unwrap_or(kind)
    }

    /// The text that an edit removes, which is empty for an insertion.
    pub fn removed(&self, edit: &Edit) -> Span {
        edit.at.to(match edit.removal {
            Removal::Tokens(0) => edit.at,
            Removal::Tokens(count) => self.tokens[self.tokens.at(edit.at) + (count - 1)].end,
            Removal::Leaf(_, end) | Removal::Mended(end) | Removal::Constructs(_, end) => end,
        })
    }
}

/// Where the text starts that the elements since a position depend on.
pub(super) fn start_of_tail(elements: &[Element], from: Offset) -> Offset {
    let first = elements.iter().find(|element| element.is_token());
    first.filter(|first| first.end() < from).map_or(Offset::ZERO, |first| first.start)
}

/// The tokens from a failure on, and where the text goes on after them.
///
/// Without a parse, it is not known which terminals are wanted, so this takes the longest. Running
/// text would always be that, and is only taken after a token that it has followed before.
fn read_on(
    reader: &mut Reader<'_>,
    vocabulary: &Vocabulary<'_>,
    before: &[Token],
    failure: &State,
    scope: Scope,
) -> (Vec<Token>, Offset) {
    let (mut at, is_in_text) = (failure.at(), failure.flags().meets(Flags::TIGHT));
    let is_running = |token: &Token| vocabulary.is_running_text(token.kind);
    let mut leads: Vec<_> =
        before.windows(2).filter(|two| is_running(&two[1])).map(|two| two[0].kind).collect();
    leads.sort_unstable();
    leads.dedup();

    let (mut tokens, mut in_line) = (Vec::<Token>::with_capacity(scope.ahead), true);
    while (tokens.len() < scope.ahead || in_line && tokens.len() < scope.ahead_in_line)
        && !reader.is_overworked()
    {
        // At the failure itself, running text has not been wanted unless the parse is within some.
        let previous = tokens.last().or(before.last().filter(|_| is_in_text));
        let wants_text = previous.is_some_and(|previous| leads.contains(&previous.kind));
        let code = if wants_text { None } else { vocabulary.code_token(&mut reader.scanner, at) };
        let Some(mut token) = code.or_else(|| reader.any_token(at)) else { break };
        if is_running(&token) && !wants_text && !is_in_text {
            let first = reader.text()[at.index()..].chars().next().map_or(0, char::len_utf8);
            token = Token { kind: UNKNOWN, start: at, end: at + first as u32 };
        }
        tokens.push(token);
        at = reader.next_start(token.end);
        in_line = in_line
            && !reader.text().as_bytes()[token.start.to(at).range()]
                .iter()
                .copied()
                .any(lines::is_line_end);
    }
    (tokens, at)
}
