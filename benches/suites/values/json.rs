//! A JSON lexer whose tokens hold their numbers, strings and truth values, beside logos with callbacks.

use pointed_bench::engine::{Answer, Engine, OURS};
use pointed_bench::results::Label;
use pointed_bench::suite::Suite;
use pointed_bench::template;
use pointed_regex::pointed_regex;
use std::hint::black_box;

const SIZE: usize = 5_000_000;

pointed_regex! {
    enum Token<'h> {
        OpenBrace = r"\{",
        CloseBrace = r"\}",
        OpenBracket = r"\[",
        CloseBracket = r"\]",
        Colon = ":",
        Comma = ",",
        Null = "null",
        Truth(bool) = "true|false",
        Number(f64) = r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?",
        Text(&'h str) = r#""((?:[^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*)""#,
        #[pointed(skip)]
        Space = r"[ \t\r\n]+",
    }
}

#[cfg(feature = "peers")]
#[derive(logos::Logos)]
#[logos(skip r"[ \t\r\n]+")]
enum Peer<'h> {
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
    #[token("null")]
    Null,
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Truth(bool),
    #[regex(r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?", |lexer| lexer.slice().parse().ok())]
    Number(f64),
    #[regex(r#""(?:[^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#, |lexer| lexer.slice().get(1..lexer.slice().len() - 1))]
    Text(&'h str),
}

/// An engine that notes each token of an iterator, with its value.
macro_rules! lexer {
    ($name:expr, $kind:ident, $tokens:expr $(, $skipped:ident)?) => {
        Engine::fallible($name, || {
            let mut answer = Answer::default();
            for token in $tokens {
                answer.count += 1;
                answer.note(match token.map_err(|_| "an error in valid input")? {
                    $kind::OpenBrace => 0,
                    $kind::CloseBrace => 1,
                    $kind::OpenBracket => 2,
                    $kind::CloseBracket => 3,
                    $kind::Colon => 4,
                    $kind::Comma => 5,
                    $kind::Null => 6,
                    $kind::Truth(truth) => 7 + u64::from(truth),
                    $kind::Number(number) => number.to_bits(),
                    $kind::Text(text) => (text.as_ptr().addr() + text.len()) as u64,
                    $($kind::$skipped => u64::MAX,)?
                });
            }
            Ok(answer)
        })
    };
}

pub fn run(suite: &mut Suite) {
    if suite.wants("lexer/json") {
        let text = template::text("<json>", SIZE);
        let engines = vec![
            #[cfg(feature = "peers")]
            lexer!("logos", Peer, <Peer as logos::Logos>::lexer(black_box(&text))),
            lexer!(OURS, Token, Token::lex(black_box(&text)).map(|item| item.map(|(token, _)| token)), Space),
            #[cfg(not(feature = "peers"))]
            Engine::absent("logos", pointed_bench::engine::NEEDS_PEERS),
        ];
        suite.row(Label::new("lexer/json", "lexers"), 1, None, engines);
    }
}
