//! Random grammars. Most of them load, and tests pass over the rest.

use crate::random::Random;

/// A grammar over the whole notation, whose terminals overlap as much as they can.
pub fn wild(random: &mut Random) -> String {
    let mut writer = Writer::new(random);
    let mut lexis = String::new();
    for (chances, lines) in LEXIS {
        if writer.random.one_in(*chances) {
            lexis += &format!("{}\n", writer.random.pick(lines));
        }
    }
    writer.has_labels = writer.random.one_in(3);
    writer.terminals =
        (0..3 + writer.random.below(6)).map(|_| writer.random.pick(TERMINALS).into()).collect();
    for index in 0..writer.random.below(4) {
        let name = format!("T{index}");
        let body = match writer.random.one_in(2) {
            true => writer.random.pick(TOKENS).replace('@', &name),
            false => writer.pattern(3, index, false),
        };
        lexis += &format!("{name} <- {body}\n");
        writer.terminals.extend([name.clone(), name]);
    }
    if writer.has_labels {
        let (stop, other) = (writer.terminal(), writer.terminal());
        let recovery = writer.random.pick(&["''", "(!@ .)*", "(!@ .)* @", ".", "#?", "(# / @)*"]);
        lexis += &format!("mend <- {}\n", recovery.replace('@', &stop).replace('#', &other));
        lexis += &format!("MEND <- {}\n", writer.random.pick(&["''", "[^;]*", "[a-z]"]));
    }
    writer.is_wild = true;
    writer.rules() + &lexis
}

/// A grammar as languages have them: no two terminals match one text, and it has no predicates.
pub fn tidy(random: &mut Random) -> String {
    let mut writer = Writer::new(random);
    let terminals = "'if' 'do' 'end' 'let' '(' ')' '{' '}' ';' ',' '=' '==' '+' NAME NAME NUM STR";
    writer.terminals = terminals.split(' ').map(String::from).collect();
    writer.rules()
        + "%longest\nNAME <- !%keyword [a-z]+\nNUM <- [0-9]+\nSTR <- '\"' [^\"\\n]* '\"'\n\
           COMMENT <- '#' (!%nl .)*\n"
}

/// Lines of which a grammar has one, once in so many times.
const LEXIS: &[(usize, &[&str])] = &[
    (2, &["%longest", "%longest", "%longest except '+'", "%longest except '=' '++'"]),
    (5, &["%word [a-z]", "%word [a-zA-Z0-9-]", "%word [abé]", "%word [a+]"]),
    (
        4,
        &[
            "SPACE <- ''",
            "SPACE <- ' '+",
            "SPACE <- [ \\t]*",
            "SPACE <- ' ' / '-' %nl",
            "SKIP <- [ ;]",
        ],
    ),
    (
        3,
        &[
            "COMMENT <- '#' (!%nl .)*",
            "COMMENT <- '(+' (!'+)' .)* '+)'",
            "COMMENT <- '(+' (COMMENT / !'+)' .)* '+)'",
            "COMMENT <- '#' [a-z]* '#'^open_comment",
            "COMMENT <- ' #' / 'ba' !'a'",
            "COMMENT <- '→' [a-z]?",
        ],
    ),
];

const TERMINALS: &[&str] = &[
    "'a'", "'b'", "'ab'", "'if'", "'a1'", "'1'", "'a b'", "'a-b'", "'ab'i", "'B'i", "'if'i", "'é'",
    "'aé'i", "'+'", "'++'", "'+='", "'+=='", "'='", "'-'", "'('", "')'", "';'", "'→'", "'+→'",
    "'a+'", "'+a'", "'+a'i", "[ab]", "[+=]", "[^a(]", "[é1]", "%nl", "'('", "')'", "';'", "'+'",
];

