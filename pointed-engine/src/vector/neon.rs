//! NEON, on little-endian AArch64.
#![cfg_attr(pointed_vector = "portable", allow(dead_code))]

use core::arch::aarch64::*;

use super::{Kernel, Vector, padded};

pub(crate) const BASE: Neon = Neon;

#[inline]
pub(crate) fn dispatch<K: Kernel>(kernel: K, haystack: &[u8], at: usize) -> K::Output {
    kernel.run(Neon, haystack, at)
}

#[derive(Clone, Copy)]
pub(crate) struct Neon;

impl Vector for Neon {
    const LANES: usize = 16;
    const SHUFFLES: bool = true;
    type Bytes = uint8x16_t;
    type Hits = uint8x16_t;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn load(self, bytes: &[u8]) -> uint8x16_t {
        if let Some(chunk) = bytes.first_chunk::<16>() {
            // SAFETY: the target has NEON, and `chunk` is 16 readable bytes.
            return unsafe { vld1q_u8(chunk.as_ptr()) };
        }
        let word = padded(bytes);
        // SAFETY: the target has NEON.
        unsafe { vcombine_u8(vcreate_u8(word as u64), vcreate_u8((word >> 64) as u64)) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> uint8x16_t {
        // SAFETY: the target has NEON.
        unsafe { vdupq_n_u8(byte) }
    }

    #[inline(always)]
    fn or(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: the target has NEON.
        unsafe { vorrq_u8(a, b) }
    }

    #[inline(always)]
    fn and(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: the target has NEON.
        unsafe { vandq_u8(a, b) }
    }

    #[inline(always)]
    fn equal(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: the target has NEON.
        unsafe { vceqq_u8(a, b) }
    }

    #[inline(always)]
    fn within(self, bytes: uint8x16_t, first: uint8x16_t, last: uint8x16_t) -> uint8x16_t {
        // SAFETY: the target has NEON.
        unsafe { vcleq_u8(vsubq_u8(bytes, first), vsubq_u8(last, first)) }
    }

    #[inline(always)]
    fn either(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        self.or(a, b)
    }

    #[inline(always)]
    fn both(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        self.and(a, b)
    }

    #[inline(always)]
    fn bits(self, hits: uint8x16_t) -> u64 {
        let weighted = self.and(hits, self.load(&[1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128]));
        // SAFETY: the target has NEON.
        unsafe { u64::from(vaddv_u8(vget_low_u8(weighted))) | u64::from(vaddv_u8(vget_high_u8(weighted))) << 8 }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn nibbles(self, bytes: uint8x16_t, low: &[u8; 16], high: &[u8; 16]) -> Option<uint8x16_t> {
        // SAFETY: the target has NEON.
        unsafe {
            let low = vqtbl1q_u8(self.load(low), self.and(bytes, self.splat(15)));
            Some(self.and(low, vqtbl1q_u8(self.load(high), vshrq_n_u8::<4>(bytes))))
        }
    }
}
