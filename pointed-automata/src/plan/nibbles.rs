//! A sieve for a few fragments, by the nibbles of their bytes at a few offsets.

use pointed_format::index::Fragment;
use pointed_format::rule::{HIGH_NIBBLES, OFFSET, PROBES, Sieve};

use super::fragments::Grams;

const BUCKETS: usize = 8;

/// Calls `visit` with `value` and each choice of the bits of `free`.
pub(crate) fn each_variant(value: u64, free: u64, visit: &mut dyn FnMut(usize)) {
    let mut bits = free;
    loop {
        visit((value | bits) as usize);
        if bits == 0 {
            break;
        }
        bits = (bits - 1) & free;
    }
}

impl Grams {
    /// The offsets that let least through, the sharpest first.
    pub(crate) fn sharpest(&mut self, fragments: &[Fragment]) -> [u8; PROBES] {
        let sample = fragments.len().min(2 * BUCKETS);
        let (mut passing, mut taken) = ([1.0; 2 * BUCKETS], 0u32);
        [(); PROBES].map(|()| {
            let mut share = |index: usize, offset: u8| {
                let Fragment { mask, value, .. } = fragments[index * fragments.len() / sample];
                // A byte beyond ASCII is rare in the text that most rules are for.
                if (mask & value) >> (8 * offset) & 0x80 != 0 && sample > 1 {
                    0.01
                } else {
                    self.share(mask >> (8 * offset), value >> (8 * offset)).0
                }
            };
            let (mut best, mut offset) = ((f32::MAX, 0), 0);
            while offset < 8 {
                // Neighbours go together in real text, so they rule out less than their shares say.
                let (mut rate, mut index) = (0.0, 0);
                while index < sample && taken >> offset & 1 == 0 {
                    rate += passing[index]
                        * (share(index, offset) * if taken << 1 >> offset & 0b101 != 0 { 1.5 } else { 1.0 }).min(1.0);
                    index += 1;
                }
                if taken >> offset & 1 == 0 && rate < best.0 {
                    best = (rate, offset);
                }
                offset += 1;
            }
            (0..sample).for_each(|index| passing[index] *= share(index, best.1));
            taken |= 1 << best.1;
            best.1
        })
    }
}

/// Fragments that start alike share a bucket.
pub(crate) fn nibbles(fragments: &[Fragment], offsets: [u8; PROBES]) -> Sieve {
    offsets.map(|offset| {
        let mut probe = [0; OFFSET + 1];
        probe[OFFSET] = offset;
        for (index, Fragment { mask, value, .. }) in fragments.iter().enumerate() {
            let bucket = 1 << (index * BUCKETS / fragments.len());
            for (start, shift) in [(0, 8 * offset), (HIGH_NIBBLES, 8 * offset + 4)] {
                each_variant(value >> shift & 15, !mask >> shift & 15, &mut |nibble| probe[start + nibble] |= bucket);
            }
        }
        probe
    })
}
