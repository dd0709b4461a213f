//! A guess at how common a literal is.
//!
//! Letter frequencies do not know that `Mozilla` is common. But rules are written for their text, so what
//! many rules of a set have in common is taken to be common there too.

use pointed_format::index::Literal;
use pointed_format::rule::PROBES;

use super::ops::Op;
use crate::collections::{ByteSet, zeros};
use crate::symbol::{ClassId, Classes, share_sought};

/// Neighbouring bytes go together, so each rules out less than its share says.
const DAMPING: f64 = 0.6;
/// The most literals of one list that are looked at, for its sharpest offsets.
const SAMPLE: usize = 16;

/// How many rules have each one to four bytes in a row, by their hash.
pub(crate) struct Grams {
    pub(super) all: u32,
    pub(super) rules: Box<[u32]>,
    last_rule: Box<[u32]>,
    /// By value: the last mask that it had, and under that its share and its damped share.
    shares: [(u8, f32, f32); 256],
}

/// Whether a byte under this mask has one value, but for its case.
#[inline(always)]
pub(crate) fn is_literal(mask: u64) -> bool {
    (mask | 0x20) & 0xFF == 0xFF
}

/// The mask and value that cover the one-byte members of a class, unless it has many wider ones.
pub(super) fn cover(classes: &Classes, id: ClassId) -> Option<(u64, u64)> {
    let class = classes.get(id);
    let few_wide = class.wide.len() <= 2 && class.wide.iter().all(|range| range.start() == range.end());
    class.bytes.cover().filter(|_| few_wide).map(|(ignored, value)| ((!ignored).into(), (value & !ignored).into()))
}

impl Grams {
    #[inline(always)]
    pub(super) fn gram(&self, word: u64, len: u32) -> usize {
        ((((word | 0x2020_2020) & ((1 << (8 * len)) - 1)) * 0x9E37_79B1) >> 16) as usize & (self.rules.len() - 1)
    }

    /// With a hash of so many bits.
    pub(crate) fn new(bits: u32) -> Self {
        Self { all: 0, rules: zeros(1 << bits), last_rule: zeros(1 << bits), shares: [(0, 0.0, 0.0); _] }
    }

    /// Counts the ops of one more rule.
    pub(crate) fn add(&mut self, ops: &[Op], classes: &Classes) {
        let (mut word, mut run) = (0, 0);
        self.all += 1;
        for &op in ops {
            let (mut len, mut mask, mut value) = match op {
                Op::Literal(len, mask, value) => (len, mask, value),
                Op::Class(id) => cover(classes, id).map_or((1, 0, 0), |cover| (1, cover.0, cover.1)),
                Op::Tag(..) => continue,
                _ => (1, 0, 0),
            };
            while len > 0 {
                (word, run) = (word >> 8 | (value & 0xFF) << 24, if is_literal(mask) { run + 1 } else { 0 });
                let mut size = if run < 4 { run } else { 4 };
                while size > 0 {
                    let gram = self.gram(word >> (32 - 8 * size), size);
                    self.rules[gram] += (self.last_rule[gram] != self.all) as u32;
                    (self.last_rule[gram], size) = (self.all, size - 1);
                }
                (len, mask, value) = (len - 1, mask >> 8, value >> 8);
            }
        }
    }

    #[inline(always)]
    pub(crate) fn share(&mut self, mask: u64, value: u64) -> (f32, f32) {
        let known = &mut self.shares[value as u8 as usize];
        if known.1 == 0.0 || known.0 != mask as u8 {
            let share = share_sought(ByteSet::covered(!mask as u8, value as u8));
            *known = (mask as u8, share as f32, share.powf(DAMPING) as f32);
        }
        (known.1, known.2)
    }

    /// The offsets that let least through, the sharpest first.
    pub(crate) fn sharpest(&mut self, literals: &[Literal]) -> [u8; PROBES] {
        let sample = literals.len().min(SAMPLE);
        let (mut passing, mut taken) = ([1.0; SAMPLE], 0u32);
        [(); PROBES].map(|()| {
            let mut share = |index: usize, offset: u8| {
                let Literal { mask, value, .. } = literals[index * literals.len() / sample];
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
