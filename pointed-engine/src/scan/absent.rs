//! Whether a short haystack has no position that passes a filter.
//!
//! Most lines lack a literal that every match holds, and learning that is most of what a search by lines does. Lines
//! differ in length, so a scan's branches on it would be mispredicted. Here vectors overlap or are masked instead.

use pointed_format::filter::{ByteProbe, DEPTH};

use super::filter::Filter;
use super::scanner::{Scripts, scan};
use crate::vector::{Kernel, Vector, dispatch};

impl Filter {
    /// True only if no position of `haystack` passes.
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

pub(super) struct Absent<'a>(pub(super) &'a [ByteProbe; 3]);

impl Kernel for Absent<'_> {
    type Output = bool;

    #[inline(always)]
    fn run<V: Vector>(self, vector: V, haystack: &[u8], _: usize) -> bool {
        let [a, b, c] = self.0;
        let offsets = [a[0] as usize % DEPTH, b[0] as usize % DEPTH, c[0] as usize % DEPTH];
        // The positions at which every probe sees a byte. A branch on there being none would follow the empty lines.
        let span = if offsets[0] > offsets[1] { offsets[0] } else { offsets[1] };
        let span = if span > offsets[2] { span } else { offsets[2] };
        let len = haystack.len().saturating_sub(span);
        let ignored = [vector.splat(a[1]), vector.splat(b[1]), vector.splat(c[1])];
        let values = [vector.splat(a[2]), vector.splat(b[2]), vector.splat(c[2])];
        macro_rules! hits {
            (|$offset:ident| $load:expr) => {{
                let (mut hits, mut index) = (vector.equal(values[0], values[0]), 0);
                while index < 3 {
                    let $offset = offsets[index];
                    hits = vector.both(hits, vector.equal(vector.or($load, ignored[index]), values[index]));
                    index += 1;
                }
                hits
            }};
        }
        // All have one length, so their loads share one mask.
        macro_rules! from {
            ($offset:expr) => {
                haystack.split_at(if len == 0 { 0 } else { $offset }).1.split_at(len).0
            };
        }
        let mut at = 0;
        if V::MASKS_LOADS {
            loop {
                count!(Filter, 2 * V::LANES);
                let next = if at + V::LANES < len { at + V::LANES } else { len };
                let first = hits!(|offset| vector.load(from!(offset).split_at(at).1));
                let second = hits!(|offset| vector.load(from!(offset).split_at(next).1));
                let is_absent = vector.bits(vector.either(first, second)) == 0;
                at += 2 * V::LANES;
                if at >= len || !is_absent {
                    return is_absent;
                }
            }
        }
        if len < V::LANES {
            return len == 0 || vector.bits(hits!(|offset| vector.load_ends(from!(offset)))) == 0;
        }
        while at < len {
            count!(Filter, 4 * V::LANES);
            let (mut any, end) = (0, at + 4 * V::LANES);
            while at < end {
                let start = at.min(len - V::LANES);
                any |= vector.bits(hits!(|offset| vector.load(&haystack[start + offset..][..V::LANES])));
                at += V::LANES;
            }
            if any != 0 {
                return false;
            }
        }
        true
    }
}
