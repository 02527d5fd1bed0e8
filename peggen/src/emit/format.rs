//! Lays out Rust source.

use codegen::Scope;

use super::reflow;

pub(super) const WIDTH: usize = 100;

/// Formats items, and puts back the blank lines that prettyplease leaves out.
pub(super) fn pretty(scope: &Scope) -> String {
    let formatted = reflow::around(&scope.to_string(), |source| {
        let file = syn::parse_file(source)
            .unwrap_or_else(|error| unreachable!("the emitter wrote bad Rust: {error}"));
        prettyplease::unparse(&file)
    });

    let mut text = String::with_capacity(formatted.len() * 9 / 8);
    let mut previous = "";
    for line in formatted.lines().map(|line| (line, line.trim_start())) {
        let is_code = !previous.starts_with("///");
        let starts = |words: &[&str]| words.iter().any(|word| line.1.starts_with(word));
        let after_block =
            previous == "}" && starts(&["fn ", "pub ", "pub(", "impl", "const ", "type "]);
        let after_use =
            previous.starts_with("use ") && previous.ends_with(';') && !starts(&["use "]);
        let has_preamble = previous.ends_with(['}', ';']) && starts(&["///", "#[", "impl", "fn "]);
        if is_code && (after_block || after_use || has_preamble) {
            text.push('\n');
        }
        text += line.0;
        text.push('\n');
        previous = line.1;
    }
    text
}

/// A doc comment at an indentation.
pub(super) fn doc(indent: usize, text: &str) -> String {
    let line = |line| format!("{:indent$}/// {line}", "").trim_end().to_owned() + "\n";
    text.lines().map(line).collect()
}

/// The items of a list, each with its comma, filling lines at an indentation.
pub(super) fn filled(indent: usize, items: impl IntoIterator<Item = String>) -> String {
    let (mut text, mut column) = (String::new(), WIDTH);
    for item in items {
        if column + item.len() + 2 > WIDTH {
            text += if text.is_empty() { "" } else { "\n" };
            text += &" ".repeat(indent - 1);
            column = indent - 1;
        }
        text += &format!(" {item},");
        column += item.len() + 2;
    }
    if text.is_empty() { text } else { text + "\n" }
}

/// A bracketed list: on one line if it is short, and else filling lines below.
pub(super) fn list(indent: usize, items: impl IntoIterator<Item = String>) -> String {
    let items: Vec<_> = items.into_iter().collect();
    match items.iter().map(|item| item.len() + 2).sum::<usize>() <= 48 {
        true => format!("[{}]", items.join(", ")),
        false => format!("[\n{}{}]", filled(indent + 4, items), " ".repeat(indent)),
    }
}

/// A byte as a Rust literal.
pub(super) fn byte(byte: u8) -> String {
    if byte == b'"' { "b'\"'".into() } else { format!("b'{}'", byte.escape_ascii()) }
}

/// Text as a Rust literal. `Debug` escapes all that is not plainly visible.
pub(super) fn string(text: &str) -> String {
    format!("{text:?}")
}
