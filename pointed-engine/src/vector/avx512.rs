//! AVX-512 with VBMI. Its masked load reads a short input with no branch on the length.

#[cfg(target_arch = "x86")]
use core::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::*;

use super::sse2::Sse2;
use super::{Kernel, Vector, low_bits};

/// Only `run` makes one, so having one proves that the processor has the features.
#[derive(Clone, Copy)]
pub(super) struct Avx512(());

impl Avx512 {
    #[target_feature(enable = "avx2,bmi1,bmi2,avx512bw,avx512vbmi")]
    pub(super) fn run<K: Kernel>(kernel: K, haystack: &[u8], at: usize) -> K::Output {
        kernel.run(Self(()), haystack, at)
    }
}

impl Vector for Avx512 {
    const LANES: usize = 64;
    const SHUFFLES: bool = true;
    const MASKS_LOADS: bool = true;
    type Bytes = __m512i;
    type Hits = u64;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn load(self, bytes: &[u8]) -> __m512i {
        // SAFETY: `self` proves AVX-512. A masked load touches only the lanes of its mask, and those
        // are inside the slice.
        unsafe { _mm512_maskz_loadu_epi8(low_bits(bytes.len()), bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    fn or(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_or_si512(a, b) }
    }

    #[inline(always)]
    fn and(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_and_si512(a, b) }
    }

    #[inline(always)]
    fn equal(self, a: __m512i, b: __m512i) -> u64 {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_cmpeq_epi8_mask(a, b) }
    }

    #[inline(always)]
    fn within(self, bytes: __m512i, first: __m512i, last: __m512i) -> u64 {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_cmple_epu8_mask(_mm512_sub_epi8(bytes, first), _mm512_sub_epi8(last, first)) }
    }

    #[inline(always)]
    fn either(self, a: u64, b: u64) -> u64 {
        a | b
    }

    #[inline(always)]
    fn both(self, a: u64, b: u64) -> u64 {
        a & b
    }

    #[inline(always)]
    fn bits(self, hits: u64) -> u64 {
        hits
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn nibbles(self, bytes: __m512i, low: &[u8; 16], high: &[u8; 16]) -> Option<__m512i> {
        // SAFETY: `self` proves AVX-512.
        unsafe {
            // A permute reads six bits of each index; the four copies of a table hide the top two.
            let low = _mm512_permutexvar_epi8(bytes, _mm512_broadcast_i32x4(Sse2.load(low)));
            let high = _mm512_permutexvar_epi8(_mm512_srli_epi16::<4>(bytes), _mm512_broadcast_i32x4(Sse2.load(high)));
            Some(self.and(low, high))
        }
    }

    #[inline(always)]
    fn nonzero(self, bytes: __m512i) -> u64 {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_test_epi8_mask(bytes, bytes) }
    }

    #[inline(always)]
    fn high(self, bytes: __m512i) -> u64 {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_movepi8_mask(bytes) }
    }
}
