//! A filter: a vector test of the bytes at a few offsets from a position. And a *reach*, which says how far before such a
//! position a match can start.

/// No offset of a filter is this large.
pub const DEPTH: usize = 16;

/// An offset, some bits to ignore, and a value: `byte | ignored == value`.
pub type ByteProbe = [u8; 3];

/// The most of those in one filter.
pub const MAX_BYTE_PROBES: usize = 4;

/// An offset at which bytes are sorted into eight buckets, by their nibbles. A unit that cannot shuffle tests ranges.
pub type Probe = [u8; OFFSET + 1];

/// Where a probe has the buckets of each low nibble.
pub const LOW_NIBBLES: usize = 0;

/// Where it has those of each high nibble.
pub const HIGH_NIBBLES: usize = LOW_NIBBLES + 16;

/// Where it has the [`Ranges`] that cover every bucket.
pub const COVER: usize = HIGH_NIBBLES + 16;

/// Where it has its offset.
pub const OFFSET: usize = COVER + size_of::<Ranges>();

/// How many ranges [`Ranges`] has.
pub const RANGES: usize = 4;

/// The first and the last byte of each range. A range may wrap from `0xFF` to `0x00`.
pub type Ranges = [u8; 2 * RANGES];

/// One run of a reach. The runs are listed from the position backwards.
pub type Run = [u8; IS_BROAD + 1];

/// Where a run has its [`Members`](crate::symbol::Members).
pub const MEMBERS: usize = 0;

/// Where it has the [`Ranges`] of the other bytes, if it is broad.
pub const OUTSIDERS: usize = MEMBERS + 32;

/// Where it has its greatest length in four bytes, or `u32::MAX`.
pub const LONGEST: usize = OUTSIDERS + size_of::<Ranges>();

/// Where it has 1 if its other bytes are few ranges, so that a vector can look for them.
pub const IS_BROAD: usize = LONGEST + 4;
