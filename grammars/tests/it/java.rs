use peggen_grammars::java::parse;

use crate::check::{self, Context};

#[test]
fn samples() {
    check::samples("java", parse);
}

#[test]
fn completion() {
    crate::completion::foresees_the_samples("java", parse);
}

#[test]
fn files() {
    let file = Context { parse, before: "", after: "" };
    file.accepts(&[
        "",
        "@A package a.b;",
        "import static a.B.*;;",
        "enum E { , }",
        "@interface A {}",
    ]);
    file.rejects(&["import a;", "import a.*.b;", "class A {} import a.B;", "void f() {}"]);
    file.rejects(&["interface I { int a; }", "interface I { I() {} }", "record R(int a) {}"]);
}

#[test]
fn members() {
    let class = Context { parse, before: "class A { ", after: " }" };
    class.accepts(&[
        "<T> A(T a) { <T>this(a, 1); }",
        "A(B b) { b.super(); }",
        "int f(@B A this, int a[], final int @B [] @C ... b)[] throws D, E;",
        "java.util.@B Map<? super int[], A<B<C>>>.Entry<?> a, b[] = {{}, {1,},};",
        "@B(a = @C, b = {1, 2,}) int $a, é, class$, constant;",
    ]);
    class.rejects(&["A();", "static f() {}", "void a;", "void f(int... a, int b);", "int goto;"]);
    class.accepts(&["final finale finals;", "static public publicKey f() {}"]);
    class.rejects(&[
        "final final int a;",
        "static /**/ public static int a;",
        "public public A() {}",
    ]);
}

#[test]
fn statements() {
    let body = Context { parse, before: "class A { void f() { ", after: " } }" };
    body.reads("a<b> c;", "variable_decl");
    body.reads("a[b] = c;", "expr_stmt");
    body.accepts(&["for (;;);", "try (A a = b;) {}", "switch (a) { case 1: }", "int.class.f();"]);
    body.accepts(&["++a;", "new A();", "(a).b++;", "\"a\".f();", "a.<B>f();", "final class B {}"]);
    body.rejects(&[
        "a;",
        "a.b;",
        "a + f();",
        "-f();",
        "(a);",
        "for (a < b;;);",
        "if (a) int b;",
        "try {}",
    ]);
}

#[test]
fn expressions() {
    let value = Context { parse, before: "class A { int x = ", after: "; }" };
    value.groups("a = «b >>>= «c ? d : «e ? f : g»»»");
    value.groups("a == «««b >> c» > d» instanceof E»");
    value.groups("«(A) «~«a.b»»» * c");
    value.groups("a -> «b -> «a + b»»");
    for text in ["(int) -a", "(A) (a)", "(A & B) () -> {}", "(A<B>[]) a"] {
        value.reads(text, "cast_expr");
    }
    for text in ["(a) - b", "(a) < b", "a < b", "(a)++ + b"] {
        value.reads(text, "binary_expr");
    }
    for text in ["A<B>.C<D>::<E>f", "int[]::new", "A[]::clone", "super::f", "A.super::f"] {
        value.reads(text, "method_ref");
    }
    value.accepts(&["A[][].class", "void.class", "a.new <B>C<>() {}", "new int[1][]", "A.this.a"]);
    value.rejects(&["f()()", "super", "a > > b", "new int[]", "new int[1] {}", "(a, int b) -> c"]);
}

#[test]
fn tokens() {
    let value = Context { parse, before: "class A { int x = ", after: "; }" };
    value.accepts(&["1__0L", "0_7", "0b1_0", "09.5", "1.f", "1e3", "0x1.p-3d", "1 /*/ */"]);
    value.accepts(&[r"'\uu0041'", r"'\377'", r#""\0\"""#]);
    value.rejects(&[
        "1_", "0x_1", "09", "0b2", "0x1.0", "''", "'ab'", r"'\400'", r#""\q""#, "1 /* a",
    ]);
}

#[test]
fn documented_departures() {
    let class = Context { parse, before: "class A { ", after: " }" };
    class.rejects(&[r"int \u0061;", "int a\u{ad}b;"]);
    class.accepts(&[
        "{ f() + a; }",
        "int a = f().class, b = this(), c = 99999999999;",
        "native class A {}",
    ]);
}
