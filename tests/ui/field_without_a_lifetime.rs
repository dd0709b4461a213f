use pointed_regex::pointed_regex;

pointed_regex! {
    struct Word(&str) = "[a-z]+";
}

fn main() {
    assert!(Word::parse("a").is_ok());
}
