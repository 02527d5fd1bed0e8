use crate::testing::{assert_one, mistakes};

#[track_caller]
fn assert_each(cases: &[(&str, &str)]) {
    for (marked, words) in cases {
        assert_one(mistakes, marked, words);
    }
}

#[test]
fn names_are_defined_once_and_used_where_they_can_be() {
    assert_each(&[
        ("a <- «itme» item <- 'x'", "did you mean `item`?"),
        ("a <- «name» NAME <- 'x'", "did you mean `NAME`?"),
        ("a <- 'x' «EOI»", "`!.`"),
        ("a <- 'x' «a» <- 'y'", "defined twice; first defined here"),
        ("a <- T T <- «b» b <- 'x'", "give `b` an upper-case initial"),
        ("«Start» <- 'x'", "`start <- Start`"),
        ("a <- ERROR «ERROR» <- 'x'", "reserved"),
        ("a <- T T <- 'x'^«b» b <- 'y'", "recovers with a lower-case rule"),
        ("%longest except «'>'» a <- '<'", "not a punctuation literal"),
        ("%allow «unused-rules» a <- 'x'", "did you mean `unused-rule`?"),
        ("%allow unused-rule in «b» a <- 'x'", "undefined rule `b`"),
    ]);
}

#[test]
fn a_capture_is_visible_in_the_later_items_of_its_sequence() {
    assert_eq!(mistakes("a <- T T <- q:['\"] (!$q .)* $q+"), []);
    assert_each(&[
        ("a <- T T <- «$q» q:'x'", "no capture `q`"),
        ("a <- T T <- (q:'x' 'y') «$q»", "no capture `q`"),
        ("a <- T T <- q:'x' / «$q»", "no capture `q`"),
        ("a <- T T <- q:'x' U U <- «$q»", "no capture `q`"),
        ("a <- q:'x' «$q»", "only inside a token"),
    ]);
}

#[test]
fn a_loop_must_consume() {
    assert_each(&[
        ("list <- «opt*» opt <- 'x'?", "`opt` can match nothing"),
        ("a <- «(!'x')+»", "never ends"),
        ("a <- «SKIP*»", "never ends"),
        ("a <- «EOF*» EOF <- !.", "`EOF` can match nothing"),
        ("a <- T T <- e:'='* «$e*»", "never ends"),
        ("a <- «a 'x'?» / 'y'", "nothing after its left operand"),
        ("a <- «a» / 'y'", "nothing after its left operand"),
        ("a <- T T <- 'x' «SKIP» SPACE <- ' '* '\\t'*", "repeats `SPACE`"),
    ]);
    assert_eq!(mistakes("a <- ('x' / %{l})* ('y'^l)* l <- ''"), []);
}

#[test]
fn other_left_recursion_names_its_cycle() {
    assert_each(&[
        ("a <- b? «a» 'x' / 'y' b <- 'z'", "a -> a; this can match nothing"),
        ("a <- !'z' «a» 'x' / 'y'", "`a <- x a y / a y / z`"),
        ("a <- &«a» 'x'", "a -> a"),
        ("a <- «b» 'x' / 'y' b <- c c <- a 'z'", "a -> b -> c -> a"),
        ("a <- («a» 'x' / 'z') 'w' / 'y'", "`a <- a (x / y) z / w`"),
        ("a <- T T <- «T» 'x' / 'y'", "a token cannot be left-recursive"),
        ("a <- 'x' SPACE <- «SKIP» ' '", "SPACE -> SPACE"),
        ("a <- a «b» / '' b <- a 'x'", "a -> b -> a"),
        ("a <- «'x'^a»", "rename the label"),
        ("«a» <- a 'x' / a 'y'", "every alternative of `a` starts with `a`"),
    ]);
}

#[test]
fn forms_stand_only_in_their_rule() {
    assert_each(&[
        ("s <- e «sum» e <- sum / 'x' sum <- e '+' e", "use `e` here"),
        ("«sum» <- e '+' e e <- sum / 'x'", "put `e` first"),
        ("e <- «%right '-' e» / e '+' e / 'x'", "needs an infix operator"),
        ("e <- «%right 'x' '^' e» / 'x'", "needs an infix operator"),
        ("e <- T T <- «%right 'x'»", "needs an infix operator"),
    ]);
}

#[test]
fn a_long_chain_of_rules_needs_no_deep_stack() {
    let chain: String = (0..20_000).map(|n| format!("r{n} <- r{} 'x'?\n", n + 1)).collect();
    assert_eq!(mistakes(&format!("{chain} r20000 <- ''")), []);
    let found = mistakes(&format!("{chain} r20000 <- r0 'y'"));
    assert_eq!(found.len(), 1);
    assert!(found[0].message.ends_with("r6 -> r7 -> ... -> r0"));
}
