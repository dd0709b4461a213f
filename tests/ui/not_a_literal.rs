use pointed_regex::pointed_regex;

#[allow(dead_code)]
const PATTERN: &str = "a";

fn main() {
    pointed_regex!(PATTERN).is_match("a");
}
