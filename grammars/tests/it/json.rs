use peggen_grammars::json::parse;

use crate::check::{self, Context};

#[test]
fn samples() {
    check::samples("json", parse);
}

#[test]
fn completion() {
    crate::completion::foresees_the_samples("json", parse);
}

#[test]
fn values() {
    let file = Context { parse, before: "", after: "" };
    file.accepts(&["0", " null\r\n", "[]", "{}", r#"{"": [{}, []], "": 1}"#]);
    file.rejects(&["", "1 2", "[1,]", "[,]", r#"{"a": 1,}"#, "{a: 1}", "nul", "True", "truefalse"]);
    file.rejects(&["[1] // no", "\u{a0}1", "\u{c}1"]);
}

#[test]
fn tokens() {
    let element = Context { parse, before: "[", after: "]" };
    element.accepts(&["-0", "0.0e0", "1E+10", r#""\u00e9\/\ud800""#, "\"é\u{7f}\""]);
    element.rejects(&["01", "+1", "1.", ".5", "1e", "- 1", "0x1", "NaN"]);
    element.rejects(&[r#""\x41""#, r#""\u12""#, "\"\t\"", "\"\n\"", "'a'"]);
}
