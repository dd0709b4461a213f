//! Finds the literals of many rules in one pass, at a cost that hardly depends on how many there are.

use pointed_format::index::{Literal, PAIR_MASK, PAIRS, Pairs, StoredLiteral, slot};

use crate::vector::padded;

/// An index in the format of [`pointed_format::index`].
#[derive(Debug)]
#[allow(missing_docs, reason = "the format describes the tables")]
pub struct Index {
    /// Empty if there is no literal.
    pub pairs: &'static [u8],
    /// The length of each bucket's key.
    pub keys: [u8; 8],
    pub shift: u32,
    pub slots: &'static [u8],
    pub numbers: &'static [u8],
    pub literals: &'static [u8],
}

/// The eight bytes from `at`, padded with zeros.
#[inline(always)]
pub(crate) fn word_at(haystack: &[u8], at: usize) -> u64 {
    let rest = haystack.get(at..).unwrap_or_default();
    rest.first_chunk().map_or_else(|| padded(rest) as u64, |word| u64::from_le_bytes(*word))
}

/// Shift-or over the eight pairs of `bytes`. Gives a byte for each of eight positions, the first of them
/// three before `bytes`, with a bit set for each bucket that is ruled out there.
#[inline(always)]
fn sift(pairs: &Pairs, bytes: &[u8; 9], carry: &mut u64) -> u64 {
    let mut four = |from: usize| {
        let entry = |index: usize| {
            let pair = u16::from_le_bytes([bytes[from + index], bytes[from + index + 1]]) & PAIR_MASK;
            u64::from(u32::from_le_bytes(pairs[usize::from(pair)])) << (8 * index)
        };
        let all = (entry(0) | entry(1)) | (entry(2) | entry(3)) | *carry;
        *carry = all >> 32;
        all & 0xFFFF_FFFF
    };
    four(0) | four(4) << 32
}

/// The first stretch of eight pairs from `at` with a position that passes: its offset, and its buckets.
#[inline(never)]
fn scan(pairs: &Pairs, haystack: &[u8], mut at: usize, state: &mut u64) -> Option<(usize, u64)> {
    let mut carry = *state;
    let found = 'search: {
        let mut rest = haystack.get(at..).unwrap_or_default();
        while let Some(bytes) = rest.first_chunk() {
            count!(Filter, 8);
            let passed = !sift(pairs, bytes, &mut carry);
            if passed != 0 {
                break 'search (haystack.len() - rest.len(), passed);
            }
            rest = &rest[8..];
        }
        at = at.max(haystack.len() - rest.len());
        while at < haystack.len() + PAIRS - 1 {
            let [a, b, c, d, e, f, g, h] = word_at(haystack, at).to_le_bytes();
            let passed = !sift(pairs, &[a, b, c, d, e, f, g, h, 0], &mut carry);
            if passed != 0 {
                break 'search (at, passed);
            }
            at += 8;
        }
        return None;
    };
    *state = carry;
    Some(found)
}

impl Index {
    /// With no literal.
    pub const NONE: Self = Self { pairs: &[], keys: [0; _], shift: 0, slots: &[], numbers: &[], literals: &[] };

    /// All the literals, in the order of their rules.
    #[inline(always)]
    pub(crate) fn literals(&self) -> &'static [StoredLiteral] {
        self.literals.as_chunks().0.as_chunks().0
    }

    /// Calls `visit` with each literal that stands in `haystack` and its offset, from left to right.
    #[inline(always)]
    pub(crate) fn each_hit(&self, haystack: &[u8], mut visit: impl FnMut(Literal, usize)) {
        self.first_hit(
            haystack,
            #[inline(always)]
            |literal, at| {
                visit(literal, at);
                false
            },
        );
    }

    /// The offset of the first such literal that `accepts` takes.
    #[inline(always)]
    pub(crate) fn first_hit(&self, haystack: &[u8], mut accepts: impl FnMut(Literal, usize) -> bool) -> Option<usize> {
        let pairs = self.pairs.as_chunks().0.first_chunk()?;
        let (slots, numbers) = (self.slots.as_chunks().0, self.numbers.as_chunks().0);
        let number = |bytes: [u8; 4]| u32::from_le_bytes(bytes) as usize;
        // No position before the first passes.
        let (mut from, mut carry) = (0, 0xFF_FFFF);
        while let Some((stretch, mut passed)) = scan(pairs, haystack, from, &mut carry) {
            while passed != 0 {
                let bit = passed.trailing_zeros() as usize;
                passed &= passed - 1;
                let at = stretch + bit / 8 - (PAIRS - 1);
                let word = word_at(haystack, at);
                let Some(&[first, past]) =
                    slots.get(slot(word, self.keys[bit % 8], self.shift)..).and_then(<[_]>::first_chunk)
                else {
                    continue;
                };
                for &entry in numbers.get(number(first)..number(past)).unwrap_or_default() {
                    count!(Filter, 1);
                    if let Some(literal) = self.literals().get(number(entry)).map(Literal::read)
                        && word & literal.mask == literal.value
                        && at < haystack.len()
                        && accepts(literal, at)
                    {
                        return Some(at);
                    }
                }
            }
            from = stretch + 8;
        }
        None
    }
}
