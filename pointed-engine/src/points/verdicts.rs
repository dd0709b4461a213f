//! Asks keepers on behalf of the point-set engine, in linear time.
//!
//! A look-ahead with no greatest length could read to the end of the input from every offset, so its keeper has a
//! [`Memo`]. The runs stand as many symbols ahead of the points as it has runs. By then a run has left the long
//! counts at the start of the body, where each run would have a state of its own and all would have to move with each new one.

use pointed_format::gate::Start;
use pointed_format::memo::memo;

use super::engine::{ASKED, Ending, Engine, FAILS, MATCHES, UNASKED};
use crate::dfa::{DEAD, Machine, Memo, Open};
use crate::gate::{Asking, Keeper, Past, note};
use crate::text::Reading;

/// What came of a remembered run: whether the body matched, and whether the run read to the end of the input.
const MATCHED: usize = 1;
const SAW_END: usize = 2;

/// The words and the offsets that are lent to a pass.
pub(crate) type Lent<'a> = (&'a mut [u32], &'a mut [usize]);

/// The verdicts of one pass over a haystack.
pub(crate) struct Verdicts<'a, R> {
    asking: Asking<'a, R>,
    /// For each gate, what is known at the current offset.
    known: &'a mut [u32],
    /// The memos of the keepers, one after another.
    memos: &'a mut [usize],
    start: usize,
    past: Option<Past>,
    /// The furthest offset that a keeper has read to.
    pub(super) reach: usize,
    /// Whether a verdict has come from a run that read to the end of the input.
    saw_end: bool,
}

/// The offsets that the memos of these keepers take.
#[inline]
pub(crate) fn memos(keepers: &[Keeper]) -> usize {
    keepers.iter().map(|keeper| memo(keeper.runs.into())).sum()
}

impl<'a, R: Reading> Verdicts<'a, R> {
    /// Takes its memory from the front of what is lent, and returns the rest. With no gates it does nothing.
    #[inline(always)]
    pub(crate) fn new(asking: Asking<'a, R>, (words, offsets): Lent<'a>) -> (Self, Lent<'a>) {
        let keepers: &[Keeper] = if R::GATES { asking.keepers } else { &[] };
        let (known, words) = words.split_at_mut_checked(keepers.len()).unwrap_or_default();
        let (memos, offsets) = offsets.split_at_mut_checked(memos(keepers)).unwrap_or_default();
        (Self { asking, known, memos, start: 0, past: None, reach: 0, saw_end: false }, (words, offsets))
    }

    /// Begins a pass, with the memos that an iterator has `kept`, if any.
    #[inline(always)]
    pub(crate) fn start(&mut self, at: usize, kept: &[usize]) {
        if R::GATES {
            self.memos.fill(0);
            self.memos.iter_mut().zip(kept).for_each(|(own, kept)| *own = *kept);
            (self.start, self.past) = (at, None);
        }
    }

    /// Brings an iterator's memos from `at` to `until`, by asking their keepers at every offset. A pass may go beyond the
    /// start of the next, so its own memos are dropped; but in this way all that it learnt is learnt once more, for good.
    pub(super) fn teach(&mut self, kept: &mut [usize], mut at: usize, until: usize) {
        self.start(at, kept);
        while R::GATES
            && !kept.is_empty()
            && at < until
            && let Some((_, width)) = self.asking.input.at(at)
        {
            let keepers = self.known.iter_mut().zip(self.asking.keepers);
            keepers.for_each(|(known, keeper)| *known = if keeper.runs > 0 { ASKED } else { UNASKED });
            self.answer(at);
            at += width;
        }
        kept.iter_mut().zip(self.memos.iter()).for_each(|(kept, own)| *kept = *own);
    }

