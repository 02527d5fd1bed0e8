use super::{assert_labels, in_mode, load};
use crate::{Config, Grammar, LabelOverride, Mode, RuleOverride};

fn switched(mode: Mode, label: &str, enabled: bool) -> Config {
    in_mode(mode).label(label, LabelOverride::new().enabled(enabled))
}

fn error(rules: &str, config: Config) -> String {
    Grammar::new(rules, config).unwrap_err().to_string()
}

#[test]
fn a_label_can_be_switched_off_or_on() {
    assert_labels(switched(Mode::Standard, "s_b", false), "s <- A B C!!");
    assert_labels(switched(Mode::Guarded, "s_b", false), "s <- A B C!!");
    assert_labels(switched(Mode::Standard, "s_b", true), "s <- A B!! / A");
}

#[test]
fn a_rule_can_be_left_alone_but_for_single_labels() {
    let config =
        switched(Mode::Standard, "t_b", true).rule("t", RuleOverride::new().annotate(false));
    assert_labels(config, "s <- A t!! \n t <- A B!! C");
}

#[test]
fn an_unknown_name_is_an_error_with_the_nearest_names() {
    let rules = "call <- 'f' '(' ')' \n other <- 'x' 'y'";
    let misspelt = error(rules, switched(Mode::Standard, "call_rapr", false));
    assert!(misspelt.contains("no label or site is named `call_rapr`"), "{misspelt}");
    assert!(misspelt.contains("did you mean `call_rpar`"), "{misspelt}");
    let gone = error(rules, switched(Mode::Standard, "other_semicolon", false));
    assert!(gone.contains("the nearest names are `other_x` or `other_y`"), "{gone}");
}

#[test]
fn labels_that_the_parser_needs_stay_on() {
    for label in ["mine", "s_end"] {
        let message = error("s <- 'a'^mine", switched(Mode::Standard, label, false));
        assert!(message.contains(&format!("label `{label}` cannot be switched off")), "{message}");
    }
}

#[test]
fn configured_recoveries_are_printed_as_rules() {
    let recover = |text: &str| LabelOverride::new().recover(text);
    let config = (in_mode(Mode::Standard).label("s_b", recover("'x'?")))
        .label("bare", recover("'y'?"))
        .label("ruled", recover("'z'?"));
    let printed = load("s <- 'a' 'b' 'c'^bare 'd'^ruled\nruled <- ''", config).annotated();
    let expected = "s <- 'a' 'b'^s_b 'c'^bare 'd'^ruled\nruled <- 'z'?\n\n\n-- Recovery rules\n\n\
                    s_b <- 'x'?\nbare <- 'y'?\n";
    assert_eq!(printed, expected);
}
