//! Searches of the point-set engine that follow one another, in linear time together.
//!
//! The points that are left when a search has found its match lead to no other: they are *doomed*. The next search puts
//! them before its own, so a point that comes to the same node is dropped, and it ends when only they are left. Each
//! search that passes an offset so adds a node to the doomed there, and no more can pass it than there are nodes.

use pointed_format::memo::doomed;

use super::engine::Engine;
use super::failed::Failed;
use super::search::{Goal, Outcome, PointSearch};
use super::stored::{enter, take};
use super::verdicts::{Verdicts, memos};
use crate::gate::note;
use crate::text::Reading;

/// What an iterator keeps for the engine, in the format of [`pointed_format::memo`].
pub(crate) struct Doomed<'a> {
    /// Where the keepers have been asked up to, or zero.
    asked: &'a mut usize,
    /// Where the points stand.
    at: &'a mut usize,
    places: &'a mut [usize],
    pub(crate) memos: &'a mut [usize],
    pub(super) failed: Failed<'a>,
}

impl<R: Reading> PointSearch<'_, R> {
    /// In an iterator's memory, which was all zeros at first.
    pub(crate) fn doomed<'m>(&self, mut memory: &'m mut [usize]) -> Option<Doomed<'m>> {
        let [asked, at, places @ ..] = memory.split_off_mut(..doomed(self.program.len))? else { return None };
        let memos: &mut [usize] = memory.split_off_mut(..memos(self.asking.keepers))?;
        Some(Doomed { asked, at, places, memos, failed: Failed::new(memory, self.program.len) })
    }

    /// Brings all that is kept up to `until`. The memos go last, since they answer only for offsets that they have not passed.
    pub(crate) fn catch_up(&self, Doomed { asked, at, places, memos, failed }: &mut Doomed<'_>, until: usize) {
        (self.program.lend)(&mut |words, offsets| {
            let (mut verdicts, (words, offsets)) = Verdicts::new(*self.asking, (words, offsets));
            let mut engine = Engine::new(self.program, words, offsets, 1);
            let mut advance = |at: &mut usize, places: &mut [usize]| {
                if *at >= until {
                    return;
                }
                engine.count = 0;
                enter(places, &mut engine);
                verdicts.start(**asked, memos);
                let mut behind: u8 = self.kind_behind(*at);
                while *at < until && engine.count > 0 {
                    let (symbol, kind, next) = self.read(*at);
                    verdicts.step(&mut engine, (behind, symbol, *at), false);
                    (behind, *at) = (kind, next);
                }
                take(places, &engine);
                *at = until.max(*at);
            };
            advance(at, places);
            failed.each_alive(until, &mut advance);
            verdicts.teach(memos, if **asked == 0 { until } else { **asked }, until);
            **asked = until.max(**asked);
        });
    }

    /// The next match at `from` or, if `is_unanchored`, from there on.
    pub(crate) fn find_beside(&self, doomed: &mut Doomed<'_>, from: usize, goal: Goal, is_unanchored: bool) -> Outcome {
        self.catch_up(doomed, from);
        let mut outcome = Outcome::Nothing(from);
        (self.program.lend)(&mut |words, offsets| {
            let (mut verdicts, (words, offsets)) = Verdicts::new(*self.asking, (words, offsets));
            let mut engine = Engine::new(self.program, words, offsets, 1);
            verdicts.start(from, doomed.memos);
            engine.add(self.program.entry(is_unanchored), from);
            // The doomed stand at `from`, or a symbol further on.
            let (mut behind, mut at, theirs, mut is_last) = (self.kind_behind(from), from, *doomed.at, false);
            loop {
                if at == theirs {
                    enter(doomed.places, &mut engine);
                }
                if is_last && at >= theirs {
                    take(doomed.places, &engine);
                    *doomed.at = at;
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
