#![deny(warnings)]

use pointed_regex::pointed_regex;

pointed_regex! {
    #[pointed(max_states = 0)]
    enum Token {
        Huge = "[01]*1[01]{30}",
        Lower = "[a-z]+",
        Upper = "[A-Z]+",
        Yes = "yes|YES|Y",
    }
}

fn main() {
    assert!(Token::classify("Y").is_some());
}
