#![forbid(dead_code)]
#![deny(warnings)]

pointed_regex::pointed_regex! {
    enum Set { Name = "[a-z]+", If = "if", Any = "x*" }
    pub enum Exported { Name = "[a-z]+", If = "if" }
    enum Token { Name = "[a-z]+", #[allow(unfulfilled_lint_expectations)] If = "if" }
}

fn main() {
    assert_eq!((Set::matches("if").count(), Exported::matches("if").count(), Token::lex("if").count()), (3, 2, 1));
}
