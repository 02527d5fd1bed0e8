//! Mistakes within a string or a number.
//!
//! Each guess changes the text of one token, and is kept if the token's own rule then matches all
//! of it. The text as written stays in the tree, as one leaf of that kind.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::unterminated::Delimited;
use crate::fix::TextEdit;
use crate::offset::{Offset, Span};
use crate::recover::agenda::Agenda;
use crate::recover::budget::Budget;
use crate::recover::candidate::{Cause, Edit, Flaw, Removal, change};
use crate::recover::likeness;
use crate::recover::scene::{Gap, Scene, TokenId, lines};
use crate::recover::vocabulary::Role;
use crate::tables::{Flags, Kind, Shape};

/// No more bytes of a token are looked at, and no more lines.
const LONGEST: usize = 1 << 14;
const MOST_LINES: usize = 8;
/// The most bad characters and escapes in one token.
const MOST_FLAWS: usize = 32;
/// The most bytes of an escape.
const LONGEST_ESCAPE: usize = 12;
/// How many later quotes of a line are tried as the end of a string.
const MOST_ENDS: usize = 6;
/// The most bytes that are taken to have slipped out behind a closing quote.
const LONGEST_TAIL: usize = 4;
/// The signs that end a value which lacks its quotes.
const AFTER_VALUE: [char; 5] = [',', ';', ')', ']', '}'];

pub(super) fn at(agenda: &mut Agenda<'_>, budget: &mut Budget, spot: TokenId) {
    let (scene, start) = (agenda.scene, agenda.scene.tokens.start(spot));
    let line = window(scene.text(), start, 1);
    scene.note_read(start + line.len() as u32);
    let mut mender = Mender { agenda, budget, scene, spot, start, line };
    let is_token =
        |delimited: &Delimited<'_>| scene.tables().symbol(delimited.kind).shape != Shape::Trivia;
    for string in Delimited::all(scene).filter(|each| is_token(each) && !each.close.is_empty()) {
        if let Some(contents) = string.contents(scene, spot) {
            mender.characters(string, contents);
        }
        if string.open == string.close && string.open.len() == 1 {
            mender.wrong_quotes(string);
            mender.lost_quote(string);
            mender.inner_quotes(string);
            mender.misplaced_quote(string);
            mender.no_quotes(string);
        }
    }
    mender.sign_in_text();
    mender.number();
}

/// The text from a position on, for so many lines.
fn window(text: &str, start: Offset, lines: usize) -> &str {
    let rest = &text[start.index()..];
    let most = (0..=LONGEST.min(rest.len())).rfind(|&len| rest.is_char_boundary(len)).unwrap_or(0);
    let ends = memchr::memchr_iter(b'\n', &rest.as_bytes()[..most]).nth(lines - 1);
    rest[..ends.unwrap_or(most)].trim_end_matches('\r')
}

struct Mender<'a, 's> {
    agenda: &'a mut Agenda<'s>,
    budget: &'a mut Budget,
    scene: &'s Scene<'s>,
    spot: TokenId,
    start: Offset,
    /// The rest of the line from there.
    line: &'s str,
}

/// What to do about a character that may not stand in a token.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Remedy {
    Escape,
    Remove,
}

/// A token with its bad characters mended.
struct Mended {
    changes: Vec<TextEdit>,
    end: Offset,
    first: Flaw,
}

impl Mender<'_, '_> {
    /// Mends the escapes and characters at which the token's rule gets stuck.
    fn characters(&mut self, string: Delimited<'_>, contents: Offset) {
        if self.scene.tokens[self.spot].kind == string.kind {
            return;
        }
        let mut ways: Vec<_> = [Remedy::Escape, Remedy::Remove]
            .into_iter()
            .filter_map(|remedy| self.remedied(string, contents, remedy))
            .collect();
        // A needless backslash before a quote is a habit from other languages.
        let is_habit = |way: &Mended| matches!(way.first, Flaw::Escape(span) if self.scene.tokens.slice(span).ends_with(['\'', '"', '`']));
        if ways.first().is_some_and(is_habit) {
            ways.reverse();
        }
        if let Some(&Mended { end, first, .. }) = ways.first() {
            self.offer(
                string.kind,
                end,
                first,
                ways.into_iter().filter(|way| way.end == end).map(|way| way.changes),
            );
        }
        // A backslash that was meant as itself may have escaped the closer.
        let escaped = ["\\", string.close].concat();
        if let Some(at) =
            self.line.rfind(&escaped).filter(|_| self.line.matches(&escaped).count() % 2 == 1)
        {
            let escape = self.span(at, at + 1 + string.close.len());
            self.try_changes(
                string.kind,
                escape.end,
                Flaw::EscapedCloser(escape),
                vec![change(self.span(at, at), "\\")],
            );
        }
    }

