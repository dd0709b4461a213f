//! The whole way from pattern text to machines and a plan.
//!
//! The macro cannot see which methods a program calls, so every machine is built. A machine that
//! is `None` passed its budget or is not needed; the point-set engine stands in for it.

mod faults;
mod pattern;
mod rules;

pub use faults::Fault;
pub use pattern::Pattern;
pub use rules::Rules;

use crate::blueprint::{Blueprint, Draft};
use crate::dfa::{Dfa, Role};
use crate::encode::Points;
use crate::settings::limits;
use crate::syntax::{Error, advice};

/// The machines that find a leftmost-first match.
#[derive(Clone, Debug)]
pub struct Finders {
    /// Finds the end of the match that starts at a given offset.
    pub anchored: Option<Dfa>,
    /// Finds the end of the leftmost match.
    pub sweep: Option<Dfa>,
    /// Finds the start of a match from its end.
    pub reverse: Option<Dfa>,
}

impl Finders {
    fn new(blueprint: &Blueprint) -> Self {
        let anchored = blueprint.machine(Role::Anchored);
        if blueprint.facts.from_start {
            return Self { anchored, sweep: None, reverse: None };
        }
        let sweep = blueprint.machine(Role::Sweep);
        let reverse = (sweep.is_some() || blueprint.facts.to_end)
            .then(|| blueprint.machine_for(&blueprint.thread(&blueprint.rules, true), Role::Longest, blueprint.options))
            .flatten();
        Self { anchored, sweep, reverse }
    }
}

/// Refuses a program whose engine would take too much stack, and blames `rule`.
fn within_stack(points: Points, draft: &Draft, rule: usize) -> Result<Points, Error> {
    match points.stack() {
        ..=limits::STACK => Ok(points),
        bytes => Err(draft.blame(rule, &|pattern, part| advice::too_deep(pattern, part, bytes))),
    }
}
