//! The leftmost-first search.
//!
//! Trying one candidate at a time finds both ends of a match in one pass, but failures could add
//! up to quadratic time. So failures run up a debt, which the bytes that are skipped pay off. When
//! the debt grows, a sweep takes over, which reads each byte once, until no match is under way.

use super::points;
use crate::compiled::Finder;
use crate::engine::{Alphabet, DEAD, Goal, IDLE, Machine, Outcome, Run, UNKNOWN, backward, is_continuation};
use crate::fast::{Candidate, Cursor, Tags, Walk};
use crate::haystack::Sliceable;
use crate::vector::FAST;

/// What a failed attempt costs besides its bytes, in steps of a machine.
const FAILURE: usize = 12;
/// What a step of the point-set engine costs, in steps of a machine.
const POINT_STEP: usize = 10;
/// The debt at which a sweep takes over.
const MAX_DEBT: usize = 160;
/// How far such a sweep goes at least, on a complete machine.
const SWEEP_LEN: usize = 512;
/// Bytes between a sweep's checks for being idle.
const IDLE_CHECK: usize = 12;

/// A match.
#[derive(Clone, Copy)]
pub(crate) struct Found {
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) rule: usize,
    /// Whether a walk found it, and so has recorded its groups.
    pub(crate) walked: bool,
}

impl Outcome {
    #[inline(always)]
    pub(super) fn found(self) -> Option<Found> {
        let Self::Found { start, end, rule } = self else { return None };
        Some(Found { start, end, rule, walked: false })
    }
}

/// How far an iterator over matches has come.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Progress {
    at: usize,
    /// Whether a match ended at `at`. As in `regex`, no empty match may follow there.
    after_match: bool,
    cursor: Cursor,
}

impl Progress {
    pub(crate) const NEW: Self = Self::at(0);

    pub(crate) const fn at(at: usize) -> Self {
        Self { at, after_match: false, cursor: Cursor::NEW }
    }

    /// Whether nothing has been searched yet. Afterwards, everything has.
    #[inline(always)]
    pub(super) fn take_start(&mut self) -> bool {
        core::mem::replace(&mut self.at, usize::MAX) == 0
    }

    /// Whether the prefilter leaves room for another match. Its work is kept for `next`.
    #[inline(always)]
    pub(crate) fn may_match<F: Finder>(&mut self, haystack: &[u8]) -> bool {
        haystack.len().checked_sub(self.at).is_some_and(|len| len >= F::MIN_LEN)
            && (!FAST || F::TO_END || F::candidate(&mut self.cursor, haystack, self.at).is_some())
    }

    /// The next match.
    #[inline(always)]
    pub(crate) fn next<F: Finder, T: Tags>(&mut self, haystack: &[u8], tags: &mut T) -> Option<Found> {
        loop {
            let found = find::<F, T, false>(haystack, self.at, &mut self.cursor, tags);
            match found {
                Some(found) if self.after_match && found.end == self.at => {
                    (self.at, self.after_match) = (self.at + 1, false);
                    tags.clear();
                }
                _ => {
                    (self.at, self.after_match) = (found.map_or(usize::MAX, |found| found.end), true);
                    return found;
                }
            }
        }
    }
}

#[inline(always)]
pub(super) fn walk<F: Finder, T: Tags>(haystack: &[u8], start: usize, tags: &mut T) -> Option<Found> {
    let mut walk = Walk { haystack, at: start };
    if FAST && F::walk(&mut walk, tags).is_some() {
        return Some(Found { start, end: walk.at, rule: 0, walked: true });
    }
    tags.clear();
    None
}

/// The match that starts at offset 0.
#[inline]
pub(crate) fn anchored<F: Finder, T: Tags, const EARLIEST: bool>(haystack: &[u8], tags: &mut T) -> Option<Found> {
    let walked = if EARLIEST { None } else { walk::<F, T>(haystack, 0, tags) };
    if walked.is_some() {
        return walked;
    }
    if F::Anchored::PRESENT {
        let run = Run::<F::Haystack>::whole::<_, _, EARLIEST>(F::ALPHABET, F::ANCHORED, haystack, 0);
        if F::Anchored::COMPLETE || run.output != UNKNOWN {
            return Some(Found { start: 0, end: run.end, rule: run.output.checked_sub(1)?, walked: false });
        }
    }
    points::<F>(haystack).find::<F::Room>(0, goal(EARLIEST), None).found()
}

const fn goal(earliest: bool) -> Goal {
    if earliest { Goal::Earliest } else { Goal::First }
}

