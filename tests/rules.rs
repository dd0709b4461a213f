//! Enums as lexers, classifiers and sets.
#![deny(warnings)]

use pointed_regex::pointed_regex;

pointed_regex! {
    let digits = "[0-9]+";

    /// The tokens of a small language.
    #[derive(Debug, Clone, Copy, PartialEq, Default)]
    enum Token {
        #[pointed(skip)]
        Space = r"\s+",
        /// A keyword.
        #[default]
        If = "if",
        Name = r"[a-z]+",
        Float = concat!(digits, r"\.", digits),
        Int = digits,
        Dots = r"\.\.",
    }
}

fn tokens(text: &str) -> Vec<Result<(Token, &str), &str>> {
    Token::lex(text)
        .map(|item| item.map(|(token, found)| (token, found.as_str())).map_err(|error| &text[error.range()]))
        .collect()
}

#[test]
fn the_longest_match_wins_and_then_the_earlier_rule() {
    assert_eq!(tokens("if iffy i"), [Ok((Token::default(), "if")), Ok((Token::Name, "iffy")), Ok((Token::Name, "i"))]);
}

#[test]
fn a_failed_longer_attempt_backs_up() {
    assert_eq!(tokens("1..2.5"), [Ok((Token::Int, "1")), Ok((Token::Dots, "..")), Ok((Token::Float, "2.5"))]);
}

#[test]
fn an_error_covers_one_character_and_lexing_goes_on() {
    assert_eq!(tokens("a€.b"), [Ok((Token::Name, "a")), Err("€"), Err("."), Ok((Token::Name, "b"))]);
}

#[test]
fn assertions_see_the_text_before_the_token() {
    pointed_regex! {
        #[derive(Debug, PartialEq)]
        enum Line { Heading = "(?m)^#", Hash = "#", Other = "[^#]" }
    }
    let kinds: Vec<_> = Line::lex("##\n#").map(|item| item.unwrap().0).collect();
    assert_eq!(kinds, [Line::Heading, Line::Hash, Line::Other, Line::Heading]);
}

#[test]
fn skipped_rules_cost_no_stack() {
    pointed_regex! {
        enum Bytes { #[pointed(skip)] Filler = b"x", End = b"!" }
    }
    let mut input = vec![b'x'; 2_000_000];
    input.push(b'!');
    assert!(matches!(Bytes::lex(&input).collect::<Vec<_>>()[..], [Ok((Bytes::End, _))]));
}

#[test]
fn classify_needs_the_whole_input_and_does_not_skip() {
    assert_eq!(
        ["if", "ifs", " ", "if ", ""].map(Token::classify),
        [Some(Token::If), Some(Token::Name), Some(Token::Space), None, None]
    );
}

/// This file denies warnings, so it would not build if these rules were reported.
#[test]
#[allow(dead_code)]
fn hidden_and_empty_rules_are_no_fault_in_a_set() {
    pointed_regex! {
        #[derive(Debug, PartialEq)]
        enum Set { Name = "[a-z]+", If = "if", Anything = "x*" }
    }
    assert!(Set::matches("a if").eq([Set::Name, Set::If, Set::Anything]));
    assert!(Set::find_iter("if").map(|(rule, _)| rule).eq([Set::Name]));
}

#[test]
fn lex_never_loops_on_an_empty_match() {
    pointed_regex! {
        #[allow(unfulfilled_lint_expectations)]
        enum Loose { #[pointed(skip)] Space = " *", Digits = "[0-9]*" }
    }
    assert_eq!(Loose::lex("1 x2").map(|item| item.is_ok()).collect::<Vec<_>>(), [true, false, true]);
}

pointed_regex! {
    /// The compiler takes its `lex` for used. It would warn, were that not allowed here.
    #[allow(unfulfilled_lint_expectations)]
    pub enum Exported { Name = "[a-z]+", If = "if" }
}

#[test]
fn an_exported_set_can_silence_the_warning() {
    assert_eq!(Exported::matches("if").count(), 2);
}
