//! The JSON lexer. Its tokens are in the order of `json_logos.rs`.

use pointed_regex::pointed_regex;

pointed_regex! {
    pub enum Token {
        OpenBrace = r"\{",
        CloseBrace = r"\}",
        OpenBracket = r"\[",
        CloseBracket = r"\]",
        Colon = ":",
        Comma = ",",
        True = "true",
        False = "false",
        Null = "null",
        Number = r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?",
        Text = r#""(?:[^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#,
        #[pointed(skip)]
        Space = r"[ \t\r\n]+",
    }
}

/// Gives each token's number and span, and returns how many errors there were.
pub fn lex(text: &str, mut visit: impl FnMut(usize, usize, usize)) -> usize {
    let mut errors = 0;
    for item in Token::lex(text) {
        match item {
            Ok((token, found)) => visit(token as usize, found.start(), found.end()),
            Err(_) => errors += 1,
        }
    }
    errors
}
