//! What holds for every parse, whatever its grammar, mode and text.

use std::fmt::Write;

use peggen_rt::{Language, Node, Parse};

/// Panics unless the tree is lossless and well formed, and the errors are in order and in the text.
pub fn check<L: Language>(parse: &Parse<L>, text: &str) {
    let root = parse.root();
    assert_eq!((parse.text(), root.range(), root.parent()), (text, 0..text.len(), None));
    let (mut spelled, mut token_end) = (0, 0);
    for node in root.descendants() {
        let range = node.range();
        assert_eq!(text.get(range.clone()), Some(node.text()));
        if node.is_missing() || node.is_error() {
            assert!(!parse.errors().is_empty(), "{node:?} has no error");
        }
        if !node.is_leaf() {
            check_children(node);
            continue;
        }
        assert_eq!(range.start, spelled, "{node:?} does not follow the leaf before it");
        spelled = range.end;
        if node.is_missing() {
            assert_eq!(range, token_end..token_end, "{node:?} is not where the last token ends");
        } else if node.is_trivia() {
            let is_known = node.name() != "UNKNOWN" || node.text() == "\u{feff}";
            assert!(is_known && !range.is_empty(), "{node:?} is no trivia");
        } else if !range.is_empty() {
            token_end = range.end;
        }
        for offset in [range.clone().next(), range.last()].into_iter().flatten() {
            assert_eq!(root.token_at(offset), Some(node), "at {offset}");
        }
    }
    assert_eq!((spelled, root.token_at(spelled)), (text.len(), None));
    check_errors(parse, text);
}

fn check_children<L: Language>(node: Node<'_, L>) {
    let mut end = node.range().start;
    for child in node.children() {
        assert_eq!(child.range().start, end, "{child:?} in {node:?}");
        assert_eq!(child.parent(), Some(node), "of {child:?}");
        end = child.range().end;
    }
    assert_eq!(end, node.range().end, "of {node:?}");
    assert!(node.children().filter(|child| !child.is_trivia()).eq(node.children_without_trivia()));
    if node.parent().is_some() {
        let mut edges = node.children().next().into_iter().chain(node.children().last());
        assert!(edges.all(|edge| !edge.is_trivia()), "{node:?} starts or ends with trivia");
    }
    assert!(!node.is_error() || !node.range().is_empty(), "{node:?} skips nothing");
}

fn check_errors<L: Language>(parse: &Parse<L>, text: &str) {
    assert!(parse.errors().is_sorted_by_key(|error| error.range().start));
    assert!(parse.errors().is_sorted_by_key(|error| (error.line(), error.column())));
    for error in parse.errors() {
        let related = error.related().iter().map(|related| related.range.clone());
        let mut ranges =
            related.chain(error.fix().map(|fix| fix.range.clone())).chain([error.range()]);
        assert!(ranges.all(|range| text.get(range).is_some()), "{error:?} is not in the text");
        assert!(error.line() > 0 && error.column() > 0, "{error:?}");
        assert!(!error.message().is_empty() && !error.label_name().is_empty(), "{error:?}");
    }
}

/// All that a parse tells, for comparing parses of different types.
pub fn describe<L: Language>(parse: &Parse<L>) -> String {
    let mut description = format!("{parse:?}");
    for error in parse.errors() {
        let expected: Vec<_> = error.expected_names().collect();
        writeln!(description, "{error:?}, expecting {expected:?}").unwrap();
    }
    description
}

/// Panics at the first line in which two descriptions differ.
#[track_caller]
pub fn assert_same(left: &str, right: &str) {
    let same = left.lines().zip(right.lines()).take_while(|(left, right)| left == right).count();
    let around = |text: &str| {
        text.lines().skip(same.saturating_sub(4)).take(10).collect::<Vec<_>>().join("\n")
    };
    assert!(
        left == right,
        "line {} differs:\n{}\n-- and --\n{}",
        same + 1,
        around(left),
        around(right)
    );
}

/// The text with the fixes of all errors applied, if each has one.
pub fn fixed<L: Language>(parse: &Parse<L>) -> Option<String> {
    let mut text = parse.text().to_owned();
    for error in parse.errors().iter().rev() {
        let fix = error.fix()?;
        text.replace_range(fix.range.clone(), &fix.text);
    }
    Some(text)
}
