//! Literals that every match holds, beside the one that the prefilter looks for.
//!
//! The planner can only guess what is rare. So after a failure the search asks for these too: if one
//! is missing there is no match, and if it is far ahead the search leaps there.

use super::prefilter::Cursor;
use super::scan::Scan;
use super::set::{ByteSet, Set};
use super::sieve::ByBytes;
use crate::vector::dispatch;

/// How far before one of its parts a match can start.
#[derive(Clone, Copy, Debug)]
pub struct Reach {
    /// The most bytes between the two, or `u32::MAX`.
    pub longest: u32,
    /// Whether a line feed can be among them.
    pub crosses_lines: bool,
}

impl Reach {
    /// The least start, from `floor`, of a match that has the part at `at` or later.
    #[inline]
    pub(crate) fn back(self, haystack: &[u8], floor: usize, at: usize) -> usize {
        type InLine = Set<{ !(1 << b'\n') }, { !0 }>;
        let longest = usize::try_from(self.longest).ok().filter(|_| self.longest != u32::MAX);
        let floor = longest.map_or(floor, |longest| floor.max(at.saturating_sub(longest)));
        if self.crosses_lines || at - floor < 16 { floor } else { InLine::run_start(haystack, floor, at) }
    }
}

/// A literal, and what comes before it.
#[derive(Debug)]
pub struct Need(pub ByBytes<3>, pub Reach);

impl Cursor {
    /// The least offset from `start` at which a match can start, by what `needs` say.
    #[inline(never)]
    pub(crate) fn consult(&mut self, needs: &[Need], haystack: &[u8], mut start: usize) -> Option<usize> {
        self.wary = false;
        for (Need(sieve, reach), seen) in needs.iter().zip(&mut self.seen) {
            if *seen <= start {
                let (base, bits) = dispatch(Scan(sieve), haystack, start);
                let found = (bits != 0).then(|| base + bits.trailing_zeros() as usize)?;
                (*seen, start) = (found + 1, reach.back(haystack, start, found));
            }
        }
        Some(start)
    }
}
