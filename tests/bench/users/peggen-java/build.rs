fn main() -> Result<(), peggen::Error> {
    peggen::compile("../../../../grammars/java/java.toml")
}
