use pointed_regex::pointed_regex;

pointed_regex! {
    struct Word(&'static str) = "[a-z]+";
}

fn main() {
    assert!(Word::parse("a").is_ok());
}
