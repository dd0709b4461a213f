//! The leftmost-first search: the part that is compiled for each pattern.

use super::engines::EARLY;
use crate::compiled::Finder;
use crate::engine::{Machine, Outcome, Past};
use crate::fast::{Ask, Candidate, Cursor, Need, Needs, Tags, Walk, lacks};
use crate::vector::FAST;

/// Up to this many bytes, reading further than the answer needs costs less than a machine does.
const SHORT: usize = 1024;

/// A match.
#[derive(Clone, Copy)]
pub(crate) struct Found {
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) rule: usize,
    /// Whether its groups have been recorded.
    pub(crate) tagged: bool,
}

impl Outcome {
    #[inline(always)]
    pub(super) fn found(self) -> Option<Found> {
        let Self::Found { start, end, rule } = self else { return None };
        Some(Found { start, end, rule, tagged: false })
    }
}

/// How far an iterator over matches has come.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Progress {
    at: usize,
    /// Whether a match ended at `at`. As in `regex`, no empty match may follow there.
    after_match: bool,
    /// `None` before the first search. Most short haystacks are ruled out before it is set up.
    cursor: Option<Cursor>,
}

impl Progress {
    pub(crate) const NEW: Self = Self::at(0);

    pub(crate) const fn at(at: usize) -> Self {
        Self { at, after_match: false, cursor: None }
    }

    /// Whether nothing has been searched yet. Afterwards, everything has.
    #[inline(always)]
    pub(super) fn take_start(&mut self) -> bool {
        core::mem::replace(&mut self.at, usize::MAX) == 0
    }

    /// What keepers have read so far.
    pub(super) fn past(&mut self) -> &mut Past {
        &mut self.cursor.get_or_insert(Cursor::NEW).past
    }

    /// Whether the quick tests leave room for another match.
    #[inline(always)]
    pub(crate) fn may_match<F: Finder>(&mut self, haystack: &[u8]) -> bool {
        if self.cursor.is_none() {
            self.cursor = open::<F>(haystack, self.at);
        }
        self.cursor.is_some()
    }

    /// The next match.
    #[inline(always)]
    pub(crate) fn next<F: Finder, T: Tags>(&mut self, haystack: &[u8], tags: &mut T) -> Option<Found> {
        self.may_match::<F>(haystack).then_some(())?;
        self.next_by(
            tags,
            #[inline(always)]
            |at, cursor, tags| find::<F, T>(haystack, at, false, cursor, tags),
        )
    }

    /// The next match, where `find` gives the first from an offset.
    #[inline(always)]
    pub(super) fn next_by<T: Tags>(
        &mut self,
        tags: &mut T,
        mut find: impl FnMut(usize, &mut Cursor, &mut T) -> Option<Found>,
    ) -> Option<Found> {
        let cursor = self.cursor.get_or_insert(Cursor::NEW);
        loop {
            let found = find(self.at, cursor, tags);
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
        return Ok(Found { start, end: walk.at, rule: 0, tagged: true });
    }
    tags.clear();
    Err(walk.at.max(walk.turned))
}

/// Whether the body of a look-around matches where a walk stands.
#[inline(always)]
pub fn ask<F: Finder>(walk: &mut Walk<'_>, gate: usize) -> bool {
    let answer = F::engines().ask(gate, walk.haystack, walk.at, walk.at);
    walk.turned = walk.turned.max(answer.reach);
    answer.matches
}

/// Whether the backtracker goes before a machine. On a small chip it only stands in for one.
pub(super) const fn backtracks<F: Finder, M: Machine>() -> bool {
    F::BACKTRACK.is_some() && (FAST || !M::COMPLETE)
}

/// Whether the haystack is short, and lacks a literal that every match holds.
#[inline(always)]
pub(super) fn rules_out<F: Finder>(haystack: &[u8]) -> bool {
    (const { FAST && !F::NEEDS.is_empty() }) && haystack.len() <= SHORT && lacks::<F>(haystack)
}

impl<F: Finder> Needs for F {
    const ALL: &'static [Need] = F::NEEDS;