    /// A step of the engine. If its points meet gates, it is taken again once their keepers have answered.
    #[inline(always)]
    pub(super) fn step(
        &mut self,
        engine: &mut Engine<'_>,
        (behind, symbol, at): (u8, Option<usize>, usize),
        cut: bool,
    ) -> Option<Ending> {
        let ending = if R::GATES && !self.known.is_empty() {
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
        if self.answer(at) { engine.step_through::<true>(behind, symbol, at, cut, self.known) } else { ending }
    }

    /// A step in input that may go on.
    ///
    /// # Errors
    ///
    /// If a verdict needs more input, the points stay where they are. The error is its gate and the run of its keeper.
    pub(crate) fn open_step(
        &mut self,
        engine: &mut Engine<'_>,
        (behind, symbol, at): (u8, Option<usize>, usize),
        cut: bool,
    ) -> Result<Option<Ending>, (usize, Open)> {
        if !R::GATES || self.known.is_empty() {
            return Ok(self.step(engine, (behind, symbol, at), cut));
        }
        self.known.fill(UNASKED);
        self.saw_end = false;
        let ending: Option<Ending> = engine.step_through::<true>(behind, symbol, at, cut, self.known);
        count!(Points, engine.entered.iter().map(|word| word.count_ones() as usize).sum());
        if !self.answer(at) {
            return Ok(ending);
        }
        let Asking { input, keepers, .. } = self.asking;
        for (gate, keeper) in keepers.iter().enumerate() {
            if self.saw_end
                && self.known.get(gate) != Some(&UNASKED)
                && engine.depends_on(gate, symbol)
                && let Some(mut run) = self.marked(keeper, at).map(|state| Open { state, at })
                && run.read((&keeper.machine, true), input, |_, _| ())
            {
                return Err((gate, run));
            }
        }
        Ok(engine.step_through::<true>(behind, symbol, at, cut, self.known))
    }

    /// Gives each gate that is asked its verdict, and says whether there was any.
    fn answer(&mut self, at: usize) -> bool {
        let (known, memos) = (core::mem::take(&mut self.known), core::mem::take(&mut self.memos));
        let (mut rest, mut was_asked) = (&mut *memos, false);
        for (keeper, known) in self.asking.keepers.iter().zip(known.iter_mut()) {
            let Some(own) = rest.split_off_mut(..memo(keeper.runs.into())) else { break };
            if *known == ASKED {
                (*known, was_asked) = (if self.ask(keeper, own, at) { MATCHES } else { FAILS }, true);
            }
        }
        (self.known, self.memos) = (known, memos);
        was_asked
    }

    /// The state of a keeper that reads forwards, just after its mark at `at`.
    fn marked(&mut self, keeper: &Keeper, at: usize) -> Option<usize> {
        Some(keeper.marked(match keeper.start {
            Start::Backwards(_) => return None,
            Start::Near(symbols) => self.asking.near(keeper, symbols, at).0,
            Start::Past { slot, .. } => {
                let past = self.past.get_or_insert_with(|| self.asking.past_at(self.start));
                self.asking.catch_up(past, at);
                past.state(slot)
            }
        }))
    }

    fn ask(&mut self, keeper: &Keeper, memory: &mut [usize], at: usize) -> bool {
        let Some(state) = self.marked(keeper, at) else { return self.asking.backwards(&keeper.machine, at).matches };
        let (matches, reach) = match memory {
            [] => self.asking.onwards(&keeper.machine, state, at),
            _ => self.remembering(keeper, Memo::new(memory, &mut [0; 2]), state, at),
        };
        self.saw_end |= reach >= self.asking.input.haystack.len();
        self.reach = self.reach.max(reach);
        note(self.asking.trail, reach);
        matches
    }

    /// As [`Asking::onwards`], but it stops where it meets an earlier run, and is then one of those.
    fn remembering(&mut self, keeper: &Keeper, mut memo: Memo<'_>, mut state: usize, mut at: usize) -> (bool, usize) {
        let (input, machine) = (self.asking.input, &keeper.machine);
        for _ in 0..keeper.runs {
            let Some((symbol, width)) = input.at(at) else { return (machine.at_end(state) != 0, at) };
            count!(Machine, 1);
            let (next, output) = machine.step(state, symbol);
            (state, at) = (next, at + width);
            if state == DEAD {
                return (output != 0, at);
            }
        }
        let mut matches: bool = false;
        let (stop, met) = memo.read(machine, input, (state, at), |_, _, _| matches = true);
        let own: usize = (usize::from(matches) * MATCHED) | (usize::from(stop >= input.haystack.len()) * SAW_END);
        let outcome: usize = met.unwrap_or(own);
        memo.add(machine, input, (state, at), (stop, outcome));
        self.saw_end |= outcome & SAW_END != 0;
        (outcome & MATCHED != 0, stop)
    }
}
