//! A rule of a set, which is searched for by itself: a [`Record`] of numbers, and [`Probes`] for its literals.
//!
//! The rules' ops, nodes, counts and literals each lie in one table. A rule's part starts where its
//! record says and ends where the next one's starts, so one more record follows the last rule.

use crate::filter::Probe;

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
    /// The number of its first literal.
    Literals,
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
    /// The most bytes of a match before a literal, or `u32::MAX`.
    Longest,
    /// 1 if a line feed can be among those.
    CrossesLines,
    /// The number of the search that it has to itself, or `u32::MAX`.
    Own,
}

/// Four bytes for each [`Field`].
pub type Record = [[u8; 4]; Field::Own as usize + 1];

/// How many offsets a Teddy filter for a few literals tests.
pub const PROBES: usize = 4;

/// Such a filter.
pub type Probes = [Probe; PROBES];
