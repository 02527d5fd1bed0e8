//! A config, through loading, generating and parsing. Its grammar is always `../seeds/calls.peg`.

#![no_main]

use std::fs;
use std::sync::LazyLock;

use tempfile::TempDir;

static FOLDER: LazyLock<TempDir> = LazyLock::new(|| {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("calls.peg"), include_str!("../seeds/calls.peg")).unwrap();
    folder
});

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    // The key comes first and cannot be given twice, so no other file is ever read.
    let path = FOLDER.path().join("calls.toml");
    fs::write(&path, [b"grammar = 'calls.peg'\n", data].concat()).unwrap();
    peggen_fuzz::use_grammar(peggen::Grammar::load(&path), "let a = f(1, ; let = 2 g(x y);");
});
