//! Fixed shapes: a few ranges for each offset, tested with no branch.

use crate::vector::{BASE, Vector};

/// The verdict on a field that is not `len` bytes long. If the shape is not `exact`, characters of
/// several bytes might make it fit.
#[inline]
pub fn misfit(field: &[u8], len: usize, exact: bool) -> Option<bool> {
    if exact || field.len() < len || field.len() > 4 * len || field.is_ascii() { Some(false) } else { None }
}

/// Whether the bytes from `offset` fit a shape. It is in layers of two rows: the first and the last byte of one range
/// for each offset.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn fits_at<const N: usize, const ROWS: usize>(bytes: &[u8], offset: usize, shape: [&[u8; N]; ROWS]) -> bool {
    let Some(bytes) = bytes.get(offset..).and_then(<[u8]>::first_chunk::<N>) else { return false };
    let (mut all, mut at) = (true, 0);
    while at < N && N < 4 && ROWS == 2 {
        all &= bytes[at].wrapping_sub(shape[0][at]) <= shape[ROWS - 1][at].wrapping_sub(shape[0][at]);
        at += 1;
    }
    while at < N {
        let (chunk, mut hits, mut row) = (gather(bytes, at), BASE.equal(BASE.splat(0), BASE.splat(1)), 0);
        while row + 1 < ROWS {
            let [first, last] = [gather(shape[row], at), gather(shape[row + 1], at)];
            (hits, row) =
                (BASE.either(hits, BASE.within(BASE.load(&chunk), BASE.load(&first), BASE.load(&last))), row + 2);
        }
        (all, at) = (all & (BASE.bits(hits) == 0xFFFF), at + 16);
    }
    all
}

/// Sixteen lanes that cover `bytes` from `at`, by reads that overlap. The input and the ranges go
/// through the same arrangement, and that of the ranges is done by the compiler.
#[cfg_attr(not(debug_assertions), inline(always))]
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
