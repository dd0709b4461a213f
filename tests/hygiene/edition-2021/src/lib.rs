//! Generated code must build with no `std`, under strict lints, and whatever names are in scope.
#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, missing_copy_implementations, rust_2018_idioms)]
#![deny(unreachable_pub, unnameable_types, unused_qualifications, unused_results, trivial_casts, single_use_lifetimes)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery)]

pub use renamed::pointed_regex as reexported;

/// Defines a pattern and an enum of every kind, through `$regex`.
#[macro_export]
macro_rules! define_all {
    ($($regex:tt)*) => {
        $($regex)*! {
            let two = "[0-9]{2}";
            pub struct Shape = ::core::concat!("^(?<year>", two, two, ")-(?<Month>", two, ")(?<type>x){0}$");
            pub struct Walk = r"(?i)\b(?<key>\w+)(?:\.[a-z]+)*=(?<value>.*?)(?:;|,+x){1,3}(?<rest>a|bc)?(?:é.)*?";
            pub struct Set = br"(?m)^(?:jan|feb|mar)\xFF";
            #[pointed(optimize = size)]
            pub struct Small = r"\b(a+)(é|b)$";
            #[pointed(max_states = 0)]
            pub struct Points = "(a+)b";
            #[derive(::core::fmt::Debug, ::core::clone::Clone, ::core::marker::Copy)]
            pub enum Token {
                #[pointed(skip)]
                Space = " +",
                If = "if",
                Name = "[a-z]+",
                Text = r#""(?:[^"\\]|\\.)*""#,
                Open = r"\(",
            }
        }

        /// Whether each of them gives the right answer.
        #[must_use]
        pub fn all_work() -> ::core::primitive::bool {
            Shape::const_is_match("2026-12")
                && Walk.captures("Key=1;").is_some_and(|groups| groups.fields().value == "1")
                && Set.is_match(b"\nfeb\xFF")
                && Small.is_full_match("aé")
                && Points.find("caab").is_some()
                && ::core::iter::Iterator::count(Token::lex("if (x")) == 3
                && $($regex)*!(r"(?<n>\d+)").captures("a12").is_some_and(|groups| groups.fields().n == "12")
        }
    };
}

/// Defines items with fields of every kind, through `$regex`.
#[macro_export]
macro_rules! define_values {
    ($($regex:tt)*) => {
        const fn length(text: &::core::primitive::str) -> ::core::result::Result<::core::primitive::usize, ()> {
            if text.is_empty() { ::core::result::Result::Err(()) } else { ::core::result::Result::Ok(text.len()) }
        }

        $($regex)*! {
            #[derive(::core::fmt::Debug, ::core::clone::Clone, ::core::marker::Copy)]
            pub struct Point { pub x: ::core::primitive::i32, pub y: ::core::primitive::f64 } = "(?<x>[0-9]+),(?<y>.+)";
            #[derive(::core::fmt::Debug, ::core::clone::Clone, ::core::marker::Copy)]
            #[cfg_attr(all(), pointed(optimize = size))]
            pub struct Frame<'a>(pub &'a [::core::primitive::u8]) = concat!(literal!(b"\xFF"), ".*");
            #[derive(::core::fmt::Debug, ::core::clone::Clone, ::core::marker::Copy)]
            pub enum Command<'h> {
                Reset = "reset",
                Move(Point) = "move (.*)",
                Say { text: &'h ::core::primitive::str, times: ::core::option::Option<::core::primitive::char> } =
                    "say (?:a,|é)*(?<text>[b-z]+)(?:,(?<times>.))?",
                Open(#[pointed(with = length)] ::core::primitive::usize, ::core::primitive::u8) = "open (.*)([0-9]+)",
            }
        }

        /// Whether each of them gives the right answer.
        #[must_use]
        pub fn values_work() -> ::core::primitive::bool {
            Point::parse("1,2").is_ok_and(|point| point.x == 1)
                && Frame::parse(b"\xFFa").is_ok_and(|frame| frame.0.len() == 2)
                && ::core::matches!(Command::parse("open ab1"), ::core::result::Result::Ok(Command::Open(2, 1)))
                && ::core::matches!(Command::parse("say éhi"), ::core::result::Result::Ok(Command::Say { text: "hi", .. }))
        }
    };
}

