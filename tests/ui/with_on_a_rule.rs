use pointed_regex::pointed_regex;

pointed_regex! {
    enum Token { #[pointed(with = hex)] Colour(u32) = "[0-9a-f]+" }
}

fn main() {
    assert!(Token::parse("ff").is_ok());
}
