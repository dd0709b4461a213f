//! Asks keepers on behalf of the point-set engine, in linear time.
//!
//! A look-ahead with no greatest length could read to the end of the input from every offset. So the *runs* of its
//! keeper are remembered, each as a state and its verdict, and move on with the points. A new run stops when it meets
//! an old one, so no state is explored twice at one offset.

use pointed_format::gate::{self, Start};

use super::gates::{Asking, Keeper, Past};
use super::points::{ASKED, Ending, Engine, FAILS, MATCHES, UNASKED};
use super::{Alphabet, DEAD, Machine};

/// The verdicts of one pass over a haystack.
pub(super) struct Verdicts<'a, A> {
    asking: Asking<'a, A>,
    /// For each gate, what is known at the current offset.
    known: &'a mut [u32],
    /// For each gate, a count of its runs, the runs, and room for a copy. A run is `state << 1 | verdict`.
    runs: &'a mut [u32],
    start: usize,
    past: Option<Past>,
    /// The furthest offset that a keeper has read to.
    pub(super) reach: usize,
}

impl<'a, A: Alphabet> Verdicts<'a, A> {
    /// Takes its memory from the front of `words`, and returns the rest. Without `gated` it does nothing.
    #[inline(always)]
    pub(super) fn new(gated: bool, asking: Asking<'a, A>, words: &'a mut [u32]) -> (Self, &'a mut [u32]) {
        let keepers = if gated { asking.gates.keepers } else { &[] };
        let len = gate::words(keepers.len(), keepers.iter().map(|keeper| usize::from(keeper.runs)).sum());
        let (own, words) = words.split_at_mut_checked(len).unwrap_or_default();
        let (known, runs) = own.split_at_mut_checked(keepers.len()).unwrap_or_default();
        (Self { asking, known, runs, start: 0, past: None, reach: 0 }, words)
    }

    /// Begins a pass.
    #[inline(always)]
    pub(super) fn start(&mut self, at: usize) {
        self.runs.fill(0);
        (self.start, self.past) = (at, None);
    }

    /// A step of the engine. If its points meet gates, it is taken again once their keepers have answered.
    #[inline(always)]
    pub(super) fn step(
        &mut self,
        gated: bool,
        engine: &mut Engine<'_>,
        (behind, symbol, at): (u8, Option<usize>, usize),
        cut: bool,
    ) -> Option<Ending> {
        let ending = if gated {
            self.gated_step(engine, (behind, symbol, at), cut)
        } else {
            engine.step(behind, symbol, at, cut)
        };
        count!(Points, engine.entered.iter().map(|word| word.count_ones() as usize).sum());
        #[allow(clippy::let_and_return, reason = "the count is between the two")]
        ending
    }

    fn gated_step(
        &mut self,
        engine: &mut Engine<'_>,
        (behind, symbol, at): (u8, Option<usize>, usize),
        cut: bool,
    ) -> Option<Ending> {
        self.known.fill(UNASKED);
        let ending = engine.step_through::<true>(behind, symbol, at, cut, self.known);
        let (known, runs) = (core::mem::take(&mut self.known), core::mem::take(&mut self.runs));
        let (mut rest, mut was_asked) = (&mut *runs, false);
        for (keeper, known) in self.asking.gates.keepers.iter().zip(known.iter_mut()) {
            let Some([count, own @ ..]) = rest.split_off_mut(..1 + 2 * usize::from(keeper.runs)) else { break };
            if *known == ASKED {
                (*known, was_asked) = (if self.ask(keeper, count, own, at) { MATCHES } else { FAILS }, true);
            }
            if let (1.., Some(symbol)) = (*count, symbol) {
                *count = move_runs(keeper, own.get_mut(..*count as usize).unwrap_or_default(), symbol) as u32;
            }
        }
        (self.known, self.runs) = (known, runs);
        if was_asked { engine.step_through::<true>(behind, symbol, at, cut, self.known) } else { ending }
    }

    fn ask(&mut self, keeper: &Keeper, count: &mut u32, room: &mut [u32], at: usize) -> bool {
        let state = keeper.marked(match keeper.start {
            Start::Backwards => return self.asking.backwards(&keeper.machine, at).matches,
            Start::Near(symbols) => self.asking.near(keeper, symbols, at).0,
            Start::Past { slot, .. } => {
                let past = self.past.get_or_insert_with(|| self.asking.past_at(self.start));
                self.asking.catch_up(past, at);
                past.state(slot)
            }
        });
        let (runs, copies) = room.split_at_mut_checked(keeper.runs.into()).unwrap_or_default();
        copies.iter_mut().zip(runs.iter()).take(*count as usize).for_each(|(copy, run)| *copy = *run);
        let (matches, reach) = self.beside(keeper, state, copies.get_mut(..*count as usize).unwrap_or_default(), at);
        if let Some(free) = runs.get_mut(*count as usize).filter(|_| reach > at) {
            (*free, *count) = ((state as u32) << 1 | u32::from(matches), *count + 1);
        }
        self.reach = self.reach.max(reach);
        matches
    }

    /// As [`Asking::onwards`], but it stops where it meets one of `runs`.
    fn beside(&self, keeper: &Keeper, mut state: usize, mut runs: &mut [u32], mut at: usize) -> (bool, usize) {
        let Asking { alphabet, haystack, valid, .. } = self.asking;
        while !runs.is_empty() {
            if let Some(run) = runs.iter().find(|&&run| (run >> 1) as usize == state) {
                return (run & 1 == 1, at);
            }
            let Some((symbol, width)) = alphabet.at(haystack, at, valid) else { break };
            let ((next, output), alive) = (keeper.machine.step(state, symbol), move_runs(keeper, runs, symbol));
            if next == DEAD {
                return (output != 0, at + width);
            }
            (state, runs, at) = (next, runs.get_mut(..alive).unwrap_or_default(), at + width);
        }
        self.asking.onwards(&keeper.machine, state, at)
    }
}

/// Moves runs over a symbol. Those that are still alive and distinct come first, and their number is returned.
fn move_runs(keeper: &Keeper, runs: &mut [u32], symbol: usize) -> usize {
    count!(Machine, 1 + runs.len());
    let mut alive = 0;
    for index in 0..runs.len() {
        let next = keeper.machine.step((runs[index] >> 1) as usize, symbol).0;
        let run = (next as u32) << 1 | runs[index] & 1;
        if let Some((kept, [free, ..])) = runs.split_at_mut_checked(alive)
            && next != DEAD
            && !kept.contains(&run)
        {
            (*free, alive) = (run, alive + 1);
        }
    }
    alive
}
