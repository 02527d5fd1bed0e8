//! What the symbols of a grammar are to the people who type them.
//!
//! People forget a comma far more often than an operator, in any language. So costs are not given
//! for symbols, which differ from grammar to grammar, but for their *roles*, which do not.

use alloc::vec::Vec;

use crate::offset::Offset;
use crate::scan::{Scanner, Text, Token};
use crate::tables::{Ahead, Kind, Op, Shape, Symbol, Tables, Test};

/// How deeply a token may nest in the short texts that are scanned here.
const NESTING: usize = 64;

/// The signs that open a comment up to the end of the line, in one language or another.
pub(super) const LINE_COMMENTS: [&str; 5] = ["//", "#", "--", ";", "%"];

const OPENING_SIGNS: [char; 5] = ['(', '[', '{', '<', '«'];
const CLOSING_SIGNS: [char; 5] = [')', ']', '}', '>', '»'];

/// The operators that nearly all languages have, and that most programs use.
const COMMON_OPERATORS: [&str; 17] =
    ["+", "-", "*", "/", "<", ">", "==", "!=", "~=", "<>", "<=", ">=", "&&", "||", "!", "&", ".."];

/// What a symbol is for, as far as its spelling and its place in the grammar tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Comma,
    Semicolon,
    Colon,
    Dot,
    Equals,
    /// `(` or `[`
    Opener,
    /// `)` or `]`
    Closer,
    /// `{`
    BlockOpener,
    /// `}`, or a keyword that closes what another has opened.
    BlockCloser,
    Operator,
    Keyword,
    Name,
    /// Any other token whose text varies, such as a number or a string.
    Literal,
    /// A line end or a space that is a token.
    Blank,
    /// Any other punctuation.
    RareOperator,
    /// A rule.
    Construct,
    /// Text that is no token.
    Junk,
}

pub(super) struct Vocabulary<'t> {
    pub tables: &'t Tables,
    /// By kind.
    roles: Vec<Role>,
    keywords: Vec<Kind>,
    signs: Vec<Kind>,
    /// The terminals that have no class of their own, and so must be scanned, but for running text.
    scanned: Vec<Kind>,
    /// The terminals that match some text, without the later instances of any.
    solid: Vec<Kind>,
    /// The terminals that are [running text](Vocabulary::is_running_text).
    running: Vec<Kind>,
    line_comment: Option<&'static str>,
    skips_spaces: bool,
    pub demands: Demands,
}

/// Which of the demands of context a grammar makes anywhere.
#[derive(Clone, Copy, Default)]
pub(super) struct Demands {
    /// `%indent` or `%aligned`
    pub indentation: bool,
    /// `%line_start` or `%adjacent`
    pub gaps: bool,
    /// `$name`
    pub same_names: bool,
    /// `%nonassoc`
    pub no_chains: bool,
}

impl Role {
    pub fn is_separator(self) -> bool {
        matches!(self, Self::Comma | Self::Semicolon)
    }

    pub fn is_opener(self) -> bool {
        matches!(self, Self::Opener | Self::BlockOpener)
    }

    pub fn is_closer(self) -> bool {
        matches!(self, Self::Closer | Self::BlockCloser)
    }

    pub fn is_operator(self) -> bool {
        matches!(self, Self::Equals | Self::Operator | Self::RareOperator)
    }

    /// Whether its text varies, so that no fix can write it.
    pub fn is_operand(self) -> bool {
        matches!(self, Self::Name | Self::Literal | Self::Construct)
    }

    /// Whether two symbols do the same sort of job, so that one is easily written for the other.
    pub fn is_akin(self, other: Self) -> bool {
        let punctuates =
            |role: Self| role.is_separator() || matches!(role, Self::Colon | Self::Dot);
        [punctuates, Self::is_opener, Self::is_closer, Self::is_operator]
            .iter()
            .any(|family| family(self) && family(other))
    }

    /// Whether it gives a text its shape, as separators and brackets do.
    pub fn is_structural(self) -> bool {
        self.is_separator() || self.is_opener() || self.is_closer() || self == Self::Blank
    }

