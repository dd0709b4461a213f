//! The point-set engine, which stands in wherever a DFA is missing or gives up.

mod doomed;
mod engine;
mod failed;
mod search;
mod stored;
mod verdicts;

pub(crate) use doomed::Doomed;
pub(crate) use engine::{EITHER, Engine};
pub use engine::{Lend, Points, lend};
pub use pointed_format::memo::{doomed, failed};
pub(crate) use search::{Goal, Outcome, PointSearch};
pub(crate) use verdicts::{Verdicts, memos};
