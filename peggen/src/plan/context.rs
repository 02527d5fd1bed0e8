//! What a grammar does with its context, and which part of it each rule observes.

use std::collections::HashSet;

use peggen_rt::__private::{Flags, LookBack, Observed};

use crate::analyse::callees_first;
use crate::ir::{
    Expr, ExprKind, FlagId, Grammar, Pattern, RuleId, Setting, TerminalId, TerminalKind, Test,
};

pub(crate) struct Contexts {
    /// By flag: its bit at run time.
    bits: Vec<Flags>,
    /// The flags that trivia tests, and those that any token does.
    pub trivia_flags: Flags,
    pub token_flags: Flags,
    /// Flags can change which trivia is skipped.
    pub trivia_varies: bool,
    /// Some rule depends on where the last token ended.
    pub tracks_ends: bool,
    /// Some rule has a `SKIP`.
    pub skips: bool,
    pub look_back: LookBack,
    /// By terminal.
    tested: Vec<Flags>,
    /// By rule.
    observed: Vec<Observed>,
}

impl Contexts {
    pub fn new(grammar: &Grammar) -> Self {
        let tested: Vec<_> = grammar.terminal_ids().map(|id| tested_flags(grammar, id)).collect();
        let in_trivia = |flag: &FlagId| grammar.trivia.iter().any(|id| tested[id.0].contains(flag));

        // `tight` comes first, and then the flags that a leaf records.
        let mut order: Vec<_> = (0..grammar.flags.len()).map(FlagId).collect();
        order.sort_by_key(|flag| (*flag != FlagId::TIGHT, !in_trivia(flag)));
        let mut bits = vec![Flags::NONE; order.len()];
        (0..).zip(order).for_each(|(bit, flag)| bits[flag.0] = Flags(1 << bit));

        let all = |flags: &HashSet<FlagId>| {
            flags.iter().fold(Flags::NONE, |all, flag| all | bits[flag.0])
        };
        let tested: Vec<_> = tested.iter().map(all).collect();
        let in_trivia = grammar.trivia.iter().fold(Flags::NONE, |all, id| all | tested[id.0]);
        let mut contexts = Self {
            trivia_flags: in_trivia.without(Flags::TIGHT),
            token_flags: tested.iter().fold(Flags::NONE, |all, &flags| all | flags),
            trivia_varies: false,
            tracks_ends: false,
            skips: false,
            look_back: LookBack::Nothing,
            observed: vec![Observed::NOTHING; grammar.rules.len()],
            bits,
            tested,
        };
        contexts.survey(grammar);
        contexts.find_observed(grammar);
        contexts
    }

    pub fn bit(&self, flag: FlagId) -> Flags {
        self.bits[flag.0]
    }

    pub fn observed(&self, rule: RuleId) -> Observed {
        self.observed[rule.0]
    }

    /// Whether an item of a sequence can change which trivia is skipped for the later ones.
    pub fn changes_trivia(&self, item: &Expr) -> bool {
        let ExprKind::Set(Setting::On(flag) | Setting::Off(flag)) = item.kind else { return false };
        self.bit(flag).meets(self.trivia_flags | Flags::TIGHT)
    }

    fn survey(&mut self, grammar: &Grammar) {
        let overrides = grammar.recover_overrides.iter().map(|(_, expr)| expr);
        for body in grammar.rules.iter().map(|rule| &rule.body).chain(overrides) {
            body.walk(&mut |expr| {
                self.trivia_varies |= self.changes_trivia(expr);
                self.skips |= matches!(expr.kind, ExprKind::Skip);
                let (look_back, tracks_ends) = match expr.kind {
                    ExprKind::Set(Setting::Indent) | ExprKind::Test(Test::Aligned) => {
                        (LookBack::Line, false)
                    }
                    ExprKind::Test(Test::LineStart | Test::TextStart) => {
                        (LookBack::Character, true)
                    }
                    ExprKind::Test(Test::Adjacent) | ExprKind::Skip => (LookBack::Nothing, true),
                    _ => return,
                };
                self.look_back = self.look_back.max(look_back);
                self.tracks_ends |= tracks_ends;
            });
        }
        self.tracks_ends |= self.trivia_varies;
        for token in &grammar.tokens {
            token.pattern.walk(&mut |pattern| match pattern {
                Pattern::TextStart => self.look_back = self.look_back.max(LookBack::Character),
                Pattern::LineStart => self.look_back = LookBack::Line,
                _ => {}
            });
        }
    }

