//! Remembers the runs of a DFA that have read far, so that no state is explored twice at one offset.
//!
//! The runs move along with the search. A new run goes beside copies of them, and stops when it is in the state of one:
//! what came of that will come of it too. This is the memo of Reps, *"Maximal-munch" tokenization in linear time*, kept for
//! one offset only, so that it needs no heap.

use pointed_format::machine::DEAD;
use pointed_format::memo::{Copy, PER_RUN, Run};

use super::machine::Machine;
use crate::text::{Input, Reading};

/// The runs of one machine. The offsets that it is given must not decrease.
pub(crate) struct Memo<'a> {
    count: &'a mut usize,
    /// Where the runs stand.
    at: &'a mut usize,
    runs: &'a mut [Run],
    copies: &'a mut [Copy],
}

impl<'a> Memo<'a> {
    /// In memory that was all zeros at first. `spare` serves if there is none.
    #[inline]
    pub(crate) fn new(memory: &'a mut [usize], [count, at]: &'a mut [usize; 2]) -> Self {
        let [count, at, rest @ ..] = memory else { return Self { count, at, runs: &mut [], copies: &mut [] } };
        let len: usize = rest.len() / PER_RUN * (size_of::<Run>() / size_of::<usize>());
        let (runs, copies) = rest.split_at_mut_checked(len).unwrap_or_default();
        Self { count, at, runs: runs.as_chunks_mut().0, copies: copies.as_chunks_mut().0 }
    }

    /// Moves the runs up to `until`. One that has died or met another is dropped, so no two are in the same state.
    fn catch_up<R: Reading, M: Machine>(&mut self, machine: &M, input: Input<'_, R>, until: usize) {
        while *self.count > 0
            && *self.at < until
            && let Some((symbol, width)) = input.at(*self.at)
        {
            *self.at += width;
            let step = |run: &mut Run| {
                run[0] = machine.step(run[0], symbol).0;
                run[1] > *self.at
            };
            *self.count = retain(self.runs, *self.count, step);
        }
        *self.at = until.max(*self.at);
    }

    /// Runs from `state` at `at`, and calls `visit` with the offset, the next state and its offset for each output.
    /// Returns the offset at which the run died or met another, and what came of that one.
    pub(crate) fn read<R: Reading, M: Machine>(
        &mut self,
        machine: &M,
        input: Input<'_, R>,
        (mut state, mut at): (usize, usize),
        mut visit: impl FnMut(usize, usize, (usize, usize)),
    ) -> (usize, Option<usize>) {
        self.catch_up(machine, input, at);
        let (mut count, mut theirs) = (*self.count, *self.at);
        self.copies.iter_mut().zip(self.runs.iter()).take(count).for_each(|(copy, run)| *copy = [run[0], run[2]]);
        loop {
            count!(Machine, 1 + count);
            if at == theirs
                && let Some(&[_, outcome]) = self.copies.iter().take(count).find(|copy| copy[0] == state)
            {
                return (at, Some(outcome));
            }
            let read: Option<(usize, usize)> = input.at(at);
            let (next, output) = read.map_or_else(|| (DEAD, machine.at_end(state)), |read| machine.step(state, read.0));
            let (symbol, width) = read.unwrap_or_default();
            if output != 0 {
                visit(output, at, (next, at + width));
            }
            if next == DEAD {
                return (at, None);
            }
            if at == theirs {
                let step = |copy: &mut Copy| {
                    copy[0] = machine.step(copy[0], symbol).0;
                    copy[0] != DEAD
                };
                (count, theirs) = (retain(self.copies, count, step), at + width);
            }
            (state, at) = (next, at + width);
        }
    }

    /// Remembers what came of the run that was in `state` at `at`, and that `read` stopped at `stop`. If there is no
    /// room, the run that stops first gives way: there is room for all that can still read without bound.
    pub(crate) fn add<R: Reading, M: Machine>(
        &mut self,
        machine: &M,
        input: Input<'_, R>,
        (mut state, mut at): (usize, usize),
        (stop, outcome): (usize, usize),
    ) {
        self.catch_up(machine, input, at);
        // The runs stand a symbol past the end of the last match, and this one may have started at that end.
        while at < stop.min(*self.at)
            && let Some((symbol, width)) = input.at(at)
        {
            count!(Machine, 1);
            (state, at) = (machine.step(state, symbol).0, at + width);
        }
        if stop <= at || *self.at != at {
            return;
        }
        count!(Machine, *self.count);
        if let Some(free) = self.runs.get_mut(*self.count) {
            (*free, *self.count) = ([state, stop, outcome], *self.count + 1);
        } else if let Some(first) = self.runs.iter_mut().min_by_key(|run| run[1]).filter(|run| run[1] < stop) {
            *first = [state, stop, outcome];
        }
    }
}

/// Brings those of the first `count` items that `step` keeps to the front, and returns their number.
#[inline(always)]
fn retain<const N: usize>(
    items: &mut [[usize; N]],
    count: usize,
    mut step: impl FnMut(&mut [usize; N]) -> bool,
) -> usize {
    count!(Machine, count);
    let mut kept: usize = 0;
    for index in 0..count.min(items.len()) {
        let mut item: [usize; N] = items[index];
        if step(&mut item)
            && let Some(place) = items.get_mut(kept)
        {
            (*place, kept) = (item, kept + 1);
        }
    }
    kept
}
