use pointed_regex::pointed_regex;

pointed_regex! {
    enum Token { Number(u8) = "[0-9]+" }
}

fn main() {
    assert!(Token::classify("1").is_some());
}
