//! Deep, long and hopeless texts on a small stack, and each of the limits.

use peggen::Mode;
use peggen_grammars::{c, java, json, lua, pascal, titan};
use peggen_rt::{ErrorKind, Language, Limits, Parse, Parser};
use peggen_tests::promises;
use peggen_tests::random::Random;

use crate::support::{kinds, load, on_small_stack, parse_both, real};

/// Parses, walks, prints and drops.
fn use_up<L: Language>(parse: Parse<L>) -> Vec<ErrorKind> {
    let spelled: String = parse.root().leaves().map(|leaf| leaf.text()).collect();
    assert!(spelled == parse.text() && !format!("{parse:?}").is_empty());
    kinds(&parse)
}

fn limited(change: impl FnOnce(&mut Limits)) -> Limits {
    let mut limits = Limits::default();
    change(&mut limits);
    limits
}

#[test]
fn a_thousand_parentheses_in_each_language() {
    on_small_stack(|| {
        let deep = ["(".repeat(1000), "1".into(), ")".repeat(1000)].concat();
        assert_eq!(use_up(c::parse(&format!("int x = {deep};"))), []);
        assert_eq!(use_up(java::parse(&format!("class A {{ int x = {deep}; }}"))), []);
        assert_eq!(use_up(json::parse(&deep.replace('(', "[").replace(')', "]"))), []);
        assert_eq!(use_up(lua::parse(&format!("x = {deep}"))), []);
        assert_eq!(use_up(pascal::parse(&format!("program p; begin x := {deep} end."))), []);
        assert_eq!(use_up(titan::parse(&format!("local x = {deep}"))), []);
        assert_eq!(use_up(java::parse(&format!("class A {{ int x = {}; }}", &deep[1..]))).len(), 1);
    });
}

#[test]
fn two_thousand_else_ifs() {
    on_small_stack(|| {
        let chain = "if (a) b(); else ".repeat(2000) + "c();";
        assert_eq!(use_up(c::parse(&format!("void f() {{ {chain} }}"))), []);
        assert_eq!(use_up(java::parse(&format!("class A {{ void f() {{ {chain} }} }}"))), []);
        let chain = "if a then b else ".repeat(2000);
        assert_eq!(use_up(pascal::parse(&format!("program p; begin {chain} c end."))), []);
    });
}

#[test]
fn chains_of_a_hundred_thousand_left_associative_operators() {
    on_small_stack(|| {
        assert_eq!(use_up(lua::parse(&format!("x = {}1", "1-".repeat(100_000)))), [])
    });
}

#[test]
fn chains_of_a_hundred_thousand_right_associative_operators() {
    on_small_stack(|| {
        assert_eq!(use_up(lua::parse(&format!("x = {}1", "1^".repeat(100_000)))), []);
        let grammar = load("list <- NUM ',' list / NUM\nNUM <- [0-9]+", Mode::Guarded);
        assert_eq!(kinds(&grammar.parse(&("1,".repeat(100_000) + "1"))), []);
        assert_eq!(kinds(&grammar.parse(&"1,".repeat(100_000))).len(), 1);
    });
}

#[test]
fn nesting_past_the_limit_is_one_error() {
    on_small_stack(|| {
        let deep = "[".repeat(100_000) + &"]".repeat(100_000);
        let (parse, _) = parse_both("lists", &deep);
        assert_eq!(parse.errors()[0].message(), "nested too deeply: the limit is 10000 levels");
        assert_eq!(use_up(parse), [ErrorKind::TooDeep]);
        assert_eq!(
            use_up(parse_both("lists", &format!("[{}]", "(:".repeat(100_000))).0),
            [ErrorKind::TooDeep]
        );
        assert_eq!(use_up(json::parse(&format!("[{}0]", "0,".repeat(100_000)))), []);
    });
}

#[test]
fn a_token_past_the_limit_is_named_wherever_it_stands() {
    let deep = "(:".repeat(30_000);
    assert_eq!(kinds(&parse_both("lists", &deep).0), [ErrorKind::TooDeep]);
    let after_an_error = kinds(&parse_both("lists", &format!("[a ? b {deep}")).0);
    assert_eq!(after_an_error.last(), Some(&ErrorKind::TooDeep));
}

