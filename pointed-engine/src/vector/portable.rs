//! Sixteen lanes in an integer, for processors with no vector unit that we know.
#![allow(dead_code, reason = "where there is a vector unit, only tests use this one")]

use super::{Kernel, Vector, padded};

pub(crate) const BASE: Portable = Portable;

#[inline]
pub(crate) fn dispatch<K: Kernel>(kernel: K, haystack: &[u8], at: usize) -> K::Output {
    kernel.run(Portable, haystack, at)
}

#[derive(Clone, Copy)]
pub(crate) struct Portable;

const ONES: u128 = u128::MAX / 0xFF;
/// A lane's truth value is its top bit.
const TOPS: u128 = ONES << 7;

/// Subtracts in each lane, with no borrow between lanes.
#[inline(always)]
fn subtract(a: u128, b: u128) -> u128 {
    ((a | TOPS) - (b & !TOPS)) ^ ((a ^ !b) & TOPS)
}

impl Vector for Portable {
    const LANES: usize = 16;
    type Bytes = u128;
    type Hits = u128;

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> u128 {
        padded(bytes)
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> u128 {
        ONES * u128::from(byte)
    }

    #[inline(always)]
    fn or(self, a: u128, b: u128) -> u128 {
        a | b
    }

    #[inline(always)]
    fn and(self, a: u128, b: u128) -> u128 {
        a & b
    }

    #[inline(always)]
    fn equal(self, a: u128, b: u128) -> u128 {
        !((((a ^ b) & !TOPS) + !TOPS) | (a ^ b)) & TOPS
    }

    #[inline(always)]
    fn within(self, bytes: u128, first: u128, last: u128) -> u128 {
        let (offset, span) = (subtract(bytes, first), subtract(last, first));
        let low_bits_fit = (span | TOPS) - (offset & !TOPS);
        ((!offset & span) | (!(offset ^ span) & low_bits_fit)) & TOPS
    }

    #[inline(always)]
    fn either(self, a: u128, b: u128) -> u128 {
        a | b
    }

    #[inline(always)]
    fn both(self, a: u128, b: u128) -> u128 {
        a & b
    }

    #[inline(always)]
    fn bits(self, hits: u128) -> u64 {
        let gather = |half: u64| (half >> 7).wrapping_mul(0x0102_0408_1020_4080) >> 56;
        gather(hits as u64) | gather((hits >> 64) as u64) << 8
    }
}
