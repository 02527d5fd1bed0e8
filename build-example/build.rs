//! Generates the parsers: one from a config, and one from a grammar alone.

fn main() -> Result<(), peggen::Error> {
    peggen::compile("grammar/tiny_java.toml")?;
    peggen::compile("grammar/calc.peg")
}
