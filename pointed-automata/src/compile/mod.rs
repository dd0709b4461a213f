//! The whole way from pattern text to machines and a plan.
//!
//! The macro cannot see which methods a program calls, so every machine is built. A machine that
//! is `None` passed its budget or is not needed; the point-set engine stands in for it.

mod apart;
mod cost;
mod faults;
mod pattern;
mod rules;
mod wholes;

pub use cost::Cost;
pub use faults::Fault;
pub use pattern::Pattern;
pub use rules::{Joint, Rules};
pub use wholes::Factors;

use crate::blueprint::{Blueprint, Draft};
use crate::dfa::{Dfa, Role, Worth};
use crate::encode::Points;
use crate::settings::limits;
use crate::syntax::{Error, advice};

/// The machines that find a leftmost-first match.
#[derive(Clone, Debug, Default)]
pub struct Finders {
    /// Finds the end of the match that starts at a given offset.
    pub anchored: Option<Dfa>,
    /// Finds the end of the leftmost match.
    pub sweep: Option<Dfa>,
    /// Finds the start of a match from its end.
    pub reverse: Option<Dfa>,
}

impl Finders {
    fn new(blueprint: &Blueprint, worth: Worth) -> Self {
        let Blueprint { program, facts, .. } = blueprint;
        let anchored = blueprint.machine_for(program, Role::Anchored, blueprint.options, worth);
        if facts.from_start {
            return Self { anchored, sweep: None, reverse: None };
        }
        let sweep = (anchored.is_some() || worth == Worth::Any)
            .then(|| blueprint.machine_for(program, Role::Sweep, blueprint.options, worth))
            .flatten();
        // A pattern that is tied to the end needs its reverse machine so as not to read a long haystack.
        let backwards = |worth| {
            blueprint.machine_for(&blueprint.thread(&blueprint.rules, true), Role::Longest, blueprint.options, worth)
        };
        let reverse =
            if facts.to_end { backwards(Worth::Complete) } else { sweep.as_ref().and_then(|_| backwards(worth)) };
        Self { anchored, sweep: sweep.filter(|_| reverse.is_some() || worth == Worth::Any), reverse }
    }
}

/// Refuses a program whose engine would take too much stack, and blames `rule`.
fn within_stack(points: Points, draft: &Draft, rule: usize) -> Result<Points, Error> {
    match points.stack() {
        ..=limits::STACK => Ok(points),
        bytes => Err(draft.blame(rule, &|pattern, part| advice::too_deep(pattern, part, bytes))),
    }
}
