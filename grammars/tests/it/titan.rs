use peggen_grammars::titan::parse;

use crate::check::{self, Context};

#[test]
fn samples() {
    check::samples("titan", parse);
}

#[test]
fn completion() {
    crate::completion::foresees_the_samples("titan", parse);
}

#[test]
fn declarations() {
    let file = Context { parse, before: "", after: "" };
    file.accepts(&["", "n = 1", "local m = import 'm'", "local h = foreign import('h')"]);
    file.rejects(&["m = import 'm'", "local n", "f()", "record R end", "function f(a) end"]);
    file.rejects(&["function float() end", "n = function() end", "n = 1 --[[ a"]);
}

#[test]
fn types() {
    let ty = Context { parse, before: "local x: ", after: " = nil" };
    ty.groups("a -> ««{b}» -> c»");
    ty.accepts(&["() -> ()", "(a -> b, c) -> (d) -> e", "{{value}}"]);
    ty.rejects(&["()", "(a)", "(a, b)", "a ->", "{}", "{a, b}"]);
}

#[test]
fn statements_and_expressions() {
    let body = Context { parse, before: "function f() ", after: " end" };
    body.accepts(&["g().x = 1", "(g)()", "for i: integer = 1, 2 do end", "return;"]);
    body.rejects(&["g().x", "g() = 1", "local x", "for k in t do end", "return 1 g()"]);

    let value = Context { parse, before: "x = ", after: "" };
    value.groups("a + «-««b as float» ^ c»»");
}
