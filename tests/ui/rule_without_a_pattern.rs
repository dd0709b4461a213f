use pointed_regex::pointed_regex;

pointed_regex! {
    enum Token { A, B = "b" }
}

fn main() {
    Token::lex("a");
}
