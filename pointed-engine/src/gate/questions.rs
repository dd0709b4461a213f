//! Answers the questions of a machine, where the letters on both sides of a gate do not decide it.

use pointed_format::budget::KEEPERS;
use pointed_format::gate::Start;

use super::keeper::Asking;
use super::trail::Past;
use crate::budget::Budget;
use crate::dfa::{DEAD, Machine, Oracle, UNKNOWN};
use crate::text::Reading;

/// Asks keepers, if the pattern can have any. Those that can read without bound have a budget, and past it the machine
/// stays unsure.
pub(crate) struct Questions<'a, R> {
    asking: &'a Asking<'a, R>,
    /// No match starts before this.
    start: usize,
    past: Option<Past>,
    /// The furthest offset that a keeper has read to.
    pub(crate) reach: usize,
    budget: Budget,
}

impl<'a, R: Reading> Questions<'a, R> {
    #[inline(always)]
    pub(crate) fn new(asking: &'a Asking<'a, R>, start: usize) -> Self {
        Self { asking, start, past: None, reach: 0, budget: Budget::from(start) }
    }
}

impl<R: Reading> Oracle for Questions<'_, R> {
    const HELPS: bool = R::GATES;

    #[cold]
    #[inline(never)]
    fn mend<M: Machine>(&mut self, machine: &M, mut state: usize, symbol: Option<usize>, at: usize) -> (usize, usize) {
        while let Some((gate, states)) = machine.question(state)
            && let Some(keeper) = self.asking.keepers.get(gate)
            && self.budget.allows(KEEPERS, self.reach.max(at))
        {
            let answer = self.asking.ask_after(gate, &mut self.past, self.start, at);
            if keeper.runs > 0 || matches!(keeper.start, Start::Past { .. }) {
                self.budget.spend(answer.steps);
            }
            (state, self.reach) = (states[usize::from(answer.matches)], self.reach.max(answer.reach));
            let step = symbol.map_or_else(|| (DEAD, machine.at_end(state)), |symbol| machine.step(state, symbol));
            if step.1 != UNKNOWN {
                return step;
            }
        }
        (DEAD, UNKNOWN)
    }
}
