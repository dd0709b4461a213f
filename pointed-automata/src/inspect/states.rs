//! Numbers the pointed expressions of one pattern as moves meet them.

use super::mover::Sort;
use super::read_back::read_back;
use super::{Effort, Input, Mover, Pre, Refusal};
use crate::collections::Interner;

/// The steps that looking up a state stands for.
const LOOKUP_WORK: usize = 12;

/// State 0 is the first.
pub(super) struct States<'m, 'v> {
    mover: &'m mut Mover<'v>,
    /// The first pointed expression that was met of each state, and whether it accepts.
    pub(super) met: Vec<(Pre, bool)>,
    by_read_back: bool,
    /// In a plain pattern, points at nodes with the same number count as the same.
    numbers: Box<[u32]>,
    keys: Interner,
    /// Numbers the entries of `settled`. Many moves bring points to the same nodes, and one broadcast
    /// serves them all.
    arrivals: Interner,
    settled: Vec<usize>,
}

impl<'m, 'v> States<'m, 'v> {
    /// A state for each set of points or, with `by_read_back`, for each read back.
    pub(super) fn new(mover: &'m mut Mover<'v>, by_read_back: bool, effort: &mut Effort) -> Result<Self, Refusal> {
        let mut numbers = Box::default();
        if let Sort::Plain(plain) = &mover.sort {
            let terms = by_read_back.then(|| read_back(mover.root, effort)).transpose()?;
            numbers = plain.threaded.number_nodes(&|place| terms.as_ref().map_or(place, |terms| terms[place as usize]));
        }
        let (start, keys, arrivals) = (mover.start(effort)?, Interner::new(), Interner::new());
        let mut states = Self { mover, met: Vec::new(), by_read_back, numbers, keys, arrivals, settled: Vec::new() };
        states.number(start, effort)?;
        Ok(states)
    }

    pub(super) fn next(&mut self, state: usize, input: Input, effort: &mut Effort) -> Result<usize, Refusal> {
        let Sort::Plain(plain) = &mut self.mover.sort else {
            let pre = self.mover.move_on(&self.met[state].0, input, effort)?;
            return self.number(pre, effort);
        };
        let mut onward = plain.step_over(&self.met[state].0, input);
        onward.push(input.behind as u32);
        let arrival = self.arrivals.intern(&onward) as usize;
        onward.pop();
        if arrival == self.settled.len() {
            let pre = plain.broadcast(&onward, input.behind);
            let state = self.number(pre, effort)?;
            self.settled.push(state);
        }
        if let Sort::Plain(plain) = &mut self.mover.sort {
            effort.spend(LOOKUP_WORK + plain.take_work())?;
        }
        Ok(self.settled[arrival])
    }

    fn number(&mut self, pre: Pre, effort: &mut Effort) -> Result<usize, Refusal> {
        let key = match &mut self.mover.sort {
            Sort::Plain(_) => pre.key(&self.numbers),
            Sort::Extended(extended) => extended.key(&pre, self.by_read_back, effort)?,
        };
        let state = self.keys.intern(&key) as usize;
        if state == self.met.len() {
            let accepts = self.mover.accepts(&pre);
            self.met.push((pre, accepts));
        }
        Ok(state)
    }
}
