//! The JSON lexer for logos.

use logos::Logos;

#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Token {
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("null")]
    Null,
    #[regex(r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""(?:[^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    Text,
}

/// Gives each token's number and span, and returns how many errors there were.
pub fn lex(text: &str, mut visit: impl FnMut(usize, usize, usize)) -> usize {
    let mut errors = 0;
    let mut lexer = Token::lexer(text);
    while let Some(item) = lexer.next() {
        match item {
            Ok(token) => visit(token as usize, lexer.span().start, lexer.span().end),
            Err(()) => errors += 1,
        }
    }
    errors
}
