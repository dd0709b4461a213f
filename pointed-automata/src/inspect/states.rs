//! Numbers the pointed expressions of one pattern as moves meet them.

use super::read_back::read_back;
use super::{Effort, Input, Mover, Pre, Refusal, Verbatim};
use crate::collections::Interner;

/// The steps that looking up a state stands for.
const LOOKUP_WORK: usize = 12;

/// State 0 is the first.
pub(super) struct States<'v> {
    mover: Mover<'v>,
    /// The first pointed expression that was met of each state, and whether it accepts.
    pub(super) met: Vec<(Pre, bool)>,
    /// Points at nodes with the same number count as the same.
    numbers: Box<[u32]>,
    keys: Interner,
    /// Numbers the entries of `settled`. Many moves bring points to the same nodes, and one broadcast
    /// serves them all.
    arrivals: Interner,
    settled: Vec<usize>,
}

impl<'v> States<'v> {
    /// A state for each set of points or, with `by_read_back`, for each read back.
    pub(super) fn new(
        verbatim: &'v Verbatim<'_>,
        pattern: usize,
        by_read_back: bool,
        effort: &mut Effort,
    ) -> Result<Self, Refusal> {
        let (mut mover, pattern) = (Mover::new(verbatim, pattern), &verbatim.patterns[pattern]);
        let terms = by_read_back.then(|| read_back(&pattern.root, effort)).transpose()?;
        let numbers = pattern.number_nodes(&|place| terms.as_ref().map_or(place, |terms| terms[place as usize]));
        let (start, keys, arrivals) = (mover.start(), Interner::new(), Interner::new());
        let mut states = Self { mover, met: Vec::new(), numbers, keys, arrivals, settled: Vec::new() };
        states.number(start);
        Ok(states)
    }

    pub(super) fn next(&mut self, state: usize, input: Input, effort: &mut Effort) -> Result<usize, Refusal> {
        let mut onward = self.mover.step_over(&self.met[state].0, input);
        onward.push(input.behind as u32);
        let arrival = self.arrivals.intern(&onward) as usize;
        onward.pop();
        if arrival == self.settled.len() {
            let pre = self.mover.broadcast(&onward, input.behind);
            let state = self.number(pre);
            self.settled.push(state);
        }
        effort.spend(LOOKUP_WORK + self.mover.take_work())?;
        Ok(self.settled[arrival])
    }

    fn number(&mut self, pre: Pre) -> usize {
        let state = self.keys.intern(&pre.key(&self.numbers)) as usize;
        if state == self.met.len() {
            let accepts = self.mover.accepts(&pre);
            self.met.push((pre, accepts));
        }
        state
    }
}
