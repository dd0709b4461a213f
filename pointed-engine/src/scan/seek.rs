//! The first place of a required literal in a short haystack.
//!
//! Most lines lack a literal that every match holds, and learning that is most of what a search by lines does. Lines
//! differ in length, so a scan's branches on it would be mispredicted. Here vectors overlap or are masked instead.

use pointed_format::filter::{ByteProbe, MAX_BYTE_PROBES, OFFSET};
use pointed_format::rule::Probes;

use super::filter::{Filter, buckets};
use super::index::word_at;
use super::literal::Block;
use super::scanner::Scripts;
use crate::vector::{Kernel, Vector, dispatch};

/// Without optimization each vector operation is a call, which costs more than any branch. This crate's tests, and those
/// that count steps, keep to the code of a release build.
const UNOPTIMIZED: bool = cfg!(all(debug_assertions, not(test), not(feature = "count-steps")));

type ByteProbes = [ByteProbe; MAX_BYTE_PROBES];

impl Filter {
    /// An offset before which no position of `haystack` passes, or `None` if none does. It must be the filter of a
    /// required literal. That is nearly always the first position that passes.
    ///
    /// The time goes into vector operations, so a short or exact literal has a kernel with fewer.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn seek(&self, haystack: &[u8]) -> Option<usize> {
        match self {
            Self::Bytes(probes @ [[_, 0, _], ..], 1) => seek_one(probes, haystack),
            Self::Bytes(probes @ [[_, 0, _], [_, 0, _], ..], 2) => seek_two(probes, haystack),
            Self::Bytes(probes @ [[_, 0, _], [_, 0, _], [_, 0, _], _], _) => seek_three(probes, haystack),
            Self::Bytes(probes, _) => seek_loosely(probes, haystack),
            _ => self.seek_any(haystack),
        }
    }

    #[inline(never)]
    fn seek_any(&self, haystack: &[u8]) -> Option<usize> {
        match self {
            Self::Teddy(probes) => probes.first_chunk().map_or(Some(0), |all| dispatch(SeekAny(all), haystack, 0)),
            _ => Some(0),
        }
    }
}

// A generic function would be compiled again in each crate that uses it.
macro_rules! seekers {
    ($($name:ident: $count:literal, $ignores:literal;)*) => {$(
        #[inline(never)]
        fn $name(probes: &ByteProbes, haystack: &[u8]) -> Option<usize> {
            dispatch(Seek::<$count, $ignores>(probes), haystack, 0)
        }
    )*};
}

seekers! {
    seek_one: 1, false;
    seek_two: 2, false;
    seek_three: 3, false;
    seek_loosely: 3, true;
}

/// The first `N` probes of a literal, which lie within eight bytes. Only with `IGNORES` may they ignore any bits.
pub(super) struct Seek<'a, const N: usize, const IGNORES: bool>(pub(super) &'a ByteProbes);

