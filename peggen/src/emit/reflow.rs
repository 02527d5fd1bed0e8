//! Brings prettyplease's layout near to rustfmt's, which a build script cannot count on having.
//!
//! prettyplease keeps a closure on the line of its call only if it is the sole argument, and breaks
//! a line after a receiver as short as `p`. So while it runs, `p.field(NAME, |p| ..)` is disguised
//! as a function of one argument. Its narrower margin is made up for afterwards.

use std::collections::VecDeque;
use std::iter::Peekable;

use super::format::{WIDTH, filled};

/// Letters that stand for `.`, `(` and `, ` in the name of a disguised call.
const DOT: &str = "\u{1c0}";
const OPEN: &str = "\u{1c1}";
const COMMA: &str = "\u{1c2}";

/// Formats source with `format`, and mends the result.
pub(super) fn around(source: &str, format: impl Fn(&str) -> String) -> String {
    let formatted = if [DOT, OPEN, COMMA].iter().any(|letter| source.contains(letter)) {
        format(source)
    } else {
        let disguised: String = source.split_inclusive('\n').map(disguise).collect();
        let formatted = format(&disguised).replace(&format!("{COMMA}("), ", ");
        formatted.replace(COMMA, ", ").replace(OPEN, "(").replace(DOT, ".")
    };
    let lines = Line::nest(&mut formatted.lines().map(Line::new).peekable(), 0);
    let mut text = String::with_capacity(formatted.len());
    write(&mend(lines, 0), 0, &mut text);
    text
}

/// Disguises the calls on the one-letter variables of a line.
fn disguise(line: &str) -> String {
    let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let (mut text, mut rest) = (String::new(), line);
    while let Some((before, after)) =
        rest.split_once('.').filter(|_| !is_comment(line.trim_start()))
    {
        let receiver = &before[before.trim_end_matches(is_word).len()..];
        let (method, call) = after.split_at(after.find(|c| !is_word(c)).unwrap_or(0));
        text += before;
        rest = after;
        let Some(arguments) = call.strip_prefix('(').filter(|_| matches!(receiver, "p" | "s"))
        else {
            text.push('.');
            continue;
        };
        text += DOT;
        let tail = arguments.trim_start_matches(|c| is_word(c) || c == ',' || c == ' ');
        let leading = &arguments[..arguments.len() - tail.len()];
        let is_list = leading.ends_with(", ") && !leading.replace(", ", "").contains([',', ' ']);
        if is_list && tail.starts_with('|') {
            text += &format!("{method}{OPEN}{}(", leading.replace(", ", COMMA));
            rest = tail;
        }
    }
    text + rest
}

fn is_comment(text: &str) -> bool {
    text.starts_with("//")
}

/// A line with those that are indented below it.
struct Line {
    indent: usize,
    text: String,
    below: Vec<Line>,
}

impl Line {
    fn new(line: &str) -> Self {
        let text = line.trim_start();
        Self { indent: line.len() - text.len(), text: text.into(), below: Vec::new() }
    }

    /// Takes the lines that are indented at least so far.
    fn nest(lines: &mut Peekable<impl Iterator<Item = Self>>, indent: usize) -> Vec<Self> {
        let mut nested = Vec::new();
        while let Some(mut line) = lines.next_if(|line| line.indent >= indent) {
            line.below = Self::nest(lines, line.indent + 1);
            nested.push(line);
        }
        nested
    }

    /// The lines below it as one, if none has lines below.
    fn flat_below(&self, separator: &str) -> Option<String> {
        let is_flat = |line: &Self| line.below.is_empty() && !is_comment(&line.text);
        let texts = self.below.iter().map(|line| is_flat(line).then_some(line.text.as_str()));
        texts.collect::<Option<Vec<_>>>().map(|texts| texts.join(separator))
    }

    /// Whether it holds no text from the grammar.
    fn is_plain(&self) -> bool {
        !is_comment(&self.text) && !self.text.contains('"')
    }
}

