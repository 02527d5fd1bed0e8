//! The checks that all languages share.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use peggen_rt::{Language, Node, Parse};

/// A snapshot keeps a node on one line if it fits in this many columns.
const WIDTH: usize = 120;

/// A parser, and the text around a fragment that makes it a whole file.
pub struct Context<L: Language> {
    pub parse: fn(&str) -> Parse<L>,
    pub before: &'static str,
    pub after: &'static str,
}

impl<L: Language> Context<L> {
    #[track_caller]
    pub fn accepts(&self, fragments: &[&str]) {
        let rejected: Vec<_> = fragments.iter().filter(|text| !self.is_valid(text)).collect();
        assert!(rejected.is_empty(), "wrongly rejected: {rejected:#?}");
    }

    #[track_caller]
    pub fn rejects(&self, fragments: &[&str]) {
        let accepted: Vec<_> = fragments.iter().filter(|text| self.is_valid(text)).collect();
        assert!(accepted.is_empty(), "wrongly accepted: {accepted:#?}");
    }

    /// Checks the nesting of a fragment, given with `«` and `»` around each node within it that
    /// has several children and is not all of it.
    #[track_caller]
    pub fn groups(&self, marked: &str) {
        let fragment = marked.replace(['«', '»'], "");
        let parse = self.parse_valid(&fragment);
        let whole = self.before.len()..self.before.len() + fragment.len();
        let mut marks = Vec::new();
        for node in parse.root().descendants() {
            let range = node.range();
            let within = whole.start <= range.start && range.end <= whole.end && range != whole;
            if within && node.children_without_trivia().count() > 1 {
                marks.extend([(range.start, '«'), (range.end, '»')]);
            }
        }
        marks.sort_by_key(|&(offset, mark)| (offset, mark == '«'));
        let mut found = fragment;
        for (offset, mark) in marks.into_iter().rev() {
            found.insert(offset - whole.start, mark);
        }
        assert_eq!(found, marked);
    }

    /// Checks the kind of the smallest node that has several children and spans the fragment.
    #[track_caller]
    pub fn reads(&self, fragment: &str, kind: &str) {
        let parse = self.parse_valid(fragment);
        let whole = self.before.len()..self.before.len() + fragment.len();
        let spanning = parse.root().descendants().filter(|node| node.range() == whole);
        let node = spanning.filter(|node| node.children_without_trivia().count() > 1).last();
        assert_eq!(node.map(Node::name), Some(kind), "in {fragment:?}");
    }

    fn is_valid(&self, fragment: &str) -> bool {
        self.parse_fragment(fragment).errors().is_empty()
    }

    #[track_caller]
    fn parse_valid(&self, fragment: &str) -> Parse<L> {
        let parse = self.parse_fragment(fragment);
        assert!(parse.errors().is_empty(), "in {fragment:?}: {:?}", parse.errors());
        parse
    }

    fn parse_fragment(&self, fragment: &str) -> Parse<L> {
        let text = [self.before, fragment, self.after].concat();
        let parse = (self.parse)(&text);
        assert_eq!(parse.root().leaves().map(Node::text).collect::<String>(), text);
        parse
    }
}

/// Compares the tree of each `LANGUAGE/samples/NAME` with `LANGUAGE/snapshots/NAME.tree`.
pub fn samples<L: Language>(language: &str, parse: fn(&str) -> Parse<L>) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(language);
    let read = |path: &Path| fs::read_to_string(path).map(|text| text.replace("\r\n", "\n"));
    let samples: Vec<_> = fs::read_dir(folder.join("samples")).unwrap().flatten().collect();
    assert!(!samples.is_empty());

    for sample in samples {
        let name = sample.file_name().into_string().unwrap();
        let text = read(&sample.path()).unwrap();
        let parse = parse(&text);
        assert!(parse.errors().is_empty(), "in {name}: {:?}", parse.errors());
        assert_eq!(parse.root().leaves().map(Node::text).collect::<String>(), text);

        let mut tree = String::new();
        outline(parse.root(), 0, &mut tree);
        let snapshot = folder.join(format!("snapshots/{name}.tree"));
        if env::var_os("UPDATE_SNAPSHOTS").is_some() {
            fs::create_dir_all(folder.join("snapshots")).unwrap();
            fs::write(&snapshot, &tree).unwrap();
        }
        let expected = read(&snapshot).unwrap_or_default();
        let same = tree.lines().zip(expected.lines()).take_while(|(a, b)| a == b).count();
        assert!(
            tree == expected,
            "{}:{} differs; if that is intended, run with UPDATE_SNAPSHOTS=1\nexpected {:?}\n   found {:?}",
            snapshot.display(),
            same + 1,
            expected.lines().nth(same),
            tree.lines().nth(same),
        );
    }
}

/// Writes a node without trivia: on one line if it fits, or else with its children below it.
fn outline<L: Language>(node: Node<'_, L>, indent: usize, out: &mut String) {
    let line = inline(node);
    if node.is_leaf() || indent + line.len() <= WIDTH {
        writeln!(out, "{:indent$}{line}", "").unwrap();
        return;
    }
    writeln!(out, "{:indent$}{}{}", "", field_prefix(node), node.name()).unwrap();
    for child in node.children_without_trivia() {
        outline(child, indent + 2, out);
    }
}

fn inline<L: Language>(node: Node<'_, L>) -> String {
    let field = field_prefix(node);
    if node.is_leaf() {
        return format!("{field}`{}`", node.text().replace('\n', "\\n"));
    }
    let children: Vec<_> = node.children_without_trivia().map(inline).collect();
    format!("{field}{}({})", node.name(), children.join(" "))
}

fn field_prefix<L: Language>(node: Node<'_, L>) -> String {
    node.field_name().map(|name| format!("{name}:")).unwrap_or_default()
}
