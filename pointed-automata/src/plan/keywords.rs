//! Finds a perfect hash of a lexer's keywords.

use pointed_format::keywords::{LONGEST, slot};

/// Multipliers to try for each size of table.
const TRIES: usize = 400;

/// Keywords in the format of [`pointed_format::keywords`].
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs, reason = "the format describes the parts")]
pub struct Keywords {
    pub multiplier: u64,
    pub shift: u32,
    pub slots: Vec<u8>,
    pub entries: Vec<u8>,
}

impl Keywords {
    pub(super) fn new(words: &[(Vec<u8>, u32)]) -> Option<Self> {
        let mut entries = Vec::new();
        let mut keys = Vec::new();
        for (word, output) in words {
            let mut key = [0; LONGEST];
            key[..word.len()].copy_from_slice(word);
            entries.extend(key.into_iter().chain((*output as u16).to_le_bytes()));
            keys.push(u128::from_le_bytes(key));
        }
        let mut multiplier = 0x9E37_79B9_7F4A_7C15_u64;
        for bits in keys.len().ilog2() + 2..=15 {
            let mut taken = vec![0; 1 << bits];
            for round in 1..=TRIES {
                multiplier = multiplier.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(0x1405_7B7E_F767_814E);
                let slot = |key: u128| slot(key, multiplier, 64 - bits);
                if keys.iter().all(|&key| core::mem::replace(&mut taken[slot(key)], round) != round) {
                    let mut slots = vec![0; 2 << bits];
                    for (index, &key) in (0u16..).zip(&keys) {
                        slots[2 * slot(key)..][..2].copy_from_slice(&index.to_le_bytes());
                    }
                    return Some(Self { multiplier, shift: 64 - bits, slots, entries });
                }
            }
        }
        None
    }
}
