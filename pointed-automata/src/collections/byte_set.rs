//! Sets of bytes, which also serve as sets of symbols.

use core::ops::{BitAnd, BitOr, BitOrAssign, Not};

/// A set of bytes.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct ByteSet {
    /// One bit for each of the bytes `0x00..=0x7F`.
    pub low: u128,
    /// One bit for each of the bytes `0x80..=0xFF`.
    pub high: u128,
}

impl ByteSet {
    /// No byte.
    pub const EMPTY: Self = Self { low: 0, high: 0 };
    /// Every byte.
    pub const ALL: Self = Self { low: !0, high: !0 };
    /// The ASCII bytes.
    pub const ASCII: Self = Self { low: !0, high: 0 };
    /// The bytes that are not ASCII.
    pub const HIGH: Self = Self { low: 0, high: !0 };
    /// `[0-9A-Za-z_]`.
    pub const WORD: Self = Self { low: 0x07ff_fffe_87ff_fffe_03ff_0000_0000_0000, high: 0 };

    /// The set of one byte.
    pub fn of(byte: u8) -> Self {
        Self::range(byte, byte)
    }

    /// The set `first..=last`.
    pub fn range(first: u8, last: u8) -> Self {
        let below = |end: u32| if end >= 128 { !0u128 } else { (1 << end) - 1 };
        let (start, end) = (first as u32, last as u32 + 1);
        Self {
            low: below(end) & !below(start),
            high: below(end.saturating_sub(128)) & !below(start.saturating_sub(128)),
        }
    }

    /// Whether `byte` is a member.
    #[inline(always)]
    pub fn contains(&self, byte: u8) -> bool {
        let half = if byte < 128 { self.low } else { self.high };
        half >> (byte & 127) & 1 == 1
    }

    /// Whether there is no member.
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.low | self.high == 0
    }

    /// The number of members.
    pub fn len(&self) -> u32 {
        self.low.count_ones() + self.high.count_ones()
    }

    /// Whether the two sets share a member.
    #[inline(always)]
    pub fn meets(&self, other: Self) -> bool {
        (self.low & other.low) | (self.high & other.high) != 0
    }

    /// The least member.
    pub fn first(&self) -> Option<u8> {
        match (self.low, self.high) {
            (0, 0) => None,
            (0, high) => Some(128 + high.trailing_zeros() as u8),
            (low, _) => Some(low.trailing_zeros() as u8),
        }
    }

    /// The members, in order.
    pub fn members(mut self) -> impl Iterator<Item = u8> {
        core::iter::from_fn(move || {
            let byte = self.first()?;
            let half = if byte < 128 { &mut self.low } else { &mut self.high };
            *half &= *half - 1;
            Some(byte)
        })
    }

    /// The members as inclusive ranges, in order.
    pub fn ranges(self) -> Vec<(u8, u8)> {
        let before = Self { low: self.low << 1, high: self.high << 1 | self.low >> 127 };
        let after = Self { low: self.low >> 1 | self.high << 127, high: self.high >> 1 };
        (self & !before).members().zip((self & !after).members()).collect()
    }

    /// As [`Self::ranges`], but a range may wrap from `0xFF` to `0x00`, as vector tests allow.
    pub fn wrapping_ranges(self) -> Vec<(u8, u8)> {
        let mut ranges = self.ranges();
        if let [(0, _), .., (first, 255)] = ranges[..] {
            ranges[0].0 = first;
            ranges.pop();
        }
        ranges
    }

    /// The bits in which members differ, and any member with those set.
    pub fn cover(self) -> Option<(u8, u8)> {
        /// For each bit of a byte, the ASCII bytes that have it.
        const HAVING: [u128; 7] = [
            (!0 / 3) << 1,
            (!0 / 5) << 2,
            (!0 / 17) << 4,
            (!0 / 257) << 8,
            (!0 / 65_537) << 16,
            (!0 / ((1 << 32) + 1)) << 32,
            !0 << 64,
        ];
        let (first, both) = (self.first()?, self.low | self.high);
        let (mut ignored, mut bit) = (((self.low != 0 && self.high != 0) as u8) << 7, 0);
        while bit < 7 && both & (both - 1) != 0 {
            ignored |= ((both & HAVING[bit] != 0 && both & !HAVING[bit] != 0) as u8) << bit;
            bit += 1;
        }
        Some((ignored, first | ignored))
    }

    /// The bytes that are `value` once the `ignored` bits are set.
    pub fn covered(ignored: u8, value: u8) -> Self {
        let (mut set, mut bit) = (Self::of(value & !ignored), 0);
        while bit < 7 {
            if ignored >> bit & 1 == 1 {
                set = Self { low: set.low | set.low << (1 << bit), high: set.high | set.high << (1 << bit) };
            }
            bit += 1;
        }
        if ignored >= 128 { Self { low: set.low, high: set.low } } else { set }
    }

    /// One bit for each byte, least first.
    pub fn to_bytes(self) -> [u8; 32] {
        let mut bytes = [0; 32];
        bytes[..16].copy_from_slice(&self.low.to_le_bytes());
        bytes[16..].copy_from_slice(&self.high.to_le_bytes());
        bytes
    }
}

