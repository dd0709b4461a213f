//! Picks the vector test that best finds where a match may start.
//!
//! Costs are rough processor cycles for each byte of haystack.

use pointed_format::filter::MAX_BYTE_PROBES as MAX_BYTES;
use pointed_format::index::Literal;

use crate::collections::{ByteSet, sort_by_key};
use crate::path::{DEPTH, First, Grams, Opening, byte_of, is_literal};
use crate::symbol::{share, share_sought};

const BUCKETS: usize = 8;
const MAX_TABLES: usize = 10;
const BYTE_COST: f64 = 0.02;
const TABLE_COST: f64 = 0.06;
/// Cycles to try one position, the mispredicted branch included.
pub(super) const ATTEMPT: f64 = 100.0;
/// Cycles for a position that passes the first two probes and no more.
const MISLED: f64 = 30.0;
/// By so much more passes a filter of letters beyond ASCII than their shares say.
const WIDE_WORDS: f64 = 8.0;
/// A filter that costs more than this passes several offsets of every line.
const BLURRED: f64 = 2.0;
const RUN_COST: f64 = 0.12;
/// The least chance that a member of a class is followed by another.
const STAYS: f64 = 0.5;
/// The share of the marks that end a clause which have a space or a line end after them, in prose and in code.
const SPACED: f64 = 0.6;
/// Where digits and punctuation are sought, any shape of them is taken to stand at so many of the offsets, as a time does
/// in a log.
const NUMBERS: f64 = 4e-3;
/// What several literals have in common stands for them all if it is at no more of the offsets than this, which is once
/// in a few lines. Teddy takes three times as long.
const RARE: f64 = 4e-3;
/// Offset 0 is the byte behind the match.
const OFFSETS: usize = DEPTH + 1;

/// A test of the bytes at fixed offsets from a position. Every true start passes it.
#[derive(Clone, Debug, PartialEq)]
pub enum Filter {
    /// Each `(offset, ignored bits, value)` holds: `byte | ignored == value`.
    Bytes(Vec<(u8, u8, u8)>),
    /// Some bucket has the byte at each offset in its set for that offset. With several buckets, this is Teddy.
    Tables(Vec<(u8, Vec<ByteSet>)>),
    /// `len` bytes from `offset` are all in `set`.
    Run {
        /// Where the run starts.
        offset: u8,
        /// How long it is at least.
        len: u8,
        /// Its bytes.
        set: ByteSet,
    },
}

impl Opening {
    /// The share of positions that pass, if about half of its offsets are probed.
    pub(super) fn rate(&self) -> f64 {
        let (mut near, mut far, mut offset) = (1.0, 1.0, 0);
        while offset < OFFSETS {
            if offset <= 4 {
                near *= share_sought(self.at(offset).by_nibbles());
            } else {
                far *= share(self.at(offset));
            }
            offset += 1;
        }
        // The near offsets are probed first, since every opening has them.
        near * f64::sqrt(far)
    }

    /// By how much less passes `offset` because it takes no space after a mark that usually has one.
    fn unspaced(&self, offset: usize) -> f64 {
        let mark: Option<u8> = offset
            .checked_sub(1)
            .map(|before| self.at(before))
            .filter(|set| set.len() == 1)
            .and_then(|set| set.first());
        if matches!(mark, Some(b'.' | b',' | b':' | b';')) && !self.at(offset).contains(b' ') {
            1.0 - SPACED
        } else {
            1.0
        }
    }

    fn at(&self, offset: usize) -> ByteSet {
        match offset {
            0 => self.behind,
            _ if offset <= self.first.certain => self.first.sets[offset - 1],
            _ => ByteSet::ALL,
        }
    }
}

/// A filter with what it is expected to cost. Its offsets count from the byte behind the match.
pub(super) struct Rated {
    pub(super) filter: Filter,
    /// The share of offsets that pass.
    pub(super) rate: f64,
    pub(super) cost: f64,
}

