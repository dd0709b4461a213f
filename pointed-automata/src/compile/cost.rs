//! What a search can cost at worst. Each form has a cap of its own, so each figure here has one.

use pointed_format::pace::{FUEL, GLIMPSE, MAX_DEBT, PATIENCE, POINT_STEP, SWEEP_LEN, TAIL_CREDIT, TAIL_PATIENCE};

use super::{Pattern, Rules};
use crate::dfa::Dfa;
use crate::plan::Step;

/// The most steps that each form takes for each byte, in one search with its groups. A haystack counts
/// as [`Cost::SLACK`] bytes longer than it is.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cost {
    /// Moves of bit masks.
    pub masks: usize,
    /// Positions that a sieve tests.
    pub sieve: usize,
    /// Tests in a walk.
    pub walk: usize,
    /// Ops and vectors of the backtracker.
    pub backtrack: usize,
    /// Transitions, and assignments to registers.
    pub machine: usize,
    /// Nodes that points enter.
    pub points: usize,
}

impl Cost {
    /// What it takes to start and to finish, in bytes.
    pub const SLACK: usize = 64;
}

/// The most bytes of stack that the backtracker takes on a 64-bit target.
pub(super) const BACKTRACK_STACK: usize = 4_096;

impl Pattern {
    /// The worst cost of a search.
    pub fn cost(&self) -> Cost {
        let complete = |dfa: &Option<Dfa>| dfa.as_ref().is_some_and(|dfa| dfa.complete);
        let patience = if complete(&self.finders.sweep) && complete(&self.finders.reverse) { 1 } else { PATIENCE };
        // A sweep forgives debt and ends a run of the backtracker, but takes so many bytes to do so.
        let for_each_sweep = |steps: usize| steps.div_ceil(SWEEP_LEN / patience);
        // How often attempts read a byte: as the debt allows, once before a sweep, and once to succeed.
        let reads =
            if self.blueprint.facts.from_start { 1 } else { patience + for_each_sweep(patience * MAX_DEBT / 4) + 2 };
        let plan = &self.plan;
        let passes = |carried: usize| (2 * (self.groups.len() - 1)).div_ceil(carried);
        let mut cost = Cost {
            masks: plan.masks.as_ref().map_or(0, |masks| masks.cost),
            // A sieve starts afresh on a block of 64 after each failure at most.
            sieve: 2 * usize::from(plan.prefilter.is_ok())
                + 70 * plan.needs.len()
                + if plan.indexed.is_empty() { 0 } else { 16 + 8 * plan.indexed.len() },
            walk: plan.walk.as_ref().map_or(0, |steps| walk(steps)) * (reads + 1)
                + plan.prefilter.as_ref().map_or(0, |prefilter| 2 * prefilter.reach.len())
                + 2 * (plan.needs.len() + usize::from(!plan.indexed.is_empty())),
            // It may run twice, with few frames and with many, for the span and again for the groups.
            backtrack: plan.backtrack.as_ref().map_or(0, |program| {
                let tails = TAIL_CREDIT.0 / Cost::SLACK + TAIL_CREDIT.1 + 2 * (FUEL * TAIL_PATIENCE + program.size());
                let attempts = reads + 4 * (FUEL * PATIENCE + program.size()) + 2 * for_each_sweep(patience * MAX_DEBT);
                attempts + if plan.indexed.is_empty() { 0 } else { tails }
            }),
            machine: 2 * reads
                + 4
                + if complete(&self.finders.anchored) { 0 } else { GLIMPSE }
                + self.tagged.as_ref().map_or(0, |dfa| 1 + 2 * dfa.registers),
            points: self
                .points
                .as_ref()
                .map_or(0, |points| points.len * (reads.div_ceil(POINT_STEP) + 3 + passes(points.carried))),
        };
        // The backtracker pays for what a keeper reads. Otherwise one is asked at most once for each byte that is read.
        let asks = cost.walk + cost.points + cost.machine;
        let keepers = self.blueprint.keepers.iter().filter(|keeper| keeper.is_asked);
        let reading = keepers.map(|keeper| keeper.cost().saturating_mul(asks)).reduce(usize::saturating_add);
        cost.machine =
            reading.map_or(cost.machine, |reading| reading.saturating_add(cost.machine + 2 * cost.backtrack));
        cost
    }

    /// The most bytes of stack that its arrays take on a 64-bit target.
    pub fn stack(&self) -> usize {
        let offsets = 2 * self.groups.len() + self.tagged.as_ref().map_or(0, |dfa| dfa.registers);
        let backtrack = if self.plan.backtrack.is_ok() { BACKTRACK_STACK } else { 0 };
        8 * offsets + self.points.as_ref().map_or(0, |points| points.stack()).max(backtrack)
    }
}

impl Rules {
    /// The most bytes of stack that its arrays take on a 64-bit target.
    pub fn stack(&self) -> usize {
        let joint = self.joint.as_ref().map_or(0, |joint| joint.points.stack());
        let apart = self.apart.as_ref().map_or(0, |apart| (4 * apart.room.0 + 8 * apart.room.1).max(BACKTRACK_STACK));
        let starts = if self.finds_apart() { self.groups.len() } else { 0 };
        let slots = if self.options.groups { 2 * self.groups.iter().map(Vec::len).max().unwrap_or(0) } else { 0 };
        joint.max(apart) + 8 * (starts + slots) + 12 * self.groups.len().div_ceil(32)
    }
}

/// The tests that a walk can make for one byte. A loop takes a byte each round, so it counts once.
fn walk(steps: &[Step]) -> usize {
    const SIGHT: usize = 5;
    let one = |step: &Step| match step {
        Step::Tag { .. } => 0,
        Step::Shape(_) | Step::Look(_) | Step::Gate(..) => 1,
        Step::Insist(_) => SIGHT,
        Step::Run { exit, .. } => 2 + exit.as_ref().map_or(0, |_| SIGHT + 2),
        Step::Choice(branches) => branches.iter().map(|branch| SIGHT + walk(&branch.1)).sum(),
        Step::Repeat(body, ..) => SIGHT + walk(body),
    };
    steps.iter().map(one).sum()
}
