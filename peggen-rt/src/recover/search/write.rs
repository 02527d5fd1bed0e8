//! Writes a candidate as changes to the text, in the text's own spacing and letter case.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::fix::TextEdit;
use crate::offset::{Offset, Span};
use crate::recover::candidate::{Candidate, Cause, Demand, Edit, Pretended, change};
use crate::recover::scene::{Gap, Scene, TokenId, lines};
use crate::recover::vocabulary::Role;
use crate::recover::wording;
use crate::scan::Token;
use crate::tables::Kind;

/// How spaces are put around what is written. The later styles are for when the first does not
/// survive its rehearsal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    AsTheText,
    /// None but between two words.
    Tight,
    /// On both sides.
    Spaced,
}

impl Style {
    pub const ALL: [Self; 3] = [Self::AsTheText, Self::Tight, Self::Spaced];
}

/// In how many ways a candidate can be written. There is none if it has a missing name, number or
/// construct.
pub(super) fn ways(scene: &Scene<'_>, candidate: &Candidate) -> usize {
    let is_spelled = |symbol: &Pretended| {
        !scene.vocabulary.spelling(symbol.kind).is_empty()
            || candidate.edit.name.is_some() && scene.vocabulary.role(symbol.kind) == Role::Name
    };
    if !candidate.edits().all(|edit| edit.unwritten().iter().all(is_spelled)) {
        return 0;
    }
    candidate.edit.rewrite.as_ref().map_or(1, |rewrite| rewrite.ways.len())
}

/// The changes for one of those ways. `parents` is where the node around each symbol starts.
pub(super) fn changes(
    scene: &Scene<'_>,
    candidate: &Candidate,
    parents: &[Offset],
    way: usize,
    style: Style,
) -> Vec<TextEdit> {
    let (mut changes, mut parents) = (Vec::new(), parents);
    for edit in candidate.edits() {
        let own = parents.split_off(..edit.symbols.len()).unwrap_or_default();
        let writer = Writer { scene, edit, parents: own, style, spot: scene.tokens.at(edit.at) };
        match &edit.rewrite {
            // The first edit of a conflict writes all of it.
            Some(rewrite) if matches!(edit.cause, Cause::Conflict(_)) => {
                return rewrite.ways[way].clone();
            }
            Some(rewrite) => changes.extend(writer.rewritten(rewrite.ways[way].clone())),
            None => changes.push(writer.apart(writer.plain())),
        }
    }
    changes
}

/// What a candidate does, for a trace.
pub(super) fn in_words(scene: &Scene<'_>, candidate: &Candidate) -> String {
    let describe = |edit: &Edit| {
        let (old, new) = (
            scene.tokens.slice(scene.removed(edit)),
            wording::all_of(scene.tables(), edit.kinds()),
        );
        match (old.is_empty(), new.is_empty()) {
            (true, true) => waiver(edit.cause).into(),
            (true, false) => format!("insert {new}"),
            (false, true) => format!("skip {}", wording::quoted(old)),
            (false, false) => format!("replace {} by {new}", wording::quoted(old)),
        }
    };
    let own = candidate.edits().map(describe).collect::<Vec<_>>().join(", and ");
    candidate
        .sequel
        .iter()
        .fold(own, |own, sequel| format!("{own}, and for another mistake {}", describe(sequel)))
}

/// What an edit does that neither skips nor pretends anything.
fn waiver(cause: Cause) -> &'static str {
    match cause {
        Cause::Indentation { .. } => "overlook the indentation",
        Cause::Gap(_) => "overlook the spacing",
        Cause::Chained => "let the operators chain",
        Cause::Mismatched { .. } => "take the names as equal",
        _ => "overlook a predicate",
    }
}

struct Writer<'a> {
    scene: &'a Scene<'a>,
    edit: &'a Edit,
    parents: &'a [Offset],
    style: Style,
    spot: TokenId,
}

