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

define_lex!(lexer = Token::lex, (token, found) => token, found.range());
