//! Vector tests of the bytes at fixed offsets, for a block of positions at once.
//!
//! A sieve may pass too much, so each vector unit uses the sharpest test that it can do quickly.

use pointed_format::probe::{COVER, COVER_RANGES, EXACT, HIGH_NIBBLES, LOW_NIBBLES, Probe};
use pointed_format::rule;

use crate::vector::{BASE, Vector};

/// A test that every start of a match passes. It looks at the 16 bytes from a position.
pub trait Sieve {
    /// How many positions of a block `sift` decides.
    const STRIDE: usize = 64;
    /// Whether `glance` is quicker than `sift`.
    const GLANCES: bool = false;

    /// The offset whose loads are best kept within one cache line.
    #[inline(always)]
    fn lead(&self) -> u8 {
        0
    }

    /// One bit for each position of `window` that passes. Missing bytes count as zeros.
    fn sift<V: Vector>(&self, vector: V, window: &[u8]) -> u64;

    /// False only if `sift` would find nothing in two blocks. Each `turn` may look at other probes.
    #[inline(always)]
    fn glance<V: Vector>(&self, _vector: V, _window: &[u8], _turn: u8) -> bool {
        true
    }

    /// An offset and the byte that every match has there, if that is quicker to test than a glance.
    #[inline(always)]
    fn rarest(&self) -> Option<(u8, u8)> {
        None
    }

    /// As `sift`, from `at`, where less than a block is left. Bits past the end mean nothing.
    fn finish<V: Vector>(&self, vector: V, haystack: &[u8], at: usize) -> u64;
}

/// A sieve that tests a few offsets of each position.
trait Probes {
    /// The greatest offset that it reads, and the greatest that must be in the haystack.
    fn span(&self) -> (usize, usize);
    /// One bit for each of a vector's positions from `lane` that may pass.
    fn lanes<V: Vector>(&self, vector: V, window: &[u8], lane: usize) -> u64;
    /// Whether one position passes.
    fn passes(&self, haystack: &[u8], at: usize) -> bool;

    /// The positions from `at`, by vectors that overlap so as to stay within `haystack[..end + span]`.
    #[inline(always)]
    fn overlapping<V: Vector>(&self, vector: V, haystack: &[u8], at: usize, end: usize) -> u64 {
        let (mut bits, mut lane) = (0, 0);
        // Two wide vectors cost less than a mispredicted branch.
        while lane < 64 && (V::LANES > 16 || at + lane < end) {
            let from = (at + lane).min(end - V::LANES);
            let found = self.lanes(vector, haystack.get(from..).unwrap_or_default(), 0);
            bits |= found >> (at + lane - from).min(63) << lane;
            lane += V::LANES;
        }
        bits
    }

    /// A copy of the last bytes, padded, would stall the loads that follow it.
    #[inline(always)]
    fn last_positions<V: Vector>(&self, vector: V, haystack: &[u8], at: usize) -> u64 {
        if V::LANES == 64 {
            return self.lanes(vector, haystack.get(at..).unwrap_or_default(), 0);
        }
        let (span, needed) = self.span();
        let end = haystack.len().saturating_sub(span);
        let (mut bits, done) = if end >= V::LANES {
            (self.overlapping(vector, haystack, at, end), end)
        } else if V::LANES > 16 && end >= 16 {
            (self.overlapping(BASE, haystack, at, end), end)
        } else {
            (0, 0)
        };
        for position in done.max(at)..haystack.len().saturating_sub(needed).min(at + 64) {
            bits |= u64::from(self.passes(haystack, position)) << (position - at);
        }
        bits
    }
}

/// Each `(offset, ignored bits, value)` holds: `byte | ignored == value`.
#[derive(Debug)]
pub struct ByBytes<const N: usize>(pub [(u8, u8, u8); N]);

