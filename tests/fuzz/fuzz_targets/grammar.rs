//! A grammar, through loading, generating and parsing. What follows a NUL is the text to parse.

#![no_main]

use peggen::{Config, Grammar, Mode};

const MODES: [Mode; 4] = [Mode::Guarded, Mode::Standard, Mode::BanAugmented, Mode::Manual];

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Ok(all) = peggen::decode(data.to_vec()) else { return };
    let (source, text) = all.split_once('\0').unwrap_or((&all, "a + (b, 1) \"é\";"));
    let config = Config::new().annotation(MODES[data.len() % MODES.len()]);
    peggen_fuzz::use_grammar(Grammar::new(source, config), text);
});
