//! Evaluates a formula: `cargo run -p build-example --bin calc -- '2 * (3 + 4)'`.

use std::process::ExitCode;

use calc::Kind;
use calc::ast::{self, Expr};

peggen_rt::include_parser!(mod calc);

/// An accessor gives `None` where an error has left a hole.
fn eval(expr: Expr<'_>) -> Option<f64> {
    Some(match expr {
        Expr::Number(number) => number.text().parse().ok()?,
        Expr::Group(group) => eval(group.expr()?)?,
        Expr::Negation(negation) => -eval(negation.operand()?)?,
        Expr::BinaryExpr(binary) => {
            let (left, right) = (eval(binary.left()?)?, eval(binary.right()?)?);
            match binary.op()?.kind() {
                Kind::Plus => left + right,
                Kind::Minus => left - right,
                Kind::Star => left * right,
                _ => left / right,
            }
        }
    })
}

fn main() -> ExitCode {
    let words: Vec<_> = std::env::args_os().skip(1).collect();
    let text = words.iter().map(|word| word.to_string_lossy()).collect::<Vec<_>>().join(" ");

    // `eval` recurses, so a formula must be short enough for the stack.
    let mut limits = peggen_rt::Limits::default();
    limits.text = 1_000;
    let parse = calc::Parser::default().limits(limits).parse(&text);

    for error in parse.errors() {
        eprintln!("{}\n", error.report("input", &text));
    }
    match ast::root(&parse).and_then(|formula| eval(formula.expr()?)) {
        Some(value) if parse.errors().is_empty() => {
            println!("{value}");
            ExitCode::SUCCESS
        }
        _ => ExitCode::FAILURE,
    }
}
