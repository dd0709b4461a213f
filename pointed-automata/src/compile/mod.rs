//! The whole way from pattern text to machines and a plan.
//!
//! The macro cannot see which methods a program calls, so every machine is built. A machine that
//! is `None` passed its budget or is not needed; the point-set engine stands in for it.

mod cost;
mod faults;
mod memo;
mod pattern;
mod rules;
mod search;
mod set;
mod wholes;

pub use cost::Cost;
pub use faults::Fault;
pub use memo::Memo;
pub use pattern::Pattern;
pub use rules::{Joint, Rules};
pub use search::{Fallback, Finders, Search};
pub use wholes::Factors;

use crate::blueprint::Draft;
use crate::encode::Points;
use crate::settings::limits;
use crate::syntax::{Error, advice};

/// Refuses a program whose engine would take too much stack, and blames `rule`.
fn within_stack(points: Points, draft: &Draft, rule: usize) -> Result<Points, Error> {
    match points.stack() {
        ..=limits::STACK => Ok(points),
        bytes => Err(draft.blame(rule, &|pattern, part| advice::too_deep(pattern, part, bytes))),
    }
}
