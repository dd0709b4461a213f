//! Deterministic machines in their three forms, and the loops that drive them.

mod edges;
mod machine;
mod memo;
mod open;
mod run;
mod table;

pub use edges::Edges;
pub use machine::{Absent, Both, Machine, States, Stride};
pub(crate) use memo::Memo;
pub(crate) use open::Open;
pub use pointed_format::machine::DEAD;
pub(crate) use pointed_format::machine::{IDLE, UNKNOWN};
pub(crate) use run::{Oracle, Run, STRETCH, backward, follow, tagged};
pub use table::Table;

/// The 16-bit word at an index of little-endian data, or zero.
#[inline]
pub(crate) fn word(data: &[u8], index: usize) -> usize {
    data.as_chunks().0.get(index).map_or(0, |&word| u16::from_le_bytes(word).into())
}