    fn remedied(
        &mut self,
        string: Delimited<'_>,
        contents: Offset,
        remedy: Remedy,
    ) -> Option<Mended> {
        let original = window(self.scene.text(), self.start, MOST_LINES);
        self.scene.note_read(self.start + original.len() as u32);
        let (mut token, mut changes, mut first) = (String::from(original), Vec::new(), None);
        // All changes lie before what is still to be read, so that is as far from the end as it was.
        let place = |token: &str, index: usize| {
            self.start + (original.len() - (token.len() - index)) as u32
        };
        let mut done = (contents - self.start) as usize;
        while changes.len() < MOST_FLAWS {
            let (end, reach) = self.scene.vocabulary.scan(string.kind, &token);
            self.budget.charge_bytes(reach * LONGEST_ESCAPE);
            if let Some(end) = end {
                return (end >= done).then_some(Mended {
                    changes,
                    end: place(&token, end.max(done)),
                    first: first?,
                });
            }
            // The bad part starts where the token could last have been closed.
            let closes = |start: &str, filler: &str| {
                self.scene.vocabulary.matches(string.kind, &[start, filler, string.close].concat())
            };
            let mut starts = (done.max(reach.saturating_sub(LONGEST_ESCAPE))..=reach)
                .rev()
                .filter(|&at| token.is_char_boundary(at));
            let bad = starts
                .find(|&at| closes(&token[..at], "") || at == done && closes(&token[..at], "a"))?;
            let c = token[bad..].chars().next()?;
            let len = lines::line_break(&token[bad..]).len().max(c.len_utf8());
            let span = place(&token, bad).to(place(&token, bad + len));
            if bad < reach || c == '\\' {
                let last = token[reach.max(bad + len)..].chars().next();
                let is_part = |c: &char| !c.is_whitespace() && !string.close.starts_with(*c);
                let end = reach.max(bad + len) + last.filter(is_part).map_or(0, char::len_utf8);
                first.get_or_insert(Flaw::Escape(span.start.to(place(&token, end))));
            } else if c.is_alphanumeric() || c == ' ' {
                return None;
            }
            first.get_or_insert(Flaw::Character(span));
            let new = match remedy {
                Remedy::Escape => {
                    escapes(c).into_iter().find(|escape| closes(&token[..bad], escape))?
                }
                Remedy::Remove => String::from(if c.is_whitespace() { " " } else { "" }),
            };
            token.replace_range(bad..bad + len, &new);
            done = bad + new.len();
            changes.push(change(span, new));
        }
        None
    }

    /// `'text'` or `“text”` for `"text"`, and quotes that differ from each other.
    fn wrong_quotes(&mut self, string: Delimited<'_>) {
        let Some(opening) = self.line.chars().next().filter(|&c| quote(c).is_some()) else {
            return;
        };
        // A quote that is a terminal opens something that the rules describe, such as a template.
        if !self.scene.vocabulary.spelling(self.scene.tokens[self.spot].kind).is_empty() {
            return;
        }
        let quotes = || unescaped(self.line).skip(1).filter(|&(_, c)| quote(c).is_some());
        // Between curly quotes, a straight one is a part of the text.
        let is_alike = |c: char| quote(c) == quote(opening) && c.is_ascii() == opening.is_ascii();
        let alike = quotes().find(|&(_, c)| is_alike(c));
        let other = quotes().next().filter(|&first| Some(first) != alike);
        let is_drawn_right = |c| quote(c).is_some_and(|plain| string.open.starts_with(plain));
        for (at, closing) in alike.into_iter().chain(other) {
            let is_curly = is_drawn_right(opening) && is_drawn_right(closing);
            let flaw = if is_curly { Flaw::CurlyQuotes } else { Flaw::WrongQuotes };
            let ends = [(0, opening), (at, closing)].into_iter();
            let wrong = ends.filter(|&(_, c)| !string.open.starts_with(c));
            let mut changes: Vec<_> = wrong
                .map(|(at, c)| change(self.span(at, at + c.len_utf8()), string.open))
                .collect();
            let end = self.span(at, at + closing.len_utf8()).end;
            if !changes.is_empty() && !self.try_changes(string.kind, end, flaw, changes.clone()) {
                let inner = unescaped(&self.line[..at]).skip(1);
                let inner = inner.filter(|&(_, c)| string.open.starts_with(c));
                changes.extend(inner.map(|(at, _)| change(self.span(at, at), "\\")));
                changes.sort_by_key(|change| change.range.start);
                self.try_changes(string.kind, end, flaw, changes);
            }
        }
    }

