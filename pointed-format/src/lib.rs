//! What the macro of `pointed-regex` writes and its runtime reads: each byte format, and each number
//! that the two must agree on. Numbers are little-endian.
//!
//! This crate is an inner part of `pointed-regex`, and its interface changes with each release.
#![no_std]

pub mod backtrack;
pub mod budget;
pub mod edges;
pub mod filter;
pub mod gate;
pub mod index;
pub mod keywords;
pub mod machine;
pub mod memo;
pub mod points;
pub mod rule;
pub mod shortcuts;
pub mod strategy;
pub mod symbol;
pub mod template;

/// The most ranges in a set of bytes that is tested by vector. One more would make it as long as a set of bits.
pub const MAX_RANGES: usize = 15;
