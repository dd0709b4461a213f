//! Vector tests of the bytes at fixed offsets, for a block of 64 positions at once.
//!
//! A filter may pass too much, never too little. Bytes past the end of the haystack count as zeros. Its probes are
//! data, so one loop serves all patterns, and each probe is set up once for a whole block.

use pointed_format::filter::{
    ByteProbe, COVER, DEPTH, HIGH_NIBBLES, LOW_NIBBLES, MAX_BYTE_PROBES, OFFSET, Probe, Ranges,
};
use pointed_format::shortcuts::{BYTES, CLASSES, RUN, TEDDY};

use super::ranges::members;
use crate::vector::Vector;

/// The positions of a block, and the bytes after them that an offset may reach.
pub(super) const WINDOW: usize = 64 + DEPTH;

/// A test that every position of some kind passes.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Filter {
    /// Each of the first so many probes holds. The others repeat those.
    Bytes([ByteProbe; MAX_BYTE_PROBES], u8),
    /// Each probed byte is in some bucket of its probe.
    Classes(&'static [Probe]),
    /// Some one bucket has every probed byte.
    Teddy(&'static [Probe]),
    /// So many bytes from the probe's offset, 4 to 15, are all in some bucket.
    Run(&'static Probe, u8),
}

/// The probe at the start of `bytes`.
pub(super) const fn probe(bytes: &'static [u8]) -> &'static Probe {
    match bytes.first_chunk() {
        Some(probe) => probe,
        None => &[0; _],
    }
}

impl Filter {
    /// From the format of [`pointed_format::shortcuts`]. `None` if there are no bytes.
    pub(crate) const fn read(bytes: &'static [u8]) -> Option<Self> {
        Some(match *bytes {
            [BYTES, count, a, b, c, d, e, f, g, h, i, j, k, l] => {
                Self::Bytes([[a, b, c], [d, e, f], [g, h, i], [j, k, l]], count)
            }
            [CLASSES, _, ref probes @ ..] => Self::Classes(probes.as_chunks().0),
            [TEDDY, _, ref probes @ ..] => Self::Teddy(probes.as_chunks().0),
            [RUN, len, ref class @ ..] => Self::Run(probe(class), len),
            _ => return None,
        })
    }

    #[inline(always)]
    pub(super) fn kind(&self) -> u8 {
        match self {
            Self::Bytes(..) => BYTES,
            Self::Classes(_) => CLASSES,
            Self::Teddy(_) => TEDDY,
            Self::Run(..) => RUN,
        }
    }

    /// The offset whose loads are best kept within one cache line.
    #[inline(always)]
    pub(super) fn lead(&self) -> u8 {
        match self {
            Self::Bytes([first, ..], _) => first[0],
            Self::Classes([first, ..]) | Self::Teddy([first, ..]) => first[OFFSET],
            Self::Run(probe, _) => probe[OFFSET],
            _ => 0,
        }
    }

    /// One bit for each position of a block that passes.
    #[inline(always)]
    pub(super) fn sift<V: Vector>(&self, vector: V, window: &[u8]) -> u64 {
        match self {
            Self::Bytes(probes, ..=2) => equal_bytes(vector, window, probes, 2),
            Self::Bytes(probes, _) => equal_bytes(vector, window, probes, MAX_BYTE_PROBES),
            Self::Classes(probes) => classes(vector, window, probes),
            Self::Teddy(probes) => teddy(vector, window, probes),
            Self::Run(probe, len) => {
                // A run that reaches past the block lies within the 64 bytes from the first run's last offset.
                let (last, more) = (len.wrapping_sub(1) % 16, len.wrapping_sub(4) % 16);
                let near = in_class(vector, window, probe, probe[OFFSET]);
                let far = in_class(vector, window, probe, probe[OFFSET].wrapping_add(last));
                runs(near, more) | runs(far, more) << last
            }
        }
    }
}

/// The bits from which four and `more`, up to eleven, are set.
#[inline(always)]
fn runs(mut bits: u64, more: u8) -> u64 {
    bits &= bits >> 1;
    bits &= bits >> 2;
    bits &= bits >> more.min(4);
    bits & bits >> more.saturating_sub(4)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn load<V: Vector>(vector: V, window: &[u8], lane: usize, offset: u8) -> V::Bytes {
    let from = lane + offset as usize % DEPTH;
    // An empty slice keeps its real address: a masked load from an unmapped one is very slow.
    vector.load(window.split_at(if from < window.len() { from } else { window.len() }).1)
}

/// Runs `$body` for each vector of a block. A closure would not inherit the target's features.
macro_rules! each_vector {
    ($vector:ty, |$index:ident| $body:expr) => {{
        let mut $index = 0;
        while $index < 64 / <$vector>::LANES {
            $body;
            $index += 1;
        }
    }};
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn equal_bytes<V: Vector>(
    vector: V,
    window: &[u8],
    probes: &[ByteProbe; MAX_BYTE_PROBES],
    len: usize,
) -> u64 {
    let zero = vector.splat(0);
    let (mut hits, mut probe, mut bits) = ([vector.equal(zero, zero); 4], 0, 0);
    while probe < len && probe < MAX_BYTE_PROBES {
        let [offset, ignored, value] = probes[probe];
        let (ignored, value) = (vector.splat(ignored), vector.splat(value));
        each_vector!(V, |index| {
            let bytes = vector.or(load(vector, window, index * V::LANES, offset), ignored);
            hits[index] = vector.both(hits[index], vector.equal(bytes, value));
        });
        probe += 1;
    }
    each_vector!(V, |index| bits |= vector.bits(hits[index]) << (index * V::LANES));
    bits
}

/// The buckets of each lane, on a unit that can shuffle.
#[inline(always)]
pub(super) fn buckets<V: Vector>(vector: V, bytes: V::Bytes, probe: &Probe) -> Option<V::Bytes> {
    vector.nibbles(bytes, probe[LOW_NIBBLES..].first_chunk()?, probe[HIGH_NIBBLES..].first_chunk()?)
}

/// One bit for each position whose byte at `offset` may be in some bucket.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn in_class<V: Vector>(vector: V, window: &[u8], probe: &Probe, offset: u8) -> u64 {
    let (cover, mut bits): (&Ranges, u64) = (probe[COVER..].first_chunk().unwrap_or(&[0; _]), 0);
    each_vector!(V, |index| {
        let bytes = load(vector, window, index * V::LANES, offset);
        let found = match buckets(vector, bytes, probe) {
            Some(buckets) => vector.nonzero(buckets),
            None => members(vector, cover, bytes),
        };
        bits |= found << (index * V::LANES);
    });
    bits
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn classes<V: Vector>(vector: V, window: &[u8], probes: &[Probe]) -> u64 {
    // Most blocks lack the rarest class, which is first.
    let (zero, [rarest, ..]) = (vector.splat(0), probes) else { return !0 };
    let mut bits: u64 = !in_class(vector, window, rarest, rarest[OFFSET]);
    if bits == !0 {
        return 0;
    }
    let (mut misses, mut next) = ([vector.equal(zero, vector.splat(1)); 4], 1);
    while next < probes.len() {
        let probe: &Probe = &probes[next];
        if V::SHUFFLES {
            each_vector!(V, |index| {
                if let Some(buckets) = buckets(vector, load(vector, window, index * V::LANES, probe[OFFSET]), probe) {
                    misses[index] = vector.either(misses[index], vector.equal(buckets, zero));
                }
            });
        } else {
            bits |= !in_class(vector, window, probe, probe[OFFSET]);
        }
        next += 1;
    }
    if V::SHUFFLES {
        each_vector!(V, |index| bits |= vector.bits(misses[index]) << (index * V::LANES));
    }
    !bits
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn teddy<V: Vector>(vector: V, window: &[u8], probes: &[Probe]) -> u64 {
    if !V::SHUFFLES {
        return classes(vector, window, probes);
    }
    let (mut shared, mut next, mut bits) = ([vector.splat(0xFF); 4], 0, 0);
    while next < probes.len() {
        let probe = &probes[next];
        each_vector!(V, |index| {
            if let Some(buckets) = buckets(vector, load(vector, window, index * V::LANES, probe[OFFSET]), probe) {
                shared[index] = vector.and(shared[index], buckets);
            }
        });
        next += 1;
    }
    each_vector!(V, |index| bits |= vector.nonzero(shared[index]) << (index * V::LANES));
    bits
}
