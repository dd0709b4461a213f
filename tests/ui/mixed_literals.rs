use pointed_regex::pointed_regex;

pointed_regex! {
    enum Token { A = "a", B = b"b" }
}

fn main() {
    Token::lex("a");
}
