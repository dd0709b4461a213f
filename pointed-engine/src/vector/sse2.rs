//! SSE2, which every x86-64 processor has, and which the i686 targets assume.

#[cfg(target_arch = "x86")]
use core::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::*;

use super::{Vector, padded};

#[derive(Clone, Copy)]
pub(crate) struct Sse2;

impl Vector for Sse2 {
    const LANES: usize = 16;
    const SELDOM: bool = cfg!(all(feature = "std", not(pointed_vector = "sse2"), not(feature = "count-steps")));
    type Bytes = __m128i;
    type Hits = __m128i;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn load(self, bytes: &[u8]) -> __m128i {
        if let Some(chunk) = bytes.first_chunk::<16>() {
            // SAFETY: the target has SSE2, and `chunk` is 16 readable bytes.
            return unsafe { _mm_loadu_si128(chunk.as_ptr().cast()) };
        }
        let word = padded(bytes);
        // SAFETY: the target has SSE2.
        unsafe { _mm_set_epi64x((word >> 64) as i64, word as i64) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> __m128i {
        // SAFETY: the target has SSE2.
        unsafe { _mm_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    fn or(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: the target has SSE2.
        unsafe { _mm_or_si128(a, b) }
    }

    #[inline(always)]
    fn and(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: the target has SSE2.
        unsafe { _mm_and_si128(a, b) }
    }

    #[inline(always)]
    fn equal(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: the target has SSE2.
        unsafe { _mm_cmpeq_epi8(a, b) }
    }

    #[inline(always)]
    fn within(self, bytes: __m128i, first: __m128i, last: __m128i) -> __m128i {
        // SAFETY: the target has SSE2.
        unsafe {
            let offset = _mm_sub_epi8(bytes, first);
            _mm_cmpeq_epi8(_mm_min_epu8(offset, _mm_sub_epi8(last, first)), offset)
        }
    }

    #[inline(always)]
    fn either(self, a: __m128i, b: __m128i) -> __m128i {
        self.or(a, b)
    }

    #[inline(always)]
    fn both(self, a: __m128i, b: __m128i) -> __m128i {
        self.and(a, b)
    }

    #[inline(always)]
    fn bits(self, hits: __m128i) -> u64 {
        // SAFETY: the target has SSE2.
        unsafe { u64::from(_mm_movemask_epi8(hits) as u16) }
    }

    #[inline(always)]
    fn high(self, bytes: __m128i) -> u64 {
        self.bits(bytes)
    }
}
