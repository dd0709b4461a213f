//! The shortcuts of a search, as one string of *fields*. Each is its length in two bytes, and then its bytes.
//!
//! The compiler checks every string of every pattern, so there is one and not a dozen. The fields are:
//!
//! 1. the least length of a match, in two bytes;
//! 2. the [`Members`](crate::symbol::Members) that can be first in a haystack or, unless the search is anchored, that
//!    are worth a first attempt; or nothing;
//! 3. a *word* for the last eight bytes of a haystack, the members that can be last, or nothing;
//! 4. the [`Ranges`](crate::filter::Ranges) of the bytes that can start a match, or nothing;
//! 5. the prefilter, or nothing;
//! 6. a *filter* and a reach for each required literal.
//!
//! A word is a mask and a value, in eight bytes each. A filter is its kind, a count, and its probes.
//!
//! A prefilter is a byte that says whether it looks behind, and then fields of its own: its filter, its reach, a word or
//! nothing, a filter for ASCII or nothing, and last a probe and a filter for other scripts, if it has those.

/// A filter of [`MAX_BYTE_PROBES`](crate::filter::MAX_BYTE_PROBES) byte probes, of which so many count.
pub const BYTES: u8 = 0;
/// A filter in which each probed byte is in some bucket of its probe.
pub const CLASSES: u8 = 1;
/// A filter in which some one bucket has every probed byte.
pub const TEDDY: u8 = 2;
/// A filter for a run of so many bytes, with one probe.
pub const RUN: u8 = 3;

/// The first field, and the rest. Past the last, every field is empty.
#[inline]
pub const fn field(bytes: &[u8]) -> (&[u8], &[u8]) {
    match bytes {
        [0, 0, rest @ ..] => (&[], rest),
        [low, high, rest @ ..] => rest.split_at(*low as usize | (*high as usize) << 8),
        _ => (&[], &[]),
    }
}

/// A mask and a value. With no bytes, both are zero.
#[inline]
pub const fn word(bytes: &[u8]) -> (u64, u64) {
    match *bytes {
        [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p] => {
            (u64::from_le_bytes([a, b, c, d, e, f, g, h]), u64::from_le_bytes([i, j, k, l, m, n, o, p]))
        }
        _ => (0, 0),
    }
}
