//! The engines that always answer, in time that is linear in what they read: a DFA and, where that is missing or gives
//! up, the point-set engine.

use pointed_format::symbol::Members;

use super::description::Search;
use super::kit::{Fallback, Kit};
use crate::dfa::{DEAD, IDLE, Machine, Run, STRETCH, UNKNOWN, backward, follow};
use crate::gate::{Asking, Kept, Questions, note};
use crate::points::{Goal, Outcome, PointSearch};
use crate::text::{Input, Reading, Unit, decode, is_continuation};

/// Bytes between the checks of an unanchored pass for being idle, at first. Later they grow with the way it has come.
const IDLE_CHECK: usize = 12;

/// A match.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "they are offsets in the haystack")]
pub struct Found {
    pub start: usize,
    pub end: usize,
    /// Which rule it is a match of.
    pub rule: usize,
    /// Whether its groups have been recorded.
    pub(crate) has_groups: bool,
}

impl Outcome {
    #[inline(always)]
    pub(crate) fn found(self) -> Option<Found> {
        let Self::Found { start, end, rule } = self else { return None };
        Some(Found { start, end, rule, has_groups: false })
    }
}

impl Run {
    /// What it has found from `start`, once it is over and has read up to `reach`.
    #[inline(always)]
    fn outcome(&self, start: usize, reach: usize) -> Outcome {
        self.output.checked_sub(1).map_or(Outcome::Nothing(reach), |rule| Outcome::Found { start, end: self.end, rule })
    }
}

