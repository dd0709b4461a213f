//! A perfect hash of a lexer's keywords. Each slot has the index of an entry, in two bytes.

/// The longest keyword.
pub const LONGEST: usize = 16;

/// A keyword padded with zeros, then its output in two bytes.
pub type Entry = [u8; LONGEST + 2];

/// The slot of a padded word.
#[inline(always)]
pub const fn slot(word: u128, multiplier: u64, shift: u32) -> usize {
    let mixed = (word as u64).wrapping_add(((word >> 64) as u64).wrapping_mul(multiplier));
    (mixed.wrapping_mul(multiplier) >> (shift % 64)) as usize
}
