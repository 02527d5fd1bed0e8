//! Reparsing a long Java file after one character has changed.

use std::ops::Range;

use anyhow::{Context, Result, ensure};
use peggen_grammars::java;
use tree_sitter::{InputEdit, Point};

use crate::Options;
use crate::contender::{Contender, Language};
use crate::inputs::Inputs;
use crate::report::{Figure, Report, Target};
use crate::timing::{median, time};

const PLACES: usize = 50;

type Edit = (Range<usize>, &'static str);

pub fn measure(options: &Options, inputs: &Inputs, report: &mut Report) -> Result<()> {
    if !options.wants(Language::Java) {
        return Ok(());
    }
    let valid = inputs.long_java_file()?;
    let mut broken = valid.clone();
    let semicolons = tokens(&valid, |token| token == ";");
    broken.remove(semicolons.get(PLACES / 2).context("the file has too few statements")?.start);

    let type_in_names = |text| -> Vec<Edit> {
        let names = tokens(text, |token| token.starts_with(char::is_uppercase));
        names.into_iter().map(|name| (name.end..name.end, "x")).collect()
    };
    let marks = tokens(&valid, |token| matches!(token, ";" | "," | "(" | ")" | "{" | "}"));
    let cases = [
        ("edit that keeps Java valid", &valid, type_in_names(&valid)),
        ("edit that breaks it", &valid, marks.into_iter().map(|mark| (mark, "")).collect()),
        ("edit in a broken file", &broken, type_in_names(&broken)),
    ];
    for (case, text, edits) in cases {
        let [ours, fresh, theirs] = median_times(text, &edits)?.map(Figure::Seconds);
        report.compare(case, ours, ("a fresh parse", fresh), Target::AtMost(0.1));
        report.compare(case, ours, (Contender::TreeSitter, theirs), Target::None);
    }
    Ok(())
}

/// Some of the tokens that are `wanted`, evenly spread.
fn tokens(text: &str, wanted: impl Fn(&str) -> bool) -> Vec<Range<usize>> {
    let parse = java::parse(text);
    let all: Vec<_> = parse.root().leaves().filter(|leaf| wanted(leaf.text())).collect();
    all.iter().step_by(all.len().div_ceil(PLACES).max(1)).map(|leaf| leaf.range()).collect()
}

/// Of peggen's reparse, its fresh parse and tree-sitter's reparse. Each edit is undone before the next.
fn median_times(text: &str, edits: &[Edit]) -> Result<[f64; 3]> {
    let mut document = java::Parser::default().document(text);
    let mut tree_sitter = Language::Java.tree_sitter();
    let tree = tree_sitter.parse(text, None).context("tree-sitter gave no tree")?;
    let mut times = [const { Vec::new() }; 3];
    for (range, new_text) in edits {
        let edited = [&text[..range.start], new_text, &text[range.end..]].concat();
        let new_end = range.start + new_text.len();
        let change = InputEdit {
            start_byte: range.start,
            old_end_byte: range.end,
            new_end_byte: new_end,
            start_position: point(text, range.start),
            old_end_position: point(text, range.end),
            new_end_position: point(&edited, new_end),
        };

        let (ours, reparsed) = time(|| document.edit(range.clone(), new_text));
        let (fresh, parsed) = time(|| java::parse(&edited));
        let (theirs, _) = time(|| {
            let mut old = tree.clone();
            old.edit(&change);
            tree_sitter.parse(&edited, Some(&old))
        });
        let is_same = format!("{:?}", reparsed?) == format!("{parsed:?}");
        ensure!(is_same, "the reparse differs from a fresh parse after editing bytes {range:?}");
        document.edit(range.start..new_end, &text[range.clone()])?;
        times.iter_mut().zip([ours, fresh, theirs]).for_each(|(times, time)| times.push(time));
    }
    Ok(times.map(median))
}

fn point(text: &str, offset: usize) -> Point {
    let line_start = text[..offset].rfind('\n').map_or(0, |end| end + 1);
    Point::new(text[..line_start].matches('\n').count(), offset - line_start)
}
