//! The tables of a sieve.

use pointed_format::probe::{COVER, COVER_RANGES, EXACT, HIGH_NIBBLES, LEN, LOW_NIBBLES};

use crate::collections::ByteSet;
use crate::plan::share;

/// One offset of a sieve, in the format of [`pointed_format::probe`].
pub fn probe(buckets: &[ByteSet]) -> Vec<u8> {
    let mut bytes = [0; LEN];
    let mut all = ByteSet::EMPTY;
    // With one set, each high nibble gets a bucket to itself, which makes the nibbles exact in ASCII.
    let alone = buckets.len() == 1;
    for (bucket, &set) in buckets.iter().enumerate() {
        all |= set;
        for (first, last) in set.ranges() {
            let mut byte = first as usize;
            while byte <= last as usize {
                bytes[EXACT + byte] |= 1 << bucket;
                let bit = if !alone {
                    1 << bucket
                } else if byte < 128 {
                    1 << (byte >> 4).max(1)
                } else {
                    1
                };
                bytes[LOW_NIBBLES + (byte & 15)] |= bit;
                bytes[HIGH_NIBBLES + (byte >> 4)] |= bit;
                byte += 1;
            }
        }
    }
    let mut ranges = all.ranges();
    while ranges.len() > COVER_RANGES {
        let gap = |&index: &usize| share(ByteSet::range(ranges[index].1 + 1, ranges[index + 1].0 - 1));
        let index = (0..ranges.len() - 1).min_by(|a, b| gap(a).total_cmp(&gap(b))).unwrap_or(0);
        ranges[index].1 = ranges.remove(index + 1).1;
    }
    for (index, (first, last)) in ranges.into_iter().cycle().take(COVER_RANGES).enumerate() {
        (bytes[COVER + 2 * index], bytes[COVER + 2 * index + 1]) = (first, last);
    }
    bytes.to_vec()
}
