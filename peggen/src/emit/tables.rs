//! The tables, as statics.

use std::collections::HashMap;

use peggen_rt::__private::{Kind, Op, Shape, Site, Step, Symbol};

use super::format::{self, filled, list, string};
use super::layout::Tree;
use super::{ALLOW, Emitter};
use crate::tables::Compiled;

const PRELUDE: &str = "\
    use ::peggen_rt::__private::Cow::Borrowed;
    use ::peggen_rt::__private::{self as rt, Label, Need::*, Shape, Site, Symbol};

    use super::symbol::*;
";

impl Emitter<'_> {
    pub(super) fn tables(&self) -> String {
        let parts = [
            self.main_table(),
            self.symbol_table(),
            self.code_table(),
            self.label_table(),
            self.throw_table(),
            self.lexical_tables(),
            self.variant_tables(),
        ];
        format!(
            "/// The grammar as data, for the runtime's machine.\n{ALLOW}\nmod tables {{\n    {PRELUDE}\n{}}}\n",
            parts.join("\n")
        )
    }

    fn main_table(&self) -> String {
        let (tables, lexicon) = (&self.compiled.tables, &self.compiled.tables.lexicon);
        let entries = tables.entries.iter().map(|entry| {
            format!(
                "rt::Entry {{ rule: {}, code: {}, end_label: {} }}",
                self.kind(entry.rule),
                entry.code,
                entry.end_label
            )
        });
        format!(
            "    pub(super) static TABLES: rt::Tables = rt::Tables {{
        symbols: Borrowed(SYMBOL_TABLE),
        fields: Borrowed(FIELD_TABLE),
        labels: Borrowed(LABEL_TABLE),
        throws: Borrowed(THROW_TABLE),
        entries: Borrowed(&{}),
        code: Borrowed(CODE_TABLE),
        classes: CLASSES,
        sets: Borrowed(&SETS),
        recovery: rt::Recovery::{:?},
        report: rt::Report::{:?},
        lexicon: rt::Lexicon {{
            flags: {},
            ahead: {},
            longer: {},
            keywords: Borrowed(&{}),
            caseless: {},
            word: {:?},
            trivia: Borrowed(&{}),
            space: {},
            punctuation: Borrowed(PUNCTUATION_TABLE),
            delimited: Borrowed(DELIMITED_TABLE),
            classes: Borrowed(class::ALL),
            texts: Borrowed(TEXT_TABLE),
            steps: Borrowed(STEP_TABLE),
            lookahead: {},
        }},
    }};\n",
            list(8, entries),
            tables.recovery,
            tables.report,
            list(12, lexicon.flags.iter().map(u8::to_string)),
            list(12, lexicon.ahead.iter().map(u16::to_string)),
            list(12, lexicon.longer.iter().map(u16::to_string)),
            list(12, lexicon.keywords.iter().map(u16::to_string)),
            lexicon.caseless,
            lexicon.word,
            list(12, lexicon.trivia.iter().map(|&kind| self.kind(kind))),
            self.kind(lexicon.space),
            lexicon.lookahead,
        )
    }

    fn symbol_table(&self) -> String {
        let row =
            |Symbol { name, display, spelling, shape, first, sample, follow, code }: &Symbol| {
                let texts = [name, display, spelling].map(|text| string(text)).join(", ");
                let shape = match shape {
                    Shape::Rule(rule) => format!("Rule(rt::{rule:?})"),
                    _ => format!("{shape:?}"),
                };
                let sets = [first, sample, follow].map(|&set| self.names.set(set)).join(", ");
                let arguments =
                    [format!("[{texts}]"), format!("Shape::{shape}"), format!("[{sets}], {code}")];
                Tree::list("Symbol::new(", arguments.map(Tree::text).into(), "),").lines(8)
            };
        table("SYMBOL", "Symbol", &self.compiled.tables.symbols.iter().map(row).collect::<String>())
    }

    fn code_table(&self) -> String {
        let site = |Site(label, need): Site| format!("Site({label}, {need:?})");
        let op = |op: &Op| match *op {
            Op::Token(kind, at) => format!("Token({}, {})", self.kind(kind), site(at)),
            Op::Call(kind, power, at) => {
                format!("Call({}, {power}, {})", self.kind(kind), site(at))
            }
            Op::Nest(kind, power, at) => {
                format!("Nest({}, {power}, {})", self.kind(kind), site(at))
            }
            Op::Finish(kind) => format!("Finish({})", self.kind(kind)),
            Op::Node(kind) => format!("Node({})", self.kind(kind)),
            Op::If(set, jump) => format!("If({}, {jump})", self.names.set(set)),
            Op::Try(set, jump) => format!("Try({}, {jump})", self.names.set(set)),
            Op::Item(set, jump) => format!("Item({}, {jump})", self.names.set(set)),
            _ => format!("{op:?}"),
        };
        let Compiled { tables, code_parts, .. } = self.compiled;
        instructions("CODE", "Op", code_parts, tables.code.iter().map(op).collect())
    }

    fn label_table(&self) -> String {
        let labels = self.compiled.tables.labels.iter().map(|label| {
            let (name, rule) = (string(&label.name), self.kind(label.rule));
            match (&*label.message, label.recover) {
                ("", None) => format!("Label::new({name}, {rule})"),
                (message, recover) => {
                    format!("Label::tuned({name}, {rule}, {}, {recover:?})", string(message))
                }
            }
        });
        table("LABEL", "Label", &filled(8, labels))
    }

    /// Throws that skip to the same tokens share one list.
    fn throw_table(&self) -> String {
        let (mut text, mut rows) = (String::new(), String::new());
        let mut follows: HashMap<&[Kind], usize> = HashMap::new();
        let kinds =
            |indent, kinds: &[Kind]| list(indent, kinds.iter().map(|&kind| self.kind(kind)));
        for throw in self.compiled.tables.throws.iter() {
            let count = follows.len();
            let follow = *follows.entry(&throw.follow).or_insert_with(|| {
                text +=
                    &format!("    const FOLLOW__{count}: &[u16] = &{};\n", kinds(4, &throw.follow));
                count
            });
            let (label, rule, expected) =
                (throw.label, self.kind(throw.rule), kinds(8, &throw.expected));
            rows += &format!(
                "        rt::Throw::new({label}, {rule}, &{expected}, FOLLOW__{follow}),\n"
            );
        }
        text + &table("THROW", "rt::Throw", &rows)
    }

    fn lexical_tables(&self) -> String {
        let Compiled { tables, step_parts, .. } = self.compiled;
        let lexicon = &tables.lexicon;
        let borrowed = |text: &str| format!("Borrowed({})", string(text));
        let step = |step: &Step| match *step {
            Step::Char(byte) => format!("Char({})", format::byte(byte)),
            _ => format!("{step:?}"),
        };
        let punctuation = lexicon
            .punctuation
            .iter()
            .map(|(text, kind)| format!("({}, {})", borrowed(text), self.kind(*kind)));
        let delimited = lexicon.delimited.iter().map(|(kind, open, close)| {
            format!("({}, {}, {})", self.kind(*kind), borrowed(open), borrowed(close))
        });

        let mut classes = String::from(
            "    pub(super) mod class {\n        use ::peggen_rt::__private::CharClass;\n\n",
        );
        for (name, class) in self.class_names.iter().zip(lexicon.classes.iter()) {
            let ranges = class.ranges().iter().map(|(low, high)| {
                Tree::text(format!("('{}', '{}')", low.escape_default(), high.escape_default()))
            });
            let open = format!("pub const {name}: &CharClass = &CharClass::new(&[");
            classes += &Tree::list(&open, ranges.collect(), "]);").lines(8);
        }
        let all = list(8, self.class_names.iter().map(|name| format!("{name}.copy()")));
        classes += &format!("        pub static ALL: &[CharClass] = &{all};\n    }}\n");
        [
            instructions("STEP", "Step", step_parts, lexicon.steps.iter().map(step).collect()),
            table("TEXT", "rt::Str", &filled(8, lexicon.texts.iter().map(|text| borrowed(text)))),
            table("PUNCTUATION", "(rt::Str, u16)", &filled(8, punctuation)),
            table("DELIMITED", "(u16, rt::Str, rt::Str)", &filled(8, delimited)),
            table(
                "FIELD",
                "rt::Str",
                &filled(8, tables.fields.iter().map(|field| borrowed(field))),
            ),
            classes,
        ]
        .join("\n")
    }

    /// The variants of the public enums, by number.
    fn variant_tables(&self) -> String {
        let enums = [
            ("Kind", &self.names.kinds),
            ("Label", &self.names.labels),
            ("Field", &self.names.fields),
        ];
        let tables = enums.map(|(name, variants)| {
            let rows = variants.iter().map(|each| Tree::text(format!("super::{name}::{each}")));
            let constant = name.to_uppercase();
            let open = format!("pub(super) static {constant}_VARIANTS: &[super::{name}] = &[");
            Tree::list(&open, rows.collect(), "];").lines(4)
        });
        tables.join("\n")
    }

    fn kind(&self, kind: Kind) -> String {
        self.names.kind(kind).into()
    }
}

fn table(name: &str, item: &str, rows: &str) -> String {
    match rows {
        "" => format!("    static {name}_TABLE: &[{item}] = &[];\n"),
        _ => format!("    static {name}_TABLE: &[{item}] = &[\n{rows}    ];\n"),
    }
}

/// A table of instructions, with a comment over each part.
fn instructions(name: &str, item: &str, parts: &[(u32, String)], mut all: Vec<String>) -> String {
    let mut blocks = Vec::new();
    for (start, what) in parts.iter().rev() {
        let part = all.split_off(*start as usize);
        blocks.push(format!(
            "        // {start}: {}\n{}",
            super::docs::visible(what),
            filled(8, part)
        ));
    }
    blocks.reverse();
    format!(
        "    static {name}_TABLE: &[rt::{item}] = {{ use rt::{item}::*; &[\n{}    ] }};\n",
        blocks.concat()
    )
}
