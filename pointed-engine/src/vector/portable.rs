//! Sixteen lanes in a few integers, for processors with no vector unit that we know.
//!
//! No lane carries into the next, so each word is worked on alone. One `u128` would chain their carries, and on a 32-bit
//! target its product is a library call.
#![allow(dead_code, reason = "where there is a vector unit, only tests use this one")]

use super::{Kernel, Vector, padded};

pub(crate) const BASE: Portable = Portable;

#[inline]
pub(crate) fn dispatch<K: Kernel>(kernel: K, haystack: &[u8], at: usize) -> K::Output {
    kernel.run(Portable, haystack, at)
}

#[derive(Clone, Copy)]
pub(crate) struct Portable;

/// The widest integer that takes one register.
#[cfg(any(target_pointer_width = "64", target_arch = "wasm32"))]
type Word = u64;
#[cfg(not(any(target_pointer_width = "64", target_arch = "wasm32")))]
type Word = u32;

const WORDS: usize = 16 / size_of::<Word>();
type Words = [Word; WORDS];

const ONES: Word = Word::MAX / 0xFF;
/// A lane's truth value is its top bit.
const TOPS: Word = ONES << 7;
/// A product with this moves the lowest bit of each lane into the top lane, side by side.
const GATHER: Word = (0x0102_0408_1020_4080_u64 >> (64 - Word::BITS)) as Word;

/// The words that `$word` gives for each index. `array::from_fn` would be slow in a build that is not optimized.
macro_rules! words {
    (|$index:ident| $word:expr) => {{
        let (mut words, mut $index) = ([0; WORDS], 0);
        while $index < WORDS {
            words[$index] = $word;
            $index += 1;
        }
        words
    }};
}

/// Subtracts in each lane, with no borrow between lanes.
#[inline(always)]
fn subtract(a: Word, b: Word) -> Word {
    ((a | TOPS) - (b & !TOPS)) ^ ((a ^ !b) & TOPS)
}

/// The lanes that are zero.
#[inline(always)]
fn zeros(word: Word) -> Word {
    !(((word & !TOPS) + !TOPS) | word) & TOPS
}

/// The lanes in which `a` is no more than `b`.
#[inline(always)]
fn at_most(a: Word, b: Word) -> Word {
    let low_bits_fit = (b | TOPS) - (a & !TOPS);
    ((!a & b) | (!(a ^ b) & low_bits_fit)) & TOPS
}

impl Vector for Portable {
    const LANES: usize = 16;
    type Bytes = Words;
    type Hits = Words;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn load(self, bytes: &[u8]) -> Words {
        let all = padded(bytes);
        words!(|index| (all >> (index as u32 * Word::BITS)) as Word)
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> Words {
        [ONES * Word::from(byte); _]
    }

    #[inline(always)]
    fn or(self, a: Words, b: Words) -> Words {
        words!(|index| a[index] | b[index])
    }

    #[inline(always)]
    fn and(self, a: Words, b: Words) -> Words {
        words!(|index| a[index] & b[index])
    }

    #[inline(always)]
    fn equal(self, a: Words, b: Words) -> Words {
        words!(|index| zeros(a[index] ^ b[index]))
    }

    #[inline(always)]
    fn within(self, bytes: Words, first: Words, last: Words) -> Words {
        words!(|index| at_most(subtract(bytes[index], first[index]), subtract(last[index], first[index])))
    }

    #[inline(always)]
    fn either(self, a: Words, b: Words) -> Words {
        self.or(a, b)
    }

    #[inline(always)]
    fn both(self, a: Words, b: Words) -> Words {
        self.and(a, b)
    }

    #[inline(always)]
    fn bits(self, hits: Words) -> u64 {
        let (mut bits, mut index) = (0, 0);
        while index < WORDS {
            bits |= (hits[index] >> 7).wrapping_mul(GATHER) >> (Word::BITS - 8) << (index * size_of::<Word>());
            index += 1;
        }
        u64::from(bits as u16)
    }

    #[inline(always)]
    fn high(self, bytes: Words) -> u64 {
        self.bits(self.and(bytes, [TOPS; _]))
    }
}
