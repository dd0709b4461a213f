use pointed_regex::pointed_regex;

pointed_regex! {
    let letters = LETTERS;
    struct One = concat!(letters, "1");
}

fn main() {
    assert!(One.is_match("a"));
}
