//! Sets of bytes as types, so that each test is compiled for its set.

use pointed_format::MAX_RANGES;

use crate::vector::{BASE, Vector, low_bits};

/// The bytes whose bit is set: `LOW` for ASCII, `HIGH` for the others.
#[derive(Clone, Copy, Debug)]
pub struct Set<const LOW: u128, const HIGH: u128>;

/// The bit that stands for each high nibble of ASCII.
pub(super) const COLUMNS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];

/// A set of bytes that is known at compile time.
pub trait ByteSet {
    /// The members among the ASCII bytes.
    const LOW: u128;
    /// The other members.
    const HIGH: u128;

    /// The members as ranges that may wrap, and how many there are.
    const RANGES: ([(u8, u8); MAX_RANGES], usize) = ranges(&Self::TABLE);
    /// Whether each byte is a member.
    const TABLE: [bool; 256] = {
        let mut table = [false; 256];
        let mut byte = 0;
        while byte < 128 {
            (table[byte], table[byte + 128]) = (Self::LOW >> byte & 1 == 1, Self::HIGH >> byte & 1 == 1);
            byte += 1;
        }
        table
    };
    /// For each low nibble, the high nibbles of the ASCII bytes that differ from byte `0x80`.
    const ROWS: [u8; 16] = {
        let mut rows = [0; 16];
        let mut byte = 0;
        while byte < 128 {
            rows[byte & 15] |= ((Self::LOW >> byte ^ Self::HIGH) as u8 & 1) << (byte >> 4);
            byte += 1;
        }
        rows
    };

    /// Whether `byte` is a member.
    #[inline(always)]
    fn has(byte: u8) -> bool {
        match Self::RANGES {
            ([(first, last), ..], 1) => byte.wrapping_sub(first) <= last.wrapping_sub(first),
            _ => (const { &Self::TABLE })[usize::from(byte)],
        }
    }

    /// One bit for each lane that holds a member.
    #[inline(always)]
    fn members<V: Vector>(vector: V, bytes: V::Bytes) -> u64 {
        if const { Self::RANGES.1 == 0 } {
            return 0;
        }
        if const { Self::RANGES.1 == 1 && Self::RANGES.0[0].0.wrapping_sub(Self::RANGES.0[0].1) == 2 } {
            let outsider = vector.splat(const { Self::RANGES.0[0].0.wrapping_sub(1) });
            return vector.bits(vector.equal(bytes, outsider)) ^ low_bits(V::LANES);
        }
        if const { Self::RANGES.1 > 1 && (Self::HIGH == 0 || Self::HIGH == !0) }
            && let Some(found) = vector.nibbles(bytes, const { &Self::ROWS }, &COLUMNS)
        {
            return vector.nonzero(found) ^ if Self::HIGH == 0 { 0 } else { low_bits(V::LANES) };
        }
        let mut hits = in_range(vector, bytes, const { Self::RANGES.0[0] });
        let mut index = 1;
        while index < const { Self::RANGES.1 } {
            hits = vector.either(hits, in_range(vector, bytes, (const { &Self::RANGES.0 })[index % MAX_RANGES]));
            index += 1;
        }
        vector.bits(hits)
    }

    /// The end of the run of members that starts at `at`. It may stop early once past `limit`.
    #[inline]
    fn run_end(haystack: &[u8], mut at: usize, limit: usize) -> usize {
        if const { Self::LOW & Self::HIGH == !0 } {
            return haystack.len();
        }
        let Some(last) = haystack.len().checked_sub(16) else { return Self::short_run_end(haystack, at) };
        loop {
            count!(Walk, 1);
            // The last chunk overlaps the one before, so nothing past the end is read.
            let from = at.min(last);
            let members = Self::members(BASE, BASE.load(haystack.get(from..from + 16).unwrap_or(&[0; 16])));
            let end = at + (!(members as u32) >> ((at - from) % 32)).trailing_zeros() as usize;
            if end < from + 16 || end >= limit {
                return end;
            }
            // That is `end`, but known before the chunk is read, so the next read need not wait.
            at = from + 16;
        }
    }

    /// The start of the run of members that ends at `end`, no lower than `floor`.
    #[inline]
    fn run_start(haystack: &[u8], floor: usize, end: usize) -> usize {
        if const { Self::LOW & Self::HIGH == !0 } {
            return floor;
        }
        let mut before = haystack.get(..end).unwrap_or_default();
        while let (Some((rest, chunk)), true) = (before.split_last_chunk::<16>(), before.len() > floor) {
            count!(Walk, 1);
            let members =
                if const { Self::RANGES.1 <= MAX_RANGES } { Self::members(BASE, BASE.load(chunk)) } else { break };
            if members != 0xFFFF {
                return floor.max(before.len() - (members as u16).leading_ones() as usize);
            }
            before = rest;
        }
        let run = before.get(floor..).unwrap_or_default();
        floor + run.iter().rposition(|&byte| !Self::has(byte)).map_or(0, |last| last + 1)
    }

    /// As `run_end`, in a haystack of under 16 bytes.
    #[inline(never)]
    fn short_run_end(haystack: &[u8], at: usize) -> usize {
        let members = Self::members(BASE, BASE.load(haystack)) & low_bits(haystack.len());
        at + (!members >> (at % 64)).trailing_zeros() as usize
    }
}

impl<const LOW: u128, const HIGH: u128> ByteSet for Set<LOW, HIGH> {
    const LOW: u128 = LOW;
    const HIGH: u128 = HIGH;
}

#[inline(always)]
fn in_range<V: Vector>(vector: V, bytes: V::Bytes, (first, last): (u8, u8)) -> V::Hits {
    if first == last {
        vector.equal(bytes, vector.splat(first))
    } else {
        vector.within(bytes, vector.splat(first), vector.splat(last))
    }
}

const fn ranges(table: &[bool; 256]) -> ([(u8, u8); MAX_RANGES], usize) {
    let mut ranges = [(0, 255); MAX_RANGES];
    let (mut first, mut count) = (0, 0);
    while first < 256 {
        if table[first] && !table[(first + 255) % 256] {
            let mut last = first;
            while table[(last + 1) % 256] {
                last += 1;
            }
            ranges[count % MAX_RANGES] = (first as u8, last as u8);
            count += 1;
        }
        first += 1;
    }
    (ranges, if count == 0 && table[0] { 1 } else { count })
}
