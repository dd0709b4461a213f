//! Lexers whose tokens have values, and what a lexer's user can do between tokens.

use pointed_regex::{LexError, Lexer, Rules, pointed_regex};

pointed_regex! {
    #[derive(Debug, PartialEq)]
    enum Token<'h> {
        #[pointed(skip)]
        Space = " +",
        #[pointed(skip)]
        Mark(u8) = "#([0-9]+)",
        Quote = "\"",
        Byte(u8) = "[0-9]+",
        Raw { len: usize } = "(?<len>[0-9]+):",
        Name(&'h str) = r"\pL+",
    }

    #[derive(Debug, PartialEq)]
    enum Quoted { End = "\"", Text = r#"[^"\\]+"#, Escape = r"\\u[0-9]{4}" }
}

#[test]
fn a_field_that_fails_is_an_error_for_its_token_and_a_skipped_token_fills_no_field() {
    let items: Vec<_> =
        Token::lex("7 #999 300 é").map(|item| item.map(|(token, text)| (token, text.range()))).collect();
    let [Ok(first), Err(error), Ok(last)] = &items[..] else { panic!("{items:?}") };
    assert_eq!([first, last], [&(Token::Byte(7), 0..1), &(Token::Name("é"), 11..13)]);
    assert_eq!((error.range(), error.reached(), error.field()), (7..10, 10, Some("Byte.0")));
    assert_eq!(error.to_string(), "field `Byte.0: u8` cannot take the token at offset 7");
    assert_eq!(Token::parse("#9"), Ok(Token::Mark(9)));
}

#[test]
fn bump_stops_at_the_end_and_leaves_no_character_cut() {
    let mut lexer = Token::lex("3:a b🤔x");
    let Some(Ok((Token::Raw { len }, _))) = lexer.next() else { panic!() };
    lexer.bump(len);
    assert_eq!((lexer.offset(), lexer.remainder()), (5, "🤔x"));
    lexer.bump(1);
    assert_eq!((lexer.offset(), lexer.clone().next().unwrap().unwrap().0), (9, Token::Name("x")));
    lexer.bump(usize::MAX);
    assert_eq!((lexer.offset(), lexer.remainder(), lexer.next()), (10, "", None));

    pointed_regex! { #[pointed(bytes)] enum Any { Letter = "." } }
    let mut bytes = Any::lex("éa".as_bytes());
    bytes.bump(1);
    assert_eq!(bytes.map(|item| item.map(|found| found.1.range()).ok()).collect::<Vec<_>>(), [None, Some(2..3)]);
}

#[test]
fn morph_goes_on_with_other_rules_at_the_same_offsets() {
    let mut outer = Token::lex(r#" "a 1" b"#);
    assert_eq!(outer.next().unwrap().unwrap().0, Token::Quote);
    let mut inner = outer.morph::<Quoted>();
    let tokens: Vec<_> = inner.by_ref().take(2).flatten().map(|(token, text)| (token, text.range())).collect();
    assert_eq!(tokens, [(Quoted::Text, 2..5), (Quoted::End, 5..6)]);
    assert_eq!(inner.morph::<Token<'_>>().next().unwrap().unwrap().0, Token::Name("b"));
}

#[test]
fn an_error_says_how_far_the_attempt_read_on_every_engine() {
    macro_rules! check {
        ($($option:tt)*) => {{
            pointed_regex! {
                #[pointed($($option)*)]
                enum Part { Escape = r"\\u[0-9]{4}", Word = r"\bé=é", Text = "[a-z]+" }
            }
            let first = |text| Part::lex(text).find_map(Result::err).map(|error: LexError| (error.range(), error.reached()));
            let found = [r"\u12x", r"a\u12", r"\x", "?", "é=è", "aé=é"].map(|text| first(text).unwrap());
            assert_eq!(found, [(0..1, 4), (1..2, 5), (0..1, 1), (0..1, 1), (0..2, 3), (1..3, 3)]);
        }};
    }
    check!(optimize = speed);
    check!(optimize = size);
    check!(max_states = 0);
    check!(max_states = 5);
}

#[test]
fn a_lexer_of_plain_rules_can_still_shorten_its_lifetime() {
    fn shorten<'short, R: Rules>(lexer: Lexer<'static, R>) -> Lexer<'short, R> {
        lexer
    }
    assert_eq!(shorten(Quoted::lex("a\"")).count(), 2);
}