    fn find_observed(&mut self, grammar: &Grammar) {
        // A recovery can lead into any rule, and so observe anything.
        let recovers = !grammar.hand_labels.is_empty() || !grammar.recover_overrides.is_empty();
        let mut least = Observed::NOTHING;
        if self.trivia_varies {
            least.flags = self.trivia_flags | Flags::TIGHT;
        }
        let recoveries = grammar.hand_labels.iter().filter_map(|label| label.recovery.as_ref());
        let recoveries: Vec<_> =
            recoveries.chain(grammar.recover_overrides.iter().map(|(_, expr)| expr)).collect();

        let order = callees_first(grammar);
        let mut changed = true;
        while std::mem::take(&mut changed) {
            if recovers {
                least = recoveries.iter().fold(least, |all, expr| either(all, self.of(expr)));
            }
            for &rule in &order {
                let body = &grammar[rule].body;
                let captures = has_free_captures(body);
                let observed = Observed { captures, ..either(least, self.of(body)) };
                changed |= std::mem::replace(&mut self.observed[rule.0], observed) != observed;
            }
        }
    }

    /// The flags and the level that an expression observes, by what is known of the rules so far.
    fn of(&self, expr: &Expr) -> Observed {
        let flags = |flags| Observed { flags, ..Observed::NOTHING };
        match &expr.kind {
            ExprKind::Terminal(terminal) => flags(self.tested[terminal.0]),
            ExprKind::AnyToken => flags(self.token_flags),
            ExprKind::Call { rule, .. } => self.observed[rule.0],
            ExprKind::Test(Test::Flag(flag)) => flags(self.bit(*flag)),
            ExprKind::Test(Test::Aligned) | ExprKind::Set(Setting::Indent) => {
                Observed { level: true, ..Observed::NOTHING }
            }
            // The rest of a sequence cannot tell what a flag was before an item set it.
            ExprKind::Sequence(items) => {
                items.iter().rfold(Observed::NOTHING, |rest, item| match item.kind {
                    ExprKind::Set(Setting::On(flag) | Setting::Off(flag)) => {
                        Observed { flags: rest.flags.without(self.bit(flag)), ..rest }
                    }
                    _ => either(rest, self.of(item)),
                })
            }
            _ => expr
                .children()
                .iter()
                .fold(Observed::NOTHING, |all, child| either(all, self.of(child))),
        }
    }
}

/// Whether an expression refers to a capture from outside of itself.
pub(crate) fn has_free_captures(expr: &Expr) -> bool {
    let (mut bound, mut used) = (HashSet::new(), HashSet::new());
    expr.walk(&mut |expr| match &expr.kind {
        ExprKind::Capture(capture, _) => _ = bound.insert(*capture),
        ExprKind::Same(capture, _) => _ = used.insert(*capture),
        ExprKind::Pass(arguments, _) => used.extend(arguments.iter().map(|argument| argument.from)),
        _ => {}
    });
    !used.is_subset(&bound)
}

fn either(a: Observed, b: Observed) -> Observed {
    Observed {
        flags: a.flags | b.flags,
        level: a.level || b.level,
        captures: a.captures || b.captures,
    }
}

/// The flags that a terminal tests, in the tokens that it calls and recovers with too.
fn tested_flags(grammar: &Grammar, terminal: TerminalId) -> HashSet<FlagId> {
    let (mut flags, mut seen) = (HashSet::new(), HashSet::new());
    let mut pending = vec![&grammar[terminal].pattern];
    while let Some(pattern) = pending.pop() {
        pattern.walk(&mut |pattern| match pattern {
            Pattern::Flag(flag) => _ = flags.insert(*flag),
            Pattern::Token(token) if seen.insert(*token) => pending.push(&grammar[*token].pattern),
            Pattern::Throw(label) => {
                if let Some(Expr { kind: ExprKind::Terminal(recovery), .. }) =
                    &grammar[*label].recovery
                    && let TerminalKind::Token(token) = grammar[*recovery].kind
                    && seen.insert(token)
                {
                    pending.push(&grammar[token].pattern);
                }
            }
            _ => {}
        });
    }
    flags
}