/// Mends lines from the inside out.
fn mend(lines: Vec<Line>, indent: usize) -> Vec<Line> {
    let room = WIDTH.saturating_sub(indent);
    let mut mended: Vec<Line> = Vec::new();
    let mut pending = VecDeque::from(lines);
    while let Some(mut line) = pending.pop_front() {
        // In a chain, the end of a first call that takes several lines is indented, with the rest.
        if let Some(end) = line.below.iter().position(|inner| inner.indent < line.below[0].indent) {
            line.below.drain(end..).rev().for_each(|rest| pending.push_front(rest));
        }
        if let Some((condition, rest)) =
            line.text.split_once(") {} else ").filter(|_| line.is_plain())
        {
            mended.push(Line::new(&format!("{condition}) {{")));
            line.text = format!("}} else {rest}");
        }
        line.below = mend(line.below, indent + 4);
        if let Some(calls) = line.flat_below("").filter(|calls| calls.starts_with('.'))
            && line.text.len() + calls.len() <= room
        {
            line = Line::new(&(line.text + &calls));
        }
        match mended.last_mut() {
            Some(last) if !is_comment(&last.text) => {
                if join(last, &mut line, room) {
                    last.below = line.below;
                } else {
                    mended.push(line);
                }
            }
            _ => mended.push(line),
        }
    }
    mended
}

/// Takes the text of the next line into a line, if both then fit. If not, it may still tidy them.
fn join(line: &mut Line, next: &mut Line, room: usize) -> bool {
    let is_list = line.text.ends_with(['(', '[']) && next.text.starts_with([')', ']']);
    let is_closure = line.text.ends_with("| {") && next.text.starts_with('}');
    let is_arm = line.text.ends_with("=> {") && next.text == "}";
    let head = line.text.trim_end_matches('{');
    let joined = match &line.below[..] {
        [] if next.text.starts_with("| ") => Some(format!("{} {}", line.text, next.text)),
        _ if is_list => (line.flat_below(" "))
            .map(|items| format!("{head}{}{}", items.trim_end_matches(','), next.text)),
        [only] if only.below.is_empty() && !only.text.ends_with([';', '}']) => {
            let end = if is_arm { "," } else { next.text.strip_prefix('}').unwrap_or_default() };
            (is_arm || is_closure).then(|| format!("{head}{}{end}", only.text))
        }
        _ => None,
    };
    if let Some(text) = joined.filter(|text| text.len() <= room) {
        line.text = text;
        return true;
    }
    // A sole argument or call that takes several lines starts on the line that opens it.
    if let [first, last] = &line.below[..]
        && (is_list || is_arm && last.text.starts_with("})"))
        && !first.below.is_empty()
        && last.below.is_empty()
        && last.text.starts_with(['}', ']'])
        && !last.text.ends_with(';')
        && head.len() + first.text.len() <= room
    {
        next.text =
            format!("{}{}", last.text.trim_end_matches(','), if is_arm { "," } else { &next.text });
        line.text = format!("{head}{}", first.text);
        line.below = line.below.swap_remove(0).below;
    }
    // A list of names fills its lines.
    if let Some(items) = line.flat_below(" ").filter(|_| is_list && line.is_plain()) {
        let items = items.trim_end_matches(',');
        let (items, sides) = match items.strip_prefix("&[").and_then(|list| list.strip_suffix(']'))
        {
            Some(names) => (names, ["&[", "]"]),
            None => (items, ["", ""]),
        };
        if items.chars().all(|c| c.is_ascii_uppercase() || "0123456789_, ".contains(c)) {
            line.text += sides[0];
            next.text.insert_str(0, sides[1]);
            let rows = filled(WIDTH - room.max(40) + 4, items.split(", ").map(String::from));
            line.below = rows.lines().map(Line::new).collect();
        }
    }
    false
}

fn write(lines: &[Line], indent: usize, text: &mut String) {
    for line in lines {
        *text += &format!("{:indent$}{}\n", "", line.text);
        write(&line.below, indent + 4, text);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn formatted(source: &str) -> String {
        around(source, |source| prettyplease::unparse(&syn::parse_file(source).unwrap()))
    }

    #[test]
    fn closures_stay_on_the_line_of_their_call() {
        let expected = "\
fn f() {
    p.memo(RULE, 0, |p| {
        let at = s.group(at, |at| {
            a()?;
            Some(s.repeat(at, |at| {
                b()?;
                s.byte(at, b'.')
            }))
        })
        .or_else(|| c(s, at))?;
        p.field(A_FIELD_WITH_A_LONG_NAME, |p| p.one_of(&[STAR, SLASH, SLASH_SLASH, PERCENT, AMP]))
    })
}
";
        assert_eq!(formatted(expected), expected);
    }

    #[test]
    fn literals_and_comments_are_left_as_they_are() {
        for text in ["p.field(A, |p| {", "é.s.x(a, |", "p.x(a,b, |", "\u{1c0}\u{1c2}("] {
            let source = format!("/// {text}\nfn f() {{\n    s.literal(at, {text:?})\n}}\n");
            assert_eq!(formatted(&source), source);
        }
    }
}
