//! Asks keepers on behalf of the point-set engine, in linear time.
//!
//! A look-ahead with no greatest length could read to the end of the input from every offset. So the *runs* of its
//! keeper are remembered, each as a state and its verdict. A new run stops when it meets an old one, so no state is
//! explored twice at one offset.
//!
//! The runs stand as many symbols ahead of the points as the keeper has states. By then a run has left the long counts
//! at the start of the body, where each run would have a state of its own and all would have to move with each new one.

use pointed_format::gate::{self, HEADER, Start};

use super::engine::{ASKED, Ending, Engine, FAILS, MATCHES, UNASKED};
use crate::dfa::{DEAD, Machine};
use crate::gate::{Asking, Keeper, Past};
use crate::text::Reading;

/// The verdicts of one pass over a haystack.
pub(super) struct Verdicts<'a, R> {
    asking: Asking<'a, R>,
    /// For each gate, what is known at the current offset.
    known: &'a mut [u32],
    /// For each keeper that has runs, its [`Runs`].
    runs: &'a mut [u32],
    start: usize,
    past: Option<Past>,
    /// The furthest offset that a keeper has read to.
    pub(super) reach: usize,
}

/// The memory of one keeper. A run is `state << 1 | verdict`.
struct Runs<'a> {
    /// How many runs there are, and the two halves of the offset at which they stand.
    header: &'a mut [u32; HEADER],
    runs: &'a mut [u32],
    copies: &'a mut [u32],
    /// A bit for each state, all clear between moves.
    seen: &'a mut [u32],
}

fn words(keeper: &Keeper) -> usize {
    gate::words(keeper.runs.into(), usize::from(keeper.mark) + 1)
}

impl<'a> Runs<'a> {
    fn new(keeper: &Keeper, words: &'a mut [u32]) -> Option<Self> {
        let (header, words) = words.split_first_chunk_mut()?;
        let (runs, words) = words.split_at_mut_checked(keeper.runs.into())?;
        let (copies, seen) = words.split_at_mut_checked(keeper.runs.into())?;
        Some(Self { header, runs, copies, seen })
    }
}

impl<'a, R: Reading> Verdicts<'a, R> {
    /// Takes its memory from the front of `words`, and returns the rest. Without `gated` it does nothing.
    #[inline(always)]
    pub(super) fn new(gated: bool, asking: Asking<'a, R>, words: &'a mut [u32]) -> (Self, &'a mut [u32]) {
        let keepers = if gated { asking.keepers } else { &[] };
        let (own, words) = words.split_at_mut_checked(keepers.iter().map(self::words).sum()).unwrap_or_default();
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
        let ending = if gated && !self.known.is_empty() {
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
        for (keeper, known) in self.asking.keepers.iter().zip(known.iter_mut()) {
            let Some(own) = rest.split_off_mut(..words(keeper) - 1) else { break };
            if *known == ASKED {
                (*known, was_asked) = (if self.ask(keeper, own, at) { MATCHES } else { FAILS }, true);
            }
        }
        (self.known, self.runs) = (known, runs);
        if was_asked { engine.step_through::<true>(behind, symbol, at, cut, self.known) } else { ending }
    }

    fn ask(&mut self, keeper: &Keeper, memory: &mut [u32], at: usize) -> bool {
        let state = keeper.marked(match keeper.start {
            Start::Backwards => return self.asking.backwards(&keeper.machine, at).matches,
            Start::Near(symbols) => self.asking.near(keeper, symbols, at).0,
            Start::Past { slot, .. } => {
                let past = self.past.get_or_insert_with(|| self.asking.past_at(self.start));
                self.asking.catch_up(past, at);
                past.state(slot)
            }
        });
        let (matches, reach) = match Runs::new(keeper, memory) {
            Some(memory) => self.remembering(keeper, memory, state, at),
            None => self.asking.onwards(&keeper.machine, state, at),
        };
        self.reach = self.reach.max(reach);
        matches
    }

    /// As [`Asking::onwards`], but it stops where it meets an earlier run, and is then one of those.
    fn remembering(&self, keeper: &Keeper, memory: Runs<'_>, mut state: usize, mut at: usize) -> (bool, usize) {
        let (input, Runs { header, runs, copies, seen }) = (self.asking.input, memory);
        for _ in 0..keeper.runs {
            let Some((symbol, width)) = input.at(at) else { return (keeper.machine.at_end(state) != 0, at) };
            count!(Machine, 1);
            let (next, output) = keeper.machine.step(state, symbol);
            (state, at) = (next, at + width);
            if state == DEAD {
                return (output != 0, at);
            }
        }
        let (mut count, mut theirs) =
            (header[0] as usize, (u64::from(header[1]) << 32 | u64::from(header[2])) as usize);
        while count > 0
            && theirs < at
            && let Some((symbol, width)) = input.at(theirs)
        {
            (count, theirs) =
                (move_runs(keeper, runs.get_mut(..count).unwrap_or_default(), symbol, seen), theirs + width);
        }
        count!(Machine, count);
        copies.iter_mut().zip(runs.iter()).take(count).for_each(|(copy, run)| *copy = *run);
        let (matches, reach) = self.beside(keeper, state, copies.get_mut(..count).unwrap_or_default(), seen, at);
        if let Some(free) = runs.get_mut(count).filter(|_| reach > at) {
            (*free, count) = ((state as u32) << 1 | u32::from(matches), count + 1);
        }
        *header = [count as u32, (at as u64 >> 32) as u32, at as u32];
        (matches, reach)
    }

    /// Moves a new run and the copies of the old ones together, until it meets one or has its own verdict.
    fn beside(
        &self,
        keeper: &Keeper,
        mut state: usize,
        mut runs: &mut [u32],
        seen: &mut [u32],
        mut at: usize,
    ) -> (bool, usize) {
        while !runs.is_empty() {
            count!(Machine, runs.len());
            if let Some(run) = runs.iter().find(|&&run| (run >> 1) as usize == state) {
                return (run & 1 == 1, at);
            }
            let Some((symbol, width)) = self.asking.input.at(at) else { break };
            let ((next, output), alive) = (keeper.machine.step(state, symbol), move_runs(keeper, runs, symbol, seen));
            if next == DEAD {
                return (output != 0, at + width);
            }
            (state, runs, at) = (next, runs.get_mut(..alive).unwrap_or_default(), at + width);
        }
        self.asking.onwards(&keeper.machine, state, at)
    }
}

/// Moves runs over a symbol. Those that are still alive and distinct come first, and their number is returned.
fn move_runs(keeper: &Keeper, runs: &mut [u32], symbol: usize, seen: &mut [u32]) -> usize {
    count!(Machine, 1 + runs.len());
    let mut alive = 0;
    for index in 0..runs.len() {
        let next = keeper.machine.step((runs[index] >> 1) as usize, symbol).0;
        let run = (next as u32) << 1 | runs[index] & 1;
        if let (Some(word), Some(free)) = (seen.get_mut(next / 32), runs.get_mut(alive))
            && next != DEAD
            && *word >> (next % 32) & 1 == 0
        {
            (*word, *free, alive) = (*word | 1 << (next % 32), run, alive + 1);
        }
    }
    for run in runs.iter().take(alive) {
        seen.get_mut((run >> 1) as usize / 32).into_iter().for_each(|word| *word = 0);
    }
    alive
}
