//! Parses a program in a tiny subset of Java, draws its errors and prints its tree.
//!
//! Without a path it takes `factorial.java`, which lacks a `)` and a `;`.

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;
use std::{env, fs};

peggen_rt::include_parser!(mod tiny_java);

fn main() -> ExitCode {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let outcome = match &arguments[..] {
        // Its errors are what the example is there to show, so they are no failure.
        [] => show("factorial.java", include_str!("../factorial.java")).map(|_| ExitCode::SUCCESS),
        [path] => read(path.as_ref()).and_then(|text| show(&path.to_string_lossy(), &text)),
        _ => Err("expected at most one argument, the path of a program".into()),
    };
    outcome.unwrap_or_else(|message| {
        eprintln!("error: {message}");
        ExitCode::from(2)
    })
}

fn show(path: &str, text: &str) -> Result<ExitCode, String> {
    let parse = tiny_java::parse(text);
    let mut out = io::BufWriter::new(io::stdout().lock());
    let mut print = || {
        for error in parse.errors() {
            writeln!(out, "{}\n", error.report(path, text))?;
        }
        write!(out, "{}", parse.root())?;
        out.flush()
    };
    match print() {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write the output: {error}"))
        }
        _ if parse.errors().is_empty() => Ok(ExitCode::SUCCESS),
        _ => Ok(ExitCode::FAILURE),
    }
}

/// Reads UTF-8, or UTF-16 with a byte-order mark, as Windows tools save it.
fn read(path: &Path) -> Result<String, String> {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| match bytes.as_chunks() {
        (pairs, []) => {
            String::from_utf16(&pairs.iter().copied().map(unit).collect::<Vec<_>>()).ok()
        }
        _ => None,
    };
    let name = path.display();
    let bytes = fs::read(path).map_err(|error| format!("cannot read {name}: {error}"))?;
    let text = match &bytes[..] {
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ => String::from_utf8(bytes).ok(),
    };
    text.ok_or_else(|| format!("{name} is neither UTF-8 nor UTF-16: save it as UTF-8"))
}
