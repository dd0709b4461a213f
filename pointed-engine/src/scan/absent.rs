//! Whether a short haystack has no position that passes a filter.
//!
//! Most lines lack a literal that every match holds, and learning that is most of what a search by lines does. Lines
//! differ in length, so a scan's branches on it would be mispredicted. Here vectors overlap or are masked instead.

use pointed_format::filter::ByteProbe;

use super::filter::Filter;
use super::scanner::{Scripts, scan};
use crate::vector::{Kernel, Vector, dispatch};

/// The positions from which 64 bytes hold a whole literal.
const STRIDE: usize = 64 - 7;

impl Filter {
    /// True only if no position of `haystack` passes. It must be the filter of a required literal.
    #[inline(never)]
    pub(crate) fn is_absent(&self, haystack: &[u8]) -> bool {
        match self {
            Self::Bytes([first @ .., _], _) => dispatch(Absent(first), haystack, 0),
            _ => self.is_absent_by_scan(haystack),
        }
    }

    #[inline(never)]
    fn is_absent_by_scan(&self, haystack: &[u8]) -> bool {
        scan(self, &Scripts::NONE, haystack, 0).1 == 0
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
        if V::LANES == 64 {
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
        let Some(last) = len.checked_sub(V::LANES) else {
            return len == 0 || vector.bits(hits!(|column| vector.load_ends(column))) == 0;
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
