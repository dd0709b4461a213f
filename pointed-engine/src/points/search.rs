//! Searches on the point-set engine.

use core::ops::Range;

use pointed_format::symbol::Members;

use super::engine::{Ending, Engine, Lend, Points};
use super::verdicts::Verdicts;
use crate::gate::{Asking, note};
use crate::text::Reading;

/// Which match is wanted.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Goal {
    /// The one that the pattern prefers.
    First,
    /// The one that ends first.
    Earliest,
    /// The one that ends last, and of those the one with the first rule.
    Longest,
}

impl Goal {
    /// The match that the last step of `engine` has found, at offset `at`.
    #[inline(always)]
    pub(super) fn outcome(self, engine: &Engine<'_>, ending: Ending, at: usize) -> Outcome {
        let rule: usize = if self == Self::Longest { first_bit(engine.entered) } else { ending.rule as usize };
        Outcome::Found { start: engine.slot(ending, 0, at), end: at, rule }
    }
}

/// How a search ended.
#[derive(Clone, Copy)]
pub(crate) enum Outcome {
    Found {
        start: usize,
        end: usize,
        rule: usize,
    },
    /// No match starts before this offset, and none is under way there.
    Idle(usize),
    /// There is no match, as was clear by this offset.
    Nothing(usize),
}

/// A program and its input.
pub(crate) struct PointSearch<'a, R> {
    pub(crate) program: &'a Points,
    pub(crate) asking: &'a Asking<'a, R>,
}

