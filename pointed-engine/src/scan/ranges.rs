//! Sets of bytes as lists of ranges, and the searches for the end of a run.
//!
//! A set is the first and the last byte of each range in turn, as in `b"09AZ"`. A range may wrap from `0xFF` to `0x00`.
//! One that is only tested byte by byte may instead be 32 bytes with a bit for each member.
//! Generated code passes constants, so each test is compiled for its set, but only its length makes an instance.

use pointed_format::filter::Ranges;

use crate::vector::{BASE, Vector, low_bits};

/// Whether `byte` is a member.
#[inline(always)]
pub(crate) fn has<const N: usize>(set: &[u8; N], byte: u8) -> bool {
    if N == 32 {
        return set[byte as usize / 8] >> (byte % 8) & 1 == 1;
    }
    let (mut index, mut any) = (0, false);
    while index + 1 < N {
        any |= byte.wrapping_sub(set[index]) <= set[index + 1].wrapping_sub(set[index]);
        index += 2;
    }
    any
}

/// One bit for each lane that holds a member.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn members<V: Vector, const N: usize>(vector: V, set: &[u8; N], bytes: V::Bytes) -> u64 {
    if N < 2 {
        return 0;
    }
    let (mut hits, mut index) = (vector.within(bytes, vector.splat(set[0]), vector.splat(set[1 % N])), 2);
    while index + 1 < N {
        hits = vector.either(hits, vector.within(bytes, vector.splat(set[index]), vector.splat(set[index + 1])));
        index += 2;
    }
    vector.bits(hits)
}

/// The same for two vectors, so that a long search takes half the branches.
#[inline(always)]
fn pair_members<const N: usize>(set: &[u8; N], pair: &[u8; 32]) -> u32 {
    let (first, second) = pair.split_at(16);
    (members(BASE, set, BASE.load(first)) | members(BASE, set, BASE.load(second)) << 16) as u32
}

/// The end of the run of members that starts at `at`. It may stop early once past `limit`.
///
/// Most runs end within one vector, so only that test is inline.
#[inline(always)]
pub(crate) fn run_end<const N: usize>(set: &[u8; N], haystack: &[u8], at: usize, limit: usize) -> usize {
    count!(Walk, 1);
    // The last chunk overlaps the one before, so nothing past the end is read.
    let from = at.min(haystack.len().wrapping_sub(16));
    let Some(chunk) = haystack.get(from..).and_then(<[u8]>::first_chunk::<16>) else {
        return long_run_end(set, haystack, at, limit);
    };
    let end = at + (!(members(BASE, set, BASE.load(chunk)) as u32) >> ((at - from) % 32)).trailing_zeros() as usize;
    // Past a full chunk, `at + 16` is `end` but is known sooner, so the next read need not wait.
    if end < from + 16 || end >= limit { end } else { long_run_end(set, haystack, from + 16, limit) }
}

#[inline(never)]
fn long_run_end<const N: usize>(set: &[u8; N], haystack: &[u8], mut at: usize, limit: usize) -> usize {
    while at < limit
        && let Some(pair) = haystack.get(at..).and_then(<[u8]>::first_chunk)
    {
        count!(Walk, 1);
        let outside = !pair_members(set, pair);
        if outside != 0 {
            return at + outside.trailing_zeros() as usize;
        }
        at += 32;
    }
    loop {
        count!(Walk, 1);
        let from = at.min(haystack.len().saturating_sub(16));
        let rest = haystack.get(from..).unwrap_or_default();
        let inside = members(BASE, set, BASE.load(rest)) & low_bits(rest.len());
        let end = at + (!inside >> ((at - from) % 64)).trailing_zeros() as usize;
        if end < from + 16 || end >= limit {
            return end;
        }
        at = from + 16;
    }
}

/// The offset after the last member in `floor..end`, or `floor`.
#[inline(never)]
pub(crate) fn after_last<const N: usize>(set: &[u8; N], haystack: &[u8], floor: usize, mut end: usize) -> usize {
    // A greedy run often gives back one byte after another.
    if end > floor && end <= haystack.len() && has(set, haystack[end - 1]) {
        return end;
    }
    while end > floor
        && let Some(pair) = haystack.get(..end).and_then(<[u8]>::last_chunk)
    {
        count!(Walk, 1);
        let found = pair_members(set, pair);
        if found != 0 {
            return floor.max(end - found.leading_zeros() as usize);
        }
        end -= 32;
    }
    while end > floor {
        count!(Walk, 1);
        let from = end.saturating_sub(16);
        let found = members(BASE, set, BASE.load(haystack.get(from..).unwrap_or_default())) & low_bits(end - from);
        if found != 0 {
            return floor.max(from + found.ilog2() as usize + 1);
        }
        end = from;
    }
    floor
}

/// The offset of the first member in `at..limit`, or `limit`.
#[inline(never)]
pub(crate) fn next_member(set: &Ranges, haystack: &[u8], mut at: usize, limit: usize) -> usize {
    while at < limit {
        count!(Machine, 1);
        // The last chunk overlaps the one before. In a shorter haystack, the zeros after it are past the limit.
        let from: usize = at.min(haystack.len().saturating_sub(16));
        let found: u64 = members(BASE, set, BASE.load(haystack.get(from..).unwrap_or_default())) >> ((at - from) % 16);
        if found != 0 {
            return limit.min(at + found.trailing_zeros() as usize);
        }
        at += 16;
        // Most stretches end within one vector, but those that do not are often long.
        while at + 32 <= limit
            && let Some(pair) = haystack.get(at..).and_then(<[u8]>::first_chunk)
            && pair_members(set, pair) == 0
        {
            count!(Machine, 1);
            at += 32;
        }
    }
    limit
}

/// For a state that loops on itself: an offset in `at..limit` that is reached with no byte of `exits`. The last such byte is
/// not skipped: the machine reads it, and so notes the output of the loop.
#[inline(always)]
pub(crate) fn skip(exits: &Ranges, haystack: &[u8], at: usize, limit: usize) -> usize {
    next_member(exits, haystack, at, limit).saturating_sub(1).max(at)
}