impl<const N: usize, const IGNORES: bool> Kernel for Seek<'_, N, IGNORES> {
    type Output = Option<usize>;

    #[inline(always)]
    fn run<V: Vector>(self, vector: V, haystack: &[u8], _: usize) -> Option<usize> {
        let [a, b, c, _] = self.0;
        // Joins what `$test` gives for each probe and its offset.
        macro_rules! each {
            (|$probe:ident, $offset:pat_param| $test:expr, |$all:ident, $one:ident| $join:expr) => {{
                let mut $all = each!(a, $probe, $offset, $test);
                if N > 1 {
                    let $one = each!(b, $probe, $offset, $test);
                    $all = $join;
                }
                if N > 2 {
                    let $one = each!(c, $probe, $offset, $test);
                    $all = $join;
                }
                $all
            }};
            ($which:ident, $probe:ident, $offset:pat_param, $test:expr) => {{
                let ($probe, $offset) = ($which, $which[0] as usize % 8);
                $test
            }};
        }
        macro_rules! equal {
            ($probe:ident, $bytes:expr) => {{
                let bytes: V::Bytes = if IGNORES { vector.or($bytes, vector.splat($probe[1])) } else { $bytes };
                vector.equal(bytes, vector.splat($probe[2]))
            }};
        }
        // The positions at which every probe sees a byte.
        let len: usize = haystack.len().checked_sub(each!(|_probe, offset| offset, |all, one| all.max(one)))?;
        // The lanes that pass, where `$load` reads the bytes that a probe sees at those positions.
        macro_rules! hits {
            (|$column:ident| $load:expr) => {
                each!(
                    |probe, offset| {
                        let $column: &[u8] = haystack.get(offset..offset + len)?;
                        equal!(probe, $load)
                    },
                    |all, one| vector.both(all, one)
                )
            };
        }
        // The same as bits, from one load. Its last seven positions may be missed.
        macro_rules! shifted {
            ($from:expr) => {{
                let bytes: V::Bytes =
                    vector.load(haystack.split_at(if $from < len { $from } else { haystack.len() }).1);
                each!(|probe, offset| vector.bits(equal!(probe, bytes)) >> offset, |all, one| all & one)
            }};
        }
        let (mut at, stride): (usize, usize) = (0, V::LANES - 7);
        if UNOPTIMIZED {
        } else if V::LANES == 64 {
            // Three vectors hold nearly any line.
            while shifted!(at) | shifted!(at + stride) | shifted!(at + 2 * stride) == 0 {
                count!(Filter, 3 * stride);
                at = Some(at + 3 * stride).filter(|&next| next < len)?;
            }
        } else if V::LANES == 32 && (4..=128).contains(&len) && vector.load_words(&[0; 4], 0).is_some() {
            count!(Filter, 128);
            let [first, second] = [hits!(|all| vector.load_words(all, 0)?), hits!(|all| vector.load_words(all, 32)?)];
            let [third, fourth] = [hits!(|all| vector.load_words(all, 64)?), hits!(|all| vector.load_words(all, 96)?)];
            let last: V::Hits = hits!(|all| vector.load(all.last_chunk::<4>()?));
            let any: V::Hits = vector.either(vector.either(first, second), vector.either(third, fourth));
            if vector.bits(vector.either(any, last)) == 0 {
                return None;
            }
            let (low, high) =
                (vector.bits(first) | vector.bits(second) << 32, vector.bits(third) | vector.bits(fourth) << 32);
            let in_words: usize = (u128::from(low) | u128::from(high) << 64).trailing_zeros() as usize;
            return Some(in_words.min(len - 4 + vector.bits(last).trailing_zeros() as usize).min(len));
        } else if let Some(last) = len.checked_sub(V::LANES) {
            loop {
                count!(Filter, 4 * V::LANES);
                let (mut any, mut round) = (hits!(|column| vector.load(column.split_at(at.min(last)).1)), 1);
                while round < 4 {
                    let start: usize = (at + round * V::LANES).min(last);
                    any = vector.either(any, hits!(|column| vector.load(column.split_at(start).1)));
                    round += 1;
                }
                if vector.bits(any) != 0 {
                    break;
                }
                at = Some(at + 4 * V::LANES).filter(|&next| next < len)?;
            }
        } else if vector.bits(hits!(|column| vector.load_ends(column))) == 0 {
            return None;
        }
        while at < len {
            count!(Filter, stride);
            let bits: u64 = shifted!(at);
            if bits != 0 {
                return Some(len.min(at + bits.trailing_zeros() as usize));
            }
            at += stride;
        }
        None
    }
}

/// The probes of Teddy for a few literals, which lie within eight bytes.
pub(super) struct SeekAny(pub(super) &'static Probes);

impl Kernel for SeekAny {
    type Output = Option<usize>;
    const WIDEST: bool = false;

    #[inline(always)]
    fn run<V: Vector>(self, vector: V, haystack: &[u8], _: usize) -> Option<usize> {
        if !V::SHUFFLES {
            return { Block::NEW }.next(&Filter::Teddy(self.0), &Scripts::NONE, haystack, 0);
        }
        // As a loop over the probes, this is not unrolled, and it then loads their tables for each vector.
        let [a, b, c, d] = self.0;
        macro_rules! shared {
            ($probe:ident, |$offset:ident| $load:expr) => {{
                let $offset: usize = $probe[OFFSET] as usize % 8;
                buckets(vector, $load, $probe)?
            }};
            ($($load:tt)*) => {
                vector.nonzero(vector.and(
                    vector.and(shared!(a, $($load)*), shared!(b, $($load)*)),
                    vector.and(shared!(c, $($load)*), shared!(d, $($load)*)),
                ))
            };
        }
        let (len, mut at): (usize, usize) = (haystack.len().saturating_sub(8), 0);
        if let Some(last) = len.checked_sub(V::LANES) {
            while at < len {
                count!(Filter, V::LANES);
                let window: &[u8] = haystack.get(at.min(last)..)?.get(..V::LANES + 8)?;
                let bits: u64 = shared!(|offset| vector.load(window.split_at(offset).1));
                if bits != 0 {
                    return Some(at.min(last) + bits.trailing_zeros() as usize);
                }
                at += V::LANES;
            }
        } else if shared!(|offset| vector.load_ends(haystack.get(offset..offset + len).unwrap_or_default())) != 0 {
            // Those lanes are not in order.
            let bits: u64 = shared!(|offset| vector.load(haystack.get(offset..).unwrap_or_default()));
            if bits != 0 {
                return Some(haystack.len().min(bits.trailing_zeros() as usize));
            }
        }
        // The last positions have room for a short literal, but not for every probe.
        let end: u64 = word_at(haystack, len);
        let bits: u64 = shared!(|offset| vector.load(&(end >> (8 * offset)).to_le_bytes()));
        (bits != 0).then(|| haystack.len().min(len + bits.trailing_zeros() as usize))
    }
}
