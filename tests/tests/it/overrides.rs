//! What hand-placed labels and the config do to errors.

use peggen::{Config, Grammar, LabelOverride, Mode, RuleOverride};

use crate::support::{MODES, errors, labels, load, texts_of};

const CALLS: &str = "
    file  <- stmt*
    stmt  <- 'call' NAME '(' value ')' ';'
    value <- NAME / NUM
    NAME  <- !%keyword [a-z]+
    NUM   <- [0-9]+
";

fn calls(config: Config, text: &str) -> Vec<String> {
    errors(&Grammar::new(CALLS, config).unwrap().parse(text))
}

fn both_sorts() -> [Config; 2] {
    [Mode::Guarded, Mode::Standard].map(|mode| Config::new().annotation(mode))
}

#[test]
fn a_message_replaces_the_automatic_one() {
    for config in both_sorts() {
        let config =
            config.label("stmt_rpar", LabelOverride::new().message("close the \"call\" {}"));
        let expected = [
            "1:9: close the \"call\" {} [stmt_rpar]",
            "2:10: expected ';' in statement [stmt_semi]",
        ];
        assert_eq!(calls(config, "call f(1;\ncall g(2)"), expected);
    }
}

#[test]
fn a_display_name_is_used_for_what_is_missing_and_where() {
    for config in both_sorts() {
        let named = |name| RuleOverride::new().display(name);
        let config = config.rule("value", named("an argument")).rule("stmt", named("a call"));
        assert_eq!(
            calls(config, "call f();"),
            ["1:8: expected an argument in a call [stmt_value]"]
        );
    }
}

#[test]
fn a_recover_expression_says_what_is_skipped() {
    for config in both_sorts() {
        let config = config.label("stmt_rpar", LabelOverride::new().recover("(!';' .)*"));
        let parse = Grammar::new(CALLS, config).unwrap().parse("call f(1 2) 3;\ncall g(4);");
        assert_eq!(texts_of(&parse, "ERROR"), ["2) 3"]);
        assert_eq!(errors(&parse), ["1:10: expected ')' in statement, found '2) 3' [stmt_rpar]"]);
    }
}

#[test]
fn a_label_that_is_switched_off_is_never_reported() {
    for config in both_sorts() {
        let off = config.clone().label("stmt_rpar", LabelOverride::new().enabled(false));
        let left_alone = config.rule("stmt", RuleOverride::new().annotate(false));
        for config in [off, left_alone] {
            let errors = calls(config, "call f(1;");
            assert!(!errors.is_empty() && !errors.concat().contains("stmt_rpar"), "{errors:?}");
        }
    }
}

#[test]
fn a_label_that_is_switched_on_is_thrown() {
    let config = Config::new()
        .annotation(Mode::Manual)
        .label("stmt_rpar", LabelOverride::new().enabled(true));
    assert_eq!(calls(config, "call f(1;"), ["1:9: expected ')' in statement [stmt_rpar]"]);
}

#[test]
fn without_recovery_only_the_first_error_is_reported() {
    let text = "call f(1;\ncall (2);\ncall g(3)";
    for config in both_sorts() {
        let all = calls(config.clone(), text);
        let parse = Grammar::new(CALLS, config.recovery(false)).unwrap().parse(text);
        assert_eq!((all.len(), errors(&parse)), (3, all[..1].to_vec()));
        peggen_tests::promises::check(&parse, text);
    }
}

#[test]
fn a_hand_placed_label_names_its_error_and_recovers() {
    let source = CALLS.replace("')' ';'", "')'^close ';'^end") + "end <- (!'call' .)*";
    for mode in MODES {
        let parse = load(&source, mode).parse("call f(1;\ncall g(2) 3 4\ncall h(5)\ncall i(6);");
        let labels: Vec<_> =
            parse.errors().iter().map(|error| (error.line(), error.label_name())).collect();
        assert_eq!(labels, [(1, "close"), (2, "end"), (3, "end")], "{mode}");
        assert_eq!((texts_of(&parse, "ERROR"), texts_of(&parse, "stmt").len()), (vec!["3 4"], 4));
        assert_eq!(texts_of(&parse, "end"), [""; 0]);
    }
}

#[test]
fn no_alternative_undoes_a_hand_placed_throw() {
    let sources = [
        "r <- 'a' 'b'^thrown 'c' / 'a' 'x'",
        "r <- 'a' 'b'^thrown 'c' / 'a' 'x'\nthrown <- ''",
        "r <- ('a' %{thrown} 'c')? 'a' 'x'",
        "r <- T / 'a' 'x'\nT <- 'a' 'b'^thrown 'c'",
        "r <- T 'x'\nT <- 'a' ('b'^thrown 'c')?",
    ];
    for (source, mode) in sources.into_iter().flat_map(|source| MODES.map(|mode| (source, mode))) {
        let parse = load(source, mode).parse("a x");
        assert_eq!(
            parse.errors().first().map(|error| error.label_name()),
            Some("thrown"),
            "{source} in {mode}"
        );
    }
}

#[test]
fn a_recovery_that_consumes_nothing_makes_no_endless_recursion() {
    for mode in MODES {
        let parse = load("list <- NUM^skip list?\nskip <- ''\nNUM <- [0-9]", mode).parse("1 2");
        assert!(parse.errors().len() == 1 && parse.steps() < 10_000, "{parse:?}");
    }
}

#[test]
fn skipping_does_not_stop_at_a_token_that_throws() {
    let parse =
        load("r <- (TAG ';')*\nTAG <- '<' [a-z] '>'^open", Mode::Standard).parse("<a> <b <c>;");
    assert_eq!(texts_of(&parse, "ERROR"), ["<b"]);
}

#[test]
fn a_predicate_takes_a_throw_as_a_failure() {
    for source in
        ["r <- !('a' 'b'^thrown / 'a') 'a' 'x'", "r <- !(T / 'a') 'a' 'x'\nT <- 'a' 'b'^thrown 'c'"]
    {
        assert_eq!(errors(&load(source, Mode::Guarded).parse("a x")), [""; 0], "{source}");
    }
}

#[test]
fn a_token_throws_at_the_end_of_the_text_too() {
    for source in ["r <- T\nT <- 'a' ('b'^thrown 'c')?", "r <- 'a' T?\nT <- 'b'^thrown 'c'"] {
        let parse = load(source, Mode::Guarded).parse("a");
        assert_eq!(labels(&parse), ["thrown"], "{source}");
    }
}
