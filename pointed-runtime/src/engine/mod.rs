//! Running machines over haystacks.
//!
//! Nothing here can panic: every index is checked, and a failed check, which generated tables
//! never cause, reads as the dead state. Firmware relies on that.

mod alphabet;
mod constant;
mod decoder;
mod edges;
mod gates;
mod machine;
mod memory;
mod point_search;
mod points;
mod questions;
mod room;
mod run;
mod utf8;
mod verdicts;

pub use alphabet::{Alphabet, AnyAlphabet, Bytes, BytesInContext, Chars, Symbols, Wide};
pub use constant::{const_on_points, const_on_table};
pub(crate) use decoder::Decoder;
pub use edges::Edges;
pub use gates::Keeper;
pub(crate) use gates::{Answer, Asking, Gates, Past};
pub use machine::{Absent, Both, Machine, Table};
pub(crate) use memory::Flow;
pub use memory::{Memory, PointSet};
#[cfg(feature = "count-steps")]
pub use point_search::groups_on_points;
pub(crate) use point_search::{Goal, Outcome, PointSearch};
pub(crate) use pointed_format::machine::{DEAD, IDLE, UNKNOWN};
pub use points::Points;
pub(crate) use questions::{Oracle, Questions};
pub use room::{Gated, Lender, Room, Space};
pub(crate) use run::{Run, backward, tagged};
pub(crate) use utf8::{decode, is_continuation};

/// The 16-bit word at an index of little-endian data, or zero.
#[inline]
pub(crate) fn word(data: &[u8], index: usize) -> usize {
    data.as_chunks().0.get(index).map_or(0, |&word| u16::from_le_bytes(word).into())
}
