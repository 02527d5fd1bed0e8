//! Generates the parsers.

fn main() -> Result<(), peggen::Error> {
    peggen::compile("grammar/tiny_java.toml")
}
