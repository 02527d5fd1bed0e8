fn main() -> Result<(), peggen::Error> {
    peggen::compile("../../../../grammars/json/json.toml")
}