#[test]
fn the_limit_on_nesting_is_the_same_for_rule_functions_and_tables() {
    for nesting in [0, 5, 100] {
        let parser = json::Parser::default().limits(limited(|limits| limits.nesting = nesting));
        for (depth, expected) in [(nesting / 2, &[][..]), (nesting + 2, &[ErrorKind::TooDeep])] {
            let text = ["[".repeat(depth), "0".into(), "]".repeat(depth)].concat();
            assert_eq!(use_up(parser.parse(&text)), expected, "{depth} of {nesting}");
            assert_eq!(kinds(parser.document(&text).parse()), expected);
        }
    }
}

#[test]
fn a_chain_cannot_take_all_memory() {
    let parser = lua::Parser::default().limits(limited(|limits| limits.nesting = 64));
    assert_eq!(
        use_up(parser.parse(&format!("x = {}1", "1^".repeat(20_000)))),
        [ErrorKind::TooDeep]
    );
}

#[test]
fn a_text_past_the_limit_is_one_error() {
    let parser = json::Parser::default().limits(limited(|limits| limits.text = 8));
    assert_eq!(kinds(&parser.parse("[1,2,33]")), []);
    let mut document = parser.document("[1,2,33]");
    let parse = document.edit(1..1, "\"é\",").unwrap();
    promises::check(parse, "[\"é\",1,2,33]");
    assert_eq!(parse.errors()[0].message(), "the text is too long: the limit is 8 bytes");
    assert_eq!(kinds(parse), [ErrorKind::TooLong]);
    assert_eq!(kinds(document.edit(1..6, "").unwrap()), []);
}

#[test]
fn errors_past_the_limit_are_one_error() {
    let (lua, text) = (&real()[3], "f(1;\n".repeat(50));
    for (grammar, errors) in [(&lua.guarded, 0), (&lua.guarded, 7), (&lua.standard, 7)] {
        let parse = grammar.parser().limits(limited(|limits| limits.errors = errors)).parse(&text);
        promises::check(&parse, &text);
        assert_eq!(
            kinds(&parse).iter().position(|&kind| kind == ErrorKind::TooManyErrors),
            Some(errors)
        );
        assert_eq!(parse.errors().len(), errors + 1);
    }
}

#[test]
fn without_steps_for_repairs_recovery_skips() {
    let text = "a = 1\nb = = 2\nc = 3\n";
    let parse =
        lua::Parser::default().limits(limited(|limits| limits.repair_steps = 0)).parse(text);
    promises::check(&parse, text);
    assert_eq!(parse.errors().len(), 1);
    assert!(parse.root().descendants().any(|node| node.text() == "c = 3"));
}

#[test]
fn the_greatest_limits_overflow_nothing() {
    let limits = limited(|limits| {
        (limits.text, limits.nesting) = (usize::MAX, usize::MAX);
        (limits.errors, limits.repair_steps) = (usize::MAX, usize::MAX);
    });
    assert_eq!(use_up(json::Parser::default().limits(limits).parse("[1, [2 3]]")).len(), 1);
}

#[test]
fn hopeless_texts_take_a_bounded_number_of_steps() {
    let random = &mut Random::new(1);
    let noise: String = (0..30_000).map(|_| char::from(b' ' + random.below(95) as u8)).collect();
    let limits = limited(|limits| (limits.errors, limits.repair_steps) = (20, 500));
    for text in [
        noise,
        "class A { void f() { g(".repeat(1300),
        "/* a ".repeat(6000),
        "\"a\n".repeat(10_000),
    ] {
        let java = &real()[1];
        let parses = [&java.guarded, &java.standard]
            .map(|grammar| grammar.parser().limits(limits).parse(&text));
        for parse in parses {
            assert!(parse.steps() < 300 * text.len() as u64, "{} steps", parse.steps());
            assert!((1..=21).contains(&use_up(parse).len()));
        }
    }
}

#[test]
fn a_parse_can_be_shared_between_threads() {
    let parse = Parser::new(json::Language).parse("[1, 2]");
    let count = std::thread::scope(|scope| scope.spawn(|| parse.root().leaves().count()).join());
    assert_eq!(count.unwrap(), 6);
}

#[test]
fn what_is_open_at_a_limit_keeps_its_fields() {
    let source = "top <- body:(block / list)
                  block <- '{' items:NUM* '}'
                  list <- '[' NUM* ']'
                  NUM <- [0-9]";
    let mut limits = Limits::default();
    limits.errors = 0;
    let parse = load(source, Mode::Guarded).parser().limits(limits).parse("{ 1 2 ? }");
    let named =
        parse.root().descendants().filter_map(|node| Some((node.field_name()?, node.text())));
    assert_eq!(named.collect::<Vec<_>>(), [("body", "{ 1 2"), ("items", "1"), ("items", "2")]);
}
