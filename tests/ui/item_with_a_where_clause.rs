use pointed_regex::pointed_regex;

pointed_regex! {
    struct Word<'h>(&'h str) where Self: Iterator<Item = u8> = "[a-z]+";
}

fn main() {
    assert!(Word::parse("a").is_ok());
}
