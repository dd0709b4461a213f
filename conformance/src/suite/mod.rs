//! The suites: which queries go to which subjects, and which oracle judges them.

pub mod patterns;
mod random;
pub mod rule_sets;
pub mod testdata;
