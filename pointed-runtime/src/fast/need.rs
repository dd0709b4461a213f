//! Literals that every match holds.
//!
//! Most short haystacks lack one, which is quicker to learn than to start a search. And the planner can
//! only guess what is rare: so in a long one, a search whose attempts fail asks for these too. If one is
//! missing there is no match, and if it is far ahead the search leaps there.

use core::marker::PhantomData;

use pointed_format::rule::{self, HIGH_NIBBLES, OFFSET};
use pointed_format::symbol::Members;

use super::index::word_at;
use super::prefilter::Cursor;
use super::scan::Scan;
use super::set::{ByteSet, Set};
use super::sieve::{ByBytes, ByNibbles};
use crate::vector::{Kernel, Vector, dispatch};

/// After the literals have told nothing, so many attempts fail before they are asked for again.
const RESPITE: u8 = 16;
/// A sieve of nibbles is slower than most prefilters. It pays where an attempt fails in every so many bytes.
const CROWDED: usize = 384;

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

/// How a literal is spotted. No offset is past 7.
#[derive(Debug)]
pub enum Mark {
    /// It is one byte.
    Byte(ByBytes<1>),
    /// By three of its bytes.
    Bytes(ByBytes<3>),
    /// It is one of several, whose sieve this is.
    Nibbles(&'static rule::Sieve),
}

impl Mark {
    /// From the bytes of a sieve.
    #[must_use]
    pub const fn nibbles(sieve: &'static [u8]) -> Self {
        Self::Nibbles(match sieve.as_chunks().0.first_chunk() {
            Some(sieve) => sieve,
            None => &[[0xFF; _]; _],
        })
    }
}

/// A literal, and what comes before it. Where that may cross lines and has few distinct bytes, also those.
#[derive(Debug)]
pub struct Need(pub Mark, pub Reach, pub Option<&'static Members>);

/// The literals of one pattern. As a constant, they are compiled into the test.
pub(crate) trait Needs {
    const ALL: &'static [Need];
    /// The same, except in a test that makes them at run time.
    fn all() -> &'static [Need];
}

/// Whether a short haystack lacks one of the literals.
#[inline(always)]
pub(crate) fn lacks<N: Needs>(haystack: &[u8]) -> bool {
    dispatch(Lacks::<N>(PhantomData), haystack, 0)
}

/// Tests every position with as few branches on the length as can be: vectors overlap at the end.
struct Lacks<N>(PhantomData<N>);

/// The same for a sieve, whose code all patterns share.
struct LacksAll<'a>(&'a rule::Sieve);

/// The bytes that each probe sees, at all positions where every probe sees one.
#[inline(always)]
fn columns<const N: usize>(haystack: &[u8], offsets: [usize; N]) -> Option<([&[u8]; N], usize)> {
    let len = haystack.len().checked_sub(offsets.iter().fold(0, |span, &offset| span.max(offset)))?;
    let mut columns = [haystack; N];
    for index in 0..N {
        columns[index] = haystack.get(offsets[index]..offsets[index] + len)?;
    }
    Some((columns, len))
}

/// Evaluates to whether `$hits` has no bit at any position, for a vector of bytes from each column.
macro_rules! nowhere {
    ($vector:ident, $columns:ident, $len:ident, $unrolled:expr, |$bytes:ident| $hits:expr) => {{
        let mut $bytes = [$vector.splat(0); _];
        let (mut at, mut found) = (0, 0);
        if $len < V::LANES / 4 {
            return false;
        } else if $len < V::LANES {
            for (bytes, column) in $bytes.iter_mut().zip($columns) {
                *bytes = $vector.load_ends(column);
            }
            (at, found) = ($len, $hits);
        }
        while at < $len && found == 0 {
            count!(Sieve, $unrolled * V::LANES);
            for _ in 0..$unrolled {
                let from = at.min($len - V::LANES);
                for (bytes, column) in $bytes.iter_mut().zip($columns) {
                    *bytes = $vector.load(&column[from..from + V::LANES]);
                }
                (at, found) = (at + V::LANES, found | $hits);
            }
        }
        found == 0
    }};
}

impl<N: Needs> Kernel for Lacks<N> {
    type Output = bool;
    const WIDEST: bool = false;

