//! The point-set engine, which stands in wherever a DFA is missing or gives up.

mod engine;
mod search;
mod verdicts;

pub(crate) use engine::Engine;
pub use engine::{Lend, Points, lend};
pub(crate) use search::{Goal, Outcome, PointSearch};