    #[inline(always)]
    fn all() -> &'static [Need] {
        F::engines().needs
    }
}

/// A record often matches from its first byte, which is quicker to try than to search for.
#[inline(always)]
fn guesses<F: Finder>(haystack: &[u8], at: usize) -> bool {
    let opens = |byte: u8| {
        (const { &F::GUESS.to_le_bytes() }).get(usize::from(byte / 8)).is_some_and(|bits| bits >> (byte % 8) & 1 == 1)
    };
    (const { FAST && F::GUESS != 0 })
        && at == 0
        && haystack.len() <= SHORT
        && haystack.first().is_some_and(|&byte| opens(byte))
}

/// A cursor for the first search from `at`, unless quick tests show that there is no match.
#[inline(always)]
pub(super) fn open<F: Finder>(haystack: &[u8], at: usize) -> Option<Cursor> {
    if const { F::MIN_LEN > 0 } && haystack.len().checked_sub(at)? < F::MIN_LEN || ends_wrongly::<F>(haystack) {
        return None;
    }
    let mut cursor = Cursor::NEW;
    let is_tied = F::FROM_START || (F::TO_END && F::Reverse::COMPLETE && !F::FORWARDS);
    if const { FAST && !F::NEEDS.is_empty() }
        && !is_tied
        && at == 0
        && haystack.len() <= SHORT
        && !guesses::<F>(haystack, at)
    {
        cursor.respite = (!rules_out::<F>(haystack)).then_some(u8::MAX)?;
    }
    Some(cursor)
}

/// Whether the haystack has other last bytes than a pattern that is tied to the end needs.
#[inline(always)]
pub(super) fn ends_wrongly<F: Finder>(haystack: &[u8]) -> bool {
    (const { F::ENDING.0 != 0 })
        && haystack.last_chunk().is_some_and(|&last| u64::from_le_bytes(last) & F::ENDING.0 != F::ENDING.1)
}

/// The match that starts at offset 0. With `earliest`, as for `find`.
#[inline]
pub(crate) fn anchored<F: Finder, T: Tags>(haystack: &[u8], earliest: bool, tags: &mut T) -> Option<Found> {
    let walked = match if !earliest || haystack.len() <= SHORT { walk::<F, T>(haystack, 0, tags) } else { Err(0) } {
        Ok(found) => return Some(found),
        Err(Walk::HOPELESS) => return None,
        Err(walked) => walked,
    };
    if walked > EARLY && rules_out::<F>(haystack) {
        return None;
    }
    if const { backtracks::<F, F::Anchored>() }
        && (!F::engines().anchors() || (walked > EARLY && !tags.slots().is_empty()))
        && let Some(found) = F::engines().settle_anchored(haystack, tags.slots())
    {
        return found;
    }
    if earliest { F::engines().attempt::<true>(haystack, 0) } else { F::engines().attempt::<false>(haystack, 0) }
        .0
        .found()
}

/// The leftmost-first match from `at`. With `earliest` it only shows that there is one: no match
/// starts before its `start`, and one ends at its `end`.
#[inline(always)]
pub(crate) fn find<F: Finder, T: Tags>(
    haystack: &[u8],
    at: usize,
    earliest: bool,
    cursor: &mut Cursor,
    tags: &mut T,
) -> Option<Found> {
    if const { FAST && F::RARE } {
        find_apart::<F, T>(haystack, at, earliest, cursor, tags)
    } else {
        find_here::<F, T>(haystack, at, earliest, cursor, tags)
    }
}

#[inline(never)]
fn find_apart<F: Finder, T: Tags>(
    haystack: &[u8],
    at: usize,
    earliest: bool,
    cursor: &mut Cursor,
    tags: &mut T,
) -> Option<Found> {
    find_here::<F, T>(haystack, at, earliest, cursor, tags)
}

