//! Turns a pattern into automata for pointed-regex.

#[cfg(feature = "calculus")]
pub mod calculus;
