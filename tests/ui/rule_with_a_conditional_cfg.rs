pointed_regex::pointed_regex! {
    enum Token { A = "a", #[cfg_attr(all(), cfg(any()))] B = "b" }
}

fn main() {
    Token::lex("a");
}
