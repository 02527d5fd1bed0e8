//! A reader of grammars that shares nothing with peggen's. It assumes that they have no mistakes.

use std::ops::RangeInclusive;

/// A grammar as it is written.
#[derive(Default)]
pub struct Notation {
    /// The rules and tokens, by name. The default `SPACE` is among them.
    pub rules: Vec<(String, Expr)>,
    /// `%word`
    pub word: Option<Class>,
    /// Under `%longest`, its exceptions.
    pub longest: Option<Vec<String>>,
}

/// An expression.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs, reason = "docs/notation.md has them")]
pub enum Expr {
    Literal(Literal),
    Class(Class),
    Any,
    LineEnd,
    Keyword,
    Name(String),
    BackReference(String),
    Throw(String),
    Sequence(Vec<Expr>),
    Choice(Vec<Expr>),
    Optional(Box<Expr>),
    Star(Box<Expr>),
    Plus(Box<Expr>),
    And(Box<Expr>),
    Not(Box<Expr>),
    Named(String, Box<Expr>),
    Labelled(Box<Expr>, String),
    Right(Box<Expr>),
}

/// `'text'` or `'text'i`.
#[derive(Clone, Debug, PartialEq)]
pub struct Literal {
    /// Without its escapes.
    pub text: String,
    /// It has the `i`.
    pub caseless: bool,
}

/// `[...]`, without Unicode properties.
#[derive(Clone, Debug, PartialEq)]
pub struct Class {
    /// As it is written.
    pub spelling: String,
    negated: bool,
    ranges: Vec<RangeInclusive<char>>,
}

impl Notation {
    /// Reads a grammar.
    pub fn read(text: &str) -> Self {
        let (mut reader, mut notation) = (Reader(text), Self::default());
        while !reader.rest().is_empty() {
            if reader.eat("%word") {
                reader.rest();
                notation.word = Some(reader.class());
            } else if reader.eat("%longest") {
                let except = notation.longest.insert(Vec::new());
                reader.eat("except");
                while reader.rest().starts_with(['\'', '"']) {
                    except.push(reader.literal().text);
                }
            } else if reader.eat("%allow") {
                reader.take_while(|c| c != '\n');
            } else {
                let name = reader.name();
                assert!(reader.eat("<-"), "no rule starts at {}", reader.0);
                notation.rules.push((name, reader.choice()));
            }
        }
        if notation.rule("SPACE").is_none() && notation.rule("SKIP").is_none() {
            let space = Reader(r"[ \t-\r\u{85}\u{a0}\u{2003}]+").choice();
            notation.rules.push(("SPACE".into(), space));
        }
        notation
    }

    /// The body of a rule or token.
    pub fn rule(&self, name: &str) -> Option<&Expr> {
        self.rules.iter().find(|rule| rule.0 == name).map(|rule| &rule.1)
    }

    /// Every expression of the lower-case rules.
    pub fn syntactic(&self) -> Vec<&Expr> {
        let rules = self.rules.iter().filter(|rule| !is_token(&rule.0));
        rules.flat_map(|rule| rule.1.descendants()).collect()
    }
}

/// Whether a name is a token's.
pub fn is_token(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}

impl Expr {
    /// Itself and all below it.
    pub fn descendants(&self) -> Vec<&Expr> {
        use Expr::*;
        let children = match self {
            Sequence(all) | Choice(all) => all,
            Optional(e) | Star(e) | Plus(e) | And(e) | Not(e) | Right(e) => {
                std::slice::from_ref(&**e)
            }
            Named(_, e) | Labelled(e, _) => std::slice::from_ref(&**e),
            _ => &[],
        };
        [self].into_iter().chain(children.iter().flat_map(Expr::descendants)).collect()
    }

    /// Its alternatives, or else itself.
    pub fn alternatives(&self) -> &[Expr] {
        if let Expr::Choice(all) = self { all } else { std::slice::from_ref(self) }
    }

    /// The items of its sequence, or else itself.
    pub fn items(&self) -> &[Expr] {
        match self {
            Expr::Sequence(items) => items,
            Expr::Right(inner) => inner.items(),
            _ => std::slice::from_ref(self),
        }
    }
}

impl Class {
    /// Whether a character is a member.
    pub fn contains(&self, c: char) -> bool {
        self.ranges.iter().any(|range| range.contains(&c)) != self.negated
    }
}

struct Reader<'a>(&'a str);

impl<'a> Reader<'a> {
    fn choice(&mut self) -> Expr {
        let mut alternatives = Vec::new();
        while alternatives.is_empty() || self.eat("/") {
            let is_right = self.eat("%right");
            let sequence = self.sequence();
            alternatives.push(if is_right { Expr::Right(sequence.into()) } else { sequence });
        }
        if alternatives.len() == 1 { alternatives.remove(0) } else { Expr::Choice(alternatives) }
    }

