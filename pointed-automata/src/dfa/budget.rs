//! How much exploring a machine is worth.

use super::Role;
use crate::settings::{Optimize, Options};

/// The most steps for one machine, and for all those of a pattern or an enum.
const MOST_WORK: usize = 24_000_000;
const ALL_WORK: usize = 32_000_000;

/// The entries of a small table, which take 4 kB.
const SMALL_ENTRIES: usize = 1_024;

/// Which machines are worth having.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Worth {
    /// Whatever the budget allows, even a part of one.
    Any,
    /// The same, from a brief try.
    Brief,
    Complete,
    /// A complete one with a small table.
    Small,
}

/// When exploring stops.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Budget {
    /// The most states.
    pub(crate) states: usize,
    /// The most steps. A count and not a time, so that the result is the same on every run.
    pub(crate) work: usize,
    /// Whether a machine that covers only the nearest states is of use.
    pub(crate) partial: bool,
}

impl Budget {
    /// The budget for one machine of a program with so many nodes.
    ///
    /// An ordinary DFA is about as large as its pattern, so a budget in proportion drops a
    /// hopeless one early. The machines that start at one offset do most of the work at run time
    /// and get more. A million steps take some 30 ms unoptimised.
    pub(crate) fn new(options: Options, role: Role, nodes: usize, backwards: bool) -> Self {
        let leading = matches!(role, Role::Anchored | Role::AllRules) || (role == Role::Longest && !backwards);
        let speed = options.optimize == Optimize::Speed;
        let work = match role {
            _ if options.max_states.is_some() => MOST_WORK,
            _ if leading => (300_000 + 1_000 * nodes).min(MOST_WORK),
            Role::Full | Role::Tagged => (200_000 + 500 * nodes).min(MOST_WORK / 3),
            _ => (150_000 + 200 * nodes).min(MOST_WORK / 12),
        };
        // Past twice the pattern's size, a `match` takes more flash than the point-set engine.
        let states = options.max_states.unwrap_or(if speed { usize::MAX } else { 128 + 2 * nodes });
        Self { states, work, partial: speed && (leading || role == Role::Sweep) }
    }

    /// The part of it that a machine over so many letters is worth.
    pub(crate) fn worth(self, worth: Worth, letters: usize) -> Self {
        match worth {
            Worth::Any => self,
            Worth::Brief => Self { work: self.work.min(MOST_WORK / 8), ..self },
            Worth::Complete => Self { partial: false, ..self },
            Worth::Small => Self { states: self.states.min(SMALL_ENTRIES / (letters + 2)), partial: false, ..self },
        }
    }

    /// What is left of it when other machines have taken so many steps.
    pub(crate) fn after(self, spent: usize) -> Option<Self> {
        Some(Self { work: self.work.min(ALL_WORK.checked_sub(spent)?), ..self })
    }
}