    /// Whether a symbol that is inserted between two lines belongs at the start of the second.
    pub fn starts_construct(self, is_needed: bool) -> bool {
        self == Self::Opener || !is_needed && matches!(self, Self::BlockOpener | Self::Keyword)
    }

    /// The role that it counts as beside another. Those are the ones up to [`Role::Blank`].
    pub fn as_neighbour(self) -> Option<Self> {
        match self {
            Self::RareOperator => Some(Self::Operator),
            Self::Construct => Some(Self::Name),
            Self::Junk => None,
            _ => Some(self),
        }
    }

    pub fn of_sign(spelling: &str) -> Self {
        match spelling {
            "," => Self::Comma,
            ";" => Self::Semicolon,
            ":" => Self::Colon,
            "." => Self::Dot,
            "=" | ":=" => Self::Equals,
            "(" | "[" => Self::Opener,
            ")" | "]" => Self::Closer,
            "{" => Self::BlockOpener,
            "}" => Self::BlockCloser,
            _ if COMMON_OPERATORS.contains(&spelling) => Self::Operator,
            _ => Self::RareOperator,
        }
    }
}

impl<'t> Vocabulary<'t> {
    pub fn new(tables: &'t Tables) -> Self {
        let mut roles: Vec<_> = tables.symbols.iter().map(|symbol| role(tables, symbol)).collect();
        let compares = tables.terminals().any(|(_, symbol)| symbol.spelling == "<=");
        for &(opener, closer) in tables.brackets.iter() {
            let (first, last) = (tables.symbol(opener), tables.symbol(closer));
            if first.is_keyword() && last.is_keyword() {
                roles[closer.index()] = Role::BlockCloser;
                continue;
            }
            // Signs such as `{%` and `]]` open or close something, and do nothing else. So do `<`
            // and `>` in a language that has no comparisons.
            let is_bracket =
                |role| role == Role::RareOperator || role == Role::Operator && !compares;
            if is_bracket(roles[closer.index()]) && last.spelling.ends_with(CLOSING_SIGNS) {
                roles[closer.index()] = Role::Closer;
            }
            if is_bracket(roles[opener.index()])
                && roles[closer.index()].is_closer()
                && first.spelling.contains(OPENING_SIGNS)
            {
                roles[opener.index()] = Role::Opener;
            }
        }
        let mut demands = Demands::default();
        for op in tables.code.iter() {
            match op {
                Op::Indent | Op::Test(Test::Aligned) => demands.indentation = true,
                Op::Test(Test::LineStart | Test::Adjacent) => demands.gaps = true,
                Op::Same(_) => demands.same_names = true,
                Op::Unchained(_) => demands.no_chains = true,
                _ => {}
            }
        }
        let those = |test: &dyn Fn(&Symbol) -> bool| {
            tables.terminals().filter(|(_, symbol)| test(symbol)).map(|(kind, _)| kind).collect()
        };
        let is_trivia =
            |text: &str| Scanner::new(tables, text, NESTING).skip_trivia(0) == text.len();
        Self {
            tables,
            line_comment: LINE_COMMENTS
                .into_iter()
                .find(|opener| is_trivia(&[opener, " a"].concat())),
            skips_spaces: is_trivia(" "),
            roles,
            demands,
            solid: tables
                .terminals()
                .filter(|(kind, terminal)| terminal.kind == *kind && !terminal.can_be_empty())
                .map(|(kind, _)| kind)
                .collect(),
            running: those(&|symbol| is_running_text(tables, symbol)),
            keywords: those(&Symbol::is_keyword),
            signs: those(&|symbol| symbol.is_punctuation() && symbol.is_visible()),
            scanned: those(&|symbol| {
                !matches!(symbol.shape, Shape::Spelled | Shape::Empty)
                    && !is_running_text(tables, tables.symbol(symbol.kind))
            }),
        }
    }

    pub fn role(&self, kind: Kind) -> Role {
        self.roles[kind.index()]
    }

    /// Whether two terminals open and close something, as brackets do.
    pub fn pairs(&self, opener: Kind, closer: Kind) -> bool {
        self.role(closer).is_closer() && self.tables.opens(opener, closer)
    }

    /// The terminals that an edit could pretend.
    pub fn terminals(&self) -> &[Kind] {
        &self.solid
    }

