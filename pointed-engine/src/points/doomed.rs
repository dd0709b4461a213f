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

/// Some points, as a bit for each node.
struct Stored<'a> {
    /// Where they stand.
    at: &'a mut usize,
    places: &'a mut [usize],
}

impl Stored<'_> {
    fn places(&self) -> impl Iterator<Item = u32> {
        (0..).step_by(BITS as usize).zip(self.places.iter()).flat_map(|(first, &word)| {
            let bits = core::iter::successors(Some(word), |bits| Some(bits & bits.wrapping_sub(1)));
            bits.take_while(|&bits| bits != 0).map(move |bits| first + bits.trailing_zeros())
        })
    }

    /// Puts them before the points of `engine`.
    fn enter(&self, engine: &mut Engine<'_>) {
        let has = |id: u32| self.places.get((id / BITS) as usize).is_some_and(|word| word >> (id % BITS) & 1 == 1);
        engine.put_first(self.places(), has);
    }

    /// Takes the points of `engine`, which stand at `at`.
    fn take(&mut self, engine: &Engine<'_>, at: usize) {
        self.places.fill(0);
        for id in engine.places() {
            self.places.get_mut((id / BITS) as usize).into_iter().for_each(|word| *word |= 1 << (id % BITS));
        }
        *self.at = at;
    }
}

/// What an iterator keeps for the engine, in the format of [`pointed_format::memo`].
pub(crate) struct Doomed<'a> {
    points: Stored<'a>,
    /// Where the keepers have been asked up to, or zero.
    asked: &'a mut usize,
    pub(crate) memos: &'a mut [usize],
}

/// The last run of a lexer that found no token. A doomed point does not know where it dies, but all of a run does.
pub(crate) struct Failed<'a> {
    points: Stored<'a>,
    reach: &'a mut usize,
}

impl Doomed<'_> {
    /// Begins a pass at `at`.
    fn start<R: Reading>(&mut self, verdicts: &mut Verdicts<'_, R>, at: usize) {
        verdicts.teach(self.memos, if *self.asked == 0 { at } else { *self.asked }, at);
        *self.asked = at.max(*self.asked);
    }
}

impl<R: Reading> PointSearch<'_, R> {
    /// Takes some points and one more offset from the front of an iterator's memory, which was all zeros at first.
    fn stored<'m>(&self, memory: &mut &'m mut [usize]) -> Option<(Stored<'m>, &'m mut usize)> {
        let [at, offset, places @ ..] = memory.split_off_mut(..doomed(self.program.len))? else { return None };
        Some((Stored { at, places }, offset))
    }

    /// Takes its part of that memory.
    pub(crate) fn doomed<'m>(&self, memory: &mut &'m mut [usize]) -> Option<Doomed<'m>> {
        let (points, asked) = self.stored(memory)?;
        Some(Doomed { points, asked, memos: memory.split_off_mut(..memos(self.asking.keepers))? })
    }

    /// Likewise.
    pub(crate) fn failed<'m>(&self, memory: &mut &'m mut [usize]) -> Option<Failed<'m>> {
        self.stored(memory).map(|(points, reach)| Failed { points, reach })
    }

    /// Brings the points and the memos up to `until`.
    pub(crate) fn catch_up(&self, doomed: &mut Doomed<'_>, until: usize) {
        (self.program.lend)(&mut |words, offsets| {
            let (mut verdicts, (words, offsets)) = Verdicts::new(*self.asking, (words, offsets));
            if *doomed.points.at < until {
                let (mut engine, mut at) = (Engine::new(self.program, words, offsets, 1), *doomed.points.at);
                doomed.points.enter(&mut engine);
                doomed.start(&mut verdicts, if engine.count > 0 { at } else { until });
                let mut behind: u8 = self.kind_behind(at);
                while at < until && engine.count > 0 {
                    let (symbol, kind, next) = self.read(at);
                    verdicts.step(&mut engine, (behind, symbol, at), false);
                    (behind, at) = (kind, next);
                }
                doomed.points.take(&engine, at.max(until));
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
            let (mut behind, mut at, theirs, mut is_last) = (self.kind_behind(from), from, *doomed.points.at, false);
            loop {
                if at == theirs {
                    doomed.points.enter(&mut engine);
                }
                if is_last && at >= theirs {
                    doomed.points.take(&engine, at);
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

    /// As [`reach`](Self::reach) from `from`. The `last` run goes beside it, and once they have the same points it will end
    /// where that did.
    pub(crate) fn reach_beside(&self, last: &mut Failed<'_>, from: usize, kept: &[usize]) -> usize {
        (self.program.lend)(&mut |words, offsets| {
            let (mut verdicts, (words, _)) = Verdicts::new(*self.asking, (words, offsets));
            let mut new = Engine::new(self.program, words, &mut [], 0);
            (self.program.lend)(&mut |words, _| {
                let (mut old, mut at) = (Engine::new(self.program, words, &mut [], 0), from);
                if *last.reach > from && *last.points.at <= from {
                    last.points.places().for_each(|place| old.add(place, 0));
                    at = *last.points.at;
                }
                verdicts.start(at, kept);
                let mut behind: u8 = self.kind_behind(at);
                while at < from {
                    let (symbol, kind, next) = self.read(at);
                    verdicts.step(&mut old, (behind, symbol, at), false);
                    (behind, at) = (kind, next);
                }
                if at > from {
                    (old.count, behind, at) = (0, self.kind_behind(from), from);
                }
                new.add(self.program.entry(false), from);
                // At the top, both runs stand at `at`.
                loop {
                    let (symbol, kind, next) = self.read(at);
                    verdicts.step(&mut old, (behind, symbol, at), false);
                    verdicts.step(&mut new, (behind, symbol, at), false);
                    if at == from {
                        last.points.take(&new, next);
                    }
                    if !new.is_live(kind) {
                        break *last.reach = at;
                    } else if old.entered == new.entered {
                        break;
                    }
                    (behind, at) = (kind, next);
                }
            });
        });
        *last.reach
    }
}