/// `@` is the token itself.
const TOKENS: &[&str] = &[
    "!%keyword [a-z]+",
    "!%keyword [a-zA-Z_] [a-zA-Z0-9_]*",
    "!%keyword [a-zA-Z_é] [a-zA-Z0-9_é]*",
    "[a-zA-Z_] [a-zA-Z0-9_]*",
    "[ab] [a-zA-Z0-9_→]*",
    "[a-z] [a-z]*",
    "!%keyword [a-z] [a-z]*",
    "%keyword '+'?",
    "[0-9]+",
    "'\"' ('\\\\' . / [^\"\\\\])* '\"'",
    "'\"' (!'\"' !%nl .)* '\"'^open_string",
    "'(' level:'='* '(' (!(')' $level ')') .)* ')' $level ')'",
    "quote:[\"+] (!$quote .)* $quote",
    "'(' (@ / [ab])* ')'",
    "'a' @ 'b' / 'a' @ '+' / ''",
    "'if' ![a-z]",
    "'+' !'='",
    "'+=' ![a-z]",
    "'+'",
    "'=' SKIP",
    "!.",
    "&[a-z]",
    "[ab]*",
];

const CHARACTERS: &[&str] = &[
    "'a'", "'b'", "'ab'", "'+'", "'+='", "'é'", "'A'i", "'ab'i", "'É'i", "[ab]", "[a-z]", "[^a]",
    "[^+é]", "[é→1]", "[+=(]", ".", "%nl", "%keyword", "' '",
];

struct Writer<'a> {
    random: &'a mut Random,
    terminals: Vec<String>,
    names: Vec<String>,
    /// By rule: it can match nothing. Those that are still to be written count as able to.
    nullable: Vec<bool>,
    /// The rules are written last first. Only those after this one may start it.
    current: usize,
    is_wild: bool,
    has_labels: bool,
}

/// An expression, and whether it can match nothing.
type Written = (String, bool);

impl<'a> Writer<'a> {
    fn new(random: &'a mut Random) -> Self {
        let count = 1 + random.below(5);
        let name = |index| format!("{}r{index}", if random.one_in(4) { "_" } else { "" });
        let (names, nullable) = ((0..count).map(name).collect(), vec![true; count]);
        Self {
            random,
            terminals: Vec::new(),
            names,
            nullable,
            current: 0,
            is_wild: false,
            has_labels: false,
        }
    }

    fn rules(&mut self) -> String {
        let mut text = String::new();
        for rule in (0..self.names.len()).rev() {
            self.current = rule;
            let (body, nullable) =
                if self.random.one_in(4) { self.operators() } else { self.expr(3, true) };
            self.nullable[rule] = nullable;
            text = format!("{} <- {body}\n{text}", self.names[rule]);
        }
        text
    }

    /// The body of a left-recursive rule, and then its named forms.
    fn operators(&mut self) -> Written {
        let host = self.names[self.current].clone();
        let (operand, nullable) = self.expr(1, true);
        let (mut forms, mut named) = (vec![format!("({operand})")], String::new());
        for index in 0..1 + self.random.below(4) {
            let left = self.random.pick(&["", "", "left:"]).to_owned() + &host;
            let label =
                if self.has_labels { self.random.pick(&["", "", "^mend", "^oops"]) } else { "" };
            let right = self.random.pick(&["", "", "right:"]).to_owned() + &host + label;
            let sign = self.solid(1, false);
            let mut form = match self.random.below(if index == 0 { 4 } else { 6 }) {
                0 | 1 => format!("{left} {sign} {right}"),
                2 => format!("%right {left} {sign} {right}"),
                3 => format!("{left} {sign}"),
                4 => format!("{} {right}", self.terminal()),
                _ => format!("'(' {host} ')'"),
            };
            if self.random.one_in(3) {
                let name =
                    format!("{}form{}_{index}", self.random.pick(&["", "", "_"]), self.current);
                named += &format!("\n{name} <- {form}");
                form = name;
            }
            forms.insert(self.random.below(forms.len() + 1), form);
        }
        (forms.join(" / ") + &named, nullable)
    }