impl<R: Reading> PointSearch<'_, R> {
    pub(crate) fn kind_behind(&self, at: usize) -> u8 {
        self.program.kinds(self.asking.input.before(at).map(|read| read.0)).0
    }

    /// The symbol at `at`, the kind that it leaves behind, and the offset after it.
    #[inline(always)]
    pub(crate) fn read(&self, at: usize) -> (Option<usize>, u8, usize) {
        let read = self.asking.input.at(at);
        let symbol = read.map(|read| read.0);
        (symbol, self.program.kinds(symbol).0, at + read.map_or(0, |read| read.1))
    }

    /// A match at `from` or, with `idle_after`, from there on; such a search pauses at the first
    /// offset past `idle_after` where no match is under way.
    pub(crate) fn find(&self, from: usize, goal: Goal, idle_after: Option<usize>) -> Outcome {
        let mut outcome = Outcome::Nothing(from);
        (self.program.lend)(&mut |words, offsets| outcome = self.find_in((words, offsets), from, goal, idle_after));
        outcome
    }

    fn find_in(
        &self,
        (words, offsets): (&mut [u32], &mut [usize]),
        from: usize,
        goal: Goal,
        idle_after: Option<usize>,
    ) -> Outcome {
        let (mut verdicts, (words, offsets)) = Verdicts::new(*self.asking, (words, offsets));
        let mut engine = Engine::new(self.program, words, offsets, 1);
        verdicts.start(from, &[]);
        let entry = self.program.entry(idle_after.is_some());
        engine.add(entry, from);
        let (mut outcome, mut behind, mut at) = (None, self.kind_behind(from), from);
        while engine.count > 0 {
            let (symbol, kind, next) = self.read(at);
            if let Some(ending) = verdicts.step(&mut engine, (behind, symbol, at), goal != Goal::Longest) {
                outcome = Some(goal.outcome(&engine, ending, at));
                if goal == Goal::Earliest {
                    break;
                }
            }
            (behind, at) = (kind, next);
            // What keepers have read ahead is forgotten at a pause.
            if idle_after.is_some_and(|after| at >= after.max(verdicts.reach)) && engine.places() == [entry] {
                return Outcome::Idle(at);
            }
        }
        note(self.asking.trail, at);
        outcome.unwrap_or(Outcome::Nothing(at.max(verdicts.reach)))
    }

    /// The offset of the first symbol over which no live point moves, from `at`. With `onward`, also the symbols that
    /// the points there admit, and whether a match ends there.
    pub(crate) fn reach(&self, mut at: usize, mut onward: Option<&mut (Members, bool)>) -> usize {
        (self.program.lend)(&mut |words, offsets| {
            let (mut verdicts, (words, offsets)) = Verdicts::new(*self.asking, (words, offsets));
            let (mut engine, mut behind) = (Engine::new(self.program, words, offsets, 0), self.kind_behind(at));
            engine.add(self.program.entry(false), at);
            verdicts.start(at, &[]);
            loop {
                let (symbol, kind, next) = self.read(at);
                let ending = verdicts.step(&mut engine, (behind, symbol, at), false);
                if !engine.is_live(kind) {
                    if let Some((symbols, ends)) = onward.as_mut().filter(|_| R::GATES) {
                        engine.admitted(symbols);
                        *ends = ending.is_some();
                    }
                    break;
                }
                (behind, at) = (kind, next);
            }
        });
        at
    }

    /// Fills the slots from 2 on for the match `start..end`, a few in each pass over it. `kept` are the memos of
    /// an iterator, if any.
    pub(crate) fn groups(&self, lend: Lend, (start, end): (usize, usize), kept: &[usize], slots: &mut [usize]) -> bool {
        let mut matched = true;
        lend(&mut |words, offsets| {
            let (mut verdicts, (words, offsets)) = Verdicts::new(*self.asking, (words, offsets));
            let mut engine = Engine::new(self.program, words, offsets, 32);
            engine.first_slot = 2;
            while matched && engine.first_slot < slots.len() {
                verdicts.start(start, kept);
                matched = self.pass(&mut engine, &mut verdicts, (start, end), slots).is_some();
                engine.first_slot += engine.carried.max(1);
            }
        });
        matched
    }

    fn pass(
        &self,
        engine: &mut Engine<'_>,
        verdicts: &mut Verdicts<'_, R>,
        (mut at, end): (usize, usize),
        slots: &mut [usize],
    ) -> Option<()> {
        engine.count = 0;
        engine.add(self.program.start, usize::MAX);
        let mut behind = self.kind_behind(at);
        while engine.count > 0 {
            let (symbol, kind, next) = self.read(at);
            let ending = verdicts.step(engine, (behind, symbol, at), false);
            if at >= end {
                for (index, slot) in slots.iter_mut().skip(engine.first_slot).take(engine.carried).enumerate() {
                    *slot = engine.slot(ending?, index, at);
                }
                return Some(());
            }
            (behind, at) = (kind, next);
        }
        None
    }

    /// Adds to `found`, 32 to a word, the bit of each rule that has a match from one of `starts`; with `WHOLE`, one
    /// that ends with the input. The bits after the last rule mean nothing.
    pub(crate) fn rules<const WHOLE: bool>(&self, starts: Range<usize>, found: &mut [u32]) {
        (self.program.lend)(&mut |words, offsets| {
            let (mut verdicts, (words, offsets)) = Verdicts::new(*self.asking, (words, offsets));
            let mut engine = Engine::new(self.program, words, offsets, 0);
            let (mut behind, mut at) = (self.kind_behind(starts.start), starts.start);
            verdicts.start(at, &[]);
            while at < starts.end || engine.count > 0 {
                if at < starts.end {
                    engine.add(self.program.start, 0);
                }
                let (symbol, kind, next) = self.read(at);
                if verdicts.step(&mut engine, (behind, symbol, at), false).is_some() && !(WHOLE && symbol.is_some()) {
                    found.iter_mut().zip(engine.entered.iter()).for_each(|(found, &entered)| *found |= entered);
                }
                if symbol.is_none() {
                    break;
                }
                (behind, at) = (kind, next);
            }
        });
    }
}

#[inline]
fn first_bit(words: &[u32]) -> usize {
    words
        .iter()
        .enumerate()
        .find(|word| *word.1 != 0)
        .map_or(0, |(index, word)| 32 * index + word.trailing_zeros() as usize)
}
