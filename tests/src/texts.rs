//! Random texts for a grammar, and random edits.

use std::ops::Range;

use crate::notation::{Expr, Notation, is_token};
use crate::random::Random;

const CHARACTERS: &[char] = &[
    'a', 'b', 'a', 'b', 'A', 'B', 'i', 'f', '_', '1', '0', '+', '=', '-', '(', ')', '{', '}', ';',
    ',', '"', '\\', '#', ' ', ' ', '\n', '\r', '\t', 'é', 'É', '→', '\u{a0}',
];

/// A sentence that is sometimes broken, or starts with a byte-order mark.
pub fn any(notation: &Notation, random: &mut Random) -> String {
    let mut text = sentence(notation, random);
    for _ in 0..random.pick(&[0, 0, 1, 1, 2, 4]) {
        let (range, new) = edit(&text, random);
        text.replace_range(range, &new);
    }
    if random.one_in(20) { format!("\u{feff}{text}") } else { text }
}

/// A text derived from the grammar. Ordered choice and predicates may still reject it.
pub fn sentence(notation: &Notation, random: &mut Random) -> String {
    let mut writer =
        Writer { notation, random, text: String::new(), captures: Vec::new(), fuel: 150 };
    writer.trivia();
    writer.write(&notation.rules[0].1, Level::Rule);
    writer.text
}

/// A range of a text, and what to put there: a character, another part of the text, or nothing.
pub fn edit(text: &str, random: &mut Random) -> (Range<usize>, String) {
    let part = |random: &mut Random, lengths: &[usize]| {
        let boundary = |at: usize| (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at));
        let start = random.below(text.len() + 1);
        boundary(start).unwrap_or(0)..boundary(start + random.pick(lengths)).unwrap_or(0)
    };
    let new = match random.below(3) {
        0 => return (part(random, &[1, 1, 2, 3, 8]), String::new()),
        1 => random.pick(CHARACTERS).to_string(),
        _ => text[part(random, &[1, 2, 4, 12])].to_owned(),
    };
    (part(random, &[0, 0, 0, 1, 3]), new)
}

struct Writer<'a> {
    notation: &'a Notation,
    random: &'a mut Random,
    text: String,
    captures: Vec<(&'a str, Range<usize>)>,
    fuel: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Level {
    Rule,
    Token,
}

impl<'a> Writer<'a> {
    fn write(&mut self, expr: &'a Expr, level: Level) {
        let (Some(fuel), start) = (self.fuel.checked_sub(1), self.text.len()) else { return };
        self.fuel = fuel;
        let most = if fuel > 90 { 4 } else { 1 };
        match expr {
            Expr::Sequence(items) => return items.iter().for_each(|item| self.write(item, level)),
            Expr::Choice(all) => {
                let [one, other] = [(); 2].map(|()| &all[self.random.below(all.len())]);
                let is_shorter = other.descendants().len() < one.descendants().len();
                return self.write(if fuel < 120 && is_shorter { other } else { one }, level);
            }
            Expr::Optional(item) => return self.repeat(item, level, 0, most.min(2)),
            Expr::Star(item) => return self.repeat(item, level, 0, most),
            Expr::Plus(item) => return self.repeat(item, level, 1, most),
            Expr::And(_) | Expr::Not(_) | Expr::Throw(_) => return,
            Expr::Labelled(inner, _) | Expr::Right(inner) => return self.write(inner, level),
            Expr::Named(name, inner) => {
                self.write(inner, level);
                return self.captures.push((name, start..self.text.len()));
            }
            Expr::Name(name) => match self.notation.rule(name) {
                Some(body) if !is_token(name) => return self.write(body, level),
                Some(body) => self.write(body, Level::Token),
                None => {}
            },
            Expr::BackReference(name) => {
                let capture = self.captures.iter().rfind(|capture| capture.0 == name);
                self.text.extend_from_within(capture.map_or(0..0, |capture| capture.1.clone()));
            }
            Expr::Literal(literal) if literal.caseless && self.random.one_in(2) => {
                self.text += &literal.text.to_uppercase();
            }
            Expr::Literal(literal) => self.text += &literal.text,
            Expr::Class(class) => {
                let members =
                    |all: Vec<char>| all.into_iter().filter(|&c| class.contains(c)).collect();
                let both: [Vec<_>; 2] = [CHARACTERS.to_vec(), (' '..='~').collect()].map(members);
                self.text.extend(
                    both.iter().find(|some| !some.is_empty()).map(|some| self.random.pick(some)),
                );
            }
            Expr::Any => self.text.push(self.random.pick(CHARACTERS)),
            Expr::LineEnd => self.text += self.random.pick(&["\n", "\r\n", "\r"]),
            Expr::Keyword => self.text += self.random.pick(&["a", "ab", "if"]),
        }
        if level == Level::Rule {
            self.trivia();
        }
    }

    fn repeat(&mut self, item: &'a Expr, level: Level, least: usize, choices: usize) {
        (0..least + self.random.below(choices)).for_each(|_| self.write(item, level));
    }

    fn trivia(&mut self) {
        let has_space =
            |body: &&Expr| !matches!(body, Expr::Literal(literal) if literal.text.is_empty());
        let trivia = match self.random.below(12) {
            0 => self.notation.rule("COMMENT"),
            1 => self.notation.rule("SPACE").or(self.notation.rule("SKIP")),
            2..5 => None,
            _ => {
                return self
                    .text
                    .extend(self.notation.rule("SPACE").filter(has_space).map(|_| ' '));
            }
        };
        if let Some(trivia) = trivia {
            self.write(trivia, Level::Token);
            self.text.extend(self.text[..].contains('#').then_some('\n'));
        }
    }
}
