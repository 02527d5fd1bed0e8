//! A function for each lower-case rule.

use codegen::Scope;
use peggen_rt::__private::{ANY, ListId, Shape};

use super::code::{Closure, Code};
use super::{Emitter, docs, format};
use crate::ir::{Expr, ExprKind, Form, Role, RuleId, Setting, TerminalId, Test, Visibility};
use crate::plan::{Nesting, Scan, terminal_kind};

/// A `match` arm lists no more classes than this, and else tests a set.
const LISTED: usize = 8;
/// More alternatives than this are not chained with `else`, which compilers nest.
const CHAINED: usize = 12;
/// A predicate tests no more tokens than this one by one.
const SEEN: usize = 3;

const PRELUDE: &str = "
    use ::peggen_rt::__private::{Descent, Fail, Functions, ListId, Match, RuleFn, Set, require};
    use super::scan;
    use super::symbol::*;
    type Parser<'t> = Descent<'t, scan::Lexis>;";

impl Emitter<'_> {
    pub(super) fn rules(&self) -> String {
        let grammar = self.plan.grammar;
        let mut items = Scope::new();
        items.raw(PRELUDE);
        let mut lists = Vec::new();
        let mut forms_of = vec![Vec::new(); grammar.rules.len()];
        for id in grammar.rule_ids() {
            if let Role::FormOf { host } = grammar[id].role {
                forms_of[host.0].push(id);
            }
        }

        for id in grammar.rule_ids().filter(|&id| !matches!(grammar[id].role, Role::FormOf { .. }))
        {
            let rule = &grammar[id];
            let texts: Vec<_> =
                [id].iter().chain(&forms_of[id.0]).map(|&id| self.printer.rule(id)).collect();
            let function =
                items.new_fn(&self.names.rules[id.0]).arg("p", "&mut Parser<'_>").ret("Match");
            function.doc(docs::after_prose(&rule.docs, &docs::block(&texts.join("\n"))));
            let (kind, mut body) = (self.rule_constant(id), self.code(&rule.body));
            if rule.role == Role::Operators {
                function.arg("power", "u16");
                body.statements.insert_str(0, "let left = p.mark();");
            } else if rule.visibility == Visibility::Node {
                body = Code::node(self.node_constant(id), "node", body);
            }
            if self.plan.calls.memo[id.0] {
                let name = &self.names.rules[id.0];
                let recall = match rule.role {
                    Role::Operators => format!("p.recall_with({kind}, power, {name})"),
                    _ => format!("p.recall({kind}, {name})"),
                };
                body.statements
                    .insert_str(0, &format!("if let Some(known) = {recall} {{ return known; }}"));
            }
            function.line(body.body());
            rule.body.walk(&mut |expr| lists.extend(self.list_function(expr, &mut items)));
        }
        lists.sort();
        let lists = format::list(lists.into_iter().map(|(_, row)| row));
        let entries = format::list(grammar.entries.iter().map(|&rule| self.callee(rule, 0)));
        items.raw(format!(
            "/// The ways in: from the start of a text, and at a turn of a loop in a broken or edited one.
            pub(super) static FUNCTIONS: Functions = Functions::of::<scan::Lexis>();
            pub(super) const ENTRIES: &[RuleFn<scan::Lexis>] = &{entries};
            pub(super) const LISTS: &[(Set, RuleFn<scan::Lexis>)] = &{lists};"
        ));
        let doc = "A function for each rule, under the rule with the names of its labels.";
        super::module("rules", doc, &items.to_string())
    }

    /// If an expression is a list, adds the function for one of its turns, and gives its row in
    /// the table of lists.
    fn list_function(&self, expr: &Expr, functions: &mut Scope) -> Option<(ListId, String)> {
        let (ExprKind::Star(item) | ExprKind::Plus(item)) = &expr.kind else { return None };
        let (list, name) = self.list(item)?;
        if self.bare_callee(item).is_none() {
            let function = functions.new_fn(&name).arg("p", "&mut Parser<'_>").ret("Match");
            function.attr("inline").line(self.code(item).body());
        }
        Some((list, format!("({}, {name})", self.names.exact_set(self.plan.guard(item)))))
    }

    /// The list that an expression is the item of, with the name of the function for one turn.
    fn list(&self, item: &Expr) -> Option<(ListId, String)> {
        let list = self.compiled.lists.with_function(item)?;
        let name = self.bare_callee(item).unwrap_or(&self.names.lists[list.index()]);
        Some((list, name.into()))
    }

    /// The function of a rule, if an expression does nothing but call that.
    fn bare_callee(&self, expr: &Expr) -> Option<&str> {
        let ExprKind::Call { rule, .. } = expr.kind else { return None };
        let is_bare = self.plan.calls.nesting(expr) == Nesting::None
            && self.plan.grammar[rule].role != Role::Operators
            && self.stamp(expr).is_none();
        is_bare.then(|| self.names.rules[rule.0].as_str())
    }

    /// `item*` or `item+`, as a list.
    fn list_loop(&self, expr: &Expr, item: &Expr, next: &[Expr]) -> Option<Code> {
        let (list, function) = self.list(item)?;
        let arguments = format!("{list:?}, {}, {function}", self.guard(item));
        let turns = match self.plan.excludes(item, next) {
            true => Code::of(format!("p.sure_list({arguments})")),
            false => Code { statements: format!("p.list({arguments});"), tail: None },
        };
        Some(match expr.kind {
            ExprKind::Plus(_) => Code::of(format!("{function}(p)")).then(turns),
            _ => turns,
        })
    }

    fn code(&self, expr: &Expr) -> Code {
        self.code_before(expr, &[])
    }

    /// `next` is the rest of the sequence that `expr` stands in.
    fn code_before(&self, expr: &Expr, next: &[Expr]) -> Code {
        let code = self.unstamped(expr, next);
        match self.stamp(expr).filter(|_| !matches!(expr.kind, ExprKind::Form(_))) {
            Some(stamp) => self.bind("children", code).call(&format!("p.field({stamp}")),
            None => code,
        }
    }

    fn unstamped(&self, expr: &Expr, next: &[Expr]) -> Code {
        if let ExprKind::Star(item) | ExprKind::Plus(item) = &expr.kind
            && let Some(code) = self.list_loop(expr, item, next)
        {
            return code;
        }
        Code::of(match &expr.kind {
            ExprKind::Empty => return Code::default(),
            ExprKind::Terminal(terminal) => self.terminal(*terminal, None),
            ExprKind::Set(_) | ExprKind::Capture(..) => {
                return self.sequence(std::slice::from_ref(expr));
            }
            ExprKind::Test(Test::Flag(flag)) => format!("p.flag({})", self.names.flags[flag.0]),
            ExprKind::Test(Test::LineStart) => "p.line_start()".into(),
            ExprKind::Test(Test::Adjacent) => "p.adjacent()".into(),
            ExprKind::Test(Test::TextStart) => "p.text_start()".into(),
            ExprKind::Test(Test::Aligned) => "p.aligned()".into(),
            ExprKind::Skip => return Code { statements: "p.skip();".into(), tail: None },
            ExprKind::Same(capture, inner) => {
                return self
                    .named_closure("again", inner)
                    .call(&format!("p.same({}", self.names.captures[capture.0]));
            }
            ExprKind::Pass(arguments, inner) => {
                let names = &self.names.captures;
                let pairs = arguments
                    .iter()
                    .map(|each| format!("({}, {})", names[each.from.0], names[each.to.0]));
                format!("p.pass(&{}, {})", format::list(pairs), self.closure(inner))
            }
            ExprKind::AnyToken => "p.any_token(SCANNED)".into(),
            ExprKind::End => "p.end()".into(),
            ExprKind::Call { rule, power } => match self.plan.calls.nesting(expr) {
                Nesting::None if self.plan.grammar[*rule].role == Role::Operators => {
                    format!("{}(p, {power})", self.names.rules[rule.0])
                }
                Nesting::None => format!("{}(p)", self.names.rules[rule.0]),
                Nesting::Stack | Nesting::Level => {
                    format!("p.nested({})", self.callee(*rule, *power))
                }
            },
            ExprKind::Sequence(items) => return self.sequence(items),
            ExprKind::Choice(alternatives) => return self.choice(alternatives),
            ExprKind::Optional(inner) => return self.repetition(["if", "optional"], inner, next),
            ExprKind::Star(item) => return self.repetition(["while", "repeat"], item, next),
            ExprKind::Plus(item) => {
                let start = format!("p.repeat_some({}", self.guard(item));
                return self.named_closure("item", item).call(&start);
            }
            ExprKind::And(inner) => match self.sight(inner) {
                Some(test) => format!("require({test})"),
                None => format!("p.followed_by({}, {})", self.guard(inner), self.closure(inner)),
            },
            ExprKind::Not(inner) if matches!(inner.kind, ExprKind::Test(_) | ExprKind::End) => {
                format!("require({}.is_err())", self.code(inner).expression())
            }
            ExprKind::Not(inner) | ExprKind::Unchained(inner) => match self.sight(inner) {
                Some(test) if test.contains("||") => format!("require(!({test}))"),
                Some(test) => format!("require(!{test})"),
                None => {
                    format!("p.not_followed_by({}, {})", self.guard(inner), self.closure(inner))
                }
            },
            ExprKind::Field(field, inner) => {
                let field = &self.names.field_constants[field.0];
                match inner.kind {
                    ExprKind::Terminal(id) if self.stamp(inner).is_none() => {
                        self.terminal(id, Some(field))
                    }
                    _ => {
                        return self
                            .named_closure("children", inner)
                            .call(&format!("p.field({field}"));
                    }
                }
            }
            ExprKind::Labelled(inner, _) => format!("p.or_give_up({})", self.closure(inner)),
            ExprKind::Throw(_) => "p.give_up()".into(),
            ExprKind::Form(form) => return self.form(form, self.stamp(expr)),
        })
    }

    /// An item that sets the context takes the rest of its sequence as a closure.
    fn sequence(&self, items: &[Expr]) -> Code {
        self.sequence_up_to(items, items.len())
    }

    /// The code of just so many of a sequence's items.
    fn sequence_up_to(&self, items: &[Expr], len: usize) -> Code {
        let mut code = Code::default();
        for (index, item) in items[..len].iter().enumerate() {
            let rest = &items[index + 1..];
            if let Some(start) = self.until_closer(item, rest) {
                let inside = self.sequence_up_to(rest, rest.len() - 1);
                return code.then(self.bind("rest", inside).call(&start));
            }
            let start = match &item.kind {
                ExprKind::Set(Setting::On(flag)) => format!("p.on({}", self.names.flags[flag.0]),
                ExprKind::Set(Setting::Off(flag)) => format!("p.off({}", self.names.flags[flag.0]),
                ExprKind::Set(Setting::Indent) => {
                    return code.then(Code::of(format!(
                        "p.indent(|p| {})",
                        self.sequence(rest).expression()
                    )));
                }
                ExprKind::Capture(capture, inner) => {
                    let from = format!("from__{}", capture.0);
                    let mark = Code { statements: format!("let {from} = p.mark();"), tail: None };
                    code = code.then(mark).then(self.code(inner));
                    format!("p.capture({}, {from}", self.names.captures[capture.0])
                }
                _ => {
                    code = code.then(self.code_before(item, rest));
                    continue;
                }
            };
            return code.then(self.bind("rest", self.sequence(rest)).call(&start));
        }
        code
    }

    /// The start of a call of `on_until`, if an item turns on a flag that decides about trivia, and
    /// that is all the context there is up to a literal.
    fn until_closer(&self, item: &Expr, rest: &[Expr]) -> Option<String> {
        let ExprKind::Set(Setting::On(flag)) = item.kind else { return None };
        let closer = self.literal(rest.last()?)?;
        let sets_context =
            |item: &Expr| matches!(item.kind, ExprKind::Set(_) | ExprKind::Capture(..));
        (self.plan.contexts.changes_trivia(item) && !rest.iter().any(sets_context))
            .then(|| format!("p.on_until({}, {closer}", self.names.flags[flag.0]))
    }

    /// Whether the operand of a predicate matches, if that is one token or one of a few. Then
    /// nothing has to be consumed and undone.
    fn sight(&self, expr: &Expr) -> Option<String> {
        match &expr.kind {
            ExprKind::End => Some("p.end().is_ok()".into()),
            &ExprKind::Terminal(id) => {
                let (kind, plan) =
                    (self.names.kind(terminal_kind(id)), self.plan.classes.terminals[id.0]);
                let (first, scanner) = (self.names.set(plan.first), self.scanner_name(id));
                Some(match plan.shape {
                    Shape::Spelled => format!("p.sees({kind})"),
                    _ => format!("p.sees_token({kind}, {first}, scan::{scanner})"),
                })
            }
            ExprKind::Choice(alternatives) if alternatives.len() <= SEEN => {
                let tests = alternatives.iter().map(|each| self.sight(each));
                Some(tests.collect::<Option<Vec<_>>>()?.join(" || "))
            }
            _ => None,
        }
    }

    fn scanner_name(&self, id: TerminalId) -> &str {
        match self.plan.scans.terminals[id.0] {
            Scan::Token(token) => &self.names.tokens[token.0],
            _ => &self.names.terminals[id.0],
        }
    }

    /// `field` is the constant of its leaf's field.
    fn terminal(&self, id: TerminalId, field: Option<&str>) -> String {
        let (kind, plan) =
            (self.names.kind(self.plan.leaf_kind(id)), self.plan.classes.terminals[id.0]);
        let kind = field.map_or(kind.into(), |field| format!("{kind}.named({field})"));
        let scanner = self.scanner_name(id);
        match plan.shape {
            Shape::Spelled => format!("p.literal({kind})"),
            _ if self.plan.grammar[id].instance_of.is_some() => {
                format!(
                    "p.instance({}, {kind}, scan::{scanner})",
                    self.names.kind(terminal_kind(id))
                )
            }
            Shape::Word => {
                format!("p.word({kind}, {}, scan::{scanner})", self.names.set(plan.first))
            }
            _ => format!("p.token({kind}, scan::{scanner})"),
        }
    }

    /// Alternatives that start like no other are arms of a `match`. The rest are tried in order.
    fn choice(&self, alternatives: &[Expr]) -> Code {
        if let Some(literals) =
            alternatives.iter().map(|each| self.literal(each)).collect::<Option<Vec<_>>>()
        {
            return Code::of(format!("p.one_of(&[{}])", literals.join(", ")));
        }
        let contested = self.plan.contested(alternatives);
        let contesting =
            self.plan.sets.meet_earlier(alternatives.iter().map(|each| self.plan.guard(each)));
        let (mut arms, mut tested, mut ordered) = (Vec::new(), Vec::new(), Vec::new());
        for (index, alternative) in alternatives.iter().enumerate() {
            let classes = self.plan.sets.list(self.plan.guard(alternative));
            if contested[index] || contesting[index] {
                ordered.push((alternative, contested[index]));
            } else if (1..=LISTED).contains(&classes.len()) {
                let names: Vec<_> = classes.iter().map(|&class| self.names.class(class)).collect();
                arms.push((names.join(" | "), self.code(alternative)));
            } else {
                tested.push((
                    format!("_ if p.at({})", self.guard(alternative)),
                    self.code(alternative),
                ));
            }
        }
        arms.append(&mut tested);
        let otherwise = self.in_order(&ordered);
        if arms.is_empty() {
            return otherwise;
        }
        arms.push(("_".into(), otherwise));
        let written = |arm: fn(Code) -> String| {
            let arms: String = arms
                .iter()
                .map(|(pattern, code)| format!("{pattern} => {},", arm(code.clone())))
                .collect();
            format!("match p.ahead() {{ {arms} }}")
        };
        Code::either(written(Code::expression), written(Code::arm_statement))
    }

    /// Each alternative comes with whether a later one may match if it fails.
    fn in_order(&self, alternatives: &[(&Expr, bool)]) -> Code {
        let Some(((last, _), others)) = alternatives.split_last() else {
            return Code::either("Err(Fail)".into(), "return Err(Fail);".into());
        };
        let (mut bindings, mut branches) = (Code::default(), Vec::new());
        for (number, &(alternative, contested)) in (1..).zip(others) {
            let guard = self.guard(alternative);
            branches.push(if contested {
                let closure = self.named_closure(&format!("alternative_{number}"), alternative);
                bindings.statements += &closure.binding;
                (format!("p.attempt({guard}, {})", closure.argument), Code::default())
            } else {
                (format!("p.at({guard})"), self.code(alternative))
            });
        }
        let last = self.code(last);
        if branches.is_empty() {
            return last;
        }
        if branches.len() > CHAINED {
            let exit = |(test, code): (String, Code)| {
                format!("if {test} {{ return {}; }}", code.expression())
            };
            return Code::of(format!(
                "p.group(|p| {{ {} {} {} }})",
                bindings.statements,
                branches.into_iter().map(exit).collect::<String>(),
                last.body()
            ));
        }
        let chain = |block: fn(Code) -> String| {
            let tests: String = branches
                .iter()
                .map(|(test, code)| format!("if {test} {{ {} }} else ", block(code.clone())))
                .collect();
            format!("{tests}{{ {} }}", block(last.clone()))
        };
        // Where nothing but attempts come first, the last alternative runs unless one succeeds.
        let mut statement = chain(Code::into_statements);
        if others.iter().all(|&(_, contested)| contested) {
            let failures: Vec<_> = branches.iter().map(|(test, _)| format!("!{test}")).collect();
            statement =
                format!("if {} {{ {} }}", failures.join(" && "), last.clone().into_statements());
        }
        bindings.then(Code::either(chain(Code::body), statement))
    }

    /// An option or a loop: with its keyword if it need not backtrack, and else with its method.
    fn repetition(&self, [keyword, method]: [&str; 2], item: &Expr, next: &[Expr]) -> Code {
        let guard = self.guard(item);
        let statements = if self.plan.excludes(item, next)
            || self.literal(item).is_some() && self.plan.guard(item) != ANY
        {
            format!("{keyword} p.at({guard}) {{ {} }}", self.code(item).into_statements())
        } else {
            let Closure { binding, argument } = self.named_closure("item", item);
            format!("{binding} p.{method}({guard}, {argument});")
        };
        Code { statements, tail: None }
    }

    /// The constant of a terminal that has a class of its own, and no stamp.
    fn literal(&self, expr: &Expr) -> Option<&str> {
        let ExprKind::Terminal(id) = expr.kind else { return None };
        let is_spelled = self.plan.classes.terminals[id.0].shape == Shape::Spelled;
        let is_bare = is_spelled && self.stamp(expr).is_none();
        is_bare.then(|| self.names.kind(terminal_kind(id)))
    }

    /// An operand opens its nodes as a rule does. An operator's go around what is there already.
    fn form(&self, form: &Form, stamp: Option<String>) -> Code {
        let mut code = self.code(&form.body);
        let Some(operator) = form.operator else {
            let nodes = form.nodes.iter().zip(["node", "outer"]);
            return nodes.fold(code, |code, (&node, local)| {
                Code::node(self.node_constant(node), local, code)
            });
        };
        let mut start = Code::of(format!("require(power <= {})", operator.power));
        let field = operator.left.map(|field| self.names.field_constants[field.0].clone());
        if field.is_some() || stamp.is_some() {
            start = start.then(Code { statements: "let right = p.mark();".into(), tail: None });
        }
        for tag in field.into_iter().chain(stamp) {
            code = code.then(Code::of(format!("p.name(left, right, {tag})")));
        }
        let wraps = form
            .nodes
            .iter()
            .map(|&node| Code::of(format!("p.wrap(left, {})", self.node_constant(node))));
        wraps.fold(start.then(code), Code::then)
    }

    /// The constant for an expression's stamp.
    fn stamp(&self, expr: &Expr) -> Option<String> {
        self.plan.tags.stamp(expr).map(super::symbols::stamp_constant)
    }

    fn guard(&self, expr: &Expr) -> &str {
        self.names.set(self.plan.guard(expr))
    }

    fn closure(&self, expr: &Expr) -> String {
        match expr.kind {
            ExprKind::Call { rule, power }
                if self.plan.calls.nesting(expr) == Nesting::None && self.stamp(expr).is_none() =>
            {
                self.callee(rule, power)
            }
            _ => format!("|p| {}", self.code(expr).expression()),
        }
    }

    /// The same for a call with more arguments, which reads best on one line.
    fn named_closure(&self, name: &str, expr: &Expr) -> Closure {
        match expr.kind {
            ExprKind::Call { .. } => Closure::inline(self.closure(expr)),
            _ => self.bind(name, self.code(expr)),
        }
    }

    /// Code as a closure, which gets a name if it holds a block.
    fn bind(&self, name: &str, code: Code) -> Closure {
        let (name, body) = (self.names.in_rules.local(name), code.expression());
        if !body.contains('{') {
            return Closure::inline(format!("|p| {body}"));
        }
        Closure { binding: format!("let {name} = |p: &mut Parser<'_>| {body};"), argument: name }
    }

    /// A rule as a function of the parser alone.
    fn callee(&self, rule: RuleId, power: u16) -> String {
        match (&self.names.rules[rule.0], self.plan.grammar[rule].role) {
            (name, Role::Operators) => format!("|p| {name}(p, {power})"),
            (name, _) => name.clone(),
        }
    }

    fn node_constant(&self, rule: RuleId) -> &str {
        self.names.kind(self.plan.node_kind(rule))
    }

    fn rule_constant(&self, rule: RuleId) -> &str {
        self.names.kind(self.plan.rule_kind(rule))
    }
}
