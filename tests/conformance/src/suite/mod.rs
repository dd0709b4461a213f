//! The suites: which queries go to which subjects, and which oracle judges them.

pub mod extended;
pub mod large_sets;
pub mod patterns;
mod random;
pub mod rule_sets;
pub mod testdata;
