//! AVX2.

#[cfg(target_arch = "x86")]
use core::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::*;

use super::sse2::Sse2;
use super::{Kernel, Vector};

/// Only `run` makes one, so having one proves that the processor has the features.
#[derive(Clone, Copy)]
pub(super) struct Avx2(());

impl Avx2 {
    #[target_feature(enable = "avx2,bmi1,bmi2")]
    pub(super) fn run<K: Kernel>(kernel: K, haystack: &[u8], at: usize) -> K::Output {
        kernel.run(Self(()), haystack, at)
    }
}

impl Vector for Avx2 {
    const LANES: usize = 32;
    const SHUFFLES: bool = true;
    type Bytes = __m256i;
    type Hits = __m256i;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn load(self, bytes: &[u8]) -> __m256i {
        if let Some(chunk) = bytes.first_chunk::<32>() {
            // SAFETY: `self` proves AVX2, and `chunk` is 32 readable bytes.
            return unsafe { _mm256_loadu_si256(chunk.as_ptr().cast()) };
        }
        let (low, high) = match bytes.split_at_checked(16) {
            Some((low, high)) => (Sse2.load(low), Sse2.load(high)),
            None => (Sse2.load(bytes), Sse2.splat(0)),
        };
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_set_m128i(high, low) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn load_ends(self, bytes: &[u8]) -> __m256i {
        let (low, high) = match (bytes.first_chunk::<16>(), bytes.last_chunk::<16>()) {
            (Some(first), Some(last)) => (Sse2.load(first), Sse2.load(last)),
            _ => match (bytes.first_chunk::<8>(), bytes.last_chunk::<8>()) {
                (Some(first), Some(last)) => (Sse2.load(first), Sse2.load(last)),
                _ => (Sse2.load(bytes), Sse2.splat(0)),
            },
        };
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_set_m128i(high, low) }
    }

    #[inline(always)]
    fn load_words(self, bytes: &[u8], from: usize) -> Option<__m256i> {
        let (words, first) = (u16::try_from(bytes.len() / 4).ok()?, u16::try_from(from / 4).ok()?);
        // SAFETY: `self` proves AVX2. A masked load touches only the words of its mask, and those are inside the slice.
        unsafe {
            let numbers = _mm256_add_epi32(_mm256_set1_epi32(first.into()), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
            let inside = _mm256_cmpgt_epi32(_mm256_set1_epi32(words.into()), numbers);
            Some(_mm256_maskload_epi32(bytes.as_ptr().cast::<i32>().wrapping_add(first.into()), inside))
        }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    fn or(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_or_si256(a, b) }
    }

    #[inline(always)]
    fn and(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_and_si256(a, b) }
    }

    #[inline(always)]
    fn equal(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_cmpeq_epi8(a, b) }
    }

    #[inline(always)]
    fn within(self, bytes: __m256i, first: __m256i, last: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let offset = _mm256_sub_epi8(bytes, first);
            _mm256_cmpeq_epi8(_mm256_min_epu8(offset, _mm256_sub_epi8(last, first)), offset)
        }
    }

    #[inline(always)]
    fn either(self, a: __m256i, b: __m256i) -> __m256i {
        self.or(a, b)
    }

    #[inline(always)]
    fn both(self, a: __m256i, b: __m256i) -> __m256i {
        self.and(a, b)
    }

    #[inline(always)]
    fn bits(self, hits: __m256i) -> u64 {
        // SAFETY: `self` proves AVX2.
        unsafe { u64::from(_mm256_movemask_epi8(hits) as u32) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn nibbles(self, bytes: __m256i, low: &[u8; 16], high: &[u8; 16]) -> Option<__m256i> {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let low = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(Sse2.load(low)), self.and(bytes, self.splat(15)));
            let tops = self.and(_mm256_srli_epi16::<4>(bytes), self.splat(15));
            Some(self.and(low, _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(Sse2.load(high)), tops)))
        }
    }

    #[inline(always)]
    fn high(self, bytes: __m256i) -> u64 {
        self.bits(bytes)
    }
}
