//! A rough guess at how common each byte is in prose, logs and source code. It only steers the
//! choice among correct plans.

use crate::collections::ByteSet;

/// Occurrences in 10,000 bytes. A byte beyond ASCII is rated for the script that has most of it.
const fn weight(byte: u8) -> u32 {
    const LETTERS: [u32; 26] = [
        560, 110, 210, 280, 850, 150, 145, 370, 490, 15, 70, 300, 180, 490, 560, 140, 10, 420, 450, 620, 220, 70, 150,
        25, 150, 10,
    ];
    match byte {
        b' ' => 1500,
        b'a'..=b'z' => LETTERS[(byte - b'a') as usize] * 9 / 10,
        b'A'..=b'Z' => LETTERS[(byte - b'A') as usize] / 12 + 20,
        b'\n' | b'.' => 170,
        b'0' | b'1' | b',' | b'_' | b'/' => 110,
        b'2'..=b'9' | b'-' | b':' | b'"' | b'\'' | b'(' | b')' | b'=' => 65,
        b'!' | b'$' | b'&' | b'?' | b'@' | b'\\' | b'^' | b'~' => 12,
        b'!'..=b'~' | b'\t' | b'\r' => 35,
        0x80..=0x82 | 0xB0 | 0xB5 | 0xB8 | 0xBD | 0xBE => 450,
        0x83..=0x8F | 0xB1..=0xBF => 250,
        0x90..=0xAF => 120,
        0xD0 | 0xE0 => 2900,
        0xCE | 0xCF | 0xD1 | 0xD7..=0xD9 | 0xE3 => 1500,
        0xC3 | 0xE4..=0xED => 600,
        0xC2..=0xF0 => 60,
        _ => 1,
    }
}

/// The total weight of the bytes below each index.
static BELOW: [u32; 257] = {
    let mut below = [0; 257];
    let mut byte = 0;
    while byte < 256 {
        below[byte + 1] = below[byte] + weight(byte as u8);
        byte += 1;
    }
    below
};

/// The share of offsets that hold a member of `set`, in whichever kind of text has more.
pub(crate) fn share(set: ByteSet) -> f64 {
    let half = |mut bits: u128, base: usize| {
        let mut total = 0;
        while bits != 0 {
            let first = bits.trailing_zeros();
            let length = (bits >> first).trailing_ones();
            total += BELOW[base + (first + length) as usize] - BELOW[base + first as usize];
            bits &= bits.wrapping_add(1 << first);
        }
        f64::from(total) / f64::from(BELOW[128])
    };
    // Even in another script, spaces and punctuation are ASCII.
    let high = half(set.high, 128).min(0.85 + half(set.low & !ByteSet::WORD.low, 0));
    half(set.low, 0).max(high).min(if set == ByteSet::ALL { 1.0 } else { 0.999 })
}

/// As [`share`], in a text that is searched for members of `set`. Numbers are sought in logs and tables, which are full of them.
pub(crate) fn share_sought(set: ByteSet) -> f64 {
    let digits: u32 = ((set.low >> b'0') as u16 & 0x3FF).count_ones();
    (share(set) + 0.015 * f64::from(digits)).min(if set == ByteSet::ALL { 1.0 } else { 0.999 })
}
