//! The constants that name kinds, classes, sets and fields.

use std::fmt::Write;

use peggen_rt::__private::{self as rt, Shape};

use super::layout::Tree;
use super::{ALLOW, Emitter, format};
use crate::plan::terminal_kind;

impl Emitter<'_> {
    pub(super) fn symbols(&self) -> String {
        let (plan, names) = (self.plan, self.names);
        let terminals = 2 + plan.grammar.terminals.len() as u16;
        let (classes, sets) = (plan.sets.classes, plan.sets.named.len() as u16);
        let mut text = format!(
            "/// Numbers for the kinds, for what can be ahead of the parser, and for the fields.\n{ALLOW}\nmod symbol {{\n    pub(super) use ::peggen_rt::__private::{{ANY, END, ERROR, NOTHING, UNKNOWN}};\n"
        );
        let mut section = |comment: &str, constants: &mut dyn Iterator<Item = (u16, &str)>| {
            for (index, (number, name)) in constants.enumerate() {
                if index == 0 {
                    let _ = write!(text, "\n    // {comment}\n");
                }
                let _ = writeln!(text, "    pub(super) const {name}: u16 = {number};");
            }
        };
        let kind = |kind| (kind, names.kind(kind));
        let set = |set| (set, names.set(set));
        section(
            "Terminals. Where just one of them can start, that is also what is ahead.",
            &mut (2..terminals).map(kind),
        );
        section("Rules.", &mut (terminals..names.kinds.len() as u16).map(kind));
        section("Fields.", &mut (1..).zip(names.field_constants.iter().map(String::as_str)));
        section(
            "What is ahead where several tokens can start.",
            &mut (terminals..classes).map(set),
        );
        section(
            "Sets of what can be ahead, as `SETS` defines them.",
            &mut (classes..classes + sets).map(set),
        );

        let words = usize::from(sets) * rt::row_len(classes);
        let _ = write!(
            text,
            "\n    pub(super) const CLASSES: u16 = {classes};\n\n    #[allow(long_running_const_eval)]\n"
        );
        let _ = writeln!(
            text,
            "    pub(super) const SETS: [u64; {words}] = ::peggen_rt::__private::sets(CLASSES, &["
        );
        for (number, named) in (classes..).zip(&plan.sets.named) {
            let members = named.definition.iter().map(|&member| Tree::text(names.set(member)));
            let members = Tree::list("&[", members.collect(), "],").lines(8);
            let _ = write!(text, "        // {}\n{members}", names.set(number));
        }
        let has_class = |id: &crate::ir::TerminalId| {
            matches!(
                plan.classes.terminals[id.0].shape,
                Shape::Spelled | Shape::Trivia | Shape::Empty
            )
        };
        let scanned = plan
            .grammar
            .terminal_ids()
            .filter(|id| !has_class(id))
            .map(|id| names.kind(terminal_kind(id)).to_owned());
        let scanned = format::list(4, scanned);
        text + &format!(
            "    ]);\n\n    /// The terminals that `.` has to scan.\n    pub(super) const SCANNED: &[u16] = &{scanned};\n}}\n"
        )
    }
}
