use pointed_regex::pointed_regex;

fn main() {
    assert!(pointed_regex!("(a)", groups).is_match("a"));
}