#[inline(always)]
fn find_here<F: Finder, T: Tags>(
    haystack: &[u8],
    mut at: usize,
    earliest: bool,
    cursor: &mut Cursor,
    tags: &mut T,
) -> Option<Found> {
    if const { F::FROM_START } {
        return if at == 0 { anchored::<F, T>(haystack, earliest, tags) } else { None };
    }
    let len = haystack.len().checked_sub(at)?;
    if len < F::MIN_LEN {
        return None;
    }
    let engines = F::engines();
    if const { F::TO_END && F::Reverse::COMPLETE } && (const { !FAST || !F::FORWARDS } || len > SHORT) {
        let start = engines.start_of(haystack, engines.boundary(haystack, at), haystack.len())?;
        return Some(Found { start, end: haystack.len(), rule: 0, tagged: false });
    }
    if const { !(FAST && F::ATTEMPTS || backtracks::<F, F::Sweep>()) } {
        let at = engines.boundary(haystack, at);
        let past = core::cell::Cell::new(cursor.past);
        let engines = engines.keeping(<F::Room as crate::engine::Room>::GATED.then_some(&past));
        let outcome = if earliest {
            engines.sweep::<true>(haystack, at, usize::MAX)
        } else {
            engines.sweep::<false>(haystack, at, usize::MAX)
        };
        cursor.past = past.get();
        return outcome.found();
    }
    let mut guess = guesses::<F>(haystack, at);
    loop {
        let leaps = const { FAST && F::INDEX.is_some() } && !guess && len > SHORT;
        if leaps && at >= cursor.indexed {
            at = engines.leap(haystack, at, cursor)?;
        }
        let mut candidate = if guess || !FAST || at < cursor.calm {
            Candidate::everywhere(haystack, at)
        } else {
            F::candidate(cursor, haystack, at)
        }?;
        if leaps {
            candidate.last = candidate.last.min(cursor.indexed.max(candidate.found));
        }
        if const { FAST && !F::NEEDS.is_empty() } && cursor.respite == 0 && !guess {
            candidate.start = cursor.consult(engines.needs, haystack, candidate.start)?;
            if candidate.start > candidate.last {
                at = candidate.start;
                continue;
            }
        }
        let start = engines.boundary(haystack, candidate.start);
        let walks = (!earliest || len <= SHORT) && start >= cursor.calm;
        let walked = match if walks { walk::<F, T>(haystack, start, tags) } else { Err(start) } {
            Ok(found) => return Some(found),
            Err(walked) => walked,
        };
        if core::mem::take(&mut guess) {
            cursor.respite = (!rules_out::<F>(haystack)).then_some(u8::MAX)?;
            continue;
        }
        match engines.settle(haystack, Candidate { start, ..candidate }, walked, earliest, cursor, tags.slots()) {
            Ok(found) => return found,
            Err(next) => at = next,
        }
    }
}

/// The least offset at which a match from `at` ends.
pub(crate) fn earliest_end<F: Finder>(haystack: &[u8], at: usize) -> Option<usize> {
    if const { F::FROM_START } {
        return Some(F::engines().attempt::<true>(haystack, 0).0.found().filter(|_| at == 0)?.end);
    }
    let found = find::<F, ()>(haystack, at, true, &mut open::<F>(haystack, at)?, &mut ())?;
    if F::TO_END || !(FAST && F::ATTEMPTS || backtracks::<F, F::Sweep>()) {
        return Some(found.end);
    }
    // An attempt follows one start, and a later start may end sooner.
    Some(F::engines().sweep::<true>(haystack, found.start, usize::MAX).found()?.end)
}

/// Calls `visit` with each match until it says to stop: its span, and its groups if they were found on
/// the way. With `earliest` there is one search, as for `is_match`.
#[cfg(feature = "count-steps")]
pub fn find_all<F: Finder, T: Tags>(
    haystack: &[u8],
    earliest: bool,
    tags: &mut T,
    visit: &mut dyn FnMut(core::ops::Range<usize>, Option<&[usize]>) -> bool,
) {
    let mut progress = Progress::NEW;
    while let Some(found) = if earliest {
        find::<F, T>(haystack, 0, true, &mut open::<F>(haystack, 0).unwrap_or(Cursor::NEW), tags)
    } else {
        progress.next::<F, T>(haystack, tags)
    } && visit(found.start..found.end, found.tagged.then_some(tags.slots()))
        && !earliest
    {
        tags.clear();
    }
}
