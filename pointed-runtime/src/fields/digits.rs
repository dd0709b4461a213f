//! Decimals read eight characters at a time, with no branch on where their point is.

const ONES: u64 = u64::MAX / 255;

/// The digits of a decimal of up to 16 characters, and how many follow its point. `None` also if it
/// stands too near the start of the haystack for whole words to be read.
#[inline(always)]
pub(super) fn decimal(haystack: &[u8], start: usize, end: usize) -> Option<(u64, usize)> {
    let (before, last) = haystack.get(..end)?.split_last_chunk()?;
    match end.wrapping_sub(start) {
        len @ 1..=8 => {
            let (value, places) = eight(*last, len)?;
            (len > 1 || places.is_none()).then_some((value, places.unwrap_or(0)))
        }
        len @ 9..=16 => match (eight(*before.last_chunk()?, len - 8)?, eight(*last, 8)?) {
            ((high, None), (low, Some(places))) => Some((high * 10_000_000 + low, places)),
            ((high, places), (low, None)) => Some((high * 100_000_000 + low, places.map_or(0, |places| places + 8))),
            _ => None,
        },
        _ => None,
    }
}

/// The value of the digits in the last `len` bytes, and how many follow the point if there is one.
#[inline(always)]
fn eight(bytes: [u8; 8], len: usize) -> Option<(u64, Option<usize>)> {
    let lanes = (u64::from_le_bytes(bytes) ^ (ONES * u64::from(b'0'))) & (u64::MAX << (64 - 8 * len));
    // The lowest bit of each lane that is above 9, which only one `.` may be.
    let point = ((lanes.wrapping_add(ONES * (127 - 9)) | lanes) >> 7) & ONES;
    let (lanes, before) = (lanes ^ (point * u64::from(b'.' ^ b'0')), point.saturating_sub(1));
    if (point & before) | (lanes & point.wrapping_mul(255)) != 0 {
        return None;
    }
    // The digits before the point move up a lane, into its place.
    let digits = lanes + (lanes & before) * 255;
    let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_FFFF_0000_FFFF;
    Some((fours.wrapping_mul(10_000 << 32 | 1) >> 32, (point != 0).then(|| point.leading_zeros() as usize / 8)))
}
