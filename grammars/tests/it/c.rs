use peggen_grammars::c::parse;

use crate::check::{self, Context};

#[test]
fn samples() {
    check::samples("c", parse);
}

#[test]
fn completion() {
    crate::completion::foresees_the_samples("c", parse);
}

#[test]
fn declarations() {
    let file = Context { parse, before: "", after: "" };
    file.accepts(&[
        "T x, *y, (*f)(T), z[];",
        "T (f)(void), (x);",
        "static x, y = 1;",
        "T const static *const x;",
        "long unsigned const typedef int T;",
        "void f(T, const T, T *, T [], T (*)(T), int register, register x, ...);",
        "struct s { T a : 1, : 0; T : 2; };",
        "main() {}",
        "T *f(a, b) T a; register b; {}",
        "void (*f(a))() int a; {}",
        "# 1 \"a.c\"\n#pragma once\nint x;",
    ]);
    file.rejects(&[
        "x;",
        "int x {}",
        "int f(void) int x; {}",
        "int f(...);",
        "enum e { a, };",
        "struct s {};",
        "struct s { static int a; };",
        "int a[] = {};",
        "#include <a.h>\n",
        "int x; // a",
    ]);
}

#[test]
fn typedef_names_in_blocks() {
    let body = Context { parse, before: "void f(void) { ", after: " }" };
    for text in ["T x;", "T *x;", "T (*f)(int);", "T (*a)[3];"] {
        body.reads(text, "declaration");
    }
    for text in ["f(x);", "f(*p);", "f(x)[0] = 1;", "a * b + c;", "a = b;"] {
        body.reads(text, "expr_stmt");
    }
    body.rejects(&["f(); int x;", "for (int i;;);", "a: ", "T (x); int y;", "int g(void) {}"]);
}

#[test]
fn typedef_names_in_expressions() {
    let value = Context { parse, before: "int x = ", after: ";" };
    for text in ["(T)a", "(T)(a)", "(T)~a", "(T)++a", "(T *)&a", "(int)-a", "(T (*)())a"] {
        value.reads(text, "cast_expr");
    }
    for text in ["(a) - b", "(a) * b", "(a[i]) & b", "(f(a)) + b", "(a)++ + b", "sizeof(T) * b"] {
        value.reads(text, "binary_expr");
    }
    value.reads("(f)()", "call_expr");
    value.groups("sizeof ««(a)»[0]»");
}

#[test]
fn expressions() {
    let value = Context { parse, before: "void f(void) { return ", after: "; }" };
    value.groups("«a = «b += «c ? d : «e ? f : g»»»», h");
    value.groups("a || «b && «c | «d ^ «e & «f == «g < «h << «i + «j * «-«k++»»»»»»»»»»»");
    value.groups("«a++» + b");
    value.accepts(&[
        "0xFFul",
        "017",
        "1.e+3F",
        ".5",
        "'ab'",
        r"L'\0'",
        r#"L"a" L"\x41""#,
        "a / *p",
    ]);
    value.rejects(&["08", "1f", "0x", "1uu", "''", r"'\q'", "a /*p", "a+++++"]);
}
