use pointed_regex::pointed_regex;

pointed_regex! {
    struct One = "a"
    struct Two = "b";
}

fn main() {
    assert!(One.is_match("a") && Two.is_match("b"));
}
