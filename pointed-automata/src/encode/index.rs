//! The index of many rules' literals.

use pointed_format::index::{Literal, MAX_KEY, PAIR_MASK, PAIRS, slot};

use crate::collections::{sort_by_key, zeros};
use crate::path::is_literal;

const BUCKETS: usize = 8;

/// An index in the format of [`pointed_format::index`].
#[derive(Clone, Debug, Default)]
#[allow(missing_docs, reason = "the format describes the tables")]
pub struct Index {
    pub pairs: Vec<u8>,
    pub keys: [u8; BUCKETS],
    pub shift: u32,
    pub slots: Vec<u8>,
    pub numbers: Vec<u8>,
    pub literals: Vec<u8>,
}

/// Calls `visit` with `value` and each choice of the bits of `free`.
fn each_variant(value: u64, free: u64, visit: &mut dyn FnMut(usize)) {
    let mut bits = free;
    loop {
        visit((value | bits) as usize);
        if bits == 0 {
            break;
        }
        bits = (bits - 1) & free;
    }
}

fn key_len(literal: &Literal) -> u8 {
    (0..MAX_KEY).take_while(|byte| is_literal(literal.mask >> (8 * byte))).count() as u8
}

impl Index {
    /// With no literal, every table is empty.
    pub fn new(literals: &[Literal]) -> Self {
        if literals.is_empty() {
            return Self::default();
        }
        let mut index = Self { shift: 64 - (4 * literals.len()).ilog2().max(6), ..Self::default() };
        let mut pairs = vec![[0xFF; PAIRS]; usize::from(PAIR_MASK) + 1].into_boxed_slice();
        let mut open = [0; PAIRS];
        for (bucket, (len, members)) in buckets(literals).into_iter().enumerate() {
            index.keys[bucket] = len;
            for offset in 0..PAIRS {
                if offset >= len.into() {
                    open[PAIRS - 1 - offset] |= 1 << bucket;
                    continue;
                }
                for Literal { mask, value, .. } in &members {
                    let (value, free) =
                        (value >> (8 * offset) & u64::from(PAIR_MASK), !mask >> (8 * offset) & u64::from(PAIR_MASK));
                    each_variant(value, free, &mut |pair| pairs[pair][PAIRS - 1 - offset] &= !(1 << bucket));
                }
            }
        }
        let (closed, mut pair) = (!u32::from_le_bytes(open), 0);
        while pair < pairs.len() && closed != !0 {
            pairs[pair] = (u32::from_le_bytes(pairs[pair]) & closed).to_le_bytes();
            pair += 1;
        }
        index.pairs = pairs.as_flattened().to_vec();

        let homes: Vec<usize> =
            literals.iter().map(|literal| slot(literal.value, key_len(literal), index.shift)).collect();
        let (mut starts, mut numbers) = (zeros((1 << (64 - index.shift)) + 1), zeros(literals.len()));
        homes.iter().for_each(|&home| starts[home] += 1);
        (1..starts.len()).for_each(|home| starts[home] += starts[home - 1]);
        for (number, &home) in homes.iter().enumerate().rev() {
            starts[home] -= 1;
            numbers[starts[home] as usize] = number as u32;
        }
        [index.slots, index.numbers] =
            [starts, numbers].map(|table| table.iter().flat_map(|number| number.to_le_bytes()).collect());
        literals.iter().for_each(|literal| index.literals.extend_from_slice(literal.store().as_flattened()));
        index
    }
}

/// The length of each bucket's key, and its literals. Those that start alike share a bucket.
fn buckets(literals: &[Literal]) -> Vec<(u8, Vec<Literal>)> {
    let mut by_len: [(usize, Vec<Literal>); MAX_KEY as usize] = Default::default();
    literals.iter().for_each(|literal| by_len[usize::from(key_len(literal)) - 1].1.push(*literal));
    for (buckets, members) in &mut by_len {
        // Only the first bytes reach the table of pairs.
        sort_by_key(members, &|literal| (literal.value | 0x20_2020_2020).swap_bytes());
        members.dedup_by_key(|literal| (literal.mask << 24, literal.value << 24));
        *buckets = usize::from(!members.is_empty());
    }
    while by_len.iter().map(|group| group.0).sum::<usize>() < BUCKETS {
        // A shorter key is tested by fewer pairs, so its bucket fills sooner.
        let load = |len: usize| by_len[len].1.len() * [1, 4, 2, 1, 1][len] / by_len[len].0.max(1);
        by_len[(0..by_len.len()).max_by_key(|&len| load(len)).unwrap_or(0)].0 += 1;
    }
    let mut buckets = Vec::new();
    for (len, (count, members)) in (1..).zip(&by_len) {
        buckets.extend(
            members.chunks(members.len().div_ceil(*count.max(&1)).max(1)).map(|members| (len, members.to_vec())),
        );
    }
    buckets
}
