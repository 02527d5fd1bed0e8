//! A document takes over the repairs that an edit cannot have changed, and no others.
//!
//! A search reads a few thousand bytes, so the texts here are longer than that on each side.

use peggen::{Config, Grammar, Mode};
use peggen_rt::Limits;
use peggen_tests::notation::Notation;
use peggen_tests::promises::{assert_same, describe};
use peggen_tests::random::Random;
use peggen_tests::{grammars, texts};

use crate::support::{about, folder_of, for_seeds, load};

fn language(name: &str) -> Grammar {
    Grammar::load(folder_of(name).join(format!("{name}.toml"))).unwrap()
}

/// Replaces a part of a text, and checks the reparse. It gives the errors before and after, each
/// with its fixes but without any position, and the steps of the reparse.
#[track_caller]
fn edit(grammar: &Grammar, text: &str, old: &str, new: &str) -> ([Vec<String>; 2], u64) {
    let mut document = grammar.parser().document(text);
    let (before, at) = (document.parse().clone(), text.find(old).unwrap());
    let after = document.edit(at..at + old.len(), new).unwrap();
    assert_same(&describe(after), &describe(&grammar.parse(after.text())));
    let errors = [&before, after].map(|parse| {
        let errors = parse.errors().iter().map(|error| {
            let edits = error.fixes().iter().flat_map(|fix| fix.edits());
            let written: Vec<_> = edits.map(|edit| &edit.text).collect();
            format!("{} {written:?}", error.message())
        });
        errors.collect()
    });
    (errors, after.steps())
}

#[track_caller]
fn assert_changes_the_error(grammar: &Grammar, text: &str, old: &str, new: &str) {
    let ([before, after], _) = edit(grammar, text, old, new);
    assert!(!before.is_empty() && !after.is_empty() && before != after, "{before:?} {after:?}");
}

#[test]
fn an_edit_far_from_the_errors_searches_for_no_repair() {
    let java = language("java");
    let methods = "  int f(int a) {\n    return g(a, 1) + 2;\n  }\n".repeat(200);
    let class = |call| {
        format!(
            "class A {{\n{methods}  int first;\n{methods}  int b = {call};\n{methods}  int last;\n}}"
        )
    };
    let (valid, broken) = (class("g(a, b, c)"), class("g(a, b c + ]"));
    let searching = edit(&java, &valid, "g(a, b, c)", "g(a, b c + ]").1;
    for (old, new) in [("first", "x"), ("first", "one,\n two"), ("last", "other")] {
        let ([before, after], steps) = edit(&java, &broken, old, new);
        assert!(!before.is_empty() && before == after, "{before:?} {after:?}");
        assert!(steps < searching / 4, "{steps} of {searching} steps");
    }
}

/// The text of an f-string's format would match all that follows the error, if it were tried.
#[test]
fn a_search_does_not_read_running_text_that_is_not_wanted() {
    let python = language("python");
    let lines = "a = f(b, c) + 1\n".repeat(600);
    let text = |call| format!("{lines}x = {call}\n{lines}last = 1\n");
    let searching = edit(&python, &text("g(a, b)"), "g(a, b)", "g(a, b c + ]").1;
    let steps = edit(&python, &text("g(a, b c + ]"), "last", "other").1;
    assert!(steps < searching / 4, "{steps} of {searching} steps");
}

#[test]
fn an_edit_can_change_what_is_open_at_an_error() {
    let source = "top <- '<' ('x' '>' '[' (NAME ',')* ']' / 'y' '>' '[' (NAME (',' / '!'))* ']')
                  NAME <- !%keyword [a-z]+";
    let (blank, items) = ("\n".repeat(20), " a,\n".repeat(2000));
    let text = format!("<{blank}x{blank}>{blank}[{items} b; ,\n{items}]");
    assert_changes_the_error(&load(source, Mode::Guarded), &text, "x", "y");
}

#[test]
fn an_edit_can_change_the_line_that_a_closer_belongs_under() {
    let source = "top <- block* block <- 'do' (NAME '=' NAME ';')* 'end' NAME <- !%keyword [a-z]+";
    let (body, more) = ("      a = b;\n".repeat(600), "do\n  a = b;\nend\n".repeat(600));
    let text = format!("{more}  do\n{body}do\n  a = b;\nend\n{more}");
    assert_changes_the_error(&load(source, Mode::Guarded), &text, "  do\n", "    do\n");
}

#[test]
fn an_edit_can_change_the_name_that_an_end_must_repeat() {
    let items = "    <item>text</item>\n".repeat(400);
    let text = format!("<all>\n{items}  <list>\n{items}  </lost>\n{items}</all>\n");
    assert_changes_the_error(&language("xml"), &text, "<list>", "<last>");
}

#[test]
fn an_edit_can_end_a_stretch_that_starts_at_an_error() {
    let lua = language("lua");
    let lines = "local a = f(1, 2)\n".repeat(600);
    let conflict = format!("{lines}<<<<<<< ours\n{lines}=======\n{lines}-- here\n{lines}");
    assert_changes_the_error(&lua, &conflict, "-- here", ">>>>>>> theirs");
    let comment = format!("{lines}/* a\n{lines}-- here\n{lines}");
    assert_changes_the_error(&lua, &comment, "-- here", "*/");
}

#[test]
fn on_long_texts_of_real_grammars() {
    let languages = [("python", "inventory.py"), ("lua", "codec.lua"), ("javascript", "words.js")];
    let languages = languages.map(|(name, sample)| {
        let sample = std::fs::read_to_string(folder_of(name).join("samples").join(sample)).unwrap();
        let part = if name == "lua" { format!("do\n{sample}end\n") } else { sample };
        (language(name), part.repeat(16_000 / part.len()))
    });
    for_seeds(6, |random| {
        let (grammar, text) = &languages[random.below(languages.len())];
        check_edits(grammar, text, random);
    });
}

#[test]
fn on_long_texts_of_random_grammars() {
    for_seeds(12, |random| {
        let inner = if random.one_in(2) { grammars::tidy(random) } else { grammars::any(random) };
        let source = grammars::listed(&inner, random);
        let Ok(grammar) = Grammar::new(&source, Config::new()) else { return };
        let part = texts::list(&Notation::read(&source), 600, random);
        if !part.is_empty() && grammar.parse(&part).errors().is_empty() {
            let text = (part + "\n").repeat(24);
            about(&source, || check_edits(&grammar, &text, random));
        }
    });
}

/// Makes a mistake in the middle of a text, and then edits anywhere.
fn check_edits(grammar: &Grammar, text: &str, random: &mut Random) {
    let middle = (text.len() / 2..).find(|&at| text.is_char_boundary(at)).unwrap();
    let text =
        [&text[..middle], random.pick(&[" ) ", " = ", "\"", " ( "]), &text[middle..]].concat();
    let mut limits = Limits::default();
    (limits.repair_steps, limits.errors) = (4000, 6);
    let parser = grammar.parser().limits(limits);
    let mut document = parser.document(&text);
    for ((range, new), after) in texts::edits(&text, 6, random) {
        about(format_args!("the edit of {range:?} to {new:?}"), || {
            let edited = document.edit(range.clone(), &new).unwrap();
            assert_same(&describe(edited), &describe(&parser.parse(&after)));
        });
    }
}
