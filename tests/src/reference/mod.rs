//! The paper's Figure 1, transcribed for the whole notation with no shortcut and no memory.

mod operators;
mod tokens;

use std::collections::BTreeSet;
use std::ops::Range;

use crate::notation::{Expr, Literal, Notation, is_token};

/// What Figure 1 says of a text.
pub struct Run {
    /// Where the start rule ended, after trivia.
    pub end: Result<usize, Failure>,
    /// What the start rule left.
    pub trees: Vec<Tree>,
    /// The labels that were thrown and recovered from on the way to the result, with their places.
    pub errors: Vec<(String, usize)>,
    /// The first label thrown outside predicates, even if its alternative was given up.
    pub first_thrown: Option<String>,
    /// The terminals that were tried at the end of the text.
    pub tried_at_end: BTreeSet<String>,
}

/// Why an expression did not match.
#[derive(Clone, Debug, PartialEq)]
pub enum Failure {
    /// The paper's `fail`.
    Fail,
    /// A label without a recovery.
    Label,
    /// The reference has run out of steps or stack, and has no answer.
    Exhausted,
}

/// A tree without trivia and missing leaves.
#[derive(Clone, Debug)]
pub struct Tree {
    /// `None` for whatever `.` has matched.
    pub name: Option<String>,
    /// Its name in its parent.
    pub field: Option<String>,
    /// The bytes of a leaf. It is `None` for a node.
    pub token: Option<Range<usize>>,
    /// The children of a node.
    pub children: Vec<Tree>,
}

type Outcome = Result<usize, Failure>;

/// Matches a grammar's first rule against the start of a text.
pub fn run(notation: &Notation, text: &str) -> Run {
    let mut matcher = Matcher::new(notation, text);
    let start = matcher.trivia(if text.starts_with('\u{feff}') { 3 } else { 0 });
    matcher.run.end = start.and_then(|at| matcher.call(&notation.rules[0].0, 0, at));
    matcher.run
}

/// The tokens that `.*` takes from a position.
pub fn rest(notation: &Notation, text: &str, at: usize) -> Run {
    let (mut matcher, all) = (Matcher::new(notation, text), Expr::Star(Expr::Any.into()));
    matcher.run.end = matcher.trivia(at).and_then(|at| matcher.expr(&all, at));
    matcher.run
}

struct Matcher<'a> {
    notation: &'a Notation,
    text: &'a str,
    /// The literals, classes and tokens of the lower-case rules.
    terminals: Vec<Expr>,
    literals: Vec<&'a Literal>,
    /// Inside a predicate, the map of recoveries is empty.
    in_predicate: bool,
    captures: Vec<(&'a str, &'a str)>,
    steps: usize,
    depth: usize,
    run: Run,
}

impl<'a> Matcher<'a> {
    fn new(notation: &'a Notation, text: &'a str) -> Self {
        let (mut terminals, mut literals) = (Vec::new(), Vec::new());
        for expr in notation.syntactic() {
            match expr {
                Expr::Literal(literal) if !literal.text.is_empty() => {
                    literals.push(literal);
                    terminals.push(expr.clone());
                }
                Expr::Class(_) | Expr::LineEnd => terminals.push(expr.clone()),
                Expr::Name(name) if is_token(name) && name != "SKIP" => {
                    terminals.push(expr.clone())
                }
                _ => {}
            }
        }
        for expr in notation.rules.iter().flat_map(|rule| rule.1.descendants()) {
            if let Expr::Labelled(_, label) | Expr::Throw(label) = expr
                && is_token(label)
                && notation.rule(label).is_some()
            {
                terminals.push(Expr::Name(label.clone()));
            }
        }
        let (trees, errors, tried_at_end) = Default::default();
        let run = Run { end: Ok(0), trees, errors, first_thrown: None, tried_at_end };
        let (in_predicate, captures, steps, depth) = Default::default();
        Self { notation, text, terminals, literals, in_predicate, captures, steps, depth, run }
    }

