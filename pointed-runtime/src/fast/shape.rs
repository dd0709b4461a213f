//! Fixed shapes: a few ranges for each offset, tested with no branch.

use crate::vector::{BASE, Vector};

/// Layers of ranges. Each holds the first and the last byte of one range for each offset.
pub(super) type Shape<const N: usize, const R: usize> = [[[u8; N]; 2]; R];

/// The verdict on a field that is not `len` bytes long. If the shape is not `exact`, characters of
/// several bytes might make it fit.
#[inline(always)]
pub fn misfit(field: &[u8], len: usize, exact: bool) -> Option<bool> {
    (exact || field.len() < len || field.len() > 4 * len || field.is_ascii()).then_some(false)
}

/// Whether the bytes from `offset` fit a shape.
#[inline(always)]
pub fn fits_at<const N: usize, const R: usize>(bytes: &[u8], offset: usize, shape: &Shape<N, R>) -> bool {
    let Some(bytes) = bytes.get(offset..).and_then(<[u8]>::first_chunk::<N>) else { return false };
    if N < 4 && R == 1 {
        // In a long walk the compiler would leave a `fold` as a call.
        let ([first, last], mut all) = (&shape[0], true);
        for i in 0..N {
            all &= bytes[i].wrapping_sub(first[i]) <= last[i].wrapping_sub(first[i]);
        }
        return all;
    }
    let mut all = 0xFFFF;
    let mut at = 0;
    while at < N {
        let chunk = BASE.load(&gather(bytes, at));
        let mut hits = BASE.within(chunk, BASE.load(&gather(&shape[0][0], at)), BASE.load(&gather(&shape[0][1], at)));
        for [first, last] in &shape[1..] {
            hits = BASE.either(hits, BASE.within(chunk, BASE.load(&gather(first, at)), BASE.load(&gather(last, at))));
        }
        all &= BASE.bits(hits);
        at += 16;
    }
    all == 0xFFFF
}

/// Sixteen lanes that cover `bytes` from `at`, by reads that overlap. The input and the ranges go
/// through the same arrangement, and that of the ranges is done by the compiler.
#[inline(always)]
fn gather<const N: usize>(bytes: &[u8; N], at: usize) -> [u8; 16] {
    let mut lanes = [0; 16];
    if N >= 16 {
        lanes.copy_from_slice(&bytes[at.min(N - 16)..][..16]);
    } else {
        let half = 1 << N.ilog2();
        lanes[..half].copy_from_slice(&bytes[..half]);
        lanes[8..8 + half].copy_from_slice(&bytes[N - half..]);
    }
    lanes
}