    fn sequence(&mut self) -> Expr {
        let mut items = Vec::new();
        while !self.ends_sequence() {
            // Parentheses around a sequence only group, so its last item can be an operand.
            match self.prefixed() {
                Expr::Sequence(inner) if !inner.is_empty() => items.extend(inner),
                item => items.push(item),
            }
        }
        if items.len() == 1 { items.remove(0) } else { Expr::Sequence(items) }
    }

    fn ends_sequence(&mut self) -> bool {
        let mut ahead = Reader(self.rest());
        ahead.0.is_empty()
            || ["/", ")", "%word", "%longest", "%allow"].iter().any(|end| ahead.eat(end))
            || !ahead.name().is_empty() && ahead.eat("<-")
    }

    fn prefixed(&mut self) -> Expr {
        let mut ahead = Reader(self.rest());
        let name = ahead.name();
        if let Some(rest) = ahead.0.strip_prefix(':') {
            self.0 = rest;
            return Expr::Named(name, self.prefixed().into());
        } else if self.eat("&") {
            return Expr::And(self.prefixed().into());
        } else if self.eat("!") {
            return Expr::Not(self.prefixed().into());
        }
        let mut expr = self.primary();
        loop {
            expr = match () {
                () if self.eat("?") => Expr::Optional(expr.into()),
                () if self.eat("*") => Expr::Star(expr.into()),
                () if self.eat("+") => Expr::Plus(expr.into()),
                () if self.eat("^") => Expr::Labelled(expr.into(), self.name()),
                () => return expr,
            };
        }
    }

    fn primary(&mut self) -> Expr {
        match () {
            () if self.0.starts_with(['\'', '"']) => Expr::Literal(self.literal()),
            () if self.0.starts_with('[') => Expr::Class(self.class()),
            () if self.eat(".") => Expr::Any,
            () if self.eat("%nl") => Expr::LineEnd,
            () if self.eat("%keyword") => Expr::Keyword,
            () if self.eat("$") => Expr::BackReference(self.name()),
            () if self.eat("%{") => (Expr::Throw(self.name()), self.eat("}")).0,
            () if self.eat("(") => (self.choice(), self.eat(")")).0,
            () => {
                let name = self.name();
                assert!(!name.is_empty(), "no expression starts at {}", self.0);
                Expr::Name(name)
            }
        }
    }

    fn literal(&mut self) -> Literal {
        let (quote, mut text) = (self.next(), String::new());
        while !self.0.starts_with(quote) {
            text.push(self.char());
        }
        self.next();
        let caseless = Reader(self.0).take_while(|c| c.is_alphanumeric() || c == '_') == "i";
        self.0 = &self.0[usize::from(caseless)..];
        Literal { text, caseless }
    }

    fn class(&mut self) -> Class {
        let (start, negated, mut ranges) = (self.0, self.0.starts_with("[^"), Vec::new());
        self.0 = &self.0[1 + usize::from(negated)..];
        while !self.0.starts_with(']') {
            let low = self.char();
            let is_range = self.0.starts_with('-') && !self.0.starts_with("-]");
            ranges.push(low..=if is_range { (self.next(), self.char()).1 } else { low });
        }
        self.next();
        Class { spelling: start[..start.len() - self.0.len()].into(), negated, ranges }
    }

    fn char(&mut self) -> char {
        let code = |hex: &str| char::from_u32(u32::from_str_radix(hex, 16).unwrap()).unwrap();
        match self.next() {
            '\\' => match self.next() {
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                '0' => '\0',
                'x' => code(&String::from_iter([self.next(), self.next()])),
                'u' => (code(&self.take_while(|c| c != '}')[1..]), self.next()).0,
                plain => plain,
            },
            plain => plain,
        }
    }

    fn name(&mut self) -> String {
        self.take_while(|c| c.is_ascii_alphanumeric() || c == '_').into()
    }

    fn eat(&mut self, text: &str) -> bool {
        self.rest().strip_prefix(text).map(|rest| self.0 = rest).is_some()
    }

    /// Skips space and comments.
    fn rest(&mut self) -> &'a str {
        self.0 = self.0.trim_start();
        while self.0.starts_with("--") {
            self.take_while(|c| c != '\n');
            self.0 = self.0.trim_start();
        }
        self.0
    }

    fn next(&mut self) -> char {
        let next = self.0.chars().next().expect("the grammar goes on");
        self.0 = &self.0[next.len_utf8()..];
        next
    }

    fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let taken;
        (taken, self.0) = self.0.split_at(self.0.find(|c| !test(c)).unwrap_or(self.0.len()));
        taken
    }
}
