use pointed_regex::pointed_regex;

pointed_regex! {
    pub fn one() {}
    struct Two = "b";
}

fn main() {
    assert!(Two.is_match("b"));
}
