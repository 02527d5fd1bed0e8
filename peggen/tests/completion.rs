//! `Parse::completions`, at the places where a user's cursor can be.

use peggen::{Config, Grammar, Mode};

const GRAMMAR: &str = r#"
program <- stmt*
stmt    <- 'let' NAME '=' value ';' / 'while' value '{' stmt* '}' / NAME '+=' value ';'
value   <- _atom ('/' _atom)*
_atom   <- NAME / NUMBER / STRING / 'true'
NAME    <- !%keyword [a-zé] [a-zé0-9]*
NUMBER  <- [0-9]+
STRING  <- '"' [^"\r\n]* '"'
COMMENT <- '#' [^\r\n]* / '/*' (!'*/' .)* '*/' / '<' n:'='* '<' (!('>' $n '>') .)* '>' $n '>'
"#;

const STATEMENT: &str = "'let' 'while' NAME";
const VALUE: &str = "NAME NUMBER STRING 'true'";

/// Checks the terminals that can come at the `|` of each text, and the word that they replace,
/// in every mode and also without recovery.
#[track_caller]
fn check(grammar: &str, cases: &[(&str, &str, &str)]) {
    use Mode::{Ban, BanAugmented, Guarded, Manual, Standard, Unique};
    let modes = [Guarded, Standard, Unique, Ban, BanAugmented, Manual];
    let configs = modes.map(|mode| Config::new().annotation(mode));
    let mut faults = Vec::new();
    for (index, config) in configs.into_iter().chain([Config::new().recovery(false)]).enumerate() {
        let grammar = Grammar::new(grammar, config).unwrap();
        for &(marked, word, terminals) in cases {
            let (text, offset) = (marked.replace('|', ""), marked.find('|').unwrap());
            let completions = grammar.parse(&text).completions(offset);
            let range = completions.range();
            let names = completions.iter().filter(|each| !each.is_rule()).map(|each| each.name());
            let found = (&text[range.clone()], names.collect::<Vec<_>>().join(" "));
            if found != (word, terminals.into()) || !(range.start..=range.end).contains(&offset) {
                faults.push(format!("{marked:?} in config {index}: {completions:?}"));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn between_tokens_and_at_the_ends() {
    check(
        GRAMMAR,
        &[
            ("|", "", STATEMENT),
            ("\u{feff}|", "", STATEMENT),
            (" | ", "", STATEMENT),
            ("let a = 1;|", "", STATEMENT),
            ("let a =|", "", VALUE),
            ("let a = |;", "", VALUE),
            ("let a = 1|", "", "'/' ';'"),
            ("let a = \"s\"|;", "", "'/' ';'"),
            ("while a {\r\n|\r\n}", "", "'let' 'while' NAME '}'"),
            ("a +|= 1;", "", ""),
            ("a += 1|2;", "", ""),
        ],
    );
}

#[test]
fn a_word_is_replaced_whole() {
    check(
        GRAMMAR,
        &[
            ("|let a = 1;", "let", STATEMENT),
            ("\u{feff}|let a = 1;", "let", STATEMENT),
            ("l|et a = 1;", "let", STATEMENT),
            ("let a = 1; wh|", "wh", STATEMENT),
            ("let a = é|é2;", "éé2", VALUE),
            ("let a = /* c */|b;", "b", VALUE),
            ("let a = Tr|ue;", "True", VALUE),
        ],
    );
}

#[test]
fn earlier_errors_are_repaired() {
    check(
        GRAMMAR,
        &[
            ("let a = 1\nlet b = |", "", VALUE),
            ("let a = 1\nlet b = tr|u;\nlet c = 2;", "tru", VALUE),
            ("let = = 1;\nlet b = 2;\n|\nlet c = 3;", "", STATEMENT),
            ("? let b = 2; wh|", "wh", STATEMENT),
            ("let a = \"open;\nlet b = |", "", VALUE),
            ("let a = 1\nwhile a { let b = 2; | }", "", "'let' 'while' NAME '}'"),
            ("let a = 1\nlet b = \"s t|\";", "", ""),
            ("let a = 1\nlet b = 2; # a b|", "", ""),
            ("let a = 1\nlet b = 2; /* a\nb| */", "", ""),
        ],
    );
}

#[test]
fn nothing_comes_in_comments_and_strings() {
    check(
        GRAMMAR,
        &[
            ("# a|", "", ""),
            ("# a |\nlet", "", ""),
            ("/|* a */", "", ""),
            ("/* a |*/", "", ""),
            ("/* a *|/", "", ""),
            ("let a = \"a |b\";", "", ""),
            ("let a = \"ab|\";", "", ""),
            ("|# a", "", STATEMENT),
            ("# a\n|", "", STATEMENT),
            ("/* a */|", "", STATEMENT),
            ("<=< a >=>|", "", STATEMENT),
        ],
    );
}

#[test]
fn nor_in_those_that_are_still_being_typed() {
    check(
        GRAMMAR,
        &[
            ("let a = \"|", "", ""),
            ("let a = \"a b|", "", ""),
            ("let a = \"a |\nlet b = 1;", "", ""),
            ("let a = \"a b|;\nlet b = 1;", "", ""),
            ("/* a b|", "", ""),
            ("let a = 1 /* a |\nlet b = 1;", "", ""),
            ("let a = 1 / |", "", VALUE),
        ],
    );
}

#[test]
fn other_styles_of_grammar() {
    let comments_as_space = "s <- ('on' / 'off')*\nSPACE <- ([ \\n] / '#' [^\\n]*)+";
    check(comments_as_space, &[("on # a\n|# b\n", "", "'on' 'off'"), ("on # a|\n# b", "", "")]);

    let lines = "s <- (('on' / 'off') NL)*\nNL <- '\\n'\nSPACE <- ' '+";
    check(
        lines,
        &[("on\n|", "", "'on' 'off'"), ("on |\n", "", "NL"), ("on\no|\n", "o", "'on' 'off'")],
    );

    let letters = "s <- ('on' / [a-z] [a-z0-9]*) '!'";
    check(letters, &[("of|f2!", "off2", "'on' [a-z]"), ("of2|", "of2", "'on' [a-z]")]);

    let signs = "s <- ('@use' VAR / TICK / CHAR)*\nVAR <- '$' [a-z]+\nTICK <- ['] [a-z]+ !['] \nCHAR <- \"'\" [^']* \"'\"";
    let start = "'@use' TICK CHAR";
    check(signs, &[("@u|", "@u", start), ("@use $a|b", "$ab", "VAR"), ("'a |", "", start)]);

    let labelled = "s <- ('set' NAME^name ('on' / 'off')^state)*\nNAME <- !%keyword [a-z]+";
    check(labelled, &[("set a |", "", "'on' 'off'"), ("set on set b o|", "o", "'on' 'off'")]);

    let peeking = "s <- &(NAME 'to') NAME 'to' 'end' / 'go'\nNAME <- !%keyword [a-z]+";
    check(peeking, &[("|", "", "NAME 'go'"), ("a |", "", "'to'"), ("a to |", "", "'end'")]);

    let dotted = "s <- ('io.out.print' / NAME '=' NAME)*\nNAME <- [a-z]+";
    let start = "'io.out.print' NAME";
    check(
        dotted,
        &[("io.o|", "io.o", start), ("io.|", "io.", start), ("io.ou|t", "io.out", start)],
    );
}

#[test]
fn rules_are_listed_before_what_they_start_with() {
    let grammar = Grammar::new(GRAMMAR, Config::new()).unwrap();
    let completions = grammar.parse("let a = ").completions(8);
    let all = completions.iter().map(|each| (each.name(), each.is_rule(), each.text()));
    let all: Vec<_> = all.collect();
    assert_eq!(all[0], ("value", true, None));
    assert_eq!(all.last(), Some(&("'true'", false, Some("true"))));
}

#[test]
fn an_offset_outside_the_text_has_none() {
    let parse = Grammar::new(GRAMMAR, Config::new()).unwrap().parse("é");
    for offset in [1, 3, usize::MAX] {
        assert_eq!(parse.completions(offset).iter().len(), 0);
    }
}
