//! A tighter loop for where blocks keep passing nothing. It tests only a part of a filter, on two blocks at once.

use pointed_format::filter::{ByteProbe, COVER, OFFSET, Probe};

use super::filter::{Filter, WINDOW, buckets, in_class, load};
use crate::vector::Vector;

/// After a skim has seen nothing in so many bytes, the rarest byte is tried alone. That pays if it goes as far again.
const QUIET: usize = 4_096;

/// Whether some byte that a filter can see from so many positions is beyond ASCII.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn has_high<V: Vector>(vector: V, window: &[u8], positions: usize) -> bool {
    let (mut all, mut lane) = (load(vector, window, positions - V::LANES, 15), 0);
    while lane < positions {
        (all, lane) = (vector.or(all, load(vector, window, lane, 0)), lane + V::LANES);
    }
    vector.high(all) != 0
}

/// Evaluates to what is left of `$rest` from the first two blocks in which `$sees` is true, or near its end.
macro_rules! until {
    ($vector:ident, $is_ascii:ident, $rest:expr, |$window:ident| $sees:expr) => {{
        let mut rest: &[u8] = $rest;
        while let Some($window) = rest.first_chunk::<{ WINDOW + 64 }>()
            && !($sees || ($is_ascii && has_high($vector, $window, 128)))
        {
            count!(Filter, 128);
            rest = &rest[128..];
        }
        rest
    }};
}

/// Passes over blocks in which `filter` finds nothing and, with `is_ascii`, which it is fit for. Each `turn` may look at
/// other probes.
#[inline(always)]
pub(super) fn skim<'h, V: Vector>(
    vector: V,
    filter: &Filter,
    is_ascii: bool,
    mut rest: &'h [u8],
    turn: u8,
) -> &'h [u8] {
    let rarest = match *filter {
        Filter::Bytes([[offset, 0, byte], ..], _) => Some((offset, byte)),
        // A lone range is repeated, so only a set of one byte ends its second range where its first starts.
        Filter::Classes([probe, ..]) | Filter::Teddy([probe, ..]) if probe[COVER] == probe[COVER + 3] => {
            Some((probe[OFFSET], probe[COVER]))
        }
        _ => None,
    };
    let mut quiet = match (filter, rarest) {
        (Filter::Classes(probes), Some(_)) if usize::from(turn) % probes.len().max(1) == 0 => 0,
        // Teddy is several times as slow as one byte, so that pays after fewer.
        (Filter::Teddy(_), Some(_)) => QUIET / 8,
        (_, Some(_)) => QUIET,
        _ => usize::MAX,
    };
    let worth: usize = quiet;
    loop {
        let end = rest.len().min(quiet);
        let left = skim_part(vector, filter, is_ascii, &rest[..end], turn).len();
        let (is_last, before) = (end == rest.len(), rest.get(end - left..).unwrap_or_default());
        let Some(rarest) = rarest.filter(|_| !is_last && left < WINDOW + 64) else { return before };
        rest = skim_for(vector, rarest, is_ascii, before);
        if quiet == 0 {
            return rest;
        }
        quiet = if before.len() - rest.len() < worth { quiet.saturating_mul(4) } else { worth / 4 + WINDOW + 128 };
    }
}

