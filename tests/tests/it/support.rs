//! What the tests in this binary share.

use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use peggen::{Config, Grammar, Interpreter, Mode};
use peggen_rt::{ErrorKind, Language, Limits, Parse};
use peggen_tests::generated::ALL;
use peggen_tests::promises::{assert_same, describe};
use peggen_tests::random::{Random, seeds};

pub const MODES: [Mode; 6] =
    [Mode::Guarded, Mode::Standard, Mode::Unique, Mode::Ban, Mode::BanAugmented, Mode::Manual];

pub fn load(text: &str, mode: Mode) -> Grammar {
    Grammar::new(text, Config::new().annotation(mode)).unwrap()
}

/// Repairs take most of the time of a parse, so most texts get short searches and few errors.
pub fn brief_limits(random: &mut Random) -> Limits {
    let mut limits = Limits::default();
    if !random.one_in(32) {
        (limits.repair_steps, limits.errors) = (random.pick(&[100, 100, 1000]), 30);
    }
    limits
}

/// Runs a property for each seed, and names the seeds for which it fails.
pub fn for_seeds(count: u64, mut property: impl FnMut(&mut Random)) {
    let fails = |&seed: &u64| {
        let failed = catch_unwind(AssertUnwindSafe(|| property(&mut Random::new(seed)))).is_err();
        failed.then(|| eprintln!("^ seed {seed}\n")).is_some()
    };
    let failed: Vec<_> = seeds(count).filter(fails).take(3).collect();
    assert!(failed.is_empty(), "the seeds {failed:?} fail; PEGGEN_SEEDS=A..B runs a range");
}

/// Runs a check, and says what it was about if it fails.
pub fn about<T>(subject: impl Display, check: impl FnOnce() -> T) -> T {
    catch_unwind(AssertUnwindSafe(check)).unwrap_or_else(|panic| {
        eprintln!("in {}", subject.to_string().chars().take(20_000).collect::<String>());
        std::panic::resume_unwind(panic)
    })
}

/// The text of each node or leaf of a kind.
pub fn texts_of<'a, L: Language>(parse: &'a Parse<L>, name: &str) -> Vec<&'a str> {
    parse.root().descendants().filter(|node| node.name() == name).map(|node| node.text()).collect()
}

/// One of the languages in `grammars/`.
pub struct Real {
    pub name: &'static str,
    pub guarded: Grammar,
    pub standard: Grammar,
    pub samples: Vec<String>,
}

/// The folder with the grammar, configs and samples of a real language.
pub fn folder_of(language: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../grammars").join(language)
}

pub fn real() -> &'static [Real] {
    static ALL: OnceLock<[Real; 6]> = OnceLock::new();
    ALL.get_or_init(|| {
        ["c", "java", "json", "lua", "pascal", "titan"].map(|name| {
            let folder = folder_of(name);
            let load =
                |mode| Grammar::load_in_mode(folder.join(format!("{name}.peg")), mode).unwrap();
            let mut paths: Vec<_> = folder
                .join("samples")
                .read_dir()
                .unwrap()
                .map(|entry| entry.unwrap().path())
                .collect();
            paths.sort();
            let samples = paths.iter().map(|path| std::fs::read_to_string(path).unwrap()).collect();
            Real { name, guarded: load(Mode::Guarded), standard: load(Mode::Standard), samples }
        })
    })
}

/// Parses with the generated parser of a grammar in `grammars/cases` and with the interpreter,
/// which must agree. It gives the greater count of steps.
pub fn parse_both(name: &str, text: &str) -> (Parse<Interpreter>, u64) {
    let generated = ALL.iter().find(|generated| generated.name == name).unwrap();
    let (summary, parse) = (
        (generated.parse)(text, Limits::default()),
        load(generated.source, Mode::Guarded).parse(text),
    );
    assert_same(&summary.description, &describe(&parse));
    let steps = summary.steps.max(parse.steps());
    (parse, steps)
}

/// The errors of a parse, as `LINE:COLUMN: MESSAGE [LABEL]`.
pub fn errors<L: Language>(parse: &Parse<L>) -> Vec<String> {
    parse.errors().iter().map(|error| format!("{error} [{}]", error.label_name())).collect()
}

pub fn labels<L: Language>(parse: &Parse<L>) -> Vec<&str> {
    parse.errors().iter().map(|error| error.label_name()).collect()
}

pub fn kinds<L: Language>(parse: &Parse<L>) -> Vec<ErrorKind> {
    parse.errors().iter().map(|error| error.kind()).collect()
}

/// Runs a test on a thread with a stack of 2 MiB.
pub fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}
