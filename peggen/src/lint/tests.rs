use crate::testing::{assert_one, lints};
use crate::{Config, Grammar, LabelOverride};

#[track_caller]
fn assert_clean(grammars: &[&str]) {
    for grammar in grammars {
        assert_eq!(lints(grammar), [], "{grammar}");
    }
}

#[test]
fn unused_rules() {
    assert_one(lints, "a <- 'x' «b» <- 'y' b?", "`%allow unused-rule in b`");
    assert_one(lints, "a <- 'x' «Comment» <- '#'", "only the tokens `SPACE` and `COMMENT`");
    assert_clean(&["a <- 'x'^l l <- 'y' COMMENT <- HASH HASH <- '#' SPACE <- ''"]);

    let config = Config::new().entry_point("b").label("a_y", LabelOverride::new().recover("c"));
    assert_eq!(Grammar::new("a <- 'x' 'y' b <- 'y' c <- 'z'", config).unwrap().warnings, []);
}

#[test]
fn unreachable_alternatives() {
    for marked in [
        "a <- '<' / «'<='»",
        "a <- b / «b 'y'» b <- 'x'",
        "a <- f:b 'y'? / «g:b 'z'» b <- 'x'",
        "a <- 'x'* / «'y'»",
        "a <- LT / «LE» LT <- '<' LE <- '<='",
        "a <- N / «call» call <- N '(' ')' N <- [a-z]+",
        "a <- T T <- ('in' / «'int'») '!'",
        "%longest except '>' a <- '>' / «'>>'»",
        "e <- e ('<' / «'<='») e / '1'",
        "e <- e '!' / «e '!' e» / '1'",
    ] {
        assert_one(lints, marked, "can never match");
    }
    assert_clean(&[
        "a <- '<=' / '<' / ''",
        "a <- 'in' / 'int'",
        "%longest a <- '<' / '<='",
        "a <- '<' 'x' / '<='",
        "a <- T T <- '<=' / '<' '>'",
        "a <- '<=' / '<' '='",
        "e <- '' / e '+'",
        "e <- '-' / e '-'",
    ]);
}

#[test]
fn names_that_swallow_keywords() {
    assert_one(lints, "a <- 'if' N «N» <- L (L / [0-9])* L <- [a-z]", "the keyword 'if'");
    assert_clean(&[
        "a <- 'if' N N <- !%keyword [a-z]+",
        "a <- 'if' 'soft' N N <- !('if' ![a-z]) [a-z]+",
        "a <- 'if' name name <- !'if' N N <- [a-z]+",
        "a <- 'if' N N <- [A-Z]+",
        "a <- 'say' LINE LINE <- (!%nl .)+",
        "a <- 'say' LINE LINE <- [^;]+",
    ]);
}

#[test]
fn tokens_that_can_be_empty() {
    assert_one(lints, "a <- N «N» <- [0-9]*", "token `N` can match nothing");
    assert_one(lints, "a <- N «N» <- !'x' D D <- [0-9]*", "token `N` can match nothing");
    assert_clean(&[
        "a <- EOL EOF EOF <- !. EOL <- ';' / !.",
        "a <- N N <- SIGN [0-9] SIGN <- [-+]? SPACE <- ' '*",
    ]);
}

#[test]
fn terminals_that_trivia_takes_first() {
    assert_one(lints, "a <- 'x' «%nl»", "makes line ends count");
    assert_one(lints, "a <- 'x' «NL» NL <- '\\n'", "skipped as `SPACE`");
    assert_one(lints, "a <- 'x' «SPACE»", "remove this");
    assert_one(lints, "a <- «'#if'» COMMENT <- '#' (!%nl .)*", "skipped as `COMMENT`");
    assert_clean(&[
        "a <- 'x' %nl SPACE <- [ \\t]+",
        "a <- '/' '-' COMMENT <- '//' (!%nl .)* / '--'",
        "a <- !'--' '-' COMMENT <- '--' ('[]' / !'[' [a-z]*)",
        "a <- '#' '[' COMMENT <- '#' !'[' (!%nl .)*",
    ]);
}

#[test]
fn allow_silences_one_lint_in_a_rule_or_the_file() {
    assert_clean(&[
        "%allow unused-rule a <- 'x' b <- 'y'",
        "%allow unused-rule in b a <- 'x' b <- c c <- 'y'",
    ]);
    assert_one(lints, "%allow unused-rule in b a <- 'x' b <- 'y' «c» <- 'z'", "unused");
    assert_one(lints, "%allow empty-token a <- 'x' «b» <- 'y'", "unused");
}
