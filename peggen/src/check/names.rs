//! Resolves the names of rules and captures, and checks that each thing stands where it may.

use std::collections::{HashMap, HashSet};

use crate::config::Config;
use crate::diagnostic::{Diagnostic, Span, Spanned};
use crate::read::ast::{COMMENT, Expr, ExprKind, Grammar, Rule, SKIP, SPACE, is_token_name};
use crate::suggest::did_you_mean;

/// Each suggestion compares a name with every rule's. Past this many comparisons there are no more.
const MAX_COMPARISONS: usize = 100_000;

pub(crate) struct Names<'a> {
    /// The first definition of each name.
    rules: HashMap<&'a str, usize>,
    /// From the id of a back-reference to that of its capture.
    captures: HashMap<usize, usize>,
    /// The ids of the captures that a back-reference names.
    used_captures: HashSet<usize>,
    /// The tokens that are skipped between terminals, in the order tried.
    pub trivia: Vec<usize>,
}

impl Names<'_> {
    pub fn rule(&self, name: &str) -> Option<usize> {
        self.rules.get(name).copied()
    }

    /// The id of the capture that a back-reference repeats.
    pub fn capture(&self, back_reference: &Expr) -> Option<usize> {
        self.captures.get(&back_reference.id).copied()
    }

    pub fn is_referred_to(&self, capture: &Expr) -> bool {
        self.used_captures.contains(&capture.id)
    }
}

pub(super) fn resolve<'a>(
    grammar: &'a Grammar,
    config: &Config,
    errors: &mut Vec<Diagnostic>,
) -> Names<'a> {
    let rules = definitions(grammar, errors);
    let trivia = trivia(grammar, &rules);
    let names = Names { rules, captures: HashMap::new(), used_captures: HashSet::new(), trivia };
    let mut resolver = Resolver { grammar, names, scope: Vec::new(), comparisons: 0, errors };

    resolver.start_rule();
    for rule in &grammar.rules {
        resolver.expr(&rule.body, if rule.is_token() { Within::Token(rule) } else { Within::Rule });
    }
    for (_, expr) in &grammar.recoveries {
        resolver.expr(expr, Within::Recover);
    }
    resolver.directives();
    resolver.config(config);
    resolver.names
}

fn definitions<'a>(grammar: &'a Grammar, errors: &mut Vec<Diagnostic>) -> HashMap<&'a str, usize> {
    let mut rules = HashMap::new();
    for (index, Rule { name, .. }) in grammar.rules.iter().enumerate() {
        let first = *rules.entry(name.value.as_str()).or_insert(index);
        if first != index {
            errors.push(
                Diagnostic::new(name.span, format!("rule `{}` is defined twice", name.value))
                    .note(grammar.rules[first].name.span, "first defined here")
                    .help("join the two with `/`, or rename one"),
            );
        }
        if name.value == "ERROR" {
            let error = Diagnostic::new(name.span, "the name `ERROR` is reserved");
            errors.push(error.help("it is the kind of the nodes that hold skipped text"));
        }
    }
    rules
}

fn trivia(grammar: &Grammar, rules: &HashMap<&str, usize>) -> Vec<usize> {
    let is_trivia = |&index: &usize| {
        let rule = &grammar.rules[index];
        let is_replaced = rule.is_implicit() && rules.contains_key(SKIP);
        !is_replaced && !matches!(rule.body.kind, ExprKind::Empty)
    };
    let defined = [COMMENT, SPACE, SKIP].into_iter().filter_map(|name| rules.get(name).copied());
    defined.filter(is_trivia).collect()
}

/// What an expression is part of.
#[derive(Clone, Copy)]
enum Within<'a> {
    Rule,
    Token(&'a Rule),
    /// A `recover` expression of the config.
    Recover,
}

struct Resolver<'a, 'e> {
    grammar: &'a Grammar,
    names: Names<'a>,
    /// The captures that a back-reference can see, with their ids.
    scope: Vec<(&'a str, usize)>,
    comparisons: usize,
    errors: &'e mut Vec<Diagnostic>,
}

impl<'a> Resolver<'a, '_> {
    fn start_rule(&mut self) {
        match self.grammar.rules.first().filter(|rule| !rule.is_implicit()) {
            Some(Rule { name, .. }) if is_token_name(&name.value) => {
                let message =
                    format!("the first rule is the start, but `{}` is a token", name.value);
                let help = format!(
                    "an upper-case initial makes a token; put a lower-case rule first, such as \
                     `start <- {}`",
                    name.value
                );
                self.error(name.span, message, help);
            }
            None if self.errors.is_empty() => {
                let help = "a rule looks like `greeting <- 'hello' NAME`";
                self.error(Span::default(), "the grammar has no rules", help);
            }
            _ => {}
        }
    }

