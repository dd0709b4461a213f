#![deny(warnings)]

use pointed_regex::pointed_regex;

pointed_regex! {
    #[derive(Debug, PartialEq)]
    enum Command { Say(String) = ".*", Reset = "reset" }
}

fn main() {
    assert!(Command::parse("reset").is_ok());
}
