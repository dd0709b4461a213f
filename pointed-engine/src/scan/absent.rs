//! Whether a short haystack has no position that passes a filter.
//!
//! Most lines lack a literal that every match holds, and learning that is most of what a search by lines does. Lines
//! differ in length, so a scan's branches on it would be mispredicted. Here vectors overlap or are masked instead.

use core::hint::select_unpredictable;

use pointed_format::filter::{ByteProbe, OFFSET};
use pointed_format::rule::Probes;

use super::filter::{Filter, buckets};
use super::index::word_at;
use super::scanner::{Scripts, scan};
use crate::vector::{Kernel, Vector, dispatch};

/// The positions from which 64 bytes hold a whole literal.
const STRIDE: usize = 64 - 7;

/// Without optimization each vector operation is a call, which costs more than any branch. This crate's tests, and those
/// that count steps, keep to the code of a release build.
const UNOPTIMIZED: bool = cfg!(all(debug_assertions, not(test), not(feature = "count-steps")));

impl Filter {
    /// True only if no position of `haystack` passes. It must be the filter of a required literal.
    #[inline(never)]
    pub(crate) fn is_absent(&self, haystack: &[u8]) -> bool {
        match self {
            Self::Bytes([first @ .., _], _) => dispatch(Absent(first), haystack, 0),
            _ => self.are_all_absent(haystack),
        }
    }

    #[inline(never)]
    fn are_all_absent(&self, haystack: &[u8]) -> bool {
        let probes: Option<&Probes> = if let Self::Teddy(probes) = self { probes.first_chunk() } else { None };
        let verdict: Option<bool> = probes.and_then(|probes| dispatch(AllAbsent(probes), haystack, 0));
        verdict.unwrap_or_else(|| scan(self, &Scripts::NONE, haystack, 0).1 == 0)
    }
}

/// The probes of a literal, which lie within eight bytes and ignore the same bits.
pub(super) struct Absent<'a>(pub(super) &'a [ByteProbe; 3]);

