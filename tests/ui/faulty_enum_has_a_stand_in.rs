use pointed_regex::pointed_regex;

pointed_regex! {
    #[derive(Debug, PartialEq)]
    enum Token { Word = "[a-z]+", Star = "*", Number = "[0-9]+" }
}

fn main() {
    for item in Token::lex("a") {
        assert_eq!(item.unwrap().0, Token::Word);
    }
    assert_eq!(Token::classify("1"), Some(Token::Number));
}