    /// Matches an expression of a lower-case rule. Positions are after trivia.
    fn expr(&mut self, expr: &'a Expr, at: usize) -> Outcome {
        self.step(|this| match expr {
            Expr::Literal(literal) if literal.text.is_empty() => Ok(at),
            Expr::Name(name) if name == "SKIP" => Ok(at),
            Expr::Name(name) if !is_token(name) => this.call(name, 0, at),
            Expr::Literal(_) | Expr::Class(_) | Expr::LineEnd | Expr::Name(_) => {
                this.terminal(expr, at)
            }
            Expr::Keyword => this.choice(this.keywords(), |this, each| {
                this.terminal(&Expr::Literal(each.clone()), at)
            }),
            Expr::Any => {
                let end = this.any_token(at)?;
                this.leaf(None, at..end)
            }
            Expr::Sequence(items) => items.iter().try_fold(at, |at, item| this.expr(item, at)),
            Expr::Choice(all) => this.choice(all, |this, each| this.expr(each, at)),
            Expr::Optional(inner) => Ok(this.attempt(|this| this.expr(inner, at))?.unwrap_or(at)),
            Expr::Star(item) => this.repeat(at, |this, at| this.expr(item, at)),
            Expr::Plus(item) => {
                let first = this.expr(item, at)?;
                // A recovery can make the item match nothing. Figure 1 then never ends.
                if first == at {
                    return Err(Failure::Exhausted);
                }
                this.repeat(first, |this, at| this.expr(item, at))
            }
            Expr::And(inner) => {
                this.peek(|this| this.expr(inner, at))?.and(Some(at)).ok_or(Failure::Fail)
            }
            Expr::Not(inner) => match this.peek(|this| this.expr(inner, at))? {
                Some(_) => Err(Failure::Fail),
                None => Ok(at),
            },
            Expr::Named(field, inner) => this.field(field, |this| this.expr(inner, at)),
            Expr::Labelled(inner, label) => this.labelled(label, at, |this| this.expr(inner, at)),
            Expr::Throw(label) => this.throw(label, at),
            Expr::Right(_) | Expr::BackReference(_) => unreachable!("{expr:?} cannot stand here"),
        })
    }

    fn call(&mut self, name: &'a str, power: usize, at: usize) -> Outcome {
        let body = self.notation.rule(name).expect("every rule is defined");
        if let Some(forms) = operators::forms(self.notation, name, body) {
            return self.climb(name, &forms, power, at);
        }
        let first = self.run.trees.len();
        let end = self.expr(body, at)?;
        self.wrap(name, first);
        Ok(end)
    }

    fn terminal(&mut self, terminal: &Expr, at: usize) -> Outcome {
        let name = match terminal {
            Expr::Literal(Literal { text, caseless }) => {
                let text = text.escape_debug().to_string().replace("\\\"", "\"");
                format!("'{text}'{}", if *caseless { "i" } else { "" })
            }
            Expr::Class(class) => class.spelling.clone(),
            Expr::Name(name) => name.clone(),
            _ => "%nl".into(),
        };
        if at == self.text.len() {
            self.run.tried_at_end.insert(name.clone());
        }
        let end = self.scan_terminal(terminal, at)?;
        self.leaf(Some(name), at..end)
    }

    fn leaf(&mut self, name: Option<String>, range: Range<usize>) -> Outcome {
        let token = Some(range.clone());
        self.run.trees.push(Tree { name, field: None, token, children: Vec::new() });
        if range.is_empty() { Ok(range.end) } else { self.trivia(range.end) }
    }

    fn wrap(&mut self, name: &str, first: usize) {
        if !name.starts_with('_') {
            let children = self.run.trees.split_off(first);
            self.run.trees.push(Tree::node(name, children));
        }
    }

    fn field(&mut self, field: &str, inner: impl FnOnce(&mut Self) -> Outcome) -> Outcome {
        let first = self.run.trees.len();
        let end = inner(self)?;
        self.name(field, first..self.run.trees.len());
        Ok(end)
    }

    fn name(&mut self, field: &str, trees: Range<usize>) {
        for tree in &mut self.run.trees[trees] {
            if tree.name.as_deref() != Some("ERROR") {
                tree.field.get_or_insert(field.into());
            }
        }
    }