impl Kernel for Absent<'_> {
    type Output = bool;

    #[inline(always)]
    fn run<V: Vector>(self, vector: V, haystack: &[u8], _: usize) -> bool {
        let [a, b, c] = self.0;
        let (offsets, ignored) = ([a[0] as usize % 8, b[0] as usize % 8, c[0] as usize % 8], vector.splat(a[1]));
        let values = [vector.splat(a[2]), vector.splat(b[2]), vector.splat(c[2])];
        if V::LANES == 64 || UNOPTIMIZED {
            // Each byte is loaded once, and the bits are shifted into line. Three vectors hold nearly any line.
            macro_rules! hits {
                ($rest:expr, $from:expr) => {{
                    let bytes = vector.or(
                        vector.load($rest.split_at(if $from < $rest.len() { $from } else { $rest.len() }).1),
                        ignored,
                    );
                    vector.bits(vector.equal(bytes, values[0])) >> offsets[0]
                        & vector.bits(vector.equal(bytes, values[1])) >> offsets[1]
                        & vector.bits(vector.equal(bytes, values[2])) >> offsets[2]
                }};
            }
            let mut rest = haystack;
            if UNOPTIMIZED {
                while hits!(rest, 0) == 0 {
                    if rest.len() <= V::LANES {
                        return true;
                    }
                    rest = rest.split_at(V::LANES - 7).1;
                }
                return false;
            }
            loop {
                count!(Filter, 3 * STRIDE);
                let is_absent = hits!(rest, 0) | hits!(rest, STRIDE) | hits!(rest, 2 * STRIDE) == 0;
                if rest.len() <= 2 * STRIDE + 64 || !is_absent {
                    return is_absent;
                }
                rest = rest.split_at(3 * STRIDE).1;
            }
        }
        // The positions at which every probe sees a byte.
        let len = haystack.len().saturating_sub(offsets[0].max(offsets[1]).max(offsets[2]));
        // Every other line of a document is empty, so zeros stand in for those.
        let haystack: &[u8] = select_unpredictable(len == 0, &[0; 12], haystack);
        let (len, is_empty) = (select_unpredictable(len == 0, 4, len), len == 0);
        let column = |index: usize| haystack.get(offsets[index]..)?.get(..len);
        let (Some(first), Some(second), Some(third)) = (column(0), column(1), column(2)) else { return true };
        macro_rules! hits {
            (|$column:ident| $load:expr) => {{
                let (columns, mut hits, mut index) = ([first, second, third], vector.equal(ignored, ignored), 0);
                while index < 3 {
                    let $column = columns[index];
                    hits = vector.both(hits, vector.equal(vector.or($load, ignored), values[index]));
                    index += 1;
                }
                hits
            }};
        }
        if (4..=4 * V::LANES).contains(&len)
            && let Some(none) = vector.load_words(&[0; 4], 0)
        {
            count!(Filter, 4 * V::LANES);
            let (mut any, mut from) = (hits!(|column| vector.load(column.last_chunk::<4>().unwrap_or(&[0; _]))), 0);
            while from < 4 * V::LANES {
                any = vector.either(any, hits!(|column| vector.load_words(column, from).unwrap_or(none)));
                from += V::LANES;
            }
            return is_empty | (vector.bits(any) == 0);
        }
        let Some(last) = len.checked_sub(V::LANES) else {
            return is_empty | (vector.bits(hits!(|column| vector.load_ends(column))) == 0);
        };
        let mut at = 0;
        loop {
            count!(Filter, 4 * V::LANES);
            let (mut any, mut round) = (hits!(|column| vector.load(column.split_at(at.min(last)).1)), 1);
            while round < 4 {
                let start = (at + round * V::LANES).min(last);
                (any, round) = (vector.either(any, hits!(|column| vector.load(column.split_at(start).1))), round + 1);
            }
            at += 4 * V::LANES;
            if at >= len || vector.bits(any) != 0 {
                return vector.bits(any) == 0;
            }
        }
    }
}

/// The probes of Teddy for a few literals, which lie within eight bytes.
pub(super) struct AllAbsent<'a>(pub(super) &'a Probes);

impl Kernel for AllAbsent<'_> {
    /// `None` on a unit that cannot shuffle.
    type Output = Option<bool>;
    const WIDEST: bool = false;

    #[inline(always)]
    fn run<V: Vector>(self, vector: V, haystack: &[u8], _: usize) -> Option<bool> {
        // As a loop over the probes, this is not unrolled, and it then loads their tables for each vector.
        let [a, b, c, d] = self.0;
        macro_rules! shared {
            ($probe:ident, |$offset:ident| $load:expr) => {{
                let $offset: usize = $probe[OFFSET] as usize % 8;
                buckets(vector, $load, $probe)?
            }};
            ($($load:tt)*) => {
                vector.and(
                    vector.and(shared!(a, $($load)*), shared!(b, $($load)*)),
                    vector.and(shared!(c, $($load)*), shared!(d, $($load)*)),
                )
            };
        }
        // The last positions have room for a short literal, but not for every probe.
        let end: u64 = word_at(haystack, haystack.len().saturating_sub(8));
        let mut any = shared!(|offset| vector.load(&(end >> (8 * offset)).to_le_bytes()));
        let len: usize = haystack.len().saturating_sub(8);
        let Some(last) = len.checked_sub(V::LANES) else {
            let rest = shared!(|offset| vector.load_ends(haystack.get(offset..offset + len).unwrap_or_default()));
            return Some(vector.nonzero(vector.or(any, rest)) == 0);
        };
        let mut at: usize = 0;
        while at < len {
            count!(Filter, V::LANES);
            let window: &[u8] = haystack.get(at.min(last)..)?.get(..V::LANES + 8)?;
            (any, at) = (vector.or(any, shared!(|offset| vector.load(window.split_at(offset).1))), at + V::LANES);
        }
        Some(vector.nonzero(any) == 0)
    }
}
