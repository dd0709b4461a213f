//! Tries one start at a time.
//!
//! An attempt finds both ends of a match, and often its groups, in one pass. But failures could add up to quadratic time.
//! So they are charged to a budget, which the bytes that the search covers pay into. When it runs out, an unanchored pass
//! takes over until no match is under way.

use pointed_format::budget::{FAILURE, GLIMPSE, NEAR, POINT_STEP, RECOVERY, SLOW, Terms};
use pointed_format::strategy::Dfas;

use super::cursor::Cursor;
use super::description::{SHORT, Search};
use super::kit::{Fallback, Kit};
use super::linear::Found;
use crate::budget::Budget;
use crate::dfa::{DEAD, Run};
use crate::gate::{Ask, Kept, note};
use crate::path::{Failure, Job, Tried, Walk, WalkFn, unset};
use crate::points::Outcome;
use crate::scan::{Candidate, Required};
use crate::text::Reading;

/// Where a walk has failed within so many bytes, a DFA soon dies too, and starts more quickly than the backtracker.
pub(super) const EARLY: usize = 8;

/// Within so many, it refuses a start in less time than that, though a match then needs a second pass.
const FIELD: usize = 32;

/// Over more bytes than this, a DFA's steady speed is worth more than the backtracker's chance of a shortcut.
pub(super) const FAR: usize = 2_048;

/// What came of a candidate.
pub(crate) enum Settled {
    /// The search is over.
    Done(Option<Found>),
    /// No match starts before this offset.
    Resume(usize),
}

impl From<Outcome> for Settled {
    #[inline(always)]
    fn from(pass: Outcome) -> Self {
        if let Outcome::Idle(next) = pass { Self::Resume(next) } else { Self::Done(pass.found()) }
    }
}

/// What an attempt that found nothing has shown.
struct Miss {
    steps: usize,
    /// The furthest offset that it read to.
    reach: usize,
    /// No match starts before this offset.
    next: usize,
}

/// As much of `haystack` as can bear on a match that ends at `end`, unless a keeper reads it. A shortcut that is given no
/// more cannot read far in vain, and it still has whole vectors to load.
#[inline(always)]
pub(super) fn up_to(haystack: &[u8], end: usize) -> &[u8] {
    haystack.get(..end.saturating_add(NEAR)).unwrap_or(haystack)
}

#[inline(never)]
fn lacks_one(required: &[Option<Required>], haystack: &[u8]) -> bool {
    required.iter().flatten().any(|required| required.0.seek(haystack).is_none())
}

