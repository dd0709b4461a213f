#![deny(warnings)]

use pointed_regex::pointed_regex;

pointed_regex! {
    enum Token {
        Digits = "[0-9]*",
    }
}

fn main() {
    assert_eq!(Token::lex("1").count(), 1);
}
