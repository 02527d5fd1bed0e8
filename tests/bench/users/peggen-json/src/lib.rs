peggen_rt::include_parser!(mod json);

pub fn count_errors(text: &str) -> usize {
    json::parse(text).errors().len()
}
