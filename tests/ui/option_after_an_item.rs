use pointed_regex::pointed_regex;

pointed_regex! {
    struct One = "a", bytes;
}

fn main() {
    assert!(One.is_match(b"a"));
}
