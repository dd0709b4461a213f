use pointed_regex::pointed_regex;

pointed_regex! {
    #[pointed(skip)]
    struct One = "a";
}

fn main() {
    assert!(One.is_match("a"));
}