impl Filter {
    /// Teddy for a few literals. Those that start alike share a bucket.
    pub(crate) fn teddy(literals: &[Literal], grams: &mut Grams) -> Self {
        let probe = |offset: u8| {
            let mut buckets = vec![ByteSet::EMPTY; BUCKETS];
            for (index, literal) in literals.iter().enumerate() {
                buckets[index * BUCKETS / literals.len()] |= byte_of(literal.mask, literal.value, offset);
            }
            (offset, buckets)
        };
        Self::Tables(grams.sharpest(literals).map(probe).into())
    }

    /// The cheapest test that each of `literals` passes.
    pub(super) fn of_literals(literals: &[Literal], grams: &mut Grams) -> Self {
        let mask: u64 = literals.iter().fold(!0, |mask, other| mask & other.mask & !(other.value ^ literals[0].value));
        let value: u64 = literals[0].value & mask;
        let sharpest: [u8; 4] = grams.sharpest(&[Literal { mask, value, ..literals[0] }]);
        // A lone literal starts with a byte that is known but for its case.
        let mut offsets: Vec<u8> =
            sharpest.into_iter().filter(|offset| is_literal(mask >> (8 * offset))).take(3).collect();
        offsets.extend((offsets.len() < 3 && !offsets.contains(&0) && is_literal(mask)).then_some(0));
        let rate: f64 = offsets.iter().map(|&offset| share(byte_of(mask, value, offset))).product();
        // Letters go together in words, so two of them are far more common than their shares say.
        let is_letters: bool = offsets.iter().all(|&offset| ((value >> (8 * offset)) as u8).is_ascii_alphabetic());
        let own = |literal: &Literal| {
            (0..4).map(|offset| share(byte_of(literal.mask, literal.value, offset))).product::<f64>()
        };
        let is_blunt: bool = rate > RARE || (is_letters && offsets.len() < 3);
        if literals.len() > 1 && is_blunt && (offsets.is_empty() || rate > 4.0 * literals.iter().map(own).sum::<f64>())
        {
            return Self::teddy(literals, grams);
        }
        // Beside a lone byte that many lines have, even the few known bits of a class tell something.
        if offsets.len() == 1 && rate > RARE {
            offsets
                .extend(sharpest.into_iter().find(|&offset| offset != offsets[0] && (mask >> (8 * offset)) as u8 != 0));
        }
        let probe = |offset: u8| (offset, !(mask >> (8 * offset)) as u8, ((value | !mask) >> (8 * offset)) as u8);
        Self::Bytes(offsets.into_iter().map(probe).collect())
    }

    /// In a few words.
    pub(super) fn describe(&self) -> String {
        match self {
            Self::Bytes(probes) => format!("{} of its bytes", probes.len()),
            Self::Tables(probes) => format!("{} of its classes", probes.len()),
            Self::Run { len, .. } => format!("a run of {len} bytes"),
        }
    }

    pub(super) fn probes(&self, offset: u8) -> bool {
        match self {
            Self::Bytes(probes) => probes.iter().any(|probe| probe.0 == offset),
            Self::Tables(probes) => probes.iter().any(|probe| probe.0 == offset),
            Self::Run { offset: first, len, .. } => (*first..first + len).contains(&offset),
        }
    }

    pub(super) fn offsets_mut(&mut self) -> Vec<&mut u8> {
        match self {
            Self::Bytes(probes) => probes.iter_mut().map(|probe| &mut probe.0).collect(),
            Self::Tables(probes) => probes.iter_mut().map(|probe| &mut probe.0).collect(),
            Self::Run { offset, .. } => vec![offset],
        }
    }
}

