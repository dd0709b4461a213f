use pointed_regex::pointed_regex;

pointed_regex! {
    enum Token { A = "a", #[cfg(all())] B = "b" }
}

fn main() {
    Token::lex("a");
}
