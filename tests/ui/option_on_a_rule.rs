use pointed_regex::pointed_regex;

pointed_regex! {
    enum Token { #[pointed(bytes)] A = "a" }
}

fn main() {
    Token::lex("a");
}
