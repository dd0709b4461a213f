//! Vector tests of the bytes at fixed offsets, for a block of positions at once.
//!
//! A sieve may pass too much, so each vector unit uses the sharpest test that it can do quickly.

use pointed_format::probe::{COVER, COVER_RANGES, EXACT, HIGH_NIBBLES, LOW_NIBBLES, Probe};

use crate::vector::{Kernel, Vector, low_bits};

/// The positions of a block, and the 16 bytes after them that an offset may reach.
const WINDOW: usize = 80;

/// A test that every start of a match passes.
pub trait Sieve {
    /// How many positions of a block `sift` decides.
    const STRIDE: usize = 64;
    /// The offset whose loads are best kept within one cache line.
    #[inline(always)]
    fn lead(&self) -> u8 {
        0
    }
    /// One bit for each position of `window` that passes. Missing bytes count as zeros.
    fn sift<V: Vector>(&self, vector: V, window: &[u8]) -> u64;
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

impl<const N: usize> Sieve for ByBytes<N> {
    #[inline(always)]
    fn lead(&self) -> u8 {
        self.0.first().map_or(0, |probe| probe.0)
    }

    #[inline(always)]
    fn sift<V: Vector>(&self, vector: V, window: &[u8]) -> u64 {
        block!(V, window, |lane| {
            let mut hits = vector.equal(vector.splat(0), vector.splat(0));
            for &(offset, ignored, value) in &self.0 {
                let bytes = vector.or(load(vector, window, lane, offset), vector.splat(ignored));
                hits = vector.both(hits, vector.equal(bytes, vector.splat(value)));
            }
            vector.bits(hits)
        })
    }
}

impl<const ONE: bool, const N: usize> Sieve for ByTables<ONE, N> {
    #[inline(always)]
    fn lead(&self) -> u8 {
        self.0.first().map_or(0, |probe| probe.0)
    }

    #[inline(always)]
    fn sift<V: Vector>(&self, vector: V, window: &[u8]) -> u64 {
        let mut bits = block!(V, window, |lane| {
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
        });
        // Nibbles and ranges blur the buckets. A look at the exact tables is cheaper than an attempt.
        let mut unchecked = if ONE || V::LANES == 64 { 0u64 } else { bits };
        while unchecked != 0 {
            let position = unchecked.trailing_zeros() as usize;
            let mut shared = 0xFF;
            for &(offset, probe) in &self.0 {
                shared &=
                    probe[EXACT + usize::from(window.get(position + usize::from(offset % 16)).copied().unwrap_or(0))];
            }
            bits ^= u64::from(shared == 0) << position;
            unchecked &= unchecked - 1;
        }
        bits
    }
}

impl Sieve for ByRun {
    const STRIDE: usize = 48;

    #[inline(always)]
    fn sift<V: Vector>(&self, vector: V, window: &[u8]) -> u64 {
        let &Self(offset, len, probe) = self;
        let mut bits = members(vector, window, offset, probe);
        // The planner's runs are 4 to 15 bytes long.
        bits &= bits >> 1;
        bits &= bits >> 2;
        let more = len.saturating_sub(4) % 16;
        bits &= bits >> more.min(4);
        bits & bits >> more.saturating_sub(4)
    }
}

impl<A: Sieve, B: Sieve> Sieve for IfAscii<A, B> {
    const STRIDE: usize = if A::STRIDE < B::STRIDE { A::STRIDE } else { B::STRIDE };

    #[inline(always)]
    fn sift<V: Vector>(&self, vector: V, window: &[u8]) -> u64 {
        let high = block!(V, window, |lane| vector
            .high(vector.or(load(vector, window, lane, 0), load(vector, window, lane, 15))));
        if high == 0 { self.0.sift(vector, window) } else { self.1.sift(vector, window) }
    }
}

impl<A: Sieve, B: Sieve> Sieve for IfNone<A, B> {
    const STRIDE: usize = ByRun::STRIDE;

    #[inline(always)]
    fn sift<V: Vector>(&self, vector: V, window: &[u8]) -> u64 {
        if members(vector, window, 0, self.0) == 0 { self.1.sift(vector, window) } else { self.2.sift(vector, window) }
    }
}

/// Finds the first block in which some position passes: its offset and its bits, or no bits.
pub(crate) struct Scan<'s, S>(pub(crate) &'s S);

impl<S: Sieve> Kernel for Scan<'_, S> {
    type Output = (usize, u64);

    #[inline(always)]
    fn run<V: Vector>(self, vector: V, haystack: &[u8], at: usize) -> (usize, u64) {
        let mut rest = haystack.get(at..).unwrap_or_default();
        // The first step may be short, so that the later ones are aligned.
        let mut step =
            if S::STRIDE == 64 { 64 - (rest.as_ptr().addr() + usize::from(self.0.lead())) % 64 } else { S::STRIDE };
        while let Some(window) = rest.first_chunk::<WINDOW>() {
            let bits = self.0.sift(vector, window) & low_bits(S::STRIDE);
            if bits != 0 {
                return (haystack.len() - rest.len(), bits);
            }
            rest = &rest[core::mem::replace(&mut step, S::STRIDE).min(64)..];
        }
        while !rest.is_empty() {
            // Without masked loads, one copy is cheaper than padding each load.
            let mut copy = [0; WINDOW];
            let window = if V::LANES == 64 {
                rest
            } else {
                let len = rest.len().min(WINDOW);
                copy[..len].copy_from_slice(&rest[..len]);
                &copy
            };
            let bits = self.0.sift(vector, window) & low_bits(S::STRIDE.min(rest.len()));
            if bits != 0 {
                return (haystack.len() - rest.len(), bits);
            }
            rest = rest.get(S::STRIDE..).unwrap_or_default();
        }
        (haystack.len(), 0)
    }
}