    /// `text"` for `"text"`.
    fn lost_quote(&mut self, string: Delimited<'_>) {
        let follows_sign = self
            .spot
            .previous()
            .and_then(|before| self.scene.role(before))
            .is_none_or(|role| !role.is_operand());
        let mut quotes = unescaped(self.line).filter(|&(_, c)| string.close.starts_with(c));
        if let Some((at, _)) = quotes.next().filter(|_| follows_sign)
            && quotes.count() % 2 == 0
        {
            let end = self.span(at, at + 1).end;
            self.try_changes(
                string.kind,
                end,
                Flaw::LostQuote,
                vec![change(self.span(0, 0), string.open)],
            );
        }
    }

    /// `"a "b" c"` for `"a \"b\" c"`.
    fn inner_quotes(&mut self, string: Delimited<'_>) {
        if self.scene.tokens[self.spot].kind != string.kind || !self.line.starts_with(string.open) {
            return;
        }
        let quotes: Vec<_> = unescaped(self.line)
            .skip(1)
            .filter(|&(_, c)| string.close.starts_with(c))
            .take(MOST_ENDS)
            .collect();
        for (count, &(last, _)) in quotes.iter().enumerate().skip(1) {
            for escape in ["\\", string.close] {
                let changes = quotes[..count]
                    .iter()
                    .map(|&(at, _)| change(self.span(at, at), escape))
                    .collect();
                self.try_changes(
                    string.kind,
                    self.span(last, last + 1).end,
                    if count == 1 { Flaw::InnerQuote } else { Flaw::InnerQuotes },
                    changes,
                );
            }
        }
    }

    /// A quote that ends a string too early: `"a" b"`, `"a"\b"` and `"a"\n`.
    fn misplaced_quote(&mut self, string: Delimited<'_>) {
        let token = self.scene.tokens[self.spot];
        let len = (token.end - token.start) as usize;
        let Some(rest) = self.line.get(len..).filter(|_| token.kind == string.kind) else { return };
        let Some(before) = self.line[..len].strip_suffix(string.close) else { return };
        let removal = change(self.span(before.len(), len), "");
        let end_after = |from: usize| {
            let quote = unescaped(&rest[from..]).find(|&(_, c)| string.close.starts_with(c));
            quote.map(|(at, _)| token.end + (from + at + 1) as u32)
        };
        if let Some(end) = end_after(0) {
            self.try_changes(string.kind, end, Flaw::StrayQuote, vec![removal.clone()]);
        }
        if let Some(end) = rest.starts_with('\\').then(|| end_after(1)).flatten() {
            let swap = change(self.span(before.len(), len + 1), ["\\", string.close].concat());
            self.try_changes(string.kind, end, Flaw::SwappedEscape, vec![swap]);
        }
        let tail = rest.split(AFTER_VALUE).next().unwrap_or_default().trim_end();
        if (1..=LONGEST_TAIL).contains(&tail.len())
            && !tail.contains(' ')
            && tail.starts_with(|c: char| c.is_ascii_punctuation())
        {
            let end = token.end + tail.len() as u32;
            let moved = vec![removal, change(end.to(end), string.close)];
            self.try_changes(string.kind, end, Flaw::EarlyQuote, moved);
        }
    }

    /// `text` for `"text"`: one token, or all up to a colon, or all up to the end of a value.
    fn no_quotes(&mut self, string: Delimited<'_>) {
        let (scene, word) = (self.scene, self.scene.tokens.text_of(self.spot));
        let is_word = word.starts_with(|c: char| {
            c.is_alphanumeric() || scene.role(self.spot) == Some(Role::Junk) && quote(c).is_none()
        });
        if !is_word || scene.failure - self.spot > 1 {
            return;
        }
        let value = self.line.split(AFTER_VALUE).next().unwrap_or_default();
        let key = value.split([':', '=']).next().unwrap_or_default();
        let mut lens = vec![word.len(), key.trim_end().len(), value.trim_end().len()];
        lens.dedup();
        for len in lens.into_iter().filter(|&len| {
            word.len() <= len
                && self.line.get(..len).is_some_and(|text| text.contains(char::is_alphanumeric))
        }) {
            let span = self.span(0, len);
            let quoted = [string.open, &self.line[..len], string.close].concat();
            self.try_changes(string.kind, span.end, Flaw::NoQuotes, vec![change(span, quoted)]);
        }
    }

