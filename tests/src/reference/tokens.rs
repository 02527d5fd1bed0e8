//! What is matched character by character.

use super::{Failure, Matcher, Outcome};
use crate::notation::{Class, Expr, Literal};

impl<'a> Matcher<'a> {
    /// A terminal of a lower-case rule.
    pub(super) fn scan_terminal(&mut self, terminal: &Expr, at: usize) -> Outcome {
        match terminal {
            Expr::Literal(literal) => self.whole_literal(literal, at),
            Expr::Class(class) => self.class(class, at),
            Expr::Name(name) => self.token(name, at),
            _ => self.line_end(at),
        }
    }

    /// `.` in a lower-case rule: the longest terminal, or else a word or a character.
    pub(super) fn any_token(&mut self, at: usize) -> Outcome {
        let first = self.text[at..].chars().next().ok_or(Failure::Fail)?;
        let (mut longest, errors) = (at, self.run.errors.len());
        for terminal in self.terminals.clone() {
            let end =
                self.quietly(|this| this.attempt(|this| this.scan_terminal(&terminal, at)))?;
            longest = longest.max(end.unwrap_or(at));
        }
        self.run.errors.truncate(errors);
        let word = self.text[at..].chars().take_while(|&c| self.is_word_char(c));
        let unknown = word.map(char::len_utf8).sum::<usize>().max(first.len_utf8());
        Ok(if longest > at { longest } else { at + unknown })
    }

    pub(super) fn trivia(&mut self, at: usize) -> Outcome {
        let names =
            ["COMMENT", "SPACE", "SKIP"].map(|name| self.notation.rule(name).and(Some(name)));
        self.quietly(|this| {
            this.repeat(at, |this, at| {
                this.choice(names.into_iter().flatten(), |this, name| {
                    Some(this.token(name, at)?).filter(|&end| end > at).ok_or(Failure::Fail)
                })
            })
        })
    }

    /// Scans that no rule has asked for recover as usual, and their throws decide nothing.
    fn quietly<T>(&mut self, inner: impl FnOnce(&mut Self) -> T) -> T {
        let outer = (std::mem::take(&mut self.in_predicate), self.run.first_thrown.clone());
        let result = inner(self);
        (self.in_predicate, self.run.first_thrown) = outer;
        result
    }

    pub(super) fn keywords(&self) -> Vec<&'a Literal> {
        self.literals.iter().copied().filter(|literal| self.is_word(&literal.text)).collect()
    }

    fn token(&mut self, name: &str, at: usize) -> Outcome {
        let outer = std::mem::take(&mut self.captures);
        let outcome = match self.notation.rule(name) {
            Some(body) => self.scan(body, at),
            None => self.trivia(at),
        };
        self.captures = outer;
        outcome
    }

    fn scan(&mut self, expr: &'a Expr, at: usize) -> Outcome {
        self.step(|this| match expr {
            Expr::Literal(literal) => this.literal(literal, at),
            Expr::Class(class) => this.class(class, at),
            Expr::Any => this.char(at, |_| true),
            Expr::LineEnd => this.line_end(at),
            Expr::Keyword => {
                this.choice(this.keywords(), |this, each| this.whole_literal(each, at))
            }
            Expr::Name(name) => this.token(name, at),
            Expr::BackReference(name) => {
                let (_, text) = this.captures.iter().rfind(|capture| capture.0 == name).unwrap();
                this.literal(&Literal { text: (*text).into(), caseless: false }, at)
            }
            Expr::Sequence(items) => {
                let visible = this.captures.len();
                let outcome = items.iter().try_fold(at, |at, item| {
                    let end = this.scan(item, at)?;
                    if let Expr::Named(name, _) = item {
                        this.captures.push((name, &this.text[at..end]));
                    }
                    Ok(end)
                });
                this.captures.truncate(visible);
                outcome
            }
            Expr::Choice(all) => this.choice(all, |this, each| this.scan(each, at)),
            Expr::Optional(inner) => Ok(this.attempt(|this| this.scan(inner, at))?.unwrap_or(at)),
            Expr::Star(item) => this.repeat(at, |this, at| this.scan(item, at)),
            Expr::Plus(item) => {
                let first = this.scan(item, at)?;
                this.repeat(first, |this, at| this.scan(item, at))
            }
            Expr::And(inner) => {
                this.peek(|this| this.scan(inner, at))?.and(Some(at)).ok_or(Failure::Fail)
            }
            Expr::Not(inner) => match this.peek(|this| this.scan(inner, at))? {
                Some(_) => Err(Failure::Fail),
                None => Ok(at),
            },
            Expr::Named(_, inner) => this.scan(inner, at),
            Expr::Labelled(inner, label) => this
                .attempt(|this| this.scan(inner, at))?
                .map_or_else(|| this.throw_in_token(label, at), Ok),
            Expr::Throw(label) => this.throw_in_token(label, at),
            Expr::Right(_) => unreachable!("a token has no operators"),
        })
    }

    /// Without a recovery of its own, the token just goes on.
    fn throw_in_token(&mut self, label: &str, at: usize) -> Outcome {
        if self.in_predicate {
            return Err(Failure::Label);
        }
        self.run.first_thrown.get_or_insert(label.into());
        self.run.errors.push((label.into(), at));
        if self.notation.rule(label).is_some() { self.token(label, at) } else { Ok(at) }
    }

    /// A literal of a lower-case rule is a whole word, or under `%longest` the longest punctuation.
    fn whole_literal(&self, literal: &Literal, at: usize) -> Outcome {
        let end = self.literal(literal, at)?;
        let is_punctuation = |text: &str| !text.contains(|c| self.is_word_char(c));
        let goes_on = if self.is_word(&literal.text) {
            self.char(end, |c| self.is_word_char(c)).is_ok()
        } else {
            self.notation.longest.as_ref().is_some_and(|except| !except.contains(&literal.text))
                && (self.literals.iter().filter(|other| is_punctuation(&other.text)))
                    .any(|other| self.literal(other, at).is_ok_and(|longer| longer > end))
        };
        if goes_on { Err(Failure::Fail) } else { Ok(end) }
    }

    fn literal(&self, literal: &Literal, at: usize) -> Outcome {
        literal.text.chars().try_fold(at, |at, want| {
            self.char(at, |c| {
                c == want || literal.caseless && c.to_lowercase().eq(want.to_lowercase())
            })
        })
    }

    fn class(&self, class: &Class, at: usize) -> Outcome {
        self.char(at, |c| class.contains(c))
    }

    fn line_end(&self, at: usize) -> Outcome {
        match self.text[at..].starts_with("\r\n") {
            true => Ok(at + 2),
            false => self.char(at, |c| c == '\n' || c == '\r'),
        }
    }

    fn char(&self, at: usize, test: impl Fn(char) -> bool) -> Outcome {
        let next = self.text[at..].chars().next().filter(|&c| test(c));
        next.map(|c| at + c.len_utf8()).ok_or(Failure::Fail)
    }

    fn is_word(&self, text: &str) -> bool {
        text.starts_with(|c: char| self.is_word_char(c) && !c.is_numeric())
            && text.ends_with(|c| self.is_word_char(c))
    }

    fn is_word_char(&self, c: char) -> bool {
        self.notation.word.as_ref().map_or(c == '_' || c.is_alphanumeric(), |word| word.contains(c))
    }
}
