//! The checked-in configs of the real grammars.

use std::fs;

use peggen::{Config, Grammar, Mode};

use crate::support::folder_of;

/// No config has a wrong label, and each prints a grammar that still accepts the samples.
fn check(language: &str) {
    let folder = folder_of(language);
    let files = fs::read_dir(folder.join("samples")).unwrap();
    let samples: Vec<_> =
        files.map(|file| fs::read_to_string(file.unwrap().path()).unwrap()).collect();
    for config in ["standard.toml", "unique.toml"] {
        let grammar = Grammar::load(folder.join(config)).unwrap();
        let report = grammar.labels_with_valid(&samples);
        let wrong: Vec<_> = report.wrong().collect();
        assert!(wrong.is_empty(), "{language}/{config} has wrong labels: {wrong:#?}");
        assert!(report.rejected().is_empty() && report.labels().count() >= 60);

        let manual = Config::new().annotation(Mode::Manual);
        let printed = Grammar::new(&grammar.annotated(), manual).unwrap();
        assert!(samples.iter().all(|sample| printed.parse(sample).errors().is_empty()));
    }
}

#[test]
fn titan() {
    check("titan");
}

#[test]
fn c() {
    check("c");
}

#[test]
fn pascal() {
    check("pascal");
}

#[test]
fn java() {
    check("java");
}
