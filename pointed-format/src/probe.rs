//! One offset of a sieve that sorts bytes into eight buckets. Each vector unit reads the part it can.

/// Where the buckets of each byte start.
pub const EXACT: usize = 0;
/// Where the buckets of each low nibble start.
pub const LOW_NIBBLES: usize = EXACT + 256;
/// Where the buckets of each high nibble start.
pub const HIGH_NIBBLES: usize = LOW_NIBBLES + 16;
/// Where the ranges start that cover every bucket, each as its first and last byte.
pub const COVER: usize = HIGH_NIBBLES + 16;
/// How many such ranges there are.
pub const COVER_RANGES: usize = 4;

/// All the parts.
pub type Probe = [u8; LEN];
/// Their length.
pub const LEN: usize = COVER + 2 * COVER_RANGES;