impl Writer<'_> {
    /// The changes that an edit comes with, and then the symbols that those do not stand for.
    fn rewritten(&self, mut changes: Vec<TextEdit>) -> Vec<TextEdit> {
        let (written, rest) =
            self.edit.symbols.split_at(self.edit.symbols.len() - self.edit.unwritten().len());
        if let Some(last) = changes.last_mut().filter(|_| !rest.is_empty()) {
            last.text += &self.spelled(written.last().map(|symbol| symbol.kind), rest, &[]);
        }
        if matches!(self.edit.cause, Cause::Retyped(_)) && self.edit.skipped_tokens().is_some() {
            changes = changes.into_iter().map(|change| self.apart(change)).collect();
        }
        changes
    }

    fn plain(&self) -> TextEdit {
        let removed = self.scene.removed(self.edit);
        match (removed.start == removed.end, &*self.edit.symbols) {
            (_, []) => self.deletion(removed),
            (true, _) if self.edit.name.is_some() && self.style == Style::AsTheText => {
                self.named_end()
            }
            (true, [first, .., last] | [first @ last]) => self.insertion(*first, *last),
            (false, [first, ..]) => self.replacement(removed, *first),
        }
    }

    fn insertion(&self, first: Pretended, last: Pretended) -> TextEdit {
        let (text, tokens, symbols) = (self.scene.text(), &self.scene.tokens, &*self.edit.symbols);
        let (left, right, gap) =
            (tokens.before(self.spot), tokens.get(self.spot), tokens.gap_before(self.spot));
        let space_after = if right.is_some_and(|right| self.wants_space(last.kind, right.kind)) {
            " "
        } else {
            ""
        };
        let before_right = || {
            change(self.edit.at.to(self.edit.at), self.spelled(None, symbols, &[]) + space_after)
        };
        let role = |kind| self.scene.vocabulary.role(kind);
        let opens_lines = self.style == Style::AsTheText
            && role(last.kind).is_opener()
            && (self.scene.goes_in(self.spot) || left.is_none() && self.is_indented());
        let own_line = |margin_of: Offset| {
            let start = lines::before_blanks(text, self.edit.at);
            let broken = lines::break_to(text, margin_of);
            let (line_end, margin) = broken.split_at(lines::line_break(&broken).len());
            change(start.to(start), [margin, &self.spelled(None, symbols, &[]), line_end].concat())
        };
        let left = match left {
            None if opens_lines => return own_line(lines::before_blanks(text, self.edit.at)),
            Some(left) if opens_lines && role(left.kind) == Role::Comma => {
                return own_line(left.start);
            }
            Some(left) if role(left.kind) != Role::Blank => left,
            _ => return before_right(),
        };

        let starts_construct = role(first.kind).starts_construct(first.demand == Demand::Needed)
            && !opens_lines
            && !role(last.kind).is_closer();
        // `end)` and `},` stay together.
        let is_trailed = role(first.kind).is_closer()
            && right.is_some_and(|right| {
                matches!(role(right.kind), Role::Comma | Role::Semicolon | Role::Closer)
            });
        let joins_next_line = starts_construct || is_trailed && self.is_under_parent();
        match gap {
            Gap::Line if joins_next_line && right.is_some() && self.style == Style::AsTheText => {
                return before_right();
            }
            Gap::Space if self.wants_space(left.kind, first.kind) && !self.is_line_end(last) => {
                // Two spaces are the place of what was lost.
                let hole = left.end + 1;
                return match text[left.end.index()..].starts_with("  ") && !space_after.is_empty() {
                    true => change(hole.to(hole), self.spelled(None, symbols, &[])),
                    false => before_right(),
                };
            }
            _ => {}
        }

        let may_break = gap == Gap::Line || is_trailed && tokens.starts_line(self.spot + 1);
        let parents = if may_break && self.style == Style::AsTheText { self.parents } else { &[] };
        self.after_token(left, self.spelled(Some(left.kind), symbols, parents), last, space_after)
    }

    /// Puts a text that ends with the symbol `last` into the gap after a token.
    fn after_token(&self, left: Token, new: String, last: Pretended, space: &str) -> TextEdit {
        let text = self.scene.text();
        match self.scene.tokens.gap_before(self.spot) {
            // A closer on a line of its own comes after any comment on this one.
            Gap::Line if new.starts_with(['\n', '\r']) => {
                let end =
                    lines::trimmed(text, left.end.to(lines::end(text, left.end).min(self.edit.at)))
                        .end;
                change(end.to(end), new)
            }
            // Blanks at the end of the line are the place of what was lost.
            Gap::Line
                if new.starts_with(' ')
                    && text[left.end.index()..].starts_with(' ')
                    && lines::after_blanks(text, left.end) == lines::end(text, left.end) =>
            {
                change((left.end + 1).to(left.end + 1), &new[1..])
            }
            Gap::Space if self.is_line_end(last) => {
                change(left.end.to(lines::after_blanks(text, left.end)), new)
            }
            // What follows a closer may be text in which spaces count.
            Gap::None if !self.scene.vocabulary.role(last.kind).is_closer() => {
                change(left.end.to(left.end), new + space)
            }
            _ => change(left.end.to(left.end), new),
        }
    }

    /// An end that repeats a name comes directly after what its construct holds. It gets a line of
    /// its own if that construct has several.
    fn named_end(&self) -> TextEdit {
        let (text, parent) = (self.scene.text(), self.parents.first().copied().unwrap_or_default());
        let left = self.scene.tokens.before(self.spot);
        let end = lines::trimmed(text, parent.to(left.map_or(parent, |left| left.end))).end;
        let new = match lines::end(text, parent) < end {
            true => lines::break_to(text, parent) + &self.spelled(None, &self.edit.symbols, &[]),
            false => self.spelled(left.map(|left| left.kind), &self.edit.symbols, &[]),
        };
        change(end.to(end), new)
    }

    fn is_indented(&self) -> bool {
        lines::leading(self.scene.text(), self.edit.at).is_some_and(|column| column.0 > 0)
    }

    /// Whether the token at the spot stands under the line on which the first symbol's node starts.
    fn is_under_parent(&self) -> bool {
        let text = self.scene.text();
        let parent = self.parents.first().and_then(|&parent| lines::indentation(text, parent));
        parent.is_some() && parent == lines::leading(text, self.edit.at)
    }

    fn replacement(&self, mut removed: Span, first: Pretended) -> TextEdit {
        let (tokens, role) = (&self.scene.tokens, self.scene.vocabulary.role(first.kind));
        let left = tokens.before(self.spot).filter(|_| tokens.gap_before(self.spot) == Gap::Space);
        if (role.is_separator() || role == Role::Closer)
            && left.is_some_and(|left| !self.wants_space(left.kind, first.kind))
        {
            removed.start = lines::before_blanks(self.scene.text(), removed.start);
        }
        change(removed, self.spelled(None, &self.edit.symbols, &[]))
    }

    /// Removes a span, and the blanks on one side of it if they would be too many.
    fn deletion(&self, removed: Span) -> TextEdit {
        let (text, tokens) = (self.scene.text(), &self.scene.tokens);
        if self.style != Style::AsTheText || !self.scene.vocabulary.skips_spaces() {
            return change(removed, "");
        }
        if let Some(whole) = lines::with_its_lines(text, removed) {
            return change(whole, "");
        }
        let (start, end) =
            (lines::before_blanks(text, removed.start), lines::after_blanks(text, removed.end));
        let next = tokens.starting_at(end).and_then(|next| tokens.get(next));
        let wants_space = tokens
            .before(self.spot)
            .zip(next)
            .is_none_or(|(left, right)| self.wants_space(left.kind, right.kind));
        let span = if lines::leading(text, removed.start).is_some() {
            removed.start.to(end)
        } else if end == lines::end(text, end)
            || end > removed.end && (wants_space || start < removed.start)
        {
            start.to(removed.end)
        } else if wants_space {
            removed
        } else {
            start.to(end)
        };
        change(span, "")
    }

    /// The text of some symbols after a token of a kind, if there is one. A closer whose node starts
    /// on an earlier line gets a line of its own, under that start.
    fn spelled(&self, mut left: Option<Kind>, symbols: &[Pretended], parents: &[Offset]) -> String {
        let mut written = String::new();
        for (index, &symbol) in symbols.iter().enumerate() {
            let name = self
                .edit
                .name
                .as_deref()
                .filter(|_| self.scene.vocabulary.role(symbol.kind) == Role::Name);
            let spelling =
                name.map_or_else(|| self.scene.spell(symbol.kind, self.spot), String::from);
            if self.is_line_end(symbol) {
                let line =
                    self.scene.tokens.before(self.spot).map_or(self.edit.at, |left| left.start);
                let broken = lines::break_to(self.scene.text(), line);
                let is_last =
                    self.spot == self.scene.tokens.end() || self.style != Style::AsTheText;
                written += if is_last { broken.trim_end_matches([' ', '\t']) } else { &broken };
            } else {
                match parents.get(index).filter(|&&parent| self.has_own_line(symbol, parent)) {
                    Some(&parent) => written += &lines::break_to(self.scene.text(), parent),
                    None if left.is_some_and(|left| self.wants_space(left, symbol.kind))
                        || self.would_join(&written, &spelling) =>
                    {
                        written.push(' ')
                    }
                    None => {}
                }
                written += &spelling;
            }
            left = Some(symbol.kind);
        }
        written
    }

    fn has_own_line(&self, closer: Pretended, parent: Offset) -> bool {
        let (text, tokens) = (self.scene.text(), &self.scene.tokens);
        let first_line = lines::trimmed(text, parent.to(lines::end(text, parent)));
        let spans_lines = tokens.before(self.spot).is_some_and(|left| first_line.end < left.start);
        match self.scene.vocabulary.role(closer.kind) {
            Role::BlockCloser => spans_lines,
            Role::Closer => spans_lines && text[first_line.range()].ends_with(['(', '[']),
            _ => false,
        }
    }

    /// Puts spaces around a change where the style wants them, or where two words would join.
    fn apart(&self, mut change: TextEdit) -> TextEdit {
        let (before, after) =
            (&self.scene.text()[..change.range.start], &self.scene.text()[change.range.end..]);
        let needs_space = |left: &str, right: &str| {
            let are_solid = left.ends_with(|c: char| !c.is_whitespace())
                && right.starts_with(|c: char| !c.is_whitespace());
            self.would_join(left, right) || self.style == Style::Spaced && are_solid
        };
        if needs_space(before, if change.text.is_empty() { after } else { &change.text }) {
            change.text.insert(0, ' ');
        }
        if needs_space(&change.text, after) {
            change.text.push(' ');
        }
        change
    }

    fn would_join(&self, left: &str, right: &str) -> bool {
        let vocabulary = self.scene.vocabulary;
        left.ends_with(|c| vocabulary.is_word(c))
            && right.starts_with(|c| vocabulary.is_word(c))
            && vocabulary.skips_spaces()
    }

    fn wants_space(&self, left: Kind, right: Kind) -> bool {
        match self.style {
            Style::AsTheText => {
                self.scene.wants_space(left, right) && self.scene.vocabulary.skips_spaces()
            }
            Style::Tight => false,
            Style::Spaced => true,
        }
    }

    fn is_line_end(&self, symbol: Pretended) -> bool {
        self.scene.vocabulary.spelling(symbol.kind) == "\n"
    }
}