    /// `leftmost` says that its rule may have consumed nothing so far.
    fn expr(&mut self, depth: usize, leftmost: bool) -> Written {
        let Some(depth) = depth.checked_sub(1) else { return self.atom(leftmost) };
        match self.random.below(if self.is_wild { 16 } else { 13 }) {
            0..=4 => {
                let (mut items, mut nullable) = (Vec::new(), true);
                for _ in 0..2 + self.random.below(3) {
                    let (item, empty) = self.expr(depth, leftmost && nullable);
                    items.push(item);
                    nullable &= empty;
                }
                (format!("({})", items.join(" ")), nullable)
            }
            5..=7 => {
                let all = (0..2 + self.random.below(2)).map(|_| self.expr(depth, leftmost));
                let (all, nullable): (Vec<_>, Vec<_>) = all.unzip();
                (format!("({})", all.join(" / ")), nullable.contains(&true))
            }
            8 => (format!("({})?", self.expr(depth, leftmost).0), true),
            9 => (format!("{}*", self.solid(depth, leftmost)), true),
            10 => (format!("{}+", self.solid(depth, leftmost)), false),
            11 => {
                let (inner, nullable) = self.expr(depth, leftmost);
                (format!("{}:({inner})", self.random.pick(&["x", "y"])), nullable)
            }
            13 => (
                format!("{}({})", self.random.pick(&["&", "!"]), self.expr(depth, leftmost).0),
                true,
            ),
            14 | 15 if self.has_labels => {
                let label = self.random.pick(&["mend", "mend", "MEND", "oops"]);
                let inner = self.expr(depth, leftmost).0;
                match self.random.one_in(4) {
                    true => (format!("({inner} / %{{{label}}})"), true),
                    false => (format!("({inner})^{label}"), true),
                }
            }
            _ => self.atom(leftmost),
        }
    }

    /// An expression that consumes something, in parentheses.
    fn solid(&mut self, depth: usize, leftmost: bool) -> String {
        match self.expr(depth, leftmost) {
            (inner, true) => format!("({inner} {})", self.random.pick(&["';'", "'+'"])),
            (inner, false) => format!("({inner})"),
        }
    }

    fn atom(&mut self, leftmost: bool) -> Written {
        let callable = if leftmost { self.current + 1 } else { 0 }..self.names.len();
        if !callable.is_empty() && self.random.one_in(3) {
            let rule = callable.start + self.random.below(callable.len());
            (self.names[rule].clone(), self.nullable[rule])
        } else if self.is_wild && self.random.one_in(12) {
            let atom = self.random.pick(&[".", ".", "%keyword", "!.", "''", "SKIP"]);
            (atom.into(), !atom.starts_with(['.', '%']))
        } else {
            let terminal = self.terminal();
            let nullable = self.is_wild && terminal.starts_with('T') && self.random.one_in(2);
            (terminal, nullable)
        }
    }

    fn terminal(&mut self) -> String {
        self.random.pick(&self.terminals)
    }

    /// A pattern of the token with the given index.
    fn pattern(&mut self, depth: usize, token: usize, after_character: bool) -> String {
        let character = self.random.pick(CHARACTERS);
        let Some(depth) = depth.checked_sub(1) else { return character.into() };
        let [first, second] = [(); 2].map(|()| self.pattern(depth, token, after_character));
        match self.random.below(14) {
            0 | 1 => format!("({first} {second})"),
            2 => format!("({character} {})", self.pattern(depth, token, true)),
            3 | 4 => format!("({first} / {second})"),
            5 => format!("({first})?"),
            6 => format!(
                "({character} / {first} {}){}",
                self.random.pick(CHARACTERS),
                self.random.pick(&["*", "+"])
            ),
            7 => format!("({first} {} / {character})*", self.random.pick(CHARACTERS)),
            8 => format!("(!({first}) {character}){}", self.random.pick(&["", "*", "+"])),
            9 => format!("({character} {}({first}))", self.random.pick(&["&", "!"])),
            10 => format!("(c{depth}:({first}) {second} $c{depth})"),
            11 => format!("({character} T{}?)", self.random.below(token + 1)),
            12 if self.has_labels && after_character => {
                format!("({first})^{}", self.random.pick(&["MEND", "bad"]))
            }
            _ => character.into(),
        }
    }
}
