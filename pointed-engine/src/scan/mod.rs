//! Vector searches over bytes: for the end of a run, and for the places where a match may be.

mod filter;
mod index;
mod literal;
pub(crate) mod ranges;
mod scanner;
mod seek;
mod skim;
#[cfg(test)]
mod tests;

pub(crate) use filter::Filter;
pub use index::Index;
pub(crate) use index::word_at;
pub(crate) use literal::{Block, Candidate, Sightings};
pub(crate) use literal::{Prefilter, Reach, Required};
pub(crate) use scanner::Scripts;