    pub fn keywords(&self) -> &[Kind] {
        &self.keywords
    }

    /// The punctuation, without line ends and spaces.
    pub fn signs(&self) -> &[Kind] {
        &self.signs
    }

    pub fn spelling(&self, kind: Kind) -> &'t str {
        &self.tables.symbol(kind).spelling
    }

    /// Whether a terminal is running text, such as that between two tags. It matches nearly
    /// anywhere, so its matching says little about what the author meant.
    pub fn is_running_text(&self, kind: Kind) -> bool {
        self.running.contains(&kind)
    }

    /// Where a terminal's match at the start of a text ends, if it matches, and how far it read.
    pub fn scan(&self, kind: Kind, text: &str) -> (Option<usize>, usize) {
        let mut scanner = Scanner::new(self.tables, text, NESTING);
        let end = scanner.run(self.tables.symbol(kind).steps(), 0);
        (end.filter(|_| scanner.stepper.first_throw.is_none()), scanner.stepper.last_reach)
    }

    /// Whether a terminal matches all of a text.
    pub fn matches(&self, kind: Kind, text: &str) -> bool {
        self.scan(kind, text).0 == Some(text.len())
    }

    /// The longest token at a position that is no running text. That is not even tried, as its scan
    /// may go on to the end of the text.
    pub fn code_token(&self, scanner: &mut Scanner<'_>, at: Offset) -> Option<Token> {
        scanner.longest(at.index(), &self.scanned)
    }

    /// The terminals of a short text, if it has nothing else but trivia.
    pub fn read(&self, text: &str) -> Option<Vec<Kind>> {
        let mut scanner = Scanner::new(self.tables, text, NESTING);
        let (mut kinds, mut at) = (Vec::new(), scanner.skip_trivia(0));
        while at < text.len() {
            let token = self.code_token(&mut scanner, Offset::new(at))?;
            kinds.push(token.kind);
            at = scanner.skip_trivia(token.end.index());
        }
        Some(kinds)
    }

    /// The sign that opens a comment up to the end of the line in this language.
    pub fn line_comment(&self) -> Option<&'static str> {
        self.line_comment
    }

    /// Whether a space between two tokens is trivia.
    pub fn skips_spaces(&self) -> bool {
        self.skips_spaces
    }

    pub fn is_word(&self, c: char) -> bool {
        Text::new(self.tables, "").is_word(c)
    }

    /// Whether a symbol can come directly before a class.
    pub fn can_precede(&self, kind: Kind, ahead: Ahead) -> bool {
        self.tables.contains(self.tables.symbol(kind).follow, ahead)
    }
}

fn role(tables: &Tables, symbol: &Symbol) -> Role {
    match symbol.shape {
        Shape::Rule(_) => Role::Construct,
        Shape::Skipped | Shape::Trivia => Role::Junk,
        _ if symbol.is_keyword() && !symbol.spelling.ends_with(['"', '\'']) => Role::Keyword,
        _ if symbol.is_visible() => Role::of_sign(&symbol.spelling),
        _ if !symbol.spelling.is_empty() => Role::Blank,
        _ if is_running_text(tables, symbol) => Role::Literal,
        _ if b"qQ".iter().any(|&letter| can_start(tables, symbol, letter)) => Role::Name,
        _ => Role::Literal,
    }
}

fn is_running_text(tables: &Tables, symbol: &Symbol) -> bool {
    symbol.spelling.is_empty() && b"q7!".iter().all(|&byte| can_start(tables, symbol, byte))
}

fn can_start(tables: &Tables, symbol: &Symbol, byte: u8) -> bool {
    tables.contains(symbol.first, tables.lexicon.ahead[usize::from(byte)])
}

#[cfg(test)]
mod tests {
    use super::Role;

    #[test]
    fn signs_that_do_one_sort_of_job_are_akin() {
        let akin = |one, other| Role::of_sign(one).is_akin(Role::of_sign(other));
        assert!(akin(",", ";") && akin(")", "}") && akin("=", "==") && akin("<<=", "+"));
        assert!(!akin("(", ")") && !akin(",", "+"));
    }
}
