//! The fast forms that the planner can pick, written once over [`Vector`](crate::vector::Vector).
//!
//! Each gives the answer that the machines would give, or none.

mod masks;
mod prefilter;
mod set;
mod shape;
mod sieve;
mod skip;
mod token;
mod walk;

pub use masks::{Bits, Chunk, Masks, masks};
pub use prefilter::{Candidate, Cursor};
pub use set::Set;
pub use shape::{fits_at, misfit};
pub use sieve::{ByBytes, ByRun, ByTables, IfAscii, IfNone};
pub(crate) use skip::skip;
pub use token::{Keywords, Token};
pub use walk::{Tags, Walk};
#[cfg(test)]
pub(crate) use {
    set::ByteSet,
    sieve::{Scan, Sieve},
};