    /// `[e]^l` is `e / throw l`.
    fn labelled(
        &mut self,
        label: &'a str,
        at: usize,
        inner: impl FnOnce(&mut Self) -> Outcome,
    ) -> Outcome {
        self.attempt(inner)?.map_or_else(|| self.throw(label, at), Ok)
    }

    /// throw.1 and throw.2. What a recovery consumes is one flat `ERROR` node.
    fn throw(&mut self, label: &'a str, at: usize) -> Outcome {
        if self.in_predicate {
            return Err(Failure::Label);
        }
        self.run.first_thrown.get_or_insert(label.into());
        self.notation.rule(label).ok_or(Failure::Label)?;
        let (first, errors) = (self.run.trees.len(), self.run.errors.len());
        let end = match is_token(label) {
            true => self.terminal(&Expr::Name(label.into()), at)?,
            false => self.call(label, 0, at)?,
        };
        let skipped = self.run.trees.split_off(first);
        if end > at {
            self.run.trees.push(Tree::error(skipped));
        } else {
            self.run.errors.truncate(errors);
        }
        self.run.errors.push((label.into(), at));
        Ok(end)
    }

    /// ord.1 to ord.3
    fn choice<T>(
        &mut self,
        alternatives: impl IntoIterator<Item = T>,
        each: impl Fn(&mut Self, T) -> Outcome,
    ) -> Outcome {
        for alternative in alternatives {
            if let Some(end) = self.attempt(|this| each(this, alternative))? {
                return Ok(end);
            }
        }
        Err(Failure::Fail)
    }

    /// rep.1 to rep.3. Only a recovery can let an item match nothing, and the loop ends there.
    fn repeat(&mut self, mut at: usize, item: impl Fn(&mut Self, usize) -> Outcome) -> Outcome {
        while let Some(end) = self.attempt(|this| item(this, at))?.filter(|&end| end > at) {
            at = end;
        }
        Ok(at)
    }

    /// Catches `fail` and no other label.
    fn attempt(
        &mut self,
        inner: impl FnOnce(&mut Self) -> Outcome,
    ) -> Result<Option<usize>, Failure> {
        let (trees, errors) = (self.run.trees.len(), self.run.errors.len());
        match inner(self) {
            Err(Failure::Fail) => {
                self.run.trees.truncate(trees);
                self.run.errors.truncate(errors);
                Ok(None)
            }
            outcome => outcome.map(Some),
        }
    }

    /// not.1 and not.2 catch every label.
    fn peek(&mut self, inner: impl FnOnce(&mut Self) -> Outcome) -> Result<Option<usize>, Failure> {
        let (trees, errors) = (self.run.trees.len(), self.run.errors.len());
        let outer = std::mem::replace(&mut self.in_predicate, true);
        let outcome = inner(self);
        self.in_predicate = outer;
        self.run.trees.truncate(trees);
        self.run.errors.truncate(errors);
        if outcome == Err(Failure::Exhausted) { Err(Failure::Exhausted) } else { Ok(outcome.ok()) }
    }

    fn step(&mut self, inner: impl FnOnce(&mut Self) -> Outcome) -> Outcome {
        if self.steps > 20_000 + 500 * self.text.len() || self.depth > 300 {
            return Err(Failure::Exhausted);
        }
        (self.steps, self.depth) = (self.steps + 1, self.depth + 1);
        let outcome = inner(self);
        self.depth -= 1;
        outcome
    }
}

impl Tree {
    /// A node without a field name.
    pub fn node(name: &str, children: Vec<Tree>) -> Self {
        Self { name: Some(name.into()), field: None, token: None, children }
    }

    /// An `ERROR` node with the leaves of some trees.
    pub fn error(mut skipped: Vec<Tree>) -> Self {
        while let Some(node) = skipped.iter().position(|tree| tree.token.is_none()) {
            let children = std::mem::take(&mut skipped[node].children);
            skipped.splice(node..=node, children);
        }
        skipped.iter_mut().for_each(|leaf| leaf.field = None);
        Self::node("ERROR", skipped)
    }
}