impl BitOr for ByteSet {
    type Output = Self;
    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self { low: self.low | other.low, high: self.high | other.high }
    }
}

impl BitOrAssign for ByteSet {
    #[inline(always)]
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl BitAnd for ByteSet {
    type Output = Self;
    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self { low: self.low & other.low, high: self.high & other.high }
    }
}

impl Not for ByteSet {
    type Output = Self;
    #[inline(always)]
    fn not(self) -> Self {
        Self { low: !self.low, high: !self.high }
    }
}

#[cfg(test)]
mod tests {
    use super::ByteSet;

    #[test]
    fn every_range_reads_back_as_itself() {
        for first in 0..=255 {
            for last in first..=255 {
                assert_eq!(ByteSet::range(first, last).ranges(), [(first, last)]);
            }
        }
    }

    #[test]
    fn the_cover_of_two_bytes_ignores_the_bits_in_which_they_differ() {
        for (a, b) in (0..=255).flat_map(|a| (0..=255).step_by(7).map(move |b| (a, b))) {
            assert_eq!((ByteSet::of(a) | ByteSet::of(b)).cover(), Some((a ^ b, a | b)));
            assert!(ByteSet::covered(a ^ b, a | b).members().eq((0..=255).filter(|byte| byte | (a ^ b) == a | b)));
        }
    }

    #[test]
    fn a_complement_wraps_into_one_range() {
        assert_eq!((!ByteSet::of(b';')).wrapping_ranges(), [(b'<', b':')]);
    }

    #[test]
    fn the_word_set_is_letters_digits_and_underscore() {
        assert_eq!(ByteSet::WORD.ranges(), [(b'0', b'9'), (b'A', b'Z'), (b'_', b'_'), (b'a', b'z')]);
    }
}

impl ByteSet {
    /// What passes for a member where each nibble is tested by itself.
    pub(crate) fn by_nibbles(self) -> Self {
        const ROWS: u128 = u128::MAX / 0xFFFF;
        let mut lows: u128 = self.low | self.high;
        lows |= lows >> 64;
        lows |= lows >> 32;
        let lows: u128 = (lows | lows >> 16) & 0xFFFF;
        // The lowest bit of each row that has a member.
        let used = |half: u128| (((((half >> 1) & (0x7FFF * ROWS)) + 0x7FFF * ROWS) >> 15) | half) & ROWS;
        Self { low: used(self.low) * lows, high: used(self.high) * lows }
    }
}

#[test]
fn a_test_by_nibbles_passes_each_low_one_with_each_high_one() {
    let set = |bytes: &[u8]| bytes.iter().fold(ByteSet::EMPTY, |set, &byte| set | ByteSet::of(byte));
    assert_eq!(set(b"\x2F\x60\xF1").by_nibbles(), set(b"\x20\x21\x2F\x60\x61\x6F\xF0\xF1\xFF"));
}