impl<K: Kit> Search<'_, K> {
    /// Whether it has look-around.
    #[inline(always)]
    pub(super) fn has_gates(&self) -> bool {
        K::Reading::GATES && !self.keepers.is_empty()
    }

    #[inline(always)]
    pub(crate) fn asking<'h>(&'h self, haystack: &'h [u8], trail: Kept<'h>) -> Asking<'h, K::Reading> {
        let keepers = if K::Reading::GATES { self.keepers } else { &[] };
        Asking { input: Input::new(self.alphabet, haystack), keepers, trail }
    }

    #[inline(always)]
    pub(crate) fn on_points<'h>(&'h self, asking: &'h Asking<'h, K::Reading>) -> PointSearch<'h, K::Reading> {
        PointSearch { program: self.points, asking }
    }

    /// The first offset from `at` at which a match may start. This is the one place that keeps starts off the inside of
    /// a character. A machine over bytes needs no help in that, since it has the rule as an assertion.
    #[inline(always)]
    pub(crate) fn boundary(&self, haystack: &[u8], mut at: usize) -> usize {
        let unit = Input::<K::Reading>::new(self.alphabet, haystack).unit();
        if if K::SHORTCUTS { self.alphabet.is_text } else { unit == Unit::Text } {
            while haystack.get(at).is_some_and(|&byte| is_continuation(byte)) {
                at += 1;
            }
        } else if unit == Unit::Chars && self.has_gates() {
            // In bytes a match may start there, but a gate would misread what stands behind it.
            let end = |from: usize| Some(from + decode(haystack, from, false)?.1);
            at = (at.saturating_sub(3)..at).filter_map(end).fold(at, usize::max);
        }
        at
    }

    /// The match that starts at `start`, by a machine that reads forwards from there. Also says whether it came to the
    /// point-set engine.
    #[inline(always)]
    pub(crate) fn attempt_on<M: Machine, const EARLIEST: bool>(
        &self,
        (machine, goal): (&M, Goal),
        haystack: &[u8],
        trail: Kept<'_>,
        start: usize,
    ) -> (Outcome, bool) {
        let mut run: Run = Run::new(machine, Input::<K::Reading>::new(self.alphabet, haystack), start);
        if M::TUNED {
            run.dash::<_, EARLIEST>(machine, haystack);
            if run.state == DEAD && run.at > start {
                note(trail, run.at);
                return (run.outcome(start, run.at), false);
            }
        }
        self.attempt_onwards::<_, EARLIEST>((machine, goal), (haystack, trail), start, run)
    }

    /// The rest of that.
    #[cfg_attr(not(target_os = "none"), inline(never))]
    #[cfg_attr(target_os = "none", inline(always))]
    fn attempt_onwards<M: Machine, const EARLIEST: bool>(
        &self,
        (machine, goal): (&M, Goal),
        (haystack, trail): (&[u8], Kept<'_>),
        start: usize,
        mut run: Run,
    ) -> (Outcome, bool) {
        let asking = self.asking(haystack, trail);
        if M::PRESENT {
            let mut questions = Questions::new(&asking, start);
            if run.at - start == STRETCH {
                run.hurry::<_, EARLIEST>(machine, haystack, haystack.len());
            }
            run.advance::<_, _, EARLIEST>(machine, asking.input, haystack.len(), &mut questions);
            note(trail, run.at);
            if !K::Fallback::POINTS || machine.is_complete() || run.output != UNKNOWN {
                return (run.outcome(start, run.at.max(questions.reach)), false);
            }
        }
        (self.on_points(&asking).find(start, goal, None), true)
    }

    /// The same for the match that the pattern prefers or, with `EARLIEST`, the one that ends first.
    #[cfg_attr(not(target_os = "none"), inline(never))]
    #[cfg_attr(target_os = "none", inline)]
    pub(crate) fn attempt<const EARLIEST: bool>(
        &self,
        haystack: &[u8],
        trail: Kept<'_>,
        start: usize,
    ) -> (Outcome, bool) {
        self.attempt_on::<_, EARLIEST>((self.anchored, goal(EARLIEST)), haystack, trail, start)
    }

    /// Searches from every offset from `from` at once, and reads each byte once. Past `until`, it pauses where no match
    /// is under way. With `EARLIEST`, the start of what it finds is only a bound.
    #[inline(never)]
    pub(crate) fn unanchored<const EARLIEST: bool>(
        &self,
        haystack: &[u8],
        trail: Kept<'_>,
        from: usize,
        until: usize,
    ) -> Outcome {
        self.by_unanchored_dfa::<EARLIEST>(haystack, trail, from, until).unwrap_or_else(|reach: usize| {
            self.on_points(&self.asking(haystack, trail)).find(from, goal(EARLIEST), Some(until.max(reach)))
        })
    }

    /// The same by the DFAs alone. If they give up, it says how far they have read.
    #[inline(always)]
    pub(super) fn by_unanchored_dfa<const EARLIEST: bool>(
        &self,
        haystack: &[u8],
        trail: Kept<'_>,
        from: usize,
        until: usize,
    ) -> Result<Outcome, usize> {
        if !K::Unanchored::PRESENT {
            return Err(from);
        }
        let (asking, machine) = (self.asking(haystack, trail), self.unanchored);
        let (mut run, mut questions) = (Run::new(machine, asking.input, from), Questions::new(&asking, from));
        let mut stop = if K::Unanchored::TUNED { until } else { usize::MAX };
        loop {
            run.advance::<_, _, EARLIEST>(machine, asking.input, stop, &mut questions);
            if run.state == DEAD || !K::Unanchored::TUNED {
                break;
            }
            if run.output == 0 && machine.flags(run.state) == IDLE && run.at >= questions.reach {
                return Ok(Outcome::Idle(run.at));
            }
            stop = if run.output == 0 { run.at + IDLE_CHECK + (run.at - until) / 4 } else { usize::MAX };
        }
        note(trail, run.at);
        let Some(rule) = run.output.checked_sub(1) else { return Ok(Outcome::Nothing(run.at)) };
        if !K::Fallback::POINTS || machine.is_complete() || run.output != UNKNOWN {
            let start = if EARLIEST { Some(from) } else { self.start_of(haystack, trail, from, run.end) };
            if !K::Fallback::POINTS || self.reverse.is_complete() || start.is_some() {
                return Ok(Outcome::Found { start: start.unwrap_or(from), end: run.end, rule });
            }
        }
        Err(run.at)
    }

    /// The leftmost start, from `floor`, of a match that ends at `end`. `None` also if the reverse DFA gives up.
    #[inline]
    pub(crate) fn start_of(&self, haystack: &[u8], trail: Kept<'_>, floor: usize, end: usize) -> Option<usize> {
        let asking = self.asking(haystack, trail);
        K::Reverse::PRESENT
            .then(|| backward(self.reverse, asking.input, floor, end, &mut Questions::new(&asking, floor)))?
    }

    /// The last state of `machine` that is alive from `at` on, and its offset; unless it is missing or gives up.
    #[inline(always)]
    pub fn follow<M: Machine>(&self, machine: &M, haystack: &[u8], at: usize) -> Option<(usize, usize)> {
        M::PRESENT.then(|| follow(machine, self.asking(haystack, None).input, at))?
    }

    /// Where the points from offset 0 stop, if each look-around is taken as the haystack decides it. With that come the
    /// symbols that they admit there, and whether a match ends there.
    #[inline]
    pub fn follow_points(&self, haystack: &[u8]) -> (usize, Members, bool) {
        let mut onward = ([0; _], false);
        let offset = self.on_points(&self.asking(haystack, None)).reach(0, Some(&mut onward));
        (offset, onward.0, onward.1)
    }
}

pub(super) const fn goal(earliest: bool) -> Goal {
    if earliest { Goal::Earliest } else { Goal::First }
}
