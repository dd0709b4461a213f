//! Answers the questions of a machine, where the letters on both sides of a gate do not decide it.

use pointed_format::gate::Start;
use pointed_format::pace::KEEPER_FUEL;

use super::gates::{Asking, Past};
use super::{Alphabet, DEAD, Machine, UNKNOWN};

/// What stands beside a machine on its run.
pub(crate) trait Oracle {
    /// The step that a machine has taken over `symbol`, or at the edge of the input, mended if it was unsure.
    fn mend<M: Machine>(
        &mut self,
        machine: &M,
        step: (usize, usize),
        from: (usize, Option<usize>),
        at: usize,
    ) -> (usize, usize);

    /// The furthest offset that it has read to.
    fn reach(&self) -> usize;
}

/// For a pattern with no gates.
impl Oracle for () {
    #[inline(always)]
    fn mend<M: Machine>(&mut self, _: &M, step: (usize, usize), _: (usize, Option<usize>), _: usize) -> (usize, usize) {
        step
    }

    #[inline(always)]
    fn reach(&self) -> usize {
        0
    }
}

/// Asks keepers. Those that can read without bound have fuel, and past it the machine stays unsure.
pub(crate) struct Questions<'a, A> {
    asking: Asking<'a, A>,
    /// No match starts before this.
    start: usize,
    past: Option<Past>,
    reach: usize,
    steps: usize,
}

impl<'a, A: Alphabet> Questions<'a, A> {
    #[inline(always)]
    pub(crate) fn new(asking: Asking<'a, A>, start: usize) -> Self {
        Self { asking, start, past: None, reach: start, steps: 0 }
    }

    #[inline(never)]
    fn answer<M: Machine>(
        &mut self,
        machine: &M,
        mut state: usize,
        symbol: Option<usize>,
        at: usize,
    ) -> (usize, usize) {
        while let Some((gate, states)) = machine.question(state)
            && let Some(keeper) = self.asking.gates.keepers.get(gate)
            && self.steps / KEEPER_FUEL <= self.reach.max(at) - self.start + KEEPER_FUEL
        {
            let answer = self.asking.ask_after(gate, &mut self.past, self.start, at);
            if keeper.runs > 0 || matches!(keeper.start, Start::Past { .. }) {
                self.steps = self.steps.saturating_add(answer.steps);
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

impl<A: Alphabet> Oracle for Questions<'_, A> {
    #[inline(always)]
    fn mend<M: Machine>(
        &mut self,
        machine: &M,
        step: (usize, usize),
        (state, symbol): (usize, Option<usize>),
        at: usize,
    ) -> (usize, usize) {
        if !M::COMPLETE && step.1 == UNKNOWN { self.answer(machine, state, symbol, at) } else { step }
    }

    #[inline(always)]
    fn reach(&self) -> usize {
        self.reach
    }
}
