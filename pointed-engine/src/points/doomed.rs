//! Searches of the point-set engine that follow one another, in linear time together.
//!
//! The points that are left when a search has found its match lead to no other: they are *doomed*. The next search puts
//! them before its own, so a point that comes to the same node is dropped, and it ends when only they are left. Each
//! search that passes an offset so adds a node to the doomed there, and no more can pass it than there are nodes.

use pointed_format::memo::doomed;

use super::engine::Engine;
use super::search::{Goal, Outcome, PointSearch};
use super::verdicts::{Verdicts, memos};
use crate::gate::note;
use crate::text::Reading;

const BITS: u32 = usize::BITS;

/// What an iterator keeps for the engine, in the format of [`pointed_format::memo`].
pub(crate) struct Doomed<'a> {
    /// Where the points stand.
    at: &'a mut usize,
    places: &'a mut [usize],
    /// Where the keepers have been asked up to, or zero.
    asked: &'a mut usize,
    pub(crate) memos: &'a mut [usize],
}

impl Doomed<'_> {
    /// Puts them before the points of `engine`.
    fn enter(&self, engine: &mut Engine<'_>) {
        let words = (0..).step_by(BITS as usize).zip(self.places.iter());
        let places = words.flat_map(|(first, &word)| {
            let bits = core::iter::successors(Some(word), |bits| Some(bits & bits.wrapping_sub(1)));
            bits.take_while(|&bits| bits != 0).map(move |bits| first + bits.trailing_zeros())
        });
        let has = |id: u32| self.places.get((id / BITS) as usize).is_some_and(|word| word >> (id % BITS) & 1 == 1);
        engine.put_first(places, has);
    }

    /// Takes the points of `engine`, which stand at `at`.
    fn take(&mut self, engine: &Engine<'_>, at: usize) {
        self.places.fill(0);
        for id in engine.places() {
            self.places.get_mut((id / BITS) as usize).into_iter().for_each(|word| *word |= 1 << (id % BITS));
        }
        *self.at = at;
    }

    /// Begins a pass at `at`.
    fn start<R: Reading>(&mut self, verdicts: &mut Verdicts<'_, R>, at: usize) {
        verdicts.teach(self.memos, if *self.asked == 0 { at } else { *self.asked }, at);
        *self.asked = at.max(*self.asked);
    }
}

impl<R: Reading> PointSearch<'_, R> {
    /// Takes its part from the front of an iterator's memory, which was all zeros at first.
    pub(crate) fn doomed<'m>(&self, memory: &mut &'m mut [usize]) -> Option<Doomed<'m>> {
        let [at, asked, places @ ..] = memory.split_off_mut(..doomed(self.program.len))? else { return None };
        Some(Doomed { at, places, asked, memos: memory.split_off_mut(..memos(self.asking.keepers))? })
    }

    /// Brings the points and the memos up to `until`.
    pub(crate) fn catch_up(&self, doomed: &mut Doomed<'_>, until: usize) {
        (self.program.lend)(&mut |words, offsets| {
            let (mut verdicts, (words, offsets)) = Verdicts::new(*self.asking, (words, offsets));
            if *doomed.at < until {
                let (mut engine, mut at) = (Engine::new(self.program, words, offsets, 1), *doomed.at);
                doomed.enter(&mut engine);
                doomed.start(&mut verdicts, if engine.count > 0 { at } else { until });
                let mut behind: u8 = self.kind_behind(at);
                while at < until && engine.count > 0 {
                    let (symbol, kind, next) = self.read(at);
                    verdicts.step(&mut engine, (behind, symbol, at), false);
                    (behind, at) = (kind, next);
                }
                doomed.take(&engine, at.max(until));
            }
            doomed.start(&mut verdicts, until);
        });
    }

    /// The next match from `from` on or, for [`Goal::Longest`], at `from`.
    pub(crate) fn find_beside(&self, doomed: &mut Doomed<'_>, from: usize, goal: Goal) -> Outcome {
        self.catch_up(doomed, from);
        let mut outcome = Outcome::Nothing(from);
        (self.program.lend)(&mut |words, offsets| {
            let (mut verdicts, (words, offsets)) = Verdicts::new(*self.asking, (words, offsets));
            let mut engine = Engine::new(self.program, words, offsets, 1);
            verdicts.start(from, doomed.memos);
            engine.add(self.program.entry(goal != Goal::Longest), from);
            // The doomed stand at `from`, or a symbol further on.
            let (mut behind, mut at, theirs, mut is_last) = (self.kind_behind(from), from, *doomed.at, false);
            loop {
                if at == theirs {
                    doomed.enter(&mut engine);
                }
                if is_last && at >= theirs {
                    doomed.take(&engine, at);
                }
                if !engine.has_others() {
                    break note(self.asking.trail, at);
                }
                let (symbol, kind, next) = self.read(at);
                let ending = verdicts.step(&mut engine, (behind, symbol, at), goal != Goal::Longest);
                if let Some(ending) = ending {
                    outcome = goal.outcome(&engine, ending, at);
                }
                // If no match ends after this step, its points are doomed.
                (is_last, behind, at) = (ending.is_some() || at == from, kind, next);
            }
        });
        outcome
    }
}
