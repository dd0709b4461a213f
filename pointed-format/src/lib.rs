//! What the macro of `pointed-regex` writes and its runtime reads: each byte format, and each number
//! that the two must agree on. Numbers are little-endian.
//!
//! This crate is an inner part of `pointed-regex`, and its interface changes with each release.
#![no_std]

pub mod backtrack;
pub mod edges;
pub mod gate;
pub mod index;
pub mod keywords;
pub mod machine;
pub mod pace;
pub mod points;
pub mod probe;
pub mod rule;
pub mod symbol;

/// The most ranges in a set of bytes that is tested by vector.
pub const MAX_RANGES: usize = 16;
