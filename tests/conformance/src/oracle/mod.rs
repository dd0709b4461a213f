//! The right answers, from code that shares nothing with the macro but the parser.

mod continuations;
pub mod naive;
pub mod nfa;
pub mod pcre;
pub mod peer;
pub mod prefixes;
pub mod rules;