/// Some bucket has every probed byte. A probe is an offset and its tables.
///
/// If there is `ONE` bucket, the nibble tables use all eight bits for it, and any of them is a hit.
#[derive(Debug)]
pub struct ByTables<const ONE: bool, const N: usize>(pub [(u8, &'static Probe); N]);

/// `(offset, length, tables)`: so many bytes from the offset are all in one set.
#[derive(Debug)]
pub struct ByRun(pub u8, pub u8, pub &'static Probe);

/// Some bucket has the nibbles of every probed byte. It is what a rule has for its fragments.
pub(crate) struct ByNibbles(pub(crate) &'static rule::Sieve);

/// The first sieve where the text is ASCII, and the second elsewhere.
#[derive(Debug)]
pub struct IfAscii<A, B>(pub A, pub B);

/// The first sieve where the text has no byte of a set, and the second elsewhere.
#[derive(Debug)]
pub struct IfNone<A, B>(pub &'static Probe, pub A, pub B);

#[inline(always)]
fn load<V: Vector>(vector: V, window: &[u8], lane: usize, offset: u8) -> V::Bytes {
    // An empty slice keeps its real address: a masked load from an unmapped one is very slow.
    vector.load(&window[window.len().min(lane + usize::from(offset % 16))..])
}

/// Gathers the bits of each vector of a block. A closure would not inherit the target's features.
macro_rules! block {
    ($vector:ty, $window:expr, |$lane:ident| $bits:expr) => {{
        let (mut all, mut $lane) = (0, 0);
        while $lane < 64 && $lane < $window.len() {
            all |= $bits << $lane;
            $lane += <$vector>::LANES;
        }
        all
    }};
}

/// The buckets of each lane, on a unit that can look them up.
#[inline(always)]
fn buckets<V: Vector>(vector: V, bytes: V::Bytes, probe: &Probe) -> Option<V::Bytes> {
    match vector.look_up(bytes, probe[EXACT..].first_chunk()?) {
        None => vector.nibbles(bytes, probe[LOW_NIBBLES..].first_chunk()?, probe[HIGH_NIBBLES..].first_chunk()?),
        exact => exact,
    }
}

#[inline(always)]
fn covered<V: Vector>(vector: V, bytes: V::Bytes, probe: &Probe) -> u64 {
    let mut hits = vector.within(bytes, vector.splat(probe[COVER]), vector.splat(probe[COVER + 1]));
    for range in 1..COVER_RANGES {
        let range = COVER + 2 * range;
        hits = vector.either(hits, vector.within(bytes, vector.splat(probe[range]), vector.splat(probe[range + 1])));
    }
    vector.bits(hits)
}

/// One bit for each position whose byte at `offset` may be in a probe's only set.
#[inline(always)]
fn members<V: Vector>(vector: V, window: &[u8], offset: u8, probe: &Probe) -> u64 {
    block!(V, window, |lane| {
        let bytes = load(vector, window, lane, offset);
        match buckets(vector, bytes, probe) {
            Some(buckets) => vector.nonzero(buckets),
            None => covered(vector, bytes, probe),
        }
    })
}

#[inline(always)]
fn byte_at(haystack: &[u8], at: usize, offset: u8) -> Option<u8> {
    haystack.get(at + usize::from(offset % 16)).copied()
}

#[inline(always)]
fn equal<V: Vector>(vector: V, window: &[u8], lane: usize, probes: &[(u8, u8, u8)]) -> V::Hits {
    let mut hits = vector.equal(vector.splat(0), vector.splat(0));
    for &(offset, ignored, value) in probes {
        let bytes = vector.or(load(vector, window, lane, offset), vector.splat(ignored));
        hits = vector.both(hits, vector.equal(bytes, vector.splat(value)));
    }
    hits
}

#[inline(always)]
fn anywhere<V: Vector>(vector: V, window: &[u8], probes: &[(u8, u8, u8)]) -> V::Hits {
    let (mut hits, mut lane) = (equal(vector, window, 0, probes), V::LANES);
    while lane < 128 {
        hits = vector.either(hits, equal(vector, window, lane, probes));
        lane += V::LANES;
    }
    hits
}

impl<const N: usize> Probes for ByBytes<N> {
    #[inline(always)]
    fn span(&self) -> (usize, usize) {
        let span = self.0.iter().fold(0, |span, probe| span.max(probe.0 % 16));
        (span.into(), span.into())
    }

    #[inline(always)]
    fn lanes<V: Vector>(&self, vector: V, window: &[u8], lane: usize) -> u64 {
        vector.bits(equal(vector, window, lane, &self.0))
    }

    #[inline(always)]
    fn passes(&self, haystack: &[u8], at: usize) -> bool {
        self.0
            .iter()
            .all(|&(offset, ignored, value)| byte_at(haystack, at, offset).is_some_and(|byte| byte | ignored == value))
    }
}

impl<const N: usize> Sieve for ByBytes<N> {
    const GLANCES: bool = true;

    #[inline(always)]
    fn rarest(&self) -> Option<(u8, u8)> {
        self.0.first().filter(|probe| N > 1 && probe.1 == 0).map(|probe| (probe.0, probe.2))
    }

    #[inline(always)]
    fn lead(&self) -> u8 {
        self.0.first().map_or(0, |probe| probe.0)
    }

    #[inline(always)]
    fn sift<V: Vector>(&self, vector: V, window: &[u8]) -> u64 {
        block!(V, window, |lane| self.lanes(vector, window, lane))
    }

    #[inline(always)]
    fn glance<V: Vector>(&self, vector: V, window: &[u8], turn: u8) -> bool {
        // Every pair of four probes, those that are guessed to be rarest first.
        const PAIRS: [[u8; 2]; 6] = [[0, 1], [0, 2], [1, 2], [0, 3], [1, 3], [2, 3]];
        let [first, second] = PAIRS[usize::from(turn) % (N * (N - 1) / 2).clamp(1, PAIRS.len())];
        let (first, second) = (self.0[usize::from(first) % N], self.0[usize::from(second) % N]);
        // Most literals ignore no bits, which saves a third of the work.
        let pair = &[first, second][..N.min(2)];
        let exact = &[(first.0, 0, first.2), (second.0, 0, second.2)][..N.min(2)];
        let hits =
            if first.1 | second.1 == 0 { anywhere(vector, window, exact) } else { anywhere(vector, window, pair) };
        vector.bits(hits) != 0
    }

    #[inline(always)]
    fn finish<V: Vector>(&self, vector: V, haystack: &[u8], at: usize) -> u64 {
        self.last_positions(vector, haystack, at)
    }
}

impl<const ONE: bool, const N: usize> Probes for ByTables<ONE, N> {
    #[inline(always)]
    fn span(&self) -> (usize, usize) {
        self.0.iter().fold((0, 0), |(span, needed), &(offset, probe)| {
            let offset = usize::from(offset % 16);
            (span.max(offset), if probe[EXACT] == 0 { needed.max(offset) } else { needed })
        })
    }

    #[inline(always)]
    fn lanes<V: Vector>(&self, vector: V, window: &[u8], lane: usize) -> u64 {
        let (mut shared, mut bits) = (vector.splat(0xFF), !0);
        for &(offset, probe) in &self.0 {
            let bytes = load(vector, window, lane, offset);
            match buckets(vector, bytes, probe) {
                Some(buckets) if ONE => bits &= vector.nonzero(buckets),
                Some(buckets) => shared = vector.and(shared, buckets),
                None => bits &= covered(vector, bytes, probe),
            }
        }
        vector.nonzero(shared) & bits
    }

    #[inline(always)]
    fn passes(&self, haystack: &[u8], at: usize) -> bool {
        let buckets =
            |&(offset, probe): &(u8, &Probe)| probe[EXACT + usize::from(byte_at(haystack, at, offset).unwrap_or(0))];
        self.0.iter().fold(0xFF, |shared, probe| shared & buckets(probe)) != 0
    }
}

impl<const ONE: bool, const N: usize> ByTables<ONE, N> {
    /// Nibbles and ranges blur the buckets. A look at the exact tables is cheaper than an attempt.
    #[inline(always)]
    fn sharpened<V: Vector>(&self, mut bits: u64, haystack: &[u8], at: usize) -> u64 {
        let mut unchecked = if ONE || V::LANES == 64 { 0 } else { bits };
        while unchecked != 0 {
            let position = unchecked.trailing_zeros() as usize;
            bits ^= u64::from(!self.passes(haystack, at + position)) << position;
            unchecked &= unchecked - 1;
        }
        bits
    }
}

impl<const ONE: bool, const N: usize> Sieve for ByTables<ONE, N> {
    const GLANCES: bool = ONE && N > 1;

    #[inline(always)]
    fn rarest(&self) -> Option<(u8, u8)> {
        let &(offset, probe) = self.0.first()?;
        // A lone range is repeated, so only a set of one byte ends its second range where its first starts.
        (probe[COVER] == probe[COVER + 3]).then_some((offset, probe[COVER]))
    }

    #[inline(always)]
    fn glance<V: Vector>(&self, vector: V, window: &[u8], turn: u8) -> bool {
        let ((offset, probe), mut any, mut lane) = (self.0[usize::from(turn) % N], vector.splat(0), 0);
        while lane < 128 {
            let Some(buckets) = buckets(vector, load(vector, window, lane, offset), probe) else { return true };
            (any, lane) = (vector.or(any, buckets), lane + V::LANES);
        }
        vector.nonzero(any) != 0
    }

    #[inline(always)]
    fn lead(&self) -> u8 {
        self.0.first().map_or(0, |probe| probe.0)
    }

    #[inline(always)]
    fn sift<V: Vector>(&self, vector: V, window: &[u8]) -> u64 {
        self.sharpened::<V>(block!(V, window, |lane| self.lanes(vector, window, lane)), window, 0)
    }

    #[inline(always)]
    fn finish<V: Vector>(&self, vector: V, haystack: &[u8], at: usize) -> u64 {
        self.sharpened::<V>(self.last_positions(vector, haystack, at), haystack, at)
    }
}

impl Probes for ByNibbles {
    #[inline(always)]
    fn span(&self) -> (usize, usize) {
        (self.0.iter().fold(0, |span, probe| span.max(probe[rule::OFFSET] % 16)).into(), 0)
    }

    #[inline(always)]
    fn lanes<V: Vector>(&self, vector: V, window: &[u8], lane: usize) -> u64 {
        if !V::SHUFFLES {
            return (0..V::LANES).fold(0, |bits, index| bits | u64::from(self.passes(window, lane + index)) << index);
        }
        let mut shared = vector.splat(0xFF);
        for probe in self.0 {
            if let (Some(low), Some(high)) = (probe.first_chunk(), probe[rule::HIGH_NIBBLES..].first_chunk())
                && let Some(buckets) = vector.nibbles(load(vector, window, lane, probe[rule::OFFSET]), low, high)
            {
                shared = vector.and(shared, buckets);
            }
        }
        vector.nonzero(shared)
    }

    #[inline(always)]
    fn passes(&self, haystack: &[u8], at: usize) -> bool {
        let mut shared = 0xFF;
        for probe in self.0 {
            let byte = usize::from(byte_at(haystack, at, probe[rule::OFFSET]).unwrap_or(0));
            shared &= probe[byte % 16] & probe[rule::HIGH_NIBBLES + byte / 16];
        }
        shared != 0
    }
}

impl Sieve for ByNibbles {
    #[inline(always)]
    fn sift<V: Vector>(&self, vector: V, window: &[u8]) -> u64 {
        block!(V, window, |lane| self.lanes(vector, window, lane))
    }

    #[inline(always)]
    fn finish<V: Vector>(&self, vector: V, haystack: &[u8], at: usize) -> u64 {
        self.last_positions(vector, haystack, at)
    }
}

impl ByRun {
    /// The bits at which a run of members starts. The planner's runs are 4 to 15 bytes long.
    #[inline(always)]
    fn starts(&self, mut bits: u64) -> u64 {
        bits &= bits >> 1;
        bits &= bits >> 2;
        let more = self.1.saturating_sub(4) % 16;
        bits &= bits >> more.min(4);
        bits & bits >> more.saturating_sub(4)
    }
}

impl Sieve for ByRun {
    const STRIDE: usize = 48;
    const GLANCES: bool = true;

    /// Cuts the blocks into groups of about half a run. Wherever a run starts, it fills one of them.
    #[inline(always)]
    fn glance<V: Vector>(&self, vector: V, window: &[u8], _: u8) -> bool {
        let (width, firsts) = match self.1 {
            15.. => (8, u64::MAX / 0xFF),
            7.. => (4, u64::MAX / 0xF),
            _ => (2, u64::MAX / 3),
        };
        let mut full = 0;
        for block in [window, &window[window.len().min(64)..]] {
            let mut bits = members(vector, block, self.0 + width - 1, self.2);
            bits &= bits >> (width / 8 * 4);
            bits &= bits >> (width / 4 * 2).min(2);
            full |= bits & bits >> 1;
        }
        full & firsts != 0
    }

    #[inline(always)]
    fn sift<V: Vector>(&self, vector: V, window: &[u8]) -> u64 {
        self.starts(members(vector, window, self.0, self.2))
    }

    #[inline(always)]
    fn finish<V: Vector>(&self, vector: V, haystack: &[u8], at: usize) -> u64 {
        self.starts(ByTables::<true, 1>([(self.0, self.2)]).last_positions(vector, haystack, at))
    }
}

impl<A: Sieve, B: Sieve> Sieve for IfAscii<A, B> {
    const STRIDE: usize = if A::STRIDE < B::STRIDE { A::STRIDE } else { B::STRIDE };
    const GLANCES: bool = A::GLANCES;

    #[inline(always)]
    fn lead(&self) -> u8 {
        self.0.lead()
    }

    #[inline(always)]
    fn glance<V: Vector>(&self, vector: V, window: &[u8], turn: u8) -> bool {
        let (mut all, mut lane) = (load(vector, window, 128 - V::LANES, 15), 0);
        while lane < 128 {
            (all, lane) = (vector.or(all, load(vector, window, lane, 0)), lane + V::LANES);
        }
        (vector.high(all) != 0) | self.0.glance(vector, window, turn)
    }

    #[inline(always)]
    fn sift<V: Vector>(&self, vector: V, window: &[u8]) -> u64 {
        let high = block!(V, window, |lane| vector
            .high(vector.or(load(vector, window, lane, 0), load(vector, window, lane, 15))));
        if high == 0 { self.0.sift(vector, window) } else { self.1.sift(vector, window) }
    }

    #[inline(always)]
    fn finish<V: Vector>(&self, vector: V, haystack: &[u8], at: usize) -> u64 {
        // The last vector overlaps the one before.
        let last = haystack.len().saturating_sub(V::LANES);
        let (mut high, mut lane) = (0, 0);
        while lane < 80 {
            high |= vector.high(vector.load(&haystack[(at + lane).min(last)..]));
            lane += V::LANES;
        }
        if high == 0 { self.0.finish(vector, haystack, at) } else { self.1.finish(vector, haystack, at) }
    }
}

impl<A: Sieve, B: Sieve> Sieve for IfNone<A, B> {
    const STRIDE: usize = ByRun::STRIDE;

    #[inline(always)]
    fn sift<V: Vector>(&self, vector: V, window: &[u8]) -> u64 {
        if members(vector, window, 0, self.0) == 0 { self.1.sift(vector, window) } else { self.2.sift(vector, window) }
    }

    #[inline(always)]
    fn finish<V: Vector>(&self, vector: V, haystack: &[u8], at: usize) -> u64 {
        self.2.finish(vector, haystack, at)
    }
}
