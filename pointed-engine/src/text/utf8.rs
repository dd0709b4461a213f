//! UTF-8, one character at a time, in `const fn`s.

use crate::vector::FAST;

/// Whether a byte of UTF-8 stands inside a character.
#[inline(always)]
pub const fn is_continuation(byte: u8) -> bool {
    (byte as i8) < -64
}

/// The length of the character that a byte beyond ASCII says it starts, or 1.
#[inline]
pub(super) const fn width(lead: u8) -> usize {
    match lead {
        0xC2..=0xDF => 2,
        0xE0..=0xEF => 3,
        0xF0..=0xF4 => 4,
        _ => 1,
    }
}

/// How many bytes at the front are UTF-8, and how many invalid ones follow them, unless they end first.
#[inline]
pub(crate) fn valid_prefix(bytes: &[u8]) -> (usize, Option<usize>) {
    // The compiler makes vector code of the test of a block, which is several times as quick as `from_utf8`.
    const BLOCK: usize = 256;
    let mut at: usize = 0;
    loop {
        let blocks: &[[u8; BLOCK]] = bytes.get(at..).filter(|_| FAST).unwrap_or_default().as_chunks().0;
        at += BLOCK * blocks.iter().take_while(|block| block.iter().fold(0, |all, byte| all | byte) < 0x80).count();
        let end: usize = if FAST { bytes.len().min(at + BLOCK) } else { bytes.len() };
        let error = core::str::from_utf8(bytes.get(at..end).unwrap_or_default()).err();
        let (valid, invalid) = error.map_or((end, None), |error| (at + error.valid_up_to(), error.error_len()));
        if end == bytes.len() || invalid.is_some() {
            return (valid, invalid);
        }
        at = valid;
    }
}

/// How many bytes at the end are the start of a character that more bytes may complete.
pub(crate) fn unfinished(bytes: &[u8]) -> usize {
    let tails: usize = bytes.iter().rev().take(3).take_while(|&&byte| is_continuation(byte)).count();
    bytes.iter().nth_back(tails).filter(|&&lead| width(lead) > tails + 1).map_or(0, |_| tails + 1)
}

#[inline(always)]
pub(super) const fn two_bytes(lead: u8, tail: u8) -> u32 {
    (lead as u32 & 0x1F) << 6 | tail as u32 & 0x3F
}

/// The code point at `at` and its length. With `valid`, the bytes are trusted to be UTF-8.
#[inline]
pub const fn decode(bytes: &[u8], at: usize, valid: bool) -> Option<(u32, usize)> {
    let Some((_, [lead, rest @ ..])) = bytes.split_at_checked(at) else { return None };
    let (lead, width) = (*lead as u32, width(*lead));
    let (code, tails, least) = match (width, rest) {
        (2, &[a, ..]) => (two_bytes(lead as u8, a), a ^ 0x80, 0x80),
        (3, &[a, b, ..]) => {
            ((lead & 0xF) << 12 | (a as u32 & 0x3F) << 6 | b as u32 & 0x3F, (a ^ 0x80) | (b ^ 0x80), 0x800)
        }
        (4, &[a, b, c, ..]) => (
            (lead & 7) << 18 | (a as u32 & 0x3F) << 12 | (b as u32 & 0x3F) << 6 | c as u32 & 0x3F,
            (a ^ 0x80) | (b ^ 0x80) | (c ^ 0x80),
            0x10000,
        ),
        _ => return if lead < 0x80 { Some((lead, 1)) } else { None },
    };
    if valid || (tails < 0x40 && code >= least && char::from_u32(code).is_some()) { Some((code, width)) } else { None }
}

/// The character that starts at the last byte before `end` that is no continuation, within four
/// bytes, and how far back it starts. It may end before `end`.
#[inline]
pub(super) const fn decode_last(bytes: &[u8], end: usize, valid: bool) -> Option<(u32, usize, usize)> {
    let Some((bytes, _)) = bytes.split_at_checked(end) else { return None };
    let mut back = 1;
    while back < 4 && back < bytes.len() && is_continuation(bytes[bytes.len() - back]) {
        back += 1;
    }
    match decode(bytes, bytes.len().wrapping_sub(back), valid) {
        Some((code, width)) => Some((code, width, back)),
        None => None,
    }
}
