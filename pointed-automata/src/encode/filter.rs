//! Filters, reaches and sets of bytes.

use pointed_format::MAX_RANGES;
use pointed_format::filter::{
    COVER, HIGH_NIBBLES, IS_BROAD, LONGEST, LOW_NIBBLES, MAX_BYTE_PROBES, MEMBERS, OFFSET, OUTSIDERS, Probe, RANGES,
    Ranges, Run,
};
use pointed_format::shortcuts::{BYTES, CLASSES, RUN, TEDDY};

use crate::collections::ByteSet;
use crate::path::Reach;
use crate::plan::Filter;
use crate::symbol::share;

/// A run of bytes that are a larger share of text than this is long, so a vector steps back over it.
const BROAD: f64 = 0.8;

/// A filter in the format of [`pointed_format::shortcuts`].
pub(super) fn filter(filter: &Filter) -> Vec<u8> {
    let (kind, count, probes): (u8, usize, Vec<u8>) = match filter {
        Filter::Bytes(probes) => (
            BYTES,
            probes.len(),
            probes.iter().cycle().take(MAX_BYTE_PROBES).flat_map(|&probe| <[u8; 3]>::from(probe)).collect(),
        ),
        Filter::Tables(probes) => (
            if probes.iter().all(|probe| probe.1.len() == 1) { CLASSES } else { TEDDY },
            probes.len(),
            self::probes(filter),
        ),
        &Filter::Run { offset, len, set } => (RUN, len.into(), probe(offset, &[set]).into()),
    };
    [&[kind, count as u8], &probes[..]].concat()
}

/// The probes of a filter that has tables.
pub(super) fn probes(filter: &Filter) -> Vec<u8> {
    let Filter::Tables(probes) = filter else { return Vec::new() };
    probes.iter().map(|(offset, buckets)| probe(*offset, buckets)).collect::<Vec<_>>().concat()
}

/// One offset of a filter. A lone set is shared out among the buckets by its rows, which makes it exact if it has no
/// more than eight kinds of row.
pub(super) fn probe(offset: u8, buckets: &[ByteSet]) -> Probe {
    let (mut probe, mut all, mut rows): (Probe, ByteSet, Vec<u16>) = ([0; _], ByteSet::EMPTY, Vec::new());
    for (mut bucket, &set) in buckets.iter().enumerate().filter(|bucket| !bucket.1.is_empty()) {
        all |= set;
        for high in 0..16 {
            let mut row = (if high < 8 { set.low } else { set.high } >> (16 * (high % 8))) as u16;
            if row != 0 && buckets.len() == 1 {
                rows.extend((!rows.contains(&row)).then_some(row));
                bucket = rows.iter().take_while(|&&other| other != row).count().min(7);
            }
            probe[HIGH_NIBBLES + high] |= ((row != 0) as u8) << bucket;
            while row != 0 {
                probe[LOW_NIBBLES + row.trailing_zeros() as usize] |= 1 << bucket;
                row &= row - 1;
            }
        }
    }
    let mut ranges = all.ranges();
    while ranges.len() > RANGES {
        let gap = |&index: &usize| share(ByteSet::range(ranges[index].1 + 1, ranges[index + 1].0 - 1));
        let index = (0..ranges.len() - 1).min_by(|a, b| gap(a).total_cmp(&gap(b))).unwrap_or(0);
        ranges[index].1 = ranges.remove(index + 1).1;
    }
    probe[COVER..OFFSET].copy_from_slice(&repeated(&ranges));
    probe[OFFSET] = offset;
    probe
}

/// Up to [`RANGES`] ranges, repeated to fill their place.
pub(super) fn repeated(ranges: &[(u8, u8)]) -> Ranges {
    let mut bytes: Ranges = [0; _];
    for (index, &(first, last)) in ranges.iter().cycle().take(RANGES).enumerate() {
        (bytes[2 * index], bytes[2 * index + 1]) = (first, last);
    }
    bytes
}

/// The runs of a reach.
pub(super) fn reach(reach: &Reach) -> Vec<u8> {
    let run = |&(set, longest): &(ByteSet, Option<usize>)| {
        // To step back too far is safe. So a broad run takes the bytes beyond ASCII too, which leaves fewer ranges.
        let outsiders = (!set & (ByteSet::ASCII | ByteSet::of(0xFF))).wrapping_ranges();
        let mut run: Run = [0; _];
        run[MEMBERS..OUTSIDERS].copy_from_slice(&set.to_bytes());
        run[OUTSIDERS..LONGEST].copy_from_slice(&repeated(&outsiders));
        run[LONGEST..IS_BROAD]
            .copy_from_slice(&longest.and_then(|longest| longest.try_into().ok()).unwrap_or(u32::MAX).to_le_bytes());
        run[IS_BROAD] = ((1..=RANGES).contains(&outsiders.len()) && share(set & ByteSet::ASCII) > BROAD).into();
        run
    };
    reach.0.iter().map(run).collect::<Vec<_>>().concat()
}

/// A set for generated code: the first and last byte of each range or, if it has many, a bit for each byte.
pub fn set(set: ByteSet) -> Vec<u8> {
    match set.wrapping_ranges() {
        ranges if ranges.len() <= MAX_RANGES => ranges.into_iter().flat_map(<[u8; 2]>::from).collect(),
        _ => set.to_bytes().into(),
    }
}

/// A shape as layers of two rows: the first and the last byte of one range for each offset.
pub fn shape(sets: &[ByteSet]) -> Vec<Vec<u8>> {
    let ranges: Vec<Vec<(u8, u8)>> = sets.iter().map(|set| set.wrapping_ranges()).collect();
    let layer = |layer: usize| {
        <[Vec<u8>; 2]>::from(ranges.iter().map(|ranges| ranges[layer % ranges.len()]).unzip::<_, _, Vec<u8>, Vec<u8>>())
    };
    (0..ranges.iter().map(Vec::len).max().unwrap_or(1)).flat_map(layer).collect()
}