    fn expr(&mut self, expr: &'a Expr, within: Within) {
        match (&expr.kind, within) {
            (ExprKind::Name(name), _) => self.call(name, expr.span, within),
            (ExprKind::BackReference(name), Within::Token(_)) => self.back_reference(name, expr),
            (ExprKind::BackReference(_), _) => {
                let help = "move the capture and the back-reference into an upper-case rule";
                self.error(expr.span, "a back-reference works only inside a token", help);
            }
            (ExprKind::Labelled(_, label) | ExprKind::Throw(label), Within::Token(token)) => {
                self.label_in_token(label, token);
            }
            (
                ExprKind::Labelled(..) | ExprKind::Throw(_) | ExprKind::Named(..),
                Within::Recover,
            ) => {
                let help = "move this into a rule of the grammar, and name that rule here";
                self.error(expr.span, "a `recover` expression has no labels or fields", help);
            }
            _ => {}
        }

        let outer_scope = self.scope.len();
        for child in expr.children() {
            self.expr(child, within);
            if let (ExprKind::Sequence(_), ExprKind::Named(name, _)) = (&expr.kind, &child.kind) {
                self.scope.push((&name.value, child.id));
            }
        }
        self.scope.truncate(outer_scope);
    }

    fn call(&mut self, name: &str, span: Span, within: Within) {
        if name == SKIP {
            return;
        }
        if let (Some(rule), Within::Token(token)) = (self.lookup(name, span), within)
            && !rule.is_token()
        {
            let token = &token.name.value;
            let message = format!("token `{token}` uses the lower-case rule `{name}`");
            let help = format!(
                "a token is matched character by character and can use only tokens: give `{name}` \
                 an upper-case initial, or `{token}` a lower-case one"
            );
            let error = Diagnostic::new(span, message).note(rule.name.span, "defined here");
            self.errors.push(error.help(help));
        }
    }

    fn back_reference(&mut self, name: &str, expr: &Expr) {
        if let Some(&(_, capture)) = self.scope.iter().rfind(|(visible, _)| *visible == name) {
            self.names.captures.insert(expr.id, capture);
            self.names.used_captures.insert(capture);
            return;
        }
        let help = did_you_mean(name, self.scope.iter().map(|&(visible, _)| visible))
            .unwrap_or(format!("`{name}:e` is visible in the later items of its own sequence"));
        self.error(expr.span, format!("no capture `{name}` is visible here"), help);
    }

    fn label_in_token(&mut self, label: &Spanned<String>, token: &Rule) {
        let Some(recovery) = self.names.rule(&label.value) else { return };
        let recovery = &self.grammar.rules[recovery];
        if !recovery.is_token() {
            let message = format!(
                "label `{}` is thrown in token `{}`, but recovers with a lower-case rule",
                label.value, token.name.value
            );
            self.errors.push(
                Diagnostic::new(label.span, message)
                    .note(recovery.name.span, "its recovery rule")
                    .help("give the label and its rule an upper-case initial"),
            );
        }
    }

    fn directives(&mut self) {
        let grammar = self.grammar;
        for name in grammar.allows.iter().flat_map(|allow| &allow.rules) {
            self.lookup(&name.value, name.span);
        }

        // The literals of a rule that could not be read are unknown.
        let is_whole =
            grammar.rules.iter().all(|rule| !matches!(rule.body.kind, ExprKind::Invalid));
        let Some(longest) = grammar.longest.as_ref().filter(|_| is_whole) else { return };
        let literals: HashSet<_> = grammar.literals().iter().map(|(each, _)| &each.text).collect();
        for Spanned { value: text, span } in &longest.value {
            if !literals.contains(text) || !grammar.is_punctuation(text) {
                let message = "this is not a punctuation literal of any lower-case rule";
                self.error(*span, message, "`%longest` does not apply to it: remove the exception");
            }
        }
    }

    fn config(&mut self, config: &Config) {
        for (name, _) in &config.rules {
            self.lookup(&name.value, name.span);
        }
        for name in &config.entry_points {
            if self.lookup(&name.value, name.span).is_some_and(Rule::is_token) {
                let message = format!("entry point `{}` is a token", name.value);
                self.error(name.span, message, "a parse starts from a lower-case rule");
            }
        }
    }

    fn lookup(&mut self, name: &str, span: Span) -> Option<&'a Rule> {
        if let Some(index) = self.names.rule(name) {
            return Some(&self.grammar.rules[index]);
        }
        let mut error = Diagnostic::new(span, format!("undefined rule `{name}`"));
        if self.comparisons < MAX_COMPARISONS {
            self.comparisons += self.grammar.rules.len();
            let defined = self.grammar.rules.iter().map(|rule| rule.name.value.as_str());
            error.help.extend(did_you_mean(name, defined).or(our_spelling(name).map(Into::into)));
        }
        self.errors.push(error);
        None
    }

    fn error(&mut self, span: Span, message: impl Into<String>, help: impl Into<String>) {
        self.errors.push(Diagnostic::new(span, message).help(help));
    }
}

/// How to write what other notations have built in.
fn our_spelling(name: &str) -> Option<&'static str> {
    Some(match name {
        "EOF" | "EOI" | "SOI" => "the first rule always matches the whole text; `!.` is the end",
        "ANY" => "`.` matches any character in a token, and any token elsewhere",
        "NEWLINE" | "EOL" => "`%nl` matches a line end",
        "_" | "WS" | "WHITESPACE" => "white space is skipped by itself, as the token `SPACE`",
        "i" => "only a literal can ignore case, with `i` right after its quote: `'begin'i`",
        _ => return None,
    })
}