impl<K: Kit> Search<'_, K> {
    /// Whether the anchored DFA makes the attempts that the walk leaves.
    #[inline(always)]
    fn attempts_by_dfa(&self) -> bool {
        !K::Fallback::BACKTRACKER || matches!(self.dfas, Dfas::All | Dfas::Anchored)
    }

    /// If no start is wanted, a pass costs what an attempt by a DFA does, and covers more.
    #[inline(always)]
    pub(super) fn prefers_a_pass<const EARLIEST: bool>(&self) -> bool {
        EARLIEST && matches!(self.dfas, Dfas::All)
    }

    /// What a byte would cost an unanchored pass.
    #[inline(always)]
    fn price(&self) -> usize {
        if matches!(self.dfas, Dfas::All) { 1 } else { SLOW }
    }

    /// The match that the walk finds.
    #[inline(always)]
    pub(super) fn walk(
        &self,
        walk: Option<WalkFn>,
        (haystack, trail): (&[u8], Kept<'_>),
        start: usize,
        slots: &mut [usize],
    ) -> Result<Found, Failure> {
        let (Some(walk), true) = (walk, K::SHORTCUTS) else { return Err(Failure::untried(start)) };
        let walked = Walk::follow(walk, self.alphabet.unit, haystack, start, slots);
        let (end, turned) = walked.inspect_err(|failure| note(trail, failure.reach))?;
        if turned > end {
            note(trail, turned);
        }
        Ok(Found { start, end, rule: 0, has_groups: true })
    }

    /// Whether the haystack is short, and lacks one of the required literals after the first `known`.
    #[inline(always)]
    pub(super) fn lacks_a_literal(&self, haystack: &[u8], known: usize) -> bool {
        let required: &[Option<Required>] = &self.shortcuts().required;
        haystack.len() <= SHORT
            && matches!(required.get(known), Some(Some(_)))
            && lacks_one(&required[known..], haystack)
    }

    /// Runs the backtracker, if there is one, on the starts `from..=last`. With `end`, a match must end there.
    #[inline(always)]
    fn backtrack(
        &self,
        (haystack, trail): (&[u8], Kept<'_>),
        (from, last, end): (usize, usize, Option<usize>),
        price: usize,
        slots: &mut [usize],
    ) -> Option<(Tried, Miss)> {
        let (program, asking) = (self.backtracker.filter(|_| K::Fallback::BACKTRACKER)?, self.asking(haystack, trail));
        let keepers: Option<&dyn Ask> = if K::Reading::GATES { Some(&asking) } else { None };
        unset(slots);
        let mut job = Job { slots, keepers, end, ..program.job(self.alphabet, last, price) };
        let tried = job.run(end.map_or(haystack, |end| up_to(haystack, end)), from);
        note(trail, job.reach);
        let next = if let Tried::GaveUp(start) = tried { start } else { last + 1 };
        Some((tried, Miss { steps: job.steps, reach: job.reach, next }))
    }

    /// Whether the backtracker matches just `start..end`, unless it gives up. It fills `slots`.
    #[inline(never)]
    pub(crate) fn spans(
        &self,
        haystack: &[u8],
        trail: Kept<'_>,
        (start, end): (usize, usize),
        price: usize,
        slots: &mut [usize],
    ) -> Option<bool> {
        if !self.backtracker?.may_start(haystack, start) {
            return Some(false);
        }
        match self.backtrack((haystack, trail), (start, start, Some(end)), price, slots)?.0 {
            Tried::GaveUp(_) => None,
            tried => Some(matches!(tried, Tried::Found(..))),
        }
    }

    /// The match that starts at offset 0, once a walk has read so far in vain. With `EARLIEST`, it only shows that there is one.
    #[inline(always)]
    pub(super) fn at_start<const EARLIEST: bool>(
        &self,
        haystack: &[u8],
        walked: usize,
        slots: &mut [usize],
    ) -> Option<Found> {
        if walked > EARLY && self.lacks_a_literal(haystack, 0) {
            return None;
        }
        if K::Fallback::BACKTRACKER
            && (!self.attempts_by_dfa() || (walked > EARLY && !slots.is_empty()))
            && let Some(program) = self.backtracker
        {
            program.may_start(haystack, 0).then_some(())?;
            match self.backtrack((haystack, None), (0, 0, None), self.price(), slots)?.0 {
                Tried::Found(start, end) => return Some(Found { start, end, rule: 0, has_groups: true }),
                Tried::Nothing => return None,
                Tried::GaveUp(_) => {}
            }
        }
        self.attempt::<EARLIEST>(haystack, None, 0).0.found()
    }

    /// Decides a candidate that the walk has not matched: by one more attempt if that is due, and by an unanchored pass
    /// if that leaves some of its starts open.
    #[cfg_attr(not(target_os = "none"), inline(never))]
    #[cfg_attr(target_os = "none", inline(always))]
    pub(crate) fn settle<const EARLIEST: bool>(
        &self,
        (haystack, trail): (&[u8], Kept<'_>),
        candidate: Candidate,
        mut walked: Failure,
        cursor: &mut Cursor,
        slots: &mut [usize],
    ) -> Settled {
        let (Candidate { mut start, found, last }, mut gave_up_at) = (candidate, 0);
        let mut until = walked.reach.max(found.max(start) + 1).max(cursor.recovers_at);
        while start >= cursor.recovers_at {
            let miss = if walked.is_certain && (last <= start || self.attempts_by_dfa()) {
                Miss { steps: 0, reach: start, next: start + 1 }
            } else if self.prefers_a_pass::<EARLIEST>()
                || (K::SHORTCUTS
                    && EARLIEST
                    && matches!(self.dfas, Dfas::Anchored)
                    && found > start
                    && start >= gave_up_at)
            {
                Miss { steps: 0, reach: start, next: start }
            } else {
                match self.attempt_after::<EARLIEST>(
                    (haystack, trail),
                    Candidate { start, ..candidate },
                    walked.reach,
                    slots,
                ) {
                    Ok(found) => return Settled::Done(Some(found)),
                    Err(miss) => miss,
                }
            };
            let terms = Terms::against(self.price());
            cursor.sightings.respite = cursor.sightings.respite.saturating_sub(1);
            cursor.attempts.settle(terms, start + 1);
            cursor.attempts.spend(miss.steps.max(miss.reach.max(walked.reach) - start).saturating_add(FAILURE));
            (until, start) = (until.max(miss.reach), miss.next);
            if start > haystack.len() {
                return Settled::Done(None);
            } else if !cursor.attempts.allows(terms, 0) {
                until = until.max(start) + RECOVERY / self.price();
                // The bytes of the pass pay nothing, so that a few more failures start another.
                (cursor.recovers_at, cursor.attempts) = (until, Budget::from(until));
                cursor.attempts.spend(terms.at_once * 3 / 4);
            } else if start > found {
                return Settled::Resume(start);
            } else if matches!(self.dfas, Dfas::Anchored) {
                (start, walked) = (self.boundary(haystack, start), Failure::untried(start));
                // A pass may come to the point-set engine. So if the part of the DFA that was built gives up, the starts
                // before an inner part get attempts too.
                if K::SHORTCUTS && EARLIEST && start >= gave_up_at {
                    match self.by_unanchored_dfa::<EARLIEST>(haystack, trail, start, until) {
                        Ok(outcome) => return outcome.into(),
                        Err(reach) => (walked.reach, gave_up_at, until) = (reach, reach + 1, until.max(reach)),
                    }
                }
                continue;
            }
            break;
        }
        let pass: Outcome = self.unanchored::<EARLIEST>(haystack, trail, self.boundary(haystack, start), until);
        // Where matches are this close, two DFAs for each cost more than the failed walks between them.
        if let Outcome::Found { end, .. } = pass
            && !EARLIEST
            && (self.shortcuts().walk.is_some() || self.shortcuts().prefilter.is_some())
            && end - start <= NEAR
        {
            (cursor.recovers_at, cursor.attempts) = (0, Budget::from(end));
        }
        pass.into()
    }

    /// One attempt by the anchored DFA, or some by the backtracker, after a walk has read up to `walked` in vain.
    #[inline(never)]
    fn attempt_after<const EARLIEST: bool>(
        &self,
        (haystack, trail): (&[u8], Kept<'_>),
        Candidate { start, found, last }: Candidate,
        walked: usize,
        slots: &mut [usize],
    ) -> Result<Found, Miss> {
        if K::SHORTCUTS && matches!(self.dfas, Dfas::Partial) && last <= start {
            let input = self.asking(haystack, trail).input;
            let mut run = Run::new(self.anchored, input, start);
            run.advance::<_, _, true>(self.anchored, input, start.saturating_add(GLIMPSE), &mut ());
            if run.state == DEAD && run.output == 0 {
                return Err(Miss { steps: 0, reach: run.at, next: start + 1 });
            }
        }
        // The backtracker finds the groups on its way, where a DFA would need a second pass. But a large one is slow to fail.
        let for_groups: bool = !slots.is_empty()
            && (walked > start + FIELD || found > start)
            && found.max(walked) - start <= FAR
            && self.backtracker.is_some_and(|program| !program.is_large());
        // Complete DFAs pass over the starts before an inner part more quickly than the backtracker fails at each.
        let last = if matches!(self.dfas, Dfas::All) && found > start { start } else { last.max(start) };
        if (for_groups || !self.attempts_by_dfa())
            && let Some((tried, miss)) = self.backtrack((haystack, trail), (start, last, None), self.price(), slots)
        {
            return match tried {
                Tried::Found(start, end) => Ok(Found { start, end, rule: 0, has_groups: true }),
                Tried::Nothing => Err(miss),
                Tried::GaveUp(_) => Err(Miss { steps: Terms::against(self.price()).at_once, ..miss }),
            };
        } else if matches!(self.dfas, Dfas::None) {
            return Err(Miss { steps: 0, reach: start, next: start });
        }
        let (outcome, on_points) = self.attempt::<EARLIEST>(haystack, trail, start);
        let stop = if let Outcome::Nothing(stop) = outcome { stop } else { start };
        let steps = (stop - start).saturating_mul(if on_points { POINT_STEP } else { 1 });
        outcome.found().ok_or(Miss { steps, reach: stop, next: start + 1 })
    }
}
