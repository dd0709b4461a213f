//! A whole iteration of generated code is linear, however far each search must read past its match.

use pointed_interpreter::count;
use pointed_regex::{AnyRegex, LexError, TokensOf, pointed_regex};

/// `work` returns how many items it has seen, which is `each` for a unit and `more` besides.
#[track_caller]
fn linear((unit, tail): (&str, &str), (each, more): (usize, usize), work: impl Fn(&str) -> usize) {
    let [short, long] = [2_000, 20_000].map(|times| {
        let text = unit.repeat(times) + tail;
        count(|| assert_eq!(work(&text), each * times + more)).iter().sum::<usize>()
    });
    assert!(short > 0 && long <= 12 * short, "{short} steps, then {long}");
}

macro_rules! cases {
    ($module:ident, $optimize:ident) => {
        mod $module {
            use super::*;

            pointed_regex! {
                #[pointed(optimize = $optimize)]
                struct Capitals = ".*[^A-Z]|([A-Z])";
                #[pointed(optimize = $optimize)]
                struct Comma = r#",(?=(?:[^"]*"[^"]*")*[^"]*$)"#;
                #[pointed(optimize = $optimize)]
                struct BeforeZ = "(a)(?=.*z)";
                #[pointed(optimize = $optimize)]
                struct Digit(u8) = "(?:.*z)?([0-9])";
                #[pointed(optimize = $optimize)]
                enum Munch { Long = "a*b", Short = "a" }
                #[pointed(optimize = $optimize)]
                enum Alternating { Long = "a[a-z]*!", Short = "b" }
                #[pointed(optimize = $optimize)]
                enum Unclosed { Text = r#"<[^>]*>"# }
                #[pointed(optimize = $optimize)]
                enum Valued { Long = "[0-9]*b", Short(u8) = "([0-9])" }
                #[pointed(optimize = $optimize)]
                #[derive(Debug, PartialEq)]
                enum Ahead { Other = "[^0-9]", Number(Option<u8>, Option<u8>) = "([0-9])(?=.*z)|([0-9])" }
                #[pointed(optimize = $optimize)]
                #[derive(Debug, PartialEq)]
                enum Behind { Other = "[^0-9]", Number(Option<u8>, Option<u8>) = r"(?<=^(?:\d\d)*)([0-9])|([0-9])" }
                #[pointed(optimize = $optimize)]
                enum Gated { Long = "(?:a(?=.*z)a)*b", Last = "z" }
            }

            #[test]
            fn a_preferred_branch_that_fails_at_the_end() {
                linear(("A", ""), (1, 0), |text| Capitals.find_iter(text).count());
                linear(("A", ""), (1, 0), |text| Capitals.captures_iter(text).filter(|all| &all[1] == "A").count());
                linear(("A", ""), (2, 0), |text| Capitals.replace_all(text, "$1$1").len());
                linear(("A", ""), (1, 0), |text| AnyRegex::new(Capitals).captures_iter(text).count());
                linear(("7", ""), (7, 0), |text| Digit::find_iter(text).map(|it| usize::from(it.unwrap().0.0)).sum());
            }

            #[test]
            fn a_look_ahead_that_reads_to_the_end() {
                linear((r#"a,"b,c","#, ""), (2, 1), |text| Comma.split(text).count());
                linear(("ab", "z"), (1, 0), |text| BeforeZ.find_iter(text).count());
                linear(("ab", "z"), (1, 0), |text| BeforeZ.captures_iter(text).filter(|all| &all[1] == "a").count());
                linear(("ab", "z"), (1, 0), |text| AnyRegex::new(BeforeZ).find_iter(text).count());
            }

            #[test]
            fn fields_that_a_far_look_around_decides() {
                let ahead = |token: &Ahead| *token == Ahead::Number(Some(7), None);
                linear(("7é", "z7"), (1, 0), |text| {
                    Ahead::lex(text).filter(|it| ahead(&it.as_ref().unwrap().0)).count()
                });
                linear(("7é", "z7"), (1, 0), |text| {
                    Ahead::find_iter(text).filter(|it| ahead(&it.as_ref().unwrap().0)).count()
                });
                linear(("7é", "z7"), (1, 0), |text| {
                    let (mut tokens, mut count) = (TokensOf::<Ahead>::find_in(text.as_bytes()), 0);
                    while let Some(token) = tokens.next().unwrap() {
                        count += usize::from(ahead(&token.unwrap().0));
                    }
                    count
                });
                let behind =
                    |token: &Behind| matches!(token, Behind::Number(Some(1), None) | Behind::Number(None, Some(2)));
                linear(("12", ""), (2, 0), |text| {
                    Behind::lex(text).filter(|it| behind(&it.as_ref().unwrap().0)).count()
                });
                linear(("12", ""), (2, 0), |text| {
                    Behind::find_iter(text).filter(|it| behind(&it.as_ref().unwrap().0)).count()
                });
            }

            #[test]
            fn failed_tokens_that_pass_a_gate_out_of_step() {
                linear(("a", "z"), (1, 0), |text| {
                    Gated::lex(text)
                        .filter(|it| it.as_ref().is_err_and(|error| error.reached() == text.len() - 1))
                        .count()
                });
            }

            #[test]
            fn a_longer_token_that_never_ends() {
                linear(("a", ""), (1, 0), |text| Munch::lex(text).flatten().count());
                linear(("a", ""), (1, 0), |text| Munch::find_iter(text).count());
                linear(("ab", ""), (2, 0), |text| Alternating::lex(text).count());
                linear(("7", ""), (1, 0), |text| {
                    Valued::lex(text).filter(|it| matches!(it, Ok((Valued::Short(7), _)))).count()
                });
                linear(("<", ""), (1, 0), |text| {
                    Unclosed::lex(text)
                        .filter(|it| it.as_ref().is_err_and(|error| error.reached() == text.len()))
                        .count()
                });
            }
        }
    };
}

cases!(for_speed, speed);
cases!(for_size, size);

#[test]
fn a_dfa_with_many_runs_to_remember_does_not_make_a_large_iterator() {
    let regex = pointed_regex!("(?:a{3})*b|(?:a{5})*c|(?:a{7})*d|a");
    assert!(size_of_val(&regex.find_iter("")) < 400);
    linear(("a", ""), (1, 0), |text| regex.find_iter(text).count());
    linear(("a", ""), (1, 0), |text| AnyRegex::new(regex).find_iter(text).count());
}

#[test]
fn long_tokens_that_fail_on_the_point_set_engine() {
    pointed_regex! {
        enum Huge { Late = "[ab]*a[ab]{20}c", Short = "b" }
        #[pointed(max_states = 0)]
        enum Points { Long = "[aé]*b" }
        #[pointed(max_states = 0)]
        enum OutOfStep { Pairs = "(?:aa)*b", Fives = "(?:x{5})*y" }
        #[pointed(max_states = 0)]
        enum Two { Calls = "a[a-z]*!", Asks = "b[a-z]*#" }
    }
    let fails_at_the_end = |error: LexError, text: &str| error.reached() == text.len();
    linear(("a", ""), (1, 0), |text| {
        Huge::lex(text).filter(|it| it.as_ref().is_err_and(|&it| fails_at_the_end(it, text))).count()
    });
    linear(("aab", ""), (2, 0), |text| {
        Huge::lex(text).filter(|it| it.as_ref().is_err_and(|&it| fails_at_the_end(it, text))).count()
    });
    for unit in ["a", "x"] {
        linear((unit, ""), (1, 0), |text| {
            OutOfStep::lex(text).filter(|it| it.as_ref().is_err_and(|&it| fails_at_the_end(it, text))).count()
        });
    }
    linear(("ab", ""), (2, 0), |text| {
        Two::lex(text).filter(|it| it.as_ref().is_err_and(|&it| fails_at_the_end(it, text))).count()
    });
    linear(("aé", ""), (2, 0), |text| {
        Points::lex(text).filter(|it| it.as_ref().is_err_and(|&it| fails_at_the_end(it, text))).count()
    });
}

#[test]
fn an_any_regex_has_room_for_the_look_aheads_of_a_password_rule() {
    let regex = AnyRegex::new(pointed_regex!("(?=.*u)(?=.*v)(?=.*x)(?=.*y)(?=.*z)(?!.*w)a"));
    linear(("a", "uvxyz"), (1, 0), |text| regex.find_iter(text).count());
}

#[test]
fn rules_that_are_too_large_for_one_program() {
    pointed_regex! {
        /// Together they have more look-behinds with no greatest length than one program can.
        #[derive(Debug, PartialEq)]
        enum Apart {
            Pair = "ab",
            Passed = "b[ab]*",
            Long = "c*d",
            Short = "c",
            Ahead = "e(?=.*z)",
            Unclosed = "<(?:<<)*>",
            Odd = "(?<=^f(?:ff)*)f",
            Letter = "[fz]",
            First = "(?<=1.*)g|(?<=2.*)h|(?<=3.*)i|(?<=4.*)j",
            Second = "(?<=5.*)k|(?<=6.*)l|(?<=7.*)m|(?<=8.*)n",
        }
    }
    for (unit, tail, rule) in
        [("ab", "", Apart::Pair), ("c", "", Apart::Short), ("e", "z", Apart::Ahead), ("ff", "", Apart::Odd)]
    {
        linear((unit, tail), (1, 0), |text| Apart::find_iter(text).filter(|it| it.0 == rule).count());
        linear((unit, tail), (1, 0), |text| Apart::lex(text).filter(|it| it.as_ref().unwrap().0 == rule).count());
    }
    linear(("<", ""), (1, 0), |text| {
        Apart::lex(text).filter(|it| it.as_ref().unwrap_err().reached() == text.len()).count()
    });
}
