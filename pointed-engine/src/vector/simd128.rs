//! WebAssembly's 128-bit vectors. A module cannot ask for them at run time, so the target's features decide.
#![cfg_attr(pointed_vector = "portable", allow(dead_code))]

use core::arch::wasm32::*;

use super::{Kernel, Vector, padded};

pub(crate) const BASE: Simd128 = Simd128;

#[inline]
pub(crate) fn dispatch<K: Kernel>(kernel: K, haystack: &[u8], at: usize) -> K::Output {
    kernel.run(Simd128, haystack, at)
}

#[derive(Clone, Copy)]
pub(crate) struct Simd128;

impl Vector for Simd128 {
    const LANES: usize = 16;
    const SHUFFLES: bool = true;
    type Bytes = v128;
    type Hits = v128;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn load(self, bytes: &[u8]) -> v128 {
        if let Some(chunk) = bytes.first_chunk::<16>() {
            // SAFETY: `chunk` is 16 readable bytes, and this load needs no alignment.
            return unsafe { v128_load(chunk.as_ptr().cast()) };
        }
        let word = padded(bytes);
        u64x2(word as u64, (word >> 64) as u64)
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> v128 {
        u8x16_splat(byte)
    }

    #[inline(always)]
    fn or(self, a: v128, b: v128) -> v128 {
        v128_or(a, b)
    }

    #[inline(always)]
    fn and(self, a: v128, b: v128) -> v128 {
        v128_and(a, b)
    }

    #[inline(always)]
    fn equal(self, a: v128, b: v128) -> v128 {
        u8x16_eq(a, b)
    }

    #[inline(always)]
    fn within(self, bytes: v128, first: v128, last: v128) -> v128 {
        u8x16_le(u8x16_sub(bytes, first), u8x16_sub(last, first))
    }

    #[inline(always)]
    fn either(self, a: v128, b: v128) -> v128 {
        v128_or(a, b)
    }

    #[inline(always)]
    fn both(self, a: v128, b: v128) -> v128 {
        v128_and(a, b)
    }

    #[inline(always)]
    fn bits(self, hits: v128) -> u64 {
        u64::from(u8x16_bitmask(hits))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn nibbles(self, bytes: v128, low: &[u8; 16], high: &[u8; 16]) -> Option<v128> {
        let low = u8x16_swizzle(self.load(low), v128_and(bytes, self.splat(15)));
        Some(v128_and(low, u8x16_swizzle(self.load(high), u8x16_shr(bytes, 4))))
    }

    #[inline(always)]
    fn high(self, bytes: v128) -> u64 {
        self.bits(bytes)
    }
}
