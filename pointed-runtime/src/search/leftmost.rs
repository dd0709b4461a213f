//! The leftmost-first search: the part that is compiled for each pattern.

use super::engines::engines;
use crate::compiled::Finder;
use crate::engine::{Alphabet, Machine, Outcome, is_continuation};
use crate::fast::{Candidate, Cursor, Tags, Walk};
use crate::haystack::Sliceable;
use crate::vector::FAST;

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

/// The match that a walk finds, or else how far it read.
#[inline(always)]
pub(super) fn walk<F: Finder, T: Tags>(haystack: &[u8], start: usize, tags: &mut T) -> Result<Found, usize> {
    let mut walk = Walk { haystack, at: start, turned: start };
    if FAST && F::walk(&mut walk, tags).is_some() {
        return Ok(Found { start, end: walk.at, rule: 0, walked: true });
    }
    tags.clear();
    Err(walk.at.max(walk.turned))
}

/// The match that starts at offset 0.
#[inline]
pub(crate) fn anchored<F: Finder, T: Tags, const EARLIEST: bool>(haystack: &[u8], tags: &mut T) -> Option<Found> {
    if const { !EARLIEST }
        && let Ok(found) = walk::<F, T>(haystack, 0, tags)
    {
        return Some(found);
    }
    const { &engines::<F>() }.attempt::<EARLIEST>(haystack, 0).0.found()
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
    let engines = const { &engines::<F>() };
    if const { F::TO_END && F::Reverse::COMPLETE } {
        let start = engines.start_of(haystack, boundary::<F>(haystack, at), haystack.len())?;
        return Some(Found { start, end: haystack.len(), rule: 0, walked: false });
    }
    if const { !FAST || !F::ATTEMPTS } {
        return engines.sweep::<EARLIEST>(haystack, boundary::<F>(haystack, at), usize::MAX).found();
    }
    // A record often matches from its first byte, which is quicker to try than to search for.
    let mut guess = F::GUESS && !EARLIEST && at == 0;
    loop {
        let candidate = if guess { Candidate::everywhere(haystack, 0) } else { F::candidate(cursor, haystack, at) }?;
        let start = boundary::<F>(haystack, candidate.start);
        let walked = match if const { EARLIEST } { Err(start) } else { walk::<F, T>(haystack, start, tags) } {
            Ok(found) => return Some(found),
            Err(walked) => walked,
        };
        if core::mem::take(&mut guess) {
            continue;
        }
        cursor.debt = cursor.debt.saturating_sub(engines.patience().saturating_mul(start + 1 - at));
        match engines.settle::<EARLIEST>(haystack, Candidate { start, ..candidate }, walked, &mut cursor.debt) {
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

/// The least offset at which a match from `at` ends.
pub(crate) fn earliest_end<F: Finder>(haystack: &[u8], at: usize) -> Option<usize> {
    let found = find::<F, (), true>(haystack, at, &mut { Cursor::NEW }, &mut ())?;
    if F::FROM_START || F::TO_END || !(FAST && F::ATTEMPTS) {
        return Some(found.end);
    }
    // An attempt follows one start, and a later start may end sooner.
    Some(const { &engines::<F>() }.sweep::<true>(haystack, found.start, usize::MAX).found()?.end)
}