/// The cheapest filter for `openings`, when each position that passes costs `price`.
pub(super) fn choose(openings: &[Opening], price: f64) -> Option<Rated> {
    let all = merged(openings);
    let mut best = bytes(&all, price);
    let mut consider = |floor: f64, make: &dyn Fn() -> Option<Rated>| {
        if best.as_ref().is_none_or(|best| best.cost > floor) {
            best = best.take().into_iter().chain(make()).min_by(|a, b| a.cost.total_cmp(&b.cost));
        }
    };
    consider(2.0 * TABLE_COST, &|| tables(&buckets(openings), price));
    // The buckets of Teddy blur broad classes, which one set for each offset does not.
    consider(BLURRED, &|| (openings.len() > 1).then(|| tables(&[all], price))?);
    consider(RUN_COST, &|| run(&all, price));
    let near: ByteSet =
        (1..=4).map(|offset| all.at(offset)).filter(|&set| set != ByteSet::ALL).fold(ByteSet::EMPTY, |a, b| a | b);
    let has = |first: u8, last: u8| near.meets(ByteSet::range(first, last));
    let more: f64 = if has(b'0', b'9') && !has(b'A', b'Z') && !has(b'a', b'z') { NUMBERS } else { 0.0 };
    best.map(|best| Rated { rate: best.rate + more, cost: best.cost + more * ATTEMPT, ..best })
}

fn merged(openings: &[Opening]) -> Opening {
    let mut all = Opening { behind: ByteSet::EMPTY, first: First::NOTHING };
    for opening in openings {
        all.behind |= opening.behind;
        all.first.unite(&opening.first);
    }
    all
}

/// Shares out the openings. The bluntest go first, each to the bucket that it blunts least.
fn buckets(openings: &[Opening]) -> Vec<Opening> {
    if openings.len() <= BUCKETS {
        return openings.to_vec();
    }
    let mut sorted: Vec<(f64, Opening)> = openings.iter().map(|opening| (opening.rate(), *opening)).collect();
    sort_by_key(&mut sorted, &|rated| !rated.0.to_bits());
    let mut buckets = [(0.0, merged(&[])); BUCKETS];
    // Early choices are made knowing little, so each opening is then taken out and placed again.
    let mut homes = vec![BUCKETS; sorted.len()];
    for index in (0..sorted.len()).chain(0..sorted.len()) {
        let old = core::mem::replace(&mut homes[index], BUCKETS);
        if let Some(bucket) = buckets.get_mut(old) {
            let others: Vec<Opening> =
                sorted.iter().zip(&homes).filter(|(_, home)| **home == old).map(|(rated, _)| rated.1).collect();
            bucket.1 = merged(&others);
            bucket.0 = bucket.1.rate();
        }
        let joined =
            buckets.map(|(_, bucket)| merged(&[bucket, sorted[index].1])).map(|bucket| (bucket.rate(), bucket));
        let harm = |&bucket: &usize| joined[bucket].0 - buckets[bucket].0;
        homes[index] = (0..BUCKETS).min_by(|a, b| harm(a).total_cmp(&harm(b))).unwrap_or(0);
        buckets[homes[index]] = joined[homes[index]];
    }
    buckets.iter().map(|bucket| bucket.1).collect()
}

/// Adds the offset that lets least through, for as long as that pays. `shares[bucket][offset]`.
fn greedy(
    shares: &[[f64; OFFSETS]],
    (least, most): (usize, usize),
    each: f64,
    price: f64,
) -> Option<(Vec<usize>, f64)> {
    let mut chosen: Vec<usize> = Vec::new();
    let mut passing = vec![1.0; shares.len()].into_boxed_slice();
    let mut rate = f64::MAX;
    let mut taken = 0u32;
    while chosen.len() < most {
        let mut best = (f64::MAX, 0.0, 0);
        let mut offset = 0;
        while offset < OFFSETS {
            let (mut sum, mut bucket) = (0.0, 0);
            while bucket < shares.len() {
                sum += passing[bucket] * shares[bucket][offset];
                bucket += 1;
            }
            // Neighbours go together in real text, so they rule out less than their shares say.
            let score = if taken << 1 >> offset & 0b101 != 0 { sum * 1.5 } else { sum };
            let tells = shares.iter().any(|shares| shares[offset] < 1.0);
            if taken >> offset & 1 == 0 && tells && score < best.0 {
                best = (score, sum, offset);
            }
            offset += 1;
        }
        // Any few bytes are common in some haystack, so `least` are taken whatever their shares say.
        if best.0 == f64::MAX || (chosen.len() >= least && (rate - best.1) * price < each) {
            break;
        }
        passing.iter_mut().zip(shares).for_each(|(passing, shares)| *passing *= shares[best.2]);
        (rate, taken) = (best.1, taken | 1 << best.2);
        chosen.push(best.2);
    }
    (!chosen.is_empty()).then_some((chosen, rate.min(1.0)))
}

