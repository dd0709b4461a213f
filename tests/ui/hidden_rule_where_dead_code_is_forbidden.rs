#![forbid(dead_code)]
#![deny(warnings)]

pointed_regex::pointed_regex! {
    enum Token { Name = "[a-z]+", If = "if" }
}

fn main() {
    assert_eq!(Token::lex("if").count(), 1);
}
