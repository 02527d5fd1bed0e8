//! Parses one hopeless text, and prints the cost. docs/limits.md has the results.
//!
//! `stress c|java|json|lua MODE INPUT MEGABYTES` uses the generated parser in guarded mode, and the
//! interpreter in any other. It needs Linux for its figures.

use std::{env, fs};

use peggen::{Grammar, Mode};
use peggen_grammars::{c, java, json, lua};
use peggen_rt::{Language, Parser};
use peggen_tests::random::Random;

const USAGE: &str =
    "usage: stress c|java|json|lua MODE noise|openers|comments|errors|valid MEGABYTES";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<_> = env::args().skip(1).collect();
    let [language, mode, input, megabytes] = &arguments[..] else { return Err(USAGE.into()) };
    let text = text(language, input, megabytes.parse::<usize>()? * 1_000_000).ok_or(USAGE)?;
    print!("{language:4} {mode:8} {input:8} {megabytes:>2} MB: ");
    match (&**language, mode.parse()?) {
        ("c", Mode::Guarded) => measure(&c::Parser::default(), &text),
        ("java", Mode::Guarded) => measure(&java::Parser::default(), &text),
        ("json", Mode::Guarded) => measure(&json::Parser::default(), &text),
        ("lua", Mode::Guarded) => measure(&lua::Parser::default(), &text),
        (_, mode) => {
            let path =
                format!("{}/../grammars/{language}/{language}.peg", env!("CARGO_MANIFEST_DIR"));
            measure(&Grammar::load_in_mode(path, mode)?.parser(), &text)
        }
    }
    .ok_or("cannot read /proc/self".into())
}

fn text(language: &str, input: &str, len: usize) -> Option<String> {
    // What opens a body, the start of a comment that is also code if that can be, and a line.
    let (start, comment, line, end) = match language {
        "c" => ("void f() {\n", "a /*", "  g(a, 1);\n", "}"),
        "java" => ("class A { void f() {\n", "/* a\n", "  g(a, 1);\n", "} }"),
        "json" => ("[\n", "\"a\n", "  [true, 1],\n", "0]"),
        "lua" => ("do\n", "--[[ a\n", "  g(a, 1);\n", "end"),
        _ => return None,
    };
    let piece = match input {
        "noise" => {
            let (mut random, printable) =
                (Random::new(0), Vec::from_iter((' '..='~').chain(['\n'])));
            (0..100_000).map(|_| random.pick(&printable)).collect()
        }
        "openers" => if language == "json" { "[" } else { "g(" }.into(),
        "comments" => comment.into(),
        "errors" => line.replacen(',', "", 1),
        "valid" => line.into(),
        _ => return None,
    };
    Some([start, &piece.repeat(len / piece.len()), end].concat())
}

/// The time is that of the processor, for parsing and for walking the tree.
fn measure<L: Language>(parser: &Parser<L>, text: &str) -> Option<()> {
    let before = seconds()?;
    let parse = parser.parse(text);
    assert_eq!(parse.root().leaves().map(|leaf| leaf.range().len()).sum::<usize>(), text.len());
    let time = seconds()? - before;
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let peak: usize = status.split("VmHWM:").nth(1)?.split_whitespace().next()?.parse().ok()?;
    let last = parse.errors().last().map(|error| error.kind());
    println!(
        "{time:5.2} s, {:4} MB, {} errors, the last {last:?}",
        peak / 1000,
        parse.errors().len()
    );
    Some(())
}

fn seconds() -> Option<f64> {
    let stat = fs::read_to_string("/proc/self/stat").ok()?;
    let ticks = stat.split(' ').skip(13).take(2).map(|ticks| ticks.parse::<f64>().ok());
    Some(ticks.sum::<Option<f64>>()? / 100.0)
}
