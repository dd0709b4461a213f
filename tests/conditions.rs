//! `cfg_attr` on items and rules. In a test, `test` holds and `not(test)` does not.
#![deny(warnings)]

use pointed_regex::pointed_regex;

#[test]
fn a_struct_is_clone_copy_and_debug_whether_or_not_its_conditional_derive_applies() {
    pointed_regex! {
        #[cfg_attr(not(test), derive(Clone, Copy, Debug))]
        struct Off = "a";
        #[cfg_attr(test, derive(Clone), derive(core::fmt::Debug, PartialEq),)]
        struct On = "a";
        #[cfg_attr(test, cfg_attr(not(test), derive(Debug)), derive(Clone))]
        #[cfg_attr(not(test), cfg_attr(test, derive(Copy)))]
        struct Nested = "a";
        #[cfg_attr(not(test), derive(Debug))]
        #[cfg_attr(test, derive(Debug), doc(alias = "Clone"))]
        struct Either = "a";
    }
    fn shown(value: impl Copy + core::fmt::Debug) -> String {
        format!("{value:?}")
    }
    assert_eq!([shown(Off), shown(On), shown(Nested), shown(Either)], ["Off", "On", "Nested", "Either"]);
    assert_eq!(On, On);
}

#[test]
fn a_conditional_cfg_removes_the_item_with_all_that_belongs_to_it() {
    pointed_regex! {
        #[cfg_attr(test, cfg(not(test)))]
        struct Word = "(?<gone>a)";
        #[cfg_attr(not(test), cfg(not(test)))]
        struct Word = "(?<kept>b)";
        #[cfg_attr(test, derive(Debug), cfg_attr(test, cfg(not(test))))]
        enum Token { Gone = "a" }
        #[cfg_attr(test, cfg(not(test)))]
        struct Faulty = "(";
        enum Token { #[cfg_attr(not(test), cfg(not(test)))] Kept = "b" }
    }
    assert_eq!(Word.captures("ab").unwrap().fields().kept, "b");
    assert!(matches!(Token::classify("b"), Some(Token::Kept)));
}

pointed_regex! {
    let digit = "[0-9]";

    #[cfg_attr(test, pointed(bytes))]
    struct Bytes = digit;
    #[cfg_attr(not(test), pointed(bytes))]
    struct Text = digit;
    #[cfg_attr(target_os = "none", pointed(optimize = size))]
    #[cfg_attr(not(target_os = "none"), pointed(optimize = speed))]
    #[cfg_attr(test, derive(Default), cfg_attr(all(test, not(any())), pointed(bytes, max_states = 0)))]
    struct Points = concat!(digit, "{40}");
}

#[test]
fn conditional_options_apply_when_their_conditions_hold() {
    assert!(Bytes.is_match(b"\xFF1") && Text.is_match("1"));
    assert!(<Points as Default>::default().is_full_match(&[b'7'; 40]));
    assert!(size_of_val(&Points.stream()) > 2, "a DFA's stream has two bytes at most");
}

#[test]
fn a_rule_can_be_skipped_on_a_condition() {
    pointed_regex! {
        #[derive(Debug, PartialEq)]
        enum Token {
            #[cfg_attr(test, pointed(skip))]
            Space = " ",
            #[cfg_attr(not(test), pointed(skip))]
            Comment = "#",
        }
    }
    assert!(Token::lex(" # ").map(|item| item.unwrap().0).eq([Token::Comment]));
}

#[test]
fn conditional_lint_levels_and_deprecation_reach_the_generated_items() {
    pointed_regex! {
        #[cfg_attr(test, deprecated)]
        struct Old = "(?<a>a)";
        #[cfg_attr(test, allow(unfulfilled_lint_expectations))]
        enum Token { Name = "[a-z]+", If = "if" }
    }
    #[allow(deprecated)]
    let old = Old.is_match("a");
    assert!(old && matches!(Token::classify("if"), Some(Token::Name)));
}

macro_rules! forwarded {
    ($($name:ident $condition:meta),* => $option:meta) => {
        pointed_regex! { $(#[cfg_attr(any(test, $condition), $option)] struct $name = "a";)* }
        #[test]
        fn many_conditions_take_no_exponential_time() {
            assert!($($name.is_match(b"a"))&&*);
        }
    };
}

forwarded! {
    A unix, B windows, C doc, D doctest, E miri, F debug_assertions, G proc_macro, H clippy,
    I target_os = "linux", J target_os = "macos", K target_os = "none", L target_os = "ios", M target_os = "android",
    N target_arch = "x86", O target_arch = "arm", P target_arch = "avr", Q target_arch = "x86_64",
    R target_env = "gnu", S target_env = "musl", T target_env = "msvc", U panic = "abort", V panic = "unwind",
    W target_endian = "big", X target_endian = "little"
    => pointed(bytes)
}
