//! Names, follow sets and printing, on all of the notation.

use super::{assert_labels, in_mode, load, printed_rules};
use crate::{Grammar, LabelOrigin, LabelRecovery, Mode};

fn standard(rules: &str) -> Vec<String> {
    printed_rules(&load(rules, in_mode(Mode::Standard)))
}

fn names(grammar: &Grammar, origin: LabelOrigin) -> Vec<String> {
    let report = grammar.labels();
    report.sites().filter(|site| site.origin() == origin).map(|site| site.name().into()).collect()
}

fn skips_to(grammar: &Grammar, label: &str) -> String {
    match grammar.labels().sites().find(|site| site.name() == label).unwrap().recovery() {
        LabelRecovery::SkipTo(terminals) => terminals.join(" "),
        other => panic!("{label} recovers by {other:?}"),
    }
}

#[test]
fn labelled_sites_get_the_names_without_numbers() {
    assert_eq!(
        standard("exp <- relExp (EQ relExp)* \n relExp <- _atom \n _atom <- '(' A A (B / C) A+"),
        [
            "exp <- relExp (EQ relExp^exp_rel_exp)*",
            "relExp <- _atom",
            "_atom <- '(' A^atom_a A^atom_a_2 (B / C)^atom_b_or_c A+^atom_a_3"
        ]
    );
}

#[test]
fn names_avoid_rules_hand_labels_and_each_other() {
    let rules = "fn <- 'fn' body A^fn_end 'end' 'start' fn_body \n body <- B \n fn_body <- C";
    let grammar = load(rules, in_mode(Mode::Standard));
    assert_eq!(
        names(&grammar, LabelOrigin::Automatic),
        ["fn_body_2", "fn_end_2", "fn_start", "fn_fn_body"]
    );
    assert_eq!(
        names(&grammar, LabelOrigin::Implicit),
        ["fn_start_of_text", "fn_end_of_text", "fn_fn"]
    );
}

#[test]
fn only_a_start_rule_that_nothing_calls_gets_start_labels() {
    let implicit = |rules| names(&load(rules, in_mode(Mode::Manual)), LabelOrigin::Implicit);
    assert_eq!(implicit("s <- A+ B? x:C EOF\nEOF <- !."), ["s_start", "s_end", "s_a", "s_c"]);
    assert_eq!(implicit("s <- A s? B"), ["s_start", "s_end"]);
}

#[test]
fn hand_labels_keep_their_operands_and_recovery_rules_stay_plain() {
    let marked =
        "s <- A (B C)^pair (D / %{no_d}) E!! \n pair <- F helper \n helper <- t G \n t <- A";
    assert_labels(in_mode(Mode::Standard), marked);
    let grammar = load("s <- t B^lost C \n t <- A A \n lost <- t D", in_mode(Mode::Standard));
    assert_eq!(skips_to(&grammar, "t_a"), "B");
    assert_eq!(skips_to(&load("s <- A^lost B? C", in_mode(Mode::Manual)), "lost"), "B C");
}

#[test]
fn predicates_are_not_labelled_and_add_nothing_to_follow() {
    let grammar = load("s <- t !(t B C) &D D \n t <- A A", in_mode(Mode::Standard));
    assert_eq!(names(&grammar, LabelOrigin::Automatic), ["s_d", "t_a"]);
    assert_eq!(skips_to(&grammar, "t_a"), "D");
}

#[test]
fn right_operands_are_labelled_in_every_mode() {
    let marked = "
        e   <- '-' e!! / %right e '^' e!! / mul / l:e '+' r:e!! / '(' e!! ')'!! / N
        mul <- e ('*' / '/') e!!";
    for mode in [Mode::Standard, Mode::Ban, Mode::Guarded] {
        assert_labels(in_mode(mode), marked);
    }
    assert_labels(in_mode(Mode::Unique).unique_analyses([]), marked);
    let grammar = load(&marked.replace("!!", ""), in_mode(Mode::Standard));
    assert_eq!(skips_to(&grammar, "mul_e"), "'^' '*' '/' '+' ')'");
}

#[test]
fn an_operand_that_ends_in_the_rule_does_not_hide_its_operators() {
    assert_labels(in_mode(Mode::Standard), "e <- e '+' e!! / 'fn' (N '!' / e)!! / N");
}

#[test]
fn an_operator_that_something_else_could_take_is_not_labelled() {
    assert_labels(in_mode(Mode::Standard), "s <- e '>'!! \n e <- e '>' e / e '+' e!! / N");
    assert_labels(in_mode(Mode::Standard), "e <- e '-' e / e '-' '>'!! / N");
}

#[test]
fn guarded_sites_are_named_in_comments() {
    let grammar = load("s <- t 'b' -- why\nt <- 'a' 'a' u <- 'c'", in_mode(Mode::Guarded));
    assert_eq!(printed_rules(&grammar)[0], "s <- t 'b'^s_b");
    assert_eq!(
        grammar.annotated(),
        "s <- t 'b' -- why\n    -- sites: s_b\nt <- 'a' 'a'\n    -- sites: t_a\n u <- 'c'\n"
    );
}

#[test]
fn labels_are_spliced_where_they_parse() {
    assert_eq!(
        standard("s <- 'a''b'C k:%keyword")[0],
        "s <- 'a''b'^s_b C^s_c k:%keyword^s_keyword"
    );
    let grammar = load("s <- A t \n t <- B C / D", in_mode(Mode::Unique));
    assert_eq!(printed_rules(&grammar)[1], "t <- (B C^t_c / D)^t_b_or_d");
}

#[test]
fn overlapping_tokens_are_named_with_an_example() {
    let rules = "s <- ('if' / NAME / '<' / '<=' / NUM)*\nNAME <- [a-z]+\nNUM <- [0-9]+";
    let messages = |mode| -> Vec<_> {
        load(rules, in_mode(mode)).annotation.warnings.into_iter().map(|w| w.message).collect()
    };
    assert_eq!(
        messages(Mode::Unique),
        [r#"token NAME overlaps 'if' on "if""#, r#"token '<' overlaps '<=' on "<=""#]
    );
    assert_eq!(messages(Mode::Standard), [""; 0]);
}

#[test]
fn a_long_chain_of_rules_needs_no_stack() {
    let chain: String = (0..3000).map(|n| format!("r{n} <- r{} / 'a' 'b'\n", n + 1)).collect();
    let grammar = Grammar::new(&(chain + "r3000 <- 'c' 'd'"), in_mode(Mode::BanAugmented));
    assert!(grammar.unwrap().annotated().contains("'d'^r3000_d"));
}