    #[inline(always)]
    fn run<V: Vector>(self, vector: V, haystack: &[u8], _: usize) -> bool {
        // Without shuffles this is seldom quicker than the search.
        if const { !V::SHUFFLES } {
            return false;
        }
        (const { !N::ALL.is_empty() } && lacks_one(vector, N::all().first(), haystack))
            || (const { N::ALL.len() > 1 } && lacks_any(N::all().get(1..).unwrap_or_default(), haystack))
    }
}

#[inline(always)]
fn lacks_one<V: Vector>(vector: V, need: Option<&Need>, haystack: &[u8]) -> bool {
    let [a, b, c] = match need.map(|need| &need.0) {
        Some(Mark::Byte(ByBytes([probe]))) => [*probe; 3],
        Some(Mark::Bytes(ByBytes(probes))) => *probes,
        Some(Mark::Nibbles(sieve)) => return lacks_all(sieve, haystack),
        None => return false,
    };
    let Some((columns, len)) = columns(haystack, [a.0.into(), b.0.into(), c.0.into()]) else { return true };
    let ignored = [vector.splat(a.1), vector.splat(b.1), vector.splat(c.1)];
    let values = [vector.splat(a.2), vector.splat(b.2), vector.splat(c.2)];
    nowhere!(vector, columns, len, 4, |bytes| {
        let [a, b, c]: [V::Bytes; 3] = bytes;
        let first = vector
            .both(vector.equal(vector.or(a, ignored[0]), values[0]), vector.equal(vector.or(b, ignored[1]), values[1]));
        vector.bits(vector.both(first, vector.equal(vector.or(c, ignored[2]), values[2])))
    })
}

#[inline(never)]
fn lacks_any(needs: &[Need], haystack: &[u8]) -> bool {
    needs.iter().any(|need| dispatch(need, haystack, 0))
}

impl Kernel for &Need {
    type Output = bool;
    const WIDEST: bool = false;

    #[inline(always)]
    fn run<V: Vector>(self, vector: V, haystack: &[u8], _: usize) -> bool {
        V::SHUFFLES && lacks_one(vector, Some(self), haystack)
    }
}

#[inline(never)]
fn lacks_all(sieve: &rule::Sieve, haystack: &[u8]) -> bool {
    dispatch(LacksAll(sieve), haystack, 0)
}

#[inline(always)]
fn buckets<V: Vector>(vector: V, sieve: &rule::Sieve, bytes: [V::Bytes; rule::PROBES]) -> u64 {
    let mut shared = vector.splat(0xFF);
    for (probe, bytes) in sieve.iter().zip(bytes) {
        if let (Some(low), Some(high)) = (probe.first_chunk(), probe[HIGH_NIBBLES..].first_chunk())
            && let Some(buckets) = vector.nibbles(bytes, low, high)
        {
            shared = vector.and(shared, buckets);
        }
    }
    vector.nonzero(shared)
}

impl Kernel for LacksAll<'_> {
    type Output = bool;
    const WIDEST: bool = false;

    #[inline(always)]
    fn run<V: Vector>(self, vector: V, haystack: &[u8], _: usize) -> bool {
        if !V::SHUFFLES {
            return false;
        }
        let offsets = self.0.each_ref().map(|probe| usize::from(probe[OFFSET] % 8));
        let Some((columns, len)) = columns(haystack, offsets) else { return false };
        // A literal that is shorter than the others may stand at the last positions, where a probe sees nothing.
        if self.0.iter().any(|probe| probe[0] & probe[HIGH_NIBBLES] != 0) {
            let (last, mut bytes) = (word_at(haystack, haystack.len().saturating_sub(8)), [vector.splat(0); _]);
            for (bytes, offset) in bytes.iter_mut().zip(offsets) {
                *bytes = vector.load(&(last >> (8 * offset)).to_le_bytes());
            }
            if buckets(vector, self.0, bytes) != 0 {
                return false;
            }
        }
        nowhere!(vector, columns, len, 2, |bytes| buckets(vector, self.0, bytes))
    }
}

impl Cursor {
    /// The least offset from `start` at which a match can start, by what `needs` say.
    #[inline(never)]
    pub(crate) fn consult(&mut self, needs: &[Need], haystack: &[u8], from: usize) -> Option<usize> {
        let (mut start, is_crowded) = (from, from / (CROWDED * usize::from(RESPITE)) < self.consulted.into());
        self.consulted = self.consulted.saturating_add(1);
        for (Need(mark, reach, before), seen) in needs.iter().zip(&mut self.seen).filter(|need| *need.1 <= from) {
            let (base, bits) = match mark {
                Mark::Byte(sieve) => dispatch(Scan(sieve), haystack, start),
                Mark::Bytes(sieve) => dispatch(Scan(sieve), haystack, start),
                Mark::Nibbles(sieve) if is_crowded => dispatch(Scan(&ByNibbles(sieve)), haystack, start),
                Mark::Nibbles(_) => continue,
            };
            let found = (bits != 0).then(|| base + bits.trailing_zeros() as usize)?;
            (*seen, start) = (found + 1, reach.back(haystack, start, found));
            if let (Some(before), Some(between)) = (before, haystack.get(start..found)) {
                count!(Walk, between.iter().rev().take_while(|&&byte| has(before, byte)).count());
                start += between.iter().rposition(|&byte| !has(before, byte)).map_or(0, |outsider| outsider + 1);
            }
        }
        self.respite = if start - from > 64 { 1 } else { RESPITE };
        Some(start)
    }
}

#[inline(always)]
fn has(members: &Members, byte: u8) -> bool {
    members[usize::from(byte / 8)] >> (byte % 8) & 1 == 1
}