    /// A sign in running text that needs an escape there, as `&` does between two tags.
    fn sign_in_text(&mut self) {
        let (scene, vocabulary) = (self.scene, self.scene.vocabulary);
        let is_in_text = scene
            .tokens
            .before(self.spot)
            .is_some_and(|before| vocabulary.is_running_text(before.kind))
            || self.spot == scene.failure && scene.flags.meets(Flags::TIGHT);
        let Some(sign) =
            self.line.chars().next().filter(|c| is_in_text && c.is_ascii_punctuation())
        else {
            return;
        };
        let (span, escape) = (self.span(0, 1), escapes(sign).swap_remove(0));
        for &kind in vocabulary.terminals() {
            if vocabulary.role(kind).is_operand()
                && vocabulary.matches(kind, &escape)
                && !vocabulary.matches(kind, &self.line[..1])
            {
                self.offer(kind, span.end, Flaw::SignInText, [vec![change(span, escape.as_str())]]);
            }
        }
    }

    /// `+1`, `007`, `.5` and `5.`, where the language does not allow them.
    fn number(&mut self) {
        let scene = self.scene;
        let len = self
            .line
            .bytes()
            .enumerate()
            .take_while(|&(at, byte)| {
                byte.is_ascii_digit() || byte == b'.' || at == 0 && b"+-".contains(&byte)
            })
            .count();
        let (written, span) = (&self.line[..len], self.span(0, len));
        let follows_operand = scene.tokens.gap_before(self.spot) == Gap::None
            && self
                .spot
                .previous()
                .and_then(|before| scene.role(before))
                .is_some_and(Role::is_operand);
        if follows_operand
            || !written.contains(|c: char| c.is_ascii_digit())
            || span.end < scene.failure_at()
        {
            return;
        }
        let (sign, digits) = written
            .strip_prefix('-')
            .map_or(("", written.trim_start_matches('+')), |digits| ("-", digits));
        let digits = digits.trim_start_matches('0');
        let before = if digits.starts_with(|c: char| c.is_ascii_digit()) { "" } else { "0" };
        let meant =
            format!("{sign}{before}{digits}{}", if digits.ends_with('.') { "0" } else { "" });
        if meant != written
            && let Some(&[kind]) = scene.vocabulary.read(&meant).as_deref()
            && !scene.vocabulary.matches(kind, written)
        {
            self.offer(kind, span.end, Flaw::Number, [vec![change(span, meant)]]);
        }
    }

    /// Offers some changes to the text up to `end`, if they make one token of it, and says if they do.
    fn try_changes(&mut self, kind: Kind, end: Offset, flaw: Flaw, changes: Vec<TextEdit>) -> bool {
        let mut token = String::from(self.scene.tokens.slice(self.start.to(end)));
        for TextEdit { range, text } in changes.iter().rev() {
            token.replace_range(
                range.start - self.start.index()..range.end - self.start.index(),
                text,
            );
        }
        self.budget.charge_bytes(token.len());
        let matches = self.scene.vocabulary.matches(kind, &token);
        if matches {
            self.offer(kind, end, flaw, [changes]);
        }
        matches
    }

    fn offer(
        &mut self,
        kind: Kind,
        end: Offset,
        flaw: Flaw,
        ways: impl IntoIterator<Item = Vec<TextEdit>>,
    ) {
        let edit = Edit::at(self.start).removing(Removal::Mended(end)).pretending([kind]);
        self.agenda.offer(edit.because(Cause::Malformed(flaw)).written(ways));
    }

    /// A part of the line.
    fn span(&self, from: usize, to: usize) -> Span {
        (self.start + from as u32).to(self.start + to as u32)
    }
}

/// The ASCII quote that a character is, or is drawn like.
fn quote(c: char) -> Option<char> {
    Some(likeness::look_alike(c).unwrap_or(c)).filter(|c| matches!(c, '"' | '\'' | '`'))
}

/// The characters of a text that no backslash escapes, with their indices.
fn unescaped(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut is_escaped = false;
    text.char_indices().filter(move |&(_, c)| {
        let was_escaped = is_escaped;
        is_escaped = c == '\\' && !was_escaped;
        !was_escaped
    })
}

/// The ways in which languages write a character that cannot stand for itself, the usual first.
fn escapes(c: char) -> Vec<String> {
    let code = u32::from(c);
    match c {
        '\t' => vec!["\\t".into()],
        '\n' | '\r' => vec!["\\n".into()],
        '&' => vec!["&amp;".into()],
        '<' => vec!["&lt;".into()],
        _ if c.is_ascii_punctuation() => vec![format!("\\{c}"), format!("{c}{c}")],
        _ => vec![format!("\\u{code:04x}"), format!("\\x{code:02x}"), format!("\\u{{{code:x}}}")],
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_backslash_hides_one_character() {
        assert_eq!(unescaped(r#"a\"b\\""#).map(|(_, c)| c).collect::<String>(), r#"a\b\""#);
    }

    #[test]
    fn a_window_ends_with_its_lines() {
        assert_eq!(
            [1, 2, 3].map(|lines| window("xa\r\nb", Offset::new(1), lines)),
            ["a", "a\r\nb", "a\r\nb"]
        );
    }
}
