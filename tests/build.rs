//! Generates the parsers that the tests include.

fn main() -> Result<(), peggen::Error> {
    peggen::compile("typed/shapes.toml")?;
    peggen::compile("typed/clashes.peg")
}
