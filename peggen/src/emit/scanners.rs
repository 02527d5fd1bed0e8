//! A function for each token.

use codegen::Scope;
use peggen_rt::__private::Shape;

use super::{Emitter, docs, format};
use crate::char_set::CharSet;
use crate::ir::TokenId;
use crate::plan::{FirstChars, Scan};

/// More alternatives than this are not chained with `or_else`, which compilers nest.
const CHAINED: usize = 6;
/// A class with more ranges than this is looked up byte by byte.
const MOST_RANGES: usize = 6;

const PRELUDE: &str = "
    use ::peggen_rt::__private::{self as rt, Text};
    use super::symbol;
    use super::tables::class;";

/// The statements of a block so far. A part of a token that takes several statements becomes a
/// closure among them, so that the expression which uses it stays short.
#[derive(Default)]
struct Block {
    statements: String,
    closures: usize,
}

impl Emitter<'_> {
    pub(super) fn scanners(&self) -> String {
        let (grammar, scans) = (self.plan.grammar, &self.plan.scans);
        let mut items = Scope::new();
        items.raw(PRELUDE);
        let scanner = |id: &crate::ir::TerminalId| match scans.terminals[id.0] {
            Scan::Token(token) => &self.names.tokens[token.0],
            _ => &self.names.terminals[id.0],
        };
        let pieces = grammar.trivia.iter().map(|id| {
            format!(
                "s.piece(at, symbol::{}, {})",
                self.names.kind(self.plan.leaf_kind(*id)),
                scanner(id)
            )
        });
        let trivia = pieces.reduce(|first, next| format!("{first}.or_else(|| {next})"));
        let contexts = &self.plan.contexts;
        let context = match contexts.tracks_ends {
            false => String::new(),
            true => format!(
                "const HAS_CONTEXT: bool = true;
                const SKIPS: bool = {};
                const TRIVIA_VARIES: bool = {};
                const TRIVIA_FLAGS: rt::Flags = rt::{:?};",
                contexts.skips, contexts.trivia_varies, contexts.trivia_flags
            ),
        };
        items.raw(format!(
            "pub(super) struct Lexis;
            impl rt::Lexis for Lexis {{
                const ENTRIES: &'static [rt::RuleFn<Self>] = super::rules::ENTRIES;
                const LISTS: &'static [(rt::Set, rt::RuleFn<Self>)] = super::rules::LISTS;
                const TABLES: &'static rt::Tables = &super::tables::TABLES;
                const CLASSES: u16 = symbol::CLASSES;
                const SETS: &'static [u64] = &symbol::SETS;
                const FIELD_BITS: rt::FieldBits = rt::{:?};
                {context}
                fn trivia(s: &Text<'_>, at: usize) -> Option<(rt::Kind, usize)> {{ {} }}
            }}",
            self.plan.tags.field_bits,
            trivia.as_deref().unwrap_or("None")
        ));

        let mut add = |name: &str, doc: String, body: String| {
            let function = items.new_fn(name).vis("pub(super)").doc(doc).attr("inline");
            function.arg("s", "&Text<'_>").arg("at", "usize").ret("Option<usize>").line(body);
        };
        for (id, token) in grammar.tokens.iter().enumerate() {
            let Some(step) = self.compiled.token_steps[id] else { continue };
            let doc =
                docs::after_prose(&token.docs, &docs::block(&self.printer.token(TokenId(id))));
            let body = match &scans.tokens[id] {
                token if token.by_tables => format!("s.by_tables(at, {})", step.0),
                token => self.scan_body(token.scan.items()),
            };
            add(&self.names.tokens[id], doc, body);
        }
        for (id, scan) in scans.terminals.iter().enumerate() {
            if self.plan.classes.terminals[id].shape != Shape::Spelled
                && !matches!(scan, Scan::Token(_))
            {
                add(
                    &self.names.terminals[id],
                    docs::code(&grammar.terminals[id].name),
                    self.scan_body(scan.items()),
                );
            }
        }
        let doc = "A function for each token, from where it starts to where it ends.";
        super::module("scan", doc, &items.to_string())
    }

    /// The inside of a block of type `Option<usize>` that scans from `at`, and may return early.
    fn scan_body(&self, items: &[Scan]) -> String {
        let block = &mut Block::default();
        for (index, item) in items.iter().enumerate() {
            let statement = match item {
                Scan::Capture(number, inner) => {
                    format!(
                        "let end = {}?; let (capture__{number}, at) = (s.between(at, end), end);",
                        self.scan(inner, block)
                    )
                }
                _ if index + 1 == items.len() => {
                    let end = self.scan(item, block);
                    return format!("{} {end}", block.statements);
                }
                _ => format!(
                    "let at = {};",
                    self.sure_scan(item, block).unwrap_or_else(|| self.scan(item, block) + "?")
                ),
            };
            block.statements += &statement;
        }
        format!("{} Some(at)", block.statements)
    }

    /// An expression of type `Option<usize>` that scans from `at`.
    fn scan(&self, scan: &Scan, block: &mut Block) -> String {
        match scan {
            Scan::Text(text) if text.len() == 1 => {
                format!("s.byte(at, {})", format::byte(text.as_bytes()[0]))
            }
            Scan::Text(text) => format!("s.literal(at, {})", format::string(text)),
            Scan::Caseless(text) => format!("s.caseless(at, {})", format::string(text)),
            Scan::Class(class) => format!("s.class(at, class::{})", self.class_name(class)),
            Scan::Token(token) => format!("{}(s, at)", self.names.tokens[token.0]),
            Scan::Sequence(items) if items.is_empty() => "Some(at)".into(),
            Scan::Sequence(_) | Scan::Capture(..) => {
                format!("{}(at)", self.bind_scan(&self.scan_body(scan.items()), block))
            }
            Scan::Choice(alternatives) => {
                let alternatives = alternatives.iter().map(|each| self.scan(each, block)).collect();
                self.first_scan(alternatives, block)
            }
            Scan::Plus(item) => format!("s.repeat_some(at, {})", self.scan_closure(item, block)),
            Scan::And(inner) => format!("{}.and(Some(at))", self.scan(inner, block)),
            Scan::Not(inner) => format!("s.unless(at, {})", self.scan(inner, block)),
            Scan::Keyword => {
                let scanned = self.plan.classes.scanned_keywords(self.plan.grammar);
                let scanned = scanned.map(|id| format!("{}(s, at)", self.names.terminals[id.0]));
                self.first_scan(scanned.chain(["s.keyword(at)".into()]).collect(), block)
            }
            Scan::WordEnd => "s.word_end(at)".into(),
            Scan::Flag(flag) => format!("s.flag(at, symbol::{})", self.names.flags[flag.0]),
            Scan::TextStart => "s.text_start(at)".into(),
            Scan::LineStart => "s.line_start(at)".into(),
            Scan::Argument(capture) => {
                format!("s.argument(at, symbol::{})", self.names.captures[capture.0])
            }
            Scan::BackReference(number) => format!("s.literal(at, capture__{number})"),
            Scan::Span(_) | Scan::Until(_) | Scan::Optional(_) | Scan::Star(_) => {
                format!("Some({})", self.sure_scan(scan, block).unwrap_or_default())
            }
            Scan::Throw(_) => unreachable!("the tables scan a token that throws"),
        }
    }

    /// An expression of type `usize`, for a scan that cannot fail.
    fn sure_scan(&self, scan: &Scan, block: &mut Block) -> Option<String> {
        Some(match scan {
            Scan::Span(class) => self.span(class),
            Scan::Until(text) => format!("s.until(at, {})", format::string(text)),
            Scan::Optional(inner) => match &**inner {
                Scan::Text(text) if text.len() == 1 => {
                    format!("s.optional_byte(at, {})", format::byte(text.as_bytes()[0]))
                }
                _ => format!("s.optional(at, {})", self.scan_closure(inner, block)),
            },
            Scan::Star(item) => format!("s.repeat(at, {})", self.scan_closure(item, block)),
            _ => return None,
        })
    }

    /// Tests a block of bytes at a time, where that takes few comparisons.
    fn span(&self, class: &CharSet) -> String {
        let (outside, name) = (class.complement(), self.class_name(class));
        match (ascii_ranges(class), ascii_ranges(&outside)) {
            (_, Some(stops)) if !FirstChars::of(&outside).wide => {
                format!("s.until_any(at, {stops})")
            }
            (Some(ranges), _) if !FirstChars::of(class).wide => format!("s.span_of(at, {ranges})"),
            (Some(ranges), _) => format!("s.wide_span_of(at, {ranges}, class::{name})"),
            (None, _) => format!("s.span(at, class::{name})"),
        }
    }

    fn scan_closure(&self, scan: &Scan, block: &mut Block) -> String {
        let body = self.scan_body(scan.items());
        if body.starts_with("let ") { self.bind_scan(&body, block) } else { format!("|at| {body}") }
    }

    /// Adds a closure to a block, and gives its name.
    fn bind_scan(&self, body: &str, block: &mut Block) -> String {
        block.closures += 1;
        let name = self.names.in_scan.local(&format!("part_{}", block.closures));
        block.statements += &format!("let {name} = |at| {{ {body} }};");
        name
    }

    fn first_scan(&self, alternatives: Vec<String>, block: &mut Block) -> String {
        if alternatives.len() <= CHAINED {
            let chain = alternatives
                .into_iter()
                .reduce(|first, next| format!("{first}.or_else(|| {next})"));
            return chain.unwrap_or_default();
        }
        let each = alternatives
            .iter()
            .map(|scan| format!("if let Some(end) = {scan} {{ return Some(end); }}"));
        format!("{}(at)", self.bind_scan(&(each.collect::<String>() + "None"), block))
    }

    fn class_name(&self, class: &CharSet) -> &str {
        let classes = &self.compiled.tables.lexicon.classes;
        let index = classes.iter().position(|known| known.ranges() == class.ranges());
        &self.class_names[index.unwrap_or_else(|| unreachable!("the tables have every class"))]
    }
}

/// The list of a class's ASCII ranges, if it has some but not too many.
fn ascii_ranges(class: &CharSet) -> Option<String> {
    let ascii = class.minus(&CharSet::new([('\u{80}', char::MAX)]));
    let pair = |&(low, high): &(char, char)| {
        format!("({}, {})", format::byte(low as u8), format::byte(high as u8))
    };
    (1..=MOST_RANGES)
        .contains(&ascii.ranges().len())
        .then(|| format::list(ascii.ranges().iter().map(pair)))
}