/// The same by one byte at an offset.
#[inline(always)]
pub(super) fn skim_for<V: Vector>(vector: V, (offset, byte): (u8, u8), is_ascii: bool, rest: &[u8]) -> &[u8] {
    let byte: V::Bytes = vector.splat(byte);
    until!(vector, is_ascii, rest, |window| {
        let (mut hits, mut lane) = (vector.equal(load(vector, window, 0, offset), byte), V::LANES);
        while lane < 128 {
            hits = vector.either(hits, vector.equal(load(vector, window, lane, offset), byte));
            lane += V::LANES;
        }
        vector.bits(hits) != 0
    })
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn skim_part<'h, V: Vector>(vector: V, filter: &Filter, is_ascii: bool, rest: &'h [u8], turn: u8) -> &'h [u8] {
    match *filter {
        Filter::Bytes(probes, len) => {
            // Every pair of four probes, those that are guessed to be rarest first.
            const PAIRS: [[usize; 2]; 6] = [[0, 1], [0, 2], [1, 2], [0, 3], [1, 3], [2, 3]];
            let pairs = (usize::from(len) * usize::from(len).saturating_sub(1) / 2).clamp(1, PAIRS.len());
            let [first, second] = PAIRS[usize::from(turn) % pairs];
            let (first, second) = (probes[first % 4], probes[second % 4]);
            // Most literals ignore no bits, which saves a third of the work.
            if first[1] | second[1] == 0 {
                until!(vector, is_ascii, rest, |window| has_pair(
                    vector,
                    window,
                    [first[0], 0, first[2]],
                    [second[0], 0, second[2]]
                ))
            } else {
                until!(vector, is_ascii, rest, |window| has_pair(vector, window, first, second))
            }
        }
        Filter::Classes(probes @ [_, ..]) if V::SHUFFLES => {
            let probe = probes[usize::from(turn) % probes.len()];
            until!(vector, is_ascii, rest, |window| {
                let (mut any, mut lane) = (vector.splat(0), 0);
                while lane < 128
                    && let Some(found) = buckets(vector, load(vector, window, lane, probe[OFFSET]), &probe)
                {
                    (any, lane) = (vector.or(any, found), lane + V::LANES);
                }
                vector.nonzero(any) != 0
            })
        }
        Filter::Teddy(&[a, b, c]) if V::SHUFFLES => {
            until!(vector, is_ascii, rest, |window| has_bucket(vector, window, [&a, &b, &c], None))
        }
        Filter::Teddy(&[a, b, c, d, ..]) if V::SHUFFLES => {
            until!(vector, is_ascii, rest, |window| has_bucket(vector, window, [&a, &b, &c], Some(&d)))
        }
        // The blocks are cut into groups of about half a run. Wherever a run starts, it fills one of them.
        Filter::Run(&probe, len) => {
            let (width, firsts): (u8, u64) = match len {
                15.. => (8, u64::MAX / 0xFF),
                7.. => (4, u64::MAX / 0xF),
                _ => (2, u64::MAX / 3),
            };
            until!(vector, is_ascii, rest, |window| {
                let (mut full, mut block) = (0, 0);
                while block < 128 {
                    let mut bits = in_class(vector, &window[block..], &probe, probe[OFFSET] + width - 1);
                    bits &= bits >> (width / 8 * 4);
                    bits &= bits >> (width / 4 * 2).min(2);
                    (full, block) = (full | bits & bits >> 1, block + 64);
                }
                full & firsts != 0
            })
        }
        _ => rest,
    }
}

#[inline(always)]
fn has_pair<V: Vector>(vector: V, window: &[u8], first: ByteProbe, second: ByteProbe) -> bool {
    let (mut any, mut lane) = (vector.equal(vector.splat(0), vector.splat(1)), 0);
    while lane < 128 {
        let a = vector.or(load(vector, window, lane, first[0]), vector.splat(first[1]));
        let b = vector.or(load(vector, window, lane, second[0]), vector.splat(second[1]));
        let both = vector.both(vector.equal(a, vector.splat(first[2])), vector.equal(b, vector.splat(second[2])));
        (any, lane) = (vector.either(any, both), lane + V::LANES);
    }
    vector.bits(any) != 0
}

/// As a loop over the probes, this is not unrolled, and it then loads their tables for each vector.
#[inline(always)]
fn has_bucket<V: Vector>(vector: V, window: &[u8], [a, b, c]: [&Probe; 3], fourth: Option<&Probe>) -> bool {
    let (mut any, mut lane) = (vector.splat(0), 0);
    macro_rules! of {
        ($probe:ident) => {
            buckets(vector, load(vector, window, lane, $probe[OFFSET]), $probe).unwrap_or(any)
        };
    }
    while lane < 128 {
        let shared: V::Bytes = vector.and(vector.and(of!(a), of!(b)), of!(c));
        any = vector.or(any, if let Some(d) = fourth { vector.and(shared, of!(d)) } else { shared });
        lane += V::LANES;
    }
    vector.nonzero(any) != 0
}
