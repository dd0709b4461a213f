//! Seeded randomness, so that every run and every machine sees the same inputs.

use std::ops::RangeInclusive;

/// A SplitMix64 generator.
pub struct Random(u64);

impl Random {
    /// A generator whose sequence depends only on `name`.
    pub fn named(name: &str) -> Self {
        Self(fingerprint(name.as_bytes()))
    }

    /// A number in `0..bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }

    /// A number in `range`.
    pub fn within(&mut self, range: RangeInclusive<usize>) -> usize {
        range.start() + self.below(range.end() - range.start() + 1)
    }

    /// One of `choices`.
    pub fn pick<'a, T>(&mut self, choices: &'a [T]) -> &'a T {
        &choices[self.below(choices.len())]
    }

    /// Puts `items` in a random order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }

    /// Makes one typing mistake in ASCII text, anywhere: a character lost, added or changed.
    pub fn damage(&mut self, text: &mut String) {
        let at = self.below(text.len());
        let stray = char::from(self.within(0x20..=0x7e) as u8);
        match self.below(3) {
            0 => drop(text.remove(at)),
            1 => text.insert(at, stray),
            _ => text.replace_range(at..=at, stray.encode_utf8(&mut [0; 4])),
        }
    }
}

/// The FNV-1a hash, which unlike the standard library's is the same in every release.
pub fn fingerprint(bytes: &[u8]) -> u64 {
    bytes.iter().fold(0xcbf2_9ce4_8422_2325, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3))
}
