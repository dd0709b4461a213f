#![deny(warnings, deprecated)]

fn main() {
    assert!(pointed_regex::pointed_regex!(r"\<a(?=b)").is_match("ab"));
}
