//! Which terminal matches a text, where letter case and the ends of words decide.

use peggen::{Config, Grammar};

/// The kinds of the tokens of a text, or `None` if it is not valid.
fn tokens(grammar: &str, text: &str) -> Option<String> {
    let parse = Grammar::new(grammar, Config::new()).unwrap().parse(text);
    let leaves = parse.root().leaves().filter(|leaf| !leaf.is_trivia());
    let names: Vec<_> = leaves.map(|leaf| leaf.name()).collect();
    parse.errors().is_empty().then(|| names.join(" "))
}

#[test]
fn a_keyword_that_ignores_case_is_a_name_only_in_the_case_of_names() {
    let types = "f <- (TYPE / 'nil'i)*\nTYPE <- [A-Z] [A-Za-z0-9_]*";
    assert_eq!(tokens(types, "nil Nil nIL").unwrap(), "'nil'i TYPE 'nil'i");
    let values = "f <- (VALUE / 'nil'i)*\nVALUE <- [a-z] [A-Za-z0-9_]*";
    assert_eq!(tokens(values, "nil Nil").unwrap(), "VALUE 'nil'i");
}

/// The spaces after each text let it be read a block at a time.
#[test]
fn a_word_is_a_keyword_only_if_it_is_spelled_as_one() {
    for (word, keyword, text, expected) in [
        ("a-zA-Z0-9", "if", "IF_if1", "'if'i '_' N"),
        ("a-zA-Z0-9_", "a_1", "A_1 a_2", "'a_1'i N"),
        (r"a-zA-Z0-9_\x11\x7F", r"a\x7F\x11", "a_1", "N"),
    ] {
        let grammar = format!(
            "%word [{word}]\ns <- ('{keyword}'i / N / '_')*\nN <- !%keyword [a-zA-Z] [{word}]*"
        );
        assert_eq!(tokens(&grammar, &format!("{text:40}")).unwrap(), expected);
    }
}

#[test]
fn marks_and_joiners_continue_a_word() {
    let grammar = r"s <- ('de' / N)*  N <- !%keyword [\p{XID_Start}] [\p{XID_Continue}]*";
    for text in ["de\u{301}ja", "de\u{200c}ja", "de\u{200d}ja", "de\u{94d}"] {
        assert_eq!(tokens(grammar, text).unwrap(), "N", "{text:?}");
    }
    assert_eq!(tokens(r"s <- 'e\u{301}' [a-z]", "e\u{301}x"), None);
}

#[test]
fn a_mark_makes_no_word_of_punctuation() {
    let grammar = r"%longest  s <- ('❤' / '❤\u{fe0f}' / '\u{301}' / [a-z])*";
    assert!(tokens(grammar, "❤\u{fe0f}a\u{301}b").is_some());
}

#[test]
fn case_is_ignored_by_simple_folding() {
    for (literal, text, matches) in [
        ("ΤΕΛΟΣ", "τελος", true),
        ("τελος", "τελοσ", true),
        ("straße", "STRAẞE", true),
        ("straße", "STRASSE", false),
        ("ǆ", "ǅ", true),
        ("ıs", "IS", false),
        ("ıs", "ıS", true),
        ("sé", "ſé", false),
        ("k", "\u{212a}", false),
        ("\u{212a}", "k", true),
    ] {
        for grammar in [format!("s <- '{literal}'i"), format!("s <- T  T <- '{literal}'i")] {
            assert_eq!(tokens(&grammar, text).is_some(), matches, "{grammar} on {text}");
        }
    }
}

#[test]
fn literals_are_one_terminal_only_if_they_match_the_same_texts() {
    assert_eq!(tokens("s <- 'ΟΣ'i 'οσ'i", "ος ος").unwrap(), "'ΟΣ'i 'ΟΣ'i");
    assert!(tokens(r"s <- 'k'i '\u{212a}'i", "k \u{212a}").is_some());
    assert!(tokens(r"s <- 'İ'i 'i\u{307}'i", "İ I\u{307}").is_some());
}

#[test]
fn a_token_takes_the_longest_keyword() {
    let grammar = "s <- WORD / 'a-b' / 'a' / 'a-b-c'  WORD <- %keyword";
    assert_eq!(tokens(grammar, "a-b-c").unwrap(), "WORD");
}
