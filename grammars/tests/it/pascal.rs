use peggen_grammars::pascal::parse;

use crate::check::{self, Context};

#[test]
fn samples() {
    check::samples("pascal", parse);
}

#[test]
fn completion() {
    crate::completion::foresees_the_samples("pascal", parse);
}

#[test]
fn declarations() {
    let block = Context { parse, before: "PROGRAM p; ", after: " Begin eNd." };
    block.accepts(&[
        "",
        "type r = record end;",
        "type r = record a: t; case b of 1, 2: (); 3: (case c: d of e: (f: g;);); end;",
        "type a = packed array (.b, -c..+1, (d, e).) of @t;",
        "function f(procedure q(a: t); function g: t): t; forward; function f; begin end;",
        "procedure q(var a: array [i..j: t; k..l: t] of packed array [m..n: t] of char); external;",
    ]);
    block.rejects(&[
        "var a: t; const b = 1;",
        "const a = 1 + 2;",
        "const a = -'b';",
        "type r = record ; end;",
        "type a = packed t;",
        "procedure q(); begin end;",
        "procedure q(a: array [1..2] of t); begin end;",
        "function f(a: t); begin end;",
    ]);
}

#[test]
fn statements() {
    let body = Context { parse, before: "program p; begin ", after: " end." };
    body.accepts(&[";;", "1:", "if a then else", "case a of 1: ; end", "repeat until a", "endx"]);
    body.rejects(&["a b", "if a then b; else c", "case a of end", "1: 2: a", "f()", "a.b"]);
    body.groups("if a then «if b then c else d»");
}

#[test]
fn expressions() {
    let value = Context { parse, before: "program p; begin x := ", after: " end." };
    value.groups("««-«a * b»» + c» < «d or ««not e» and f»»");
    value.accepts(&["[]", "[1..2, a]", "a(.1.)^.b", "1.5E-3", "1e3", "''", "''''"]);
    value.rejects(&["a * -b", "a < b < c", "f(a:1)", "1.", ".5", "1div 2", "a_b", "'a\nb'"]);
}

#[test]
fn comments() {
    let file = Context { parse, before: "program p; begin ", after: " end." };
    file.accepts(&["{ { }", "(* a }", "{ a *)", "(*)*)"]);
    file.rejects(&["{ { } }", "(*)", "{ a"]);
}
