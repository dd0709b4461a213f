//! What a search can cost at worst. Each form has a cap of its own, so each figure here has one.

use pointed_format::budget::{ALLOWANCE, GLIMPSE, POINT_STEP, RECOVERY, SLOW, TAIL_PRICE, TAILS};
use pointed_format::strategy::{By, Dfas};

use super::{Memo, Pattern, Rules};
use crate::dfa::Dfa;
use crate::plan::Step;

/// The most steps that each form takes for each byte, in one search with its groups. A haystack counts
/// as [`Cost::SLACK`] bytes longer than it is.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cost {
    /// Moves of bit masks.
    pub masks: usize,
    /// Positions that a filter tests.
    pub filter: usize,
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
        let price = if self.search().dfas() == Dfas::All { 1 } else { SLOW };
        // An unanchored pass renews the budget and ends a run of the backtracker, but takes so many bytes to do so.
        let for_each_pass = |steps: usize| steps.div_ceil(RECOVERY / price);
        // How often attempts read a byte: as the budget allows, once before a pass, and once to succeed.
        let reads = if self.blueprint.facts.from_start { 1 } else { price + for_each_pass(price * ALLOWANCE / 4) + 2 };
        // The steps for each byte of one run of the backtracker, against an engine of this price.
        let allowed = |price: usize| price + (price * ALLOWANCE).div_ceil(Cost::SLACK);
        let required = self.plan.required.as_deref().unwrap_or_default();
        let plan = &self.plan;
        let passes = |carried: usize| (2 * (self.groups.len() - 1)).div_ceil(carried);
        let mut cost = Cost {
            masks: plan.masks.as_ref().map_or(0, |masks| masks.cost),
            // A filter starts afresh on a block of 64 after each failure at most.
            filter: 2 * usize::from(plan.prefilter.is_ok())
                + 70 * required.len()
                + plan.indexed.as_ref().map_or(0, |literals| 16 + 8 * literals.len()),
            walk: plan.walk.as_ref().map_or(0, |steps| walk(steps)) * (reads + 1)
                + plan.prefilter.as_ref().map_or(0, |prefilter| 2 * prefilter.reach.0.len())
                + 2 * (required.iter().map(|required| required.1.0.len()).sum::<usize>()
                    + usize::from(plan.indexed.is_ok())),
            // It may run twice, with few frames and with many, for the span and again for the groups.
            backtrack: plan.backtrack.as_ref().map_or(0, |path| {
                let tails =
                    TAILS.at_once / Cost::SLACK + TAILS.per_eight_bytes / 8 + 2 * (allowed(TAIL_PRICE) + path.size());
                let attempts = reads + 4 * (allowed(SLOW) + path.size()) + 2 * for_each_pass(price * ALLOWANCE);
                attempts + if plan.indexed.is_ok() { tails } else { 0 }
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
        let offsets = offsets + self.search().memo().total();
        let backtrack = if self.plan.backtrack.is_ok() { BACKTRACK_STACK } else { 0 };
        8 * offsets + self.points.as_ref().map_or(0, |points| points.stack()).max(backtrack)
    }
}

impl Rules {
    /// The most bytes of stack that its arrays take on a 64-bit target.
    pub fn stack(&self) -> usize {
        let joint = self.joint.as_ref().map_or(0, |joint| joint.points.stack());
        let set = self.set.as_ref().map_or(0, |set| (4 * set.memory.0 + 8 * set.memory.1).max(BACKTRACK_STACK));
        let starts = if self.strategies().find_iter == By::Set { self.groups.len() } else { 0 };
        let slots = if self.options.groups { 2 * self.groups.iter().map(Vec::len).max().unwrap_or(0) } else { 0 };
        joint.max(set)
            + 8 * (starts + slots + self.memos().map(Memo::total).into_iter().max().unwrap_or(0))
            + 12 * self.groups.len().div_ceil(32)
    }
}

/// The tests that a walk can make for one byte. A loop takes a byte each round, so it counts once.
fn walk(steps: &[Step]) -> usize {
    const PEEK: usize = 6;
    let one = |step: &Step| match step {
        Step::Tag { .. } | Step::Guess => 0,
        Step::Shape(_) | Step::Look(_) => 1,
        Step::Gate(..) => 2,
        Step::Run { exit, .. } => 3 + exit.as_ref().map_or(0, |_| PEEK + 2),
        Step::Choice(peeks, first, second) => PEEK * peeks.len() + walk(first) + walk(second),
        Step::Repeat(peeks, _, body) => PEEK * peeks.len() + walk(body),
    };
    steps.iter().map(one).sum()
}