/// Defines patterns with look-around, atomic parts and Boolean parts, through `$regex`.
#[macro_export]
macro_rules! define_extended {
    ($($regex:tt)*) => {
        $($regex)*! {
            pub struct Call = r"(?<!\.)(?<!\bfn +)\b(?<name>[a-z]+)(?= *\()";
            #[pointed(optimize = size)]
            pub struct Password = br"^(?=.*[a-z])(?=.*[A-Z])(?=.*\d).{8,}$";
            #[pointed(possessive, max_states = 0)]
            pub struct Atomic = "(?>a|ab)(c++)(?!de)";
            #[pointed(boolean)]
            #[derive(::core::fmt::Debug, ::core::clone::Clone, ::core::marker::Copy)]
            pub enum Piece<'h> {
                Whole(::core::primitive::u8) = r"[0-9]+(?!\.?[0-9])",
                Word(&'h ::core::primitive::str) = "(?<=[0-9])([a-z]+&~(if))",
            }
        }

        /// Whether each of them gives the right answer.
        #[must_use]
        pub fn extended_work() -> ::core::primitive::bool {
            Call.captures("fn f() { g() }").is_some_and(|groups| groups.fields().name == "g")
                && Password::const_is_full_match(b"Passw0rd")
                && Password.check(b"password").is_err()
                && Atomic.find("abc acc").is_some_and(|found| found.start() == 4)
                && ::core::iter::Iterator::count(Piece::lex("12px")) == 2
                && $($regex)*!("(?<=a)b(?!c)").is_match("ab")
        }
    };
}

/// No prelude.
#[no_implicit_prelude]
pub mod bare {
    crate::define_all!(::renamed::pointed_regex);
    crate::define_values!(::renamed::pointed_regex);
    crate::define_extended!(::renamed::pointed_regex);
}

/// Other meanings for the names that generated code might use.
#[allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros)]
pub mod shadowed {
    struct Option;
    struct Some;
    struct None;
    struct Result;
    struct str;
    struct u8;
    struct usize;
    struct bool;
    struct Compiled;
    struct Fields;
    struct Table;
    struct Ok;
    struct Field;
    trait FromStr {}
    mod explained {}
    trait Clone {}
    trait Deref {}
    mod core {}
    mod machines {}
    mod pointed_regex {}
    const haystack: () = ();
    const state: () = ();
    const walk: () = ();
    macro_rules! assert {
        () => {};
    }

    crate::define_all!(renamed::pointed_regex);
    crate::define_values!(renamed::pointed_regex);
    crate::define_extended!(renamed::pointed_regex);
}

/// Literals, names and attributes that come through another macro.
pub mod forwarded {
    macro_rules! forward {
        ($(#[$attribute:meta])* $visibility:vis $name:ident, $literal:literal, $expression:expr) => {
            crate::reexported! {
                $(#[$attribute])* $visibility struct $name = $literal;
                #[derive(Debug, Clone, Copy)]
                $visibility enum Both { A = $literal, B = $expression }
            }

            /// Whether they give the right answers.
            #[must_use]
            pub fn all_work() -> bool {
                $name.is_match(b"a") && Both::matches("ab").count() == 2 && crate::reexported!($expression).is_match("b")
            }
        };
    }

    forward!(#[pointed(bytes)] #[derive(Default)] pub Named, "a", concat!("b", "+"));

    macro_rules! forward_fields {
        ($life:lifetime, $($(#[$attribute:meta])* $visibility:vis $field:ident: $kind:ty),*) => {
            crate::reexported! {
                struct Record<$life> { $($(#[$attribute])* $visibility $field: $kind),* } = "(?<name>[a-z]+)(?<age>[0-9]+)?";
                struct Tuple<$life>($($(#[$attribute])* $visibility $kind),*) = "([a-z]+)([0-9]+)?";
            }
        };
    }

    forward_fields!('a, name: &'a str, #[pointed(with = str::parse::<u8>)] age: Option<u8>);

    /// Whether forwarded fields give the right answers.
    #[must_use]
    pub fn values_work() -> bool {
        matches!(
            (Record::parse("a1"), Tuple::parse("b")),
            (Ok(Record { name: "a", age: Some(1) }), Ok(Tuple("b", None)))
        )
    }
}

#[test]
fn generated_code_works_in_every_scope() {
    assert!(bare::all_work() && shadowed::all_work() && forwarded::all_work());
}

#[test]
fn items_with_fields_work_in_every_scope() {
    assert!(bare::values_work() && shadowed::values_work() && forwarded::values_work());
}

#[test]
fn extended_patterns_work_in_every_scope() {
    assert!(bare::extended_work() && shadowed::extended_work());
}
