//! The generator on grammars and configs that are very deep or very large, on a small stack.

use peggen::{Config, Grammar, LabelOverride, Mode};

use crate::support::{load, on_small_stack};

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|index| line(index) + "\n").collect()
}

#[test]
fn a_long_chain_of_rules_or_tokens() {
    on_small_stack(|| {
        let rules =
            lines(3000, |n| format!("r{n} <- r{} '!'?", n + 1)) + "r3000 <- '(' r0 ')' / 'x'";
        let tokens =
            lines(3000, |n| format!("T{n} <- T{} '!'?", n + 1)) + "T3000 <- '(' T0 ')' / 'x'";
        for (source, mode) in
            [(rules, Mode::Guarded), (format!("r <- T0\n{tokens}"), Mode::Standard)]
        {
            let grammar = load(&source, mode);
            assert!(grammar.parse("((x!))").errors().is_empty());
            assert!(!grammar.parse("((x!)").errors().is_empty());
        }
    });
}

#[test]
fn a_wide_choice_and_a_long_sequence() {
    on_small_stack(|| {
        let words: Vec<_> = (0..400).map(|n| format!("'w{n}'")).collect();
        for (separator, text) in [(" / ", "w399".into()), (" ", words.join(" ").replace('\'', ""))]
        {
            let grammar = load(&format!("r <- {}", words.join(separator)), Mode::Standard);
            assert!(grammar.parse(&text).errors().is_empty());
            assert!(grammar.generate().contains("w399"));
        }
    });
}

#[test]
fn an_expression_as_deep_as_it_may_be() {
    on_small_stack(|| {
        let nested = |depth| format!("{}'x'{}", "('a' ".repeat(depth), " / 'b')*".repeat(depth));
        let source = |depth| format!("r <- {0} T\nT <- '.' {0}", nested(depth));
        let loads = |&depth: &usize| Grammar::new(&source(depth), Config::new()).is_ok();
        let deepest = (1..).take_while(loads).last().unwrap();
        assert!((15..=64).contains(&deepest));
        let grammar = load(&source(deepest), Mode::BanAugmented);
        assert!(grammar.parse("a a b.aab").errors().is_empty());
        assert!(grammar.generate().contains("pub fn parse("));
    });
}

#[test]
fn anything_deeper_is_refused() {
    on_small_stack(|| {
        let deep = |before: &str, after: &str| {
            [&before.repeat(100_000), "'x'", &after.repeat(100_000)].concat()
        };
        for expr in [
            deep("(", ")"),
            deep("(", ""),
            deep("!", ""),
            deep("", "?"),
            deep("a:", ""),
            deep("", "^l"),
        ] {
            let in_config = Config::new().label("r_b", LabelOverride::new().recover(&*expr));
            for (source, config) in
                [(format!("r <- {expr}"), Config::new()), ("r <- 'a' 'b'".into(), in_config)]
            {
                let message = Grammar::new(&source, config).unwrap_err().to_string();
                assert!(message.contains("deep") && message.len() < 20_000, "{message:.300}");
            }
        }
    });
}

#[test]
fn a_deep_config_is_refused() {
    on_small_stack(|| {
        let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("deep.toml");
        for value in
            ["[".repeat(100_000), "{a=".repeat(100_000), format!("{{{}a=1}}", "a.".repeat(100_000))]
        {
            std::fs::write(&path, format!("grammar = 'none.peg'\nentry_points = {value}")).unwrap();
            assert!(Grammar::load(&path).unwrap_err().to_string().contains("deep.toml"));
        }
    });
}
