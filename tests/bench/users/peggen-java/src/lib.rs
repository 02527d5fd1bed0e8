peggen_rt::include_parser!(mod java);

pub fn count_errors(text: &str) -> usize {
    java::parse(text).errors().len()
}