fn bytes(all: &Opening, price: f64) -> Option<Rated> {
    let cover = |set: ByteSet| set.cover().filter(|cover| cover.0.count_ones() <= 4);
    let covered = |(ignored, value): (u8, u8)| share_sought(ByteSet::covered(ignored, value));
    let covers: [Option<(u8, u8)>; OFFSETS] = core::array::from_fn(|offset| cover(all.at(offset)));
    // Where two find nothing, the others are not tested. So a long literal takes all, for more pairs to try.
    let is_long = covers.iter().flatten().filter(|cover| cover.0.count_ones() <= 1).count() > MAX_BYTES;
    let least = if is_long { MAX_BYTES } else { 3 };
    let (chosen, rate) =
        greedy(&[covers.map(|cover| cover.map_or(1.0, covered))], (least, MAX_BYTES), BYTE_COST, price)?;
    // A loose cover, as that of the digits, also takes the punctuation that stands between them.
    let is_loose = chosen.iter().all(|&offset| covers[offset].is_some_and(|cover| cover.0.count_ones() == 4));
    let rate = if is_loose { rate.sqrt() } else { rate };
    let glance: f64 = chosen.iter().take(2).filter_map(|&offset| covers[offset].map(covered)).product();
    let misled: f64 = if chosen.len() > 2 { (glance * MISLED).min(chosen.len() as f64 * BYTE_COST) } else { 0.0 };
    let cost = chosen.len().min(2) as f64 * BYTE_COST + misled + rate * price;
    let probes =
        chosen.iter().filter_map(|&offset| covers[offset].map(|(ignored, value)| (offset as u8, ignored, value)));
    Some(Rated { filter: Filter::Bytes(probes.collect()), rate, cost })
}

fn tables(buckets: &[Opening], price: f64) -> Option<Rated> {
    // A lone set is spread over all the buckets, which makes it exact.
    let passing = |set: ByteSet| share_sought(if buckets.len() > 1 { set.by_nibbles() } else { set });
    let shares: Vec<[f64; OFFSETS]> = buckets
        .iter()
        .map(|bucket| core::array::from_fn(|offset| passing(bucket.at(offset)) * bucket.unspaced(offset)))
        .collect();
    // In another script a letter has several bytes, of which one tells anything.
    let is_wide: bool = buckets.iter().all(|bucket| !bucket.at(1).meets(ByteSet::ASCII));
    let least: usize = if buckets.len() > 1 { 3 } else { 2 };
    let (chosen, rate) =
        greedy(&shares, (least, MAX_TABLES), TABLE_COST, price * if is_wide { WIDE_WORDS } else { 1.0 })?;
    let probes = chosen.iter().map(|&offset| (offset as u8, buckets.iter().map(|bucket| bucket.at(offset)).collect()));
    Some(Rated {
        filter: Filter::Tables(probes.collect()),
        rate,
        // A skim tests no more than four.
        cost: if is_wide { chosen.len().min(4) } else { chosen.len() } as f64 * TABLE_COST + rate * price,
    })
}

fn run(all: &Opening, price: f64) -> Option<Rated> {
    let end = all.first.certain + 1;
    let mut set = ByteSet::EMPTY;
    let rated = (1..end).rev().filter_map(|offset| {
        set |= all.at(offset);
        let len = end - offset;
        let rate: f64 = (len >= 4).then(|| share_sought(set) * share(set).max(STAYS).powi(len as i32 - 1))?;
        Some(Rated {
            filter: Filter::Run { offset: offset as u8, len: len as u8, set },
            rate,
            cost: RUN_COST + rate * price,
        })
    });
    rated.min_by(|a, b| a.cost.total_cmp(&b.cost))
}