/// The leftmost-first match from `at`. With `EARLIEST` it only shows that there is one: no match
/// starts before its `start`, and one ends at its `end`.
#[inline(always)]
pub(crate) fn find<F: Finder, T: Tags, const EARLIEST: bool>(
    haystack: &[u8],
    mut at: usize,
    cursor: &mut Cursor,
    tags: &mut T,
) -> Option<Found> {
    if const { F::FROM_START } {
        return if at == 0 { anchored::<F, T, EARLIEST>(haystack, tags) } else { None };
    }
    if haystack.len().checked_sub(at)? < F::MIN_LEN {
        return None;
    }
    if const { F::TO_END && F::Reverse::COMPLETE } {
        let start = backward::<F::Haystack, _, _>(
            F::ALPHABET,
            F::REVERSE,
            haystack,
            boundary::<F>(haystack, at),
            haystack.len(),
        )?;
        return Some(Found { start, end: haystack.len(), rule: 0, walked: false });
    }
    if const { !FAST || !F::ATTEMPTS } {
        return sweep::<F, EARLIEST>(haystack, boundary::<F>(haystack, at), usize::MAX).found();
    }
    // A record often matches from its first byte, which is quicker to try than to search for.
    let mut guess = F::GUESS && !EARLIEST && at == 0;
    loop {
        let candidate = if guess { Candidate::everywhere(haystack, 0) } else { F::candidate(cursor, haystack, at) }?;
        let start = boundary::<F>(haystack, candidate.start);
        if let Some(found) = if EARLIEST { None } else { walk::<F, T>(haystack, start, tags) } {
            return Some(found);
        }
        if core::mem::take(&mut guess) {
            continue;
        }
        match settle::<F, EARLIEST>(haystack, (at, start, candidate.found), &mut cursor.debt) {
            Outcome::Idle(next) => at = next,
            outcome => return outcome.found(),
        }
    }
}

/// A machine over characters trusts text, so it must not start inside one.
#[inline(always)]
pub(super) fn boundary<F: Finder>(haystack: &[u8], mut at: usize) -> usize {
    while F::Haystack::TEXT && F::Alphabet::CHARS && haystack.get(at).is_some_and(|&byte| is_continuation(byte)) {
        at += 1;
    }
    at
}

/// Decides the candidate `start`, which was reached from `at` and whose sieve passed at `passed`.
#[inline]
fn settle<F: Finder, const EARLIEST: bool>(
    haystack: &[u8],
    (at, start, passed): (usize, usize, usize),
    debt: &mut usize,
) -> Outcome {
    let mut until = passed.max(start) + 1;
    if F::Anchored::PRESENT {
        let run = Run::<F::Haystack>::whole::<_, _, EARLIEST>(F::ALPHABET, F::ANCHORED, haystack, start);
        let (mut stop, mut cost) = (run.at, FAILURE + run.at - start);
        if !F::Anchored::COMPLETE && run.output == UNKNOWN {
            match points::<F>(haystack).find::<F::Room>(start, goal(EARLIEST), None) {
                Outcome::Nothing(end) => (stop, cost) = (end, POINT_STEP * (end - start)),
                outcome => return outcome,
            }
        } else if let Some(rule) = run.output.checked_sub(1) {
            return Outcome::Found { start, end: run.end, rule };
        }
        // Where a sweep may need the point-set engine, it is worth avoiding for longer.
        let patience = if F::Sweep::COMPLETE && F::Reverse::COMPLETE { 1 } else { 4 * POINT_STEP };
        *debt = debt.saturating_sub(patience.saturating_mul(start + 1 - at)) + cost;
        until = until.max(stop);
        if *debt > patience * MAX_DEBT {
            (until, *debt) = (until + SWEEP_LEN / patience, patience * MAX_DEBT * 3 / 4);
        } else if passed <= start {
            return Outcome::Idle(start + 1);
        }
    }
    sweep::<F, EARLIEST>(haystack, start, until)
}

/// Searches from every offset from `from` at once. It pauses past `until`, when it is idle.
#[inline(never)]
fn sweep<F: Finder, const EARLIEST: bool>(haystack: &[u8], from: usize, mut until: usize) -> Outcome {
    if F::Sweep::PRESENT {
        let mut run = Run::<F::Haystack>::new(F::ALPHABET, F::SWEEP, haystack, from);
        let mut stop = until;
        loop {
            run.advance::<_, _, EARLIEST>(F::ALPHABET, F::SWEEP, haystack, stop);
            if run.state == DEAD || !(FAST && F::ATTEMPTS) {
                break;
            }
            if run.output == 0 && F::SWEEP.flags(run.state) == IDLE {
                return Outcome::Idle(run.at);
            }
            stop = if run.output == 0 { run.at + IDLE_CHECK + (run.at - until) / 4 } else { usize::MAX };
        }
        let Some(rule) = run.output.checked_sub(1) else { return Outcome::Nothing(run.at) };
        if (F::Sweep::COMPLETE || run.output != UNKNOWN) && (EARLIEST || F::Reverse::COMPLETE) {
            let start = if EARLIEST {
                None
            } else {
                backward::<F::Haystack, _, _>(F::ALPHABET, F::REVERSE, haystack, from, run.end)
            };
            return Outcome::Found { start: start.unwrap_or(from), end: run.end, rule };
        }
        until = until.max(run.at);
    }
    points::<F>(haystack).find::<F::Room>(from, goal(EARLIEST), Some(until))
}

/// The least offset at which a match from `at` ends.
pub(crate) fn earliest_end<F: Finder>(haystack: &[u8], at: usize) -> Option<usize> {
    let found = find::<F, (), true>(haystack, at, &mut { Cursor::NEW }, &mut ())?;
    if F::FROM_START || F::TO_END || !(FAST && F::ATTEMPTS) {
        return Some(found.end);
    }
    // An attempt follows one start, and a later start may end sooner.
    Some(sweep::<F, true>(haystack, found.start, usize::MAX).found()?.end)
}
