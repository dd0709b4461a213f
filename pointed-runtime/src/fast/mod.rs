//! The fast forms that the planner can pick, written once over [`Vector`](crate::vector::Vector).
//!
//! Each gives the answer that the machines would give, or none.

mod backtrack;
mod index;
mod masks;
mod need;
mod prefilter;
mod runs;
mod scan;
mod set;
mod shape;
mod sieve;
mod skip;
mod token;
mod walk;

pub use backtrack::Backtrack;
pub(crate) use backtrack::{Ask, Job, Tried};
pub use index::Index;
pub(crate) use index::word_at;
pub use masks::{Bits, Chunk, Masks, masks};
pub use need::{Mark, Need, Reach};
pub(crate) use need::{Needs, lacks};
pub use prefilter::{Candidate, Cursor};
#[cfg(test)]
pub(crate) use scan::Scan;
pub use set::Set;
pub use shape::{fits_at, misfit};
pub(crate) use sieve::ByNibbles;
pub use sieve::{ByBytes, ByRun, ByTables, IfAscii, IfNone};
pub(crate) use skip::skip;
pub use token::{Keywords, Token};
pub use walk::{Tags, Walk};
#[cfg(any(test, feature = "count-steps"))]
pub use {set::ByteSet, sieve::Sieve};
