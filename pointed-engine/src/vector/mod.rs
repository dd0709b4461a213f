//! One small trait over the vector units, and the choice among them. All `unsafe` code is here.
//!
//! A value of a `Vector` type is proof that the processor has its instructions, so the methods
//! are safe. Building with `--cfg pointed_vector="portable"`, `"sse2"` or `"avx2"` keeps to that
//! back end or a lesser one, so that one machine can test them all.
//!
//! Vector code is inlined into a function that enables the unit. Without optimization the larger pieces stay calls, which
//! halves the time that this crate takes to build.
#![allow(unsafe_code)]

#[cfg(all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"))]
mod avx2;
#[cfg(all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"))]
mod avx512;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
mod portable;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd128;
#[cfg(all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"))]
mod sse2;
#[cfg(test)]
pub(crate) mod tests;
#[cfg(all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"))]
mod x86;

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
use neon as native;
#[cfg(not(any(
    all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(target_arch = "wasm32", target_feature = "simd128")
)))]
use portable as native;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128", not(pointed_vector = "portable")))]
use simd128 as native;
#[cfg(all(
    any(target_arch = "x86", target_arch = "x86_64"),
    target_feature = "sse2",
    not(pointed_vector = "portable")
))]
use x86 as native;

#[cfg(not(pointed_vector = "portable"))]
pub(crate) use native::{BASE, dispatch};
#[cfg(pointed_vector = "portable")]
pub(crate) use portable::{BASE, dispatch};

#[cfg(all(feature = "count-steps", target_arch = "x86_64"))]
pub use x86::keep_to;

/// Whether the target is a host, which uses the shortcuts. On a small chip they would cost flash and gain nothing.
pub const FAST: bool = cfg!(any(
    target_pointer_width = "64",
    target_arch = "wasm32",
    all(
        // Without SSE2, a division is rounded twice.
        any(all(target_arch = "x86", target_feature = "sse2"), target_arch = "arm"),
        any(windows, unix),
        not(any(target_os = "nuttx", target_os = "rtems"))
    )
));

/// Operations on `LANES` bytes at once.
pub(crate) trait Vector: Copy {
    /// 16, 32 or 64.
    const LANES: usize;
    /// Whether `nibbles` gives an answer.
    const SHUFFLES: bool = false;
    /// Whether `load` takes a short slice with no branch on its length.
    const MASKS_LOADS: bool = false;
    /// Whether `dispatch` picks it only on the few processors that have no wider unit. Kernels then keep
    /// their code small, since every program pays for building it.
    const SELDOM: bool = false;
    /// A byte in each lane.
    type Bytes: Copy;
    /// A truth value in each lane.
    type Hits: Copy;

    /// The first `LANES` of `bytes`, padded with zeros. Nothing outside the slice is read.
    fn load(self, bytes: &[u8]) -> Self::Bytes;
    /// Each of `bytes`, which do not fill the lanes, in an order that depends only on their
    /// number. A byte may stand in several lanes, and a lane may be zero.
    #[inline(always)]
    fn load_ends(self, bytes: &[u8]) -> Self::Bytes {
        self.load(bytes)
    }

    /// As `load` from `from` on, for the bytes that fill whole words of four; if that takes no branch on their number.
    #[inline(always)]
    fn load_words(self, _bytes: &[u8], _from: usize) -> Option<Self::Bytes> {
        None
    }
    /// `byte` in every lane.
    fn splat(self, byte: u8) -> Self::Bytes;
    /// Bitwise or.
    fn or(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;
    /// Bitwise and.
    fn and(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;
    /// The lanes that are equal.
    fn equal(self, a: Self::Bytes, b: Self::Bytes) -> Self::Hits;
    /// The lanes in `first..=last`, which may wrap from `0xFF` to `0x00`.
    fn within(self, bytes: Self::Bytes, first: Self::Bytes, last: Self::Bytes) -> Self::Hits;
    /// The lanes that are true in either.
    fn either(self, a: Self::Hits, b: Self::Hits) -> Self::Hits;
    /// The lanes that are true in both.
    fn both(self, a: Self::Hits, b: Self::Hits) -> Self::Hits;
    /// One bit for each lane, the first lane lowest.
    fn bits(self, hits: Self::Hits) -> u64;

    /// `low[byte & 15] & high[byte >> 4]`, if the unit can shuffle.
    #[inline(always)]
    fn nibbles(self, _bytes: Self::Bytes, _low: &[u8; 16], _high: &[u8; 16]) -> Option<Self::Bytes> {
        None
    }

    /// One bit for each lane that is not zero.
    #[inline(always)]
    fn nonzero(self, bytes: Self::Bytes) -> u64 {
        self.bits(self.equal(bytes, self.splat(0))) ^ low_bits(Self::LANES)
    }

    /// One bit for each lane that is not ASCII.
    #[inline(always)]
    fn high(self, bytes: Self::Bytes) -> u64 {
        self.nonzero(self.and(bytes, self.splat(0x80)))
    }
}

/// Code that is written once for every vector unit. `run` must be `#[inline(always)]`, so that it
/// is compiled with the unit's instructions. The arguments come apart, to travel in registers.
pub(crate) trait Kernel {
    type Output;
    /// Whether it gains from more than 32 lanes.
    #[allow(dead_code, reason = "only x86 has units of several widths")]
    const WIDEST: bool = true;
    fn run<V: Vector>(self, vector: V, haystack: &[u8], at: usize) -> Self::Output;
}

/// For `nibbles`: the bit that stands for each high nibble of ASCII.
pub(crate) const COLUMNS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];

/// A mask of the lowest `count` bits, or of all.
#[inline(always)]
pub(crate) const fn low_bits(count: usize) -> u64 {
    if count >= 64 { !0 } else { (1 << count) - 1 }
}

/// Up to 16 bytes, padded with zeros, by two reads that overlap.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn padded(bytes: &[u8]) -> u128 {
    let len = bytes.len();
    if let Some(all) = bytes.first_chunk() {
        u128::from_le_bytes(*all)
    } else if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let rest = u64::from_le_bytes(*last) >> 8 >> (8 * (15 - len));
        u128::from(u64::from_le_bytes(*first)) | u128::from(rest) << 64
    } else if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        u128::from(u64::from(u32::from_le_bytes(*first)) | u64::from(u32::from_le_bytes(*last)) << (8 * (len - 4)))
    } else if let (Some(&first), Some(&middle), Some(&last)) = (bytes.first(), bytes.get(len / 2), bytes.last()) {
        u128::from(u32::from(first) | u32::from(middle) << (8 * (len / 2)) | u32::from(last) << (8 * (len - 1)))
    } else {
        0
    }
}
