//! The right answers, from code that shares nothing with the macro but the parser.

mod continuations;
pub mod nfa;
pub mod peer;
pub mod prefixes;
pub mod rules;
