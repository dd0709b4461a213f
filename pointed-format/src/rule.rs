//! A rule that is searched for by itself: a [`Record`] of numbers, and a [`Sieve`] for its fragments.
//!
//! The rules' ops, nodes, counts and fragments each lie in one table. A rule's part starts where its
//! record says and ends where the next one's starts, so one more record follows the last rule.

/// The numbers of a record, by their index.
#[derive(Clone, Copy, Debug)]
pub enum Field {
    /// Which alphabet it is written in.
    Volume,
    /// The offset of its ops.
    Ops,
    /// The offset of its nodes.
    Nodes,
    /// The offset of its counts.
    Counts,
    /// The number of its first fragment.
    Fragments,
    /// The node where a match starts.
    Start,
    /// How many nodes it has, those of the counts included.
    Len,
    /// The most points at once.
    Width,
    /// The most forks that a broadcast must come back to.
    Depth,
    /// No match has fewer bytes.
    MinLen,
    /// 1 if every match starts at the start of the haystack.
    FromStart,
    /// The most bytes of a match before a fragment, or `u32::MAX`.
    Longest,
    /// 1 if a line feed can be among those.
    CrossesLines,
    /// The number of its own prefilter, or `u32::MAX`.
    Prefilter,
}

/// Four bytes for each [`Field`].
pub type Record = [[u8; 4]; Field::Prefilter as usize + 1];

/// How many offsets a rule's sieve tests.
pub const PROBES: usize = 4;
/// For each offset: the buckets of each low nibble, those of each high nibble, and the offset.
pub type Sieve = [[u8; OFFSET + 1]; PROBES];
/// Where a probe has its high nibbles.
pub const HIGH_NIBBLES: usize = 16;
/// Where it has its offset.
pub const OFFSET: usize = 32;
