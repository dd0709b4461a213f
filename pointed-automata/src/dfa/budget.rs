//! How much exploring a machine is worth.

use core::cell::Cell;

use pointed_format::machine::NARROW_STATES;

use super::Role;
use crate::settings::{Optimize, Options};

/// The most steps for one machine, and for all those of a pattern or an enum.
const MOST_WORK: usize = 24_000_000;
const ALL_WORK: usize = 32_000_000;

/// The entries of a small table, which take 4 kB.
const SMALL_ENTRIES: usize = 2_048;

/// The most steps for the machine of one look-around or one Boolean part, and for all those of a pattern or an enum.
const PART_WORK: usize = 8_000_000;
const ALL_PARTS_WORK: usize = 40_000_000;

/// The steps that the machines of look-arounds and Boolean parts have taken, for a pattern or for all rules together.
#[derive(Debug, Default)]
pub(crate) struct Ledger {
    pub(crate) needed: Cell<usize>,
    /// On machines that only streams need. They are counted apart, so that they cannot get a pattern refused.
    pub(crate) optional: Cell<usize>,
}

impl Ledger {
    /// Whether a machine would now get fewer steps than it would alone.
    pub(crate) fn is_short(&self) -> bool {
        self.needed.get() > ALL_PARTS_WORK - PART_WORK
    }

    pub(crate) fn clear(&self) {
        self.needed.set(0);
    }
}

/// The steps that are left to a machine which nothing can stand in for.
pub(crate) struct Allowance<'a> {
    left: usize,
    spent: &'a Cell<usize>,
}

impl<'a> Allowance<'a> {
    /// For a look-around or a Boolean part. `spent` counts the steps of all of them.
    pub(crate) fn shared(spent: &'a Cell<usize>) -> Self {
        Self { left: PART_WORK.min(ALL_PARTS_WORK.saturating_sub(spent.get())), spent }
    }

    /// For a pattern with look-around, which only a machine can read in pieces. Any positive `max_states` allows more.
    pub(crate) fn for_streams(options: Options, role: Role, spent: &'a Cell<usize>) -> Self {
        let most = match options.max_states {
            Some(1..) => MOST_WORK,
            _ if role == Role::Full => MOST_WORK / 4,
            _ => MOST_WORK / 16,
        };
        Self { left: most.min(ALL_WORK.saturating_sub(spent.get())), spent }
    }

    /// No more than so many steps of it.
    pub(crate) fn at_most(self, steps: usize) -> Self {
        Self { left: self.left.min(steps), ..self }
    }

    pub(crate) fn spend(&mut self, steps: usize) -> Option<()> {
        self.spent.set(self.spent.get() + steps);
        self.left = self.left.checked_sub(steps)?;
        Some(())
    }
}

/// Which machines are worth having.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Worth {
    /// Whatever the budget allows, even a part of one.
    Any,
    /// The same, from a brief try.
    Brief,
    /// Its nearest states, as many as a table of narrow entries has.
    Nearest,
    Complete,
    /// One with all its states, which may ask keepers.
    Explored,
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
    /// Whether a machine that must ask a keeper about some gates is of use.
    pub(crate) asks: bool,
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
            Role::Unanchored | Role::Longest => (200_000 + 600 * nodes).min(MOST_WORK / 12),
            Role::Full | Role::Tagged => (200_000 + 500 * nodes).min(MOST_WORK / 3),
            _ => (150_000 + 200 * nodes).min(MOST_WORK / 12),
        };
        // Past twice the pattern's size, a `match` takes more flash than the point-set engine.
        let states = options.max_states.unwrap_or(if speed { usize::MAX } else { 128 + 2 * nodes });
        let asks = speed && !matches!(role, Role::Full | Role::Scan | Role::AllRules);
        Self { states, work, asks, partial: speed && (leading || role == Role::Unanchored) }
    }

    /// The part of it that a machine over so many letters is worth.
    pub(crate) fn worth(self, worth: Worth, letters: usize) -> Self {
        match worth {
            Worth::Any => self,
            Worth::Brief => Self { work: self.work.min(MOST_WORK / 8), ..self },
            Worth::Nearest => Self { states: self.states.min(NARROW_STATES), ..self },
            Worth::Complete => Self { partial: false, asks: false, ..self },
            Worth::Explored => Self { partial: false, ..self },
            Worth::Small => Self { states: self.states.min(SMALL_ENTRIES / (letters + 2)), partial: false, ..self },
        }
    }

    /// What is left of it when other machines have taken so many steps.
    pub(crate) fn after(self, spent: usize) -> Option<Self> {
        Some(Self { work: self.work.min(ALL_WORK.checked_sub(spent)?), ..self })
    }
}
