//! How errors draw themselves.

use peggen::{Config, Grammar};
use peggen_rt::Color;

fn grammar() -> Grammar {
    let text = r#"
        file  <- (pair / group)*
        pair  <- Str ':' Num ';'
        group <- '(' (pair / group)* ')'
        Str   <- '"' [^"\r\n]* '"'
        Num   <- [0-9]+
    "#;
    Grammar::new(text, Config::new()).unwrap()
}

/// The report of a text's only error, without the lines that hold nothing or its message.
fn drawn(text: &str) -> Vec<String> {
    let parse = grammar().parse(text);
    let [error] = parse.errors() else { panic!("{parse:?}") };
    let report = error.report("f", text).color(Color::Never).to_string();
    report.lines().skip(1).filter(|line| line.trim() != "|").map(String::from).collect()
}

#[test]
fn the_caret_allows_for_tabs_and_wide_characters() {
    assert_eq!(
        drawn("\t\"ü語\" 1;"),
        [" --> f:1:6", "1 |     \"ü語\" 1;", "  |          ^ insert `:`"]
    );
}

#[test]
fn line_ends_and_a_byte_order_mark_change_nothing() {
    for text in ["\"a\": 1;\n\"b\": 2\n\"c\": 3;\n", "\"a\" 1;\n", "(\n  \"a\": 1;\n"] {
        for saved in
            [text.replace('\n', "\r\n"), text.replace('\n', "\r"), format!("\u{feff}{text}")]
        {
            assert_eq!(drawn(&saved), drawn(text), "{saved:?}");
        }
    }
}

#[test]
fn an_error_at_the_end_is_drawn_after_the_last_token() {
    for text in ["\"a\": 1", "\"a\": 1\n\n"] {
        assert_eq!(drawn(text), [" --> f:1:7", "1 | \"a\": 1", "  |       ^ insert `;`"]);
    }
}

#[test]
fn a_long_line_is_cut_and_keeps_its_column() {
    let pairs = "\"a\": 1; ".repeat(500);
    let lines = drawn(&format!("{pairs}\"b\" 2; {pairs}"));
    let [place, source, caret] = &lines[..] else { panic!("{lines:#?}") };
    assert_eq!(place, " --> f:1:4004");
    assert!(source.len() < 150 && source.starts_with("1 | ...") && source.ends_with("..."));
    assert!(source[..caret.find('^').unwrap()].ends_with("\"b\""));
}

#[test]
fn a_related_place_is_drawn_if_near_and_else_named() {
    let near = drawn(&format!("(\n{}", "  \"a\": 1;\n".repeat(20)));
    assert_eq!(near[1..4], [" 1 | (", "   | - this '(' is not closed", "..."]);
    let far = drawn(&format!("\n({}", " \"a\": 1;".repeat(100)));
    assert_eq!(far.last().unwrap(), "  = note: line 2: this '(' is not closed");
}

#[test]
fn a_fix_tells_what_the_caret_does_not_show() {
    let lines = drawn("\"a\": 1;\n@ @\n@\n\"b\": 2;");
    assert_eq!(lines[2], "  | ^^^ remove this, up to line 3");

    let text = "file <- ('a' '=' 'b' %nl)*\nSPACE <- ' '+";
    let parse = Grammar::new(text, Config::new()).unwrap().parse("a = b a = b\n");
    let report = parse.errors()[0].report("f", parse.text()).to_string();
    assert!(report.contains("insert a line end"), "{report}");
}

#[test]
fn nothing_in_a_text_or_path_reaches_the_terminal() {
    let hidden =
        "\0\x07\x1b\x7f\u{85}\u{9b}\u{61c}\u{200b}\u{200f}\u{2028}\u{202e}\u{2066}\u{feff}";
    let mut pieces: Vec<_> = hidden.chars().map(String::from).collect();
    pieces.extend(
        ["\"a\"", "\"", ":", "1", ";", "(", ")", " ", "\t", "\n", "\r", "語"].map(String::from),
    );
    pieces.extend(["語", " ", "\t", "\u{301}"].map(|piece| piece.repeat(100)));
    let (grammar, mut seed) = (grammar(), 1u32);
    let mut next = || {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        &*pieces[(seed >> 16) as usize % pieces.len()]
    };
    for round in 0..400 {
        let text: String = (0..round % 16).map(|_| next()).collect();
        for error in grammar.parse(&text).errors() {
            let report = error.report(hidden, &text).color(Color::Never).to_string();
            assert!(!report.contains(|c| c == '\r' || hidden.contains(c)), "{text:?}: {report:?}");
            let place = format!(":{}:{}\n", error.line(), error.column());
            assert!(report.contains(&place) && report.contains('^'), "{text:?}: {report}");
        }
    }
}

#[test]
fn another_text_gives_the_place_alone() {
    let parse = grammar().parse("\"a\": 1;\n\"b\" 2;");
    let report = parse.errors()[0].report("f", "short").to_string();
    assert!(report.ends_with("\n --> f:2:4"), "{report}");
}

#[test]
fn colour_can_be_asked_for() {
    let parse = grammar().parse("\"a\" 1;");
    let report = parse.errors()[0].report("f", parse.text());
    assert!(report.color(Color::Always).to_string().contains("\x1b["));
}
