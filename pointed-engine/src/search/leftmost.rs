//! The leftmost-first match, by the strategy that the macro chose.

use core::cell::Cell;

use pointed_format::strategy::Strategy;

use super::cursor::Cursor;
use super::description::{Front, SHORT, Search, Sighted, Starts};
use super::kit::{Fallback, Kit};
use super::linear::Found;
use crate::gate::{Kept, Trail};
use crate::scan::Prefilter;
use crate::text::{Reading, is_continuation};

/// How far a search for one match after another has come.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    pub(crate) at: usize,
    /// Whether a match ended at `at`.
    pub(super) after_match: bool,
    pub(crate) trail: Trail,
    /// Whether an iterator is charged by the trail. A small chip otherwise links no code for one, unless it has gates.
    pub(super) is_charged: bool,
    /// What the front has seen from `at`, before the first search.
    sighted: Sighted,
    /// `None` until it is needed. Most short haystacks are ruled out before that.
    pub(super) cursor: Option<Cursor>,
}

impl Progress {
    /// Before a search from `at`.
    #[inline(always)]
    pub const fn at(at: usize) -> Self {
        Self { at, after_match: false, trail: Trail::NEW, is_charged: false, sighted: Sighted::NOT, cursor: None }
    }

    /// The same, where a match may have ended at `at`.
    #[inline(always)]
    pub const fn after(at: usize, after_match: bool) -> Self {
        Self { after_match, ..Self::at(at) }
    }

    /// The same, once the front has admitted a search from `at`.
    #[inline(always)]
    pub const fn admitted(at: usize, sighted: Sighted) -> Self {
        Self { sighted, ..Self::at(at) }
    }

    /// False only if there is no further match. Most lines that are searched have none, and slots take time to set up.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn may_match(&mut self, front: &Front, haystack: &[u8]) -> bool {
        if self.cursor.is_none() {
            let Some(sighted) = front.admit(haystack, self.at) else { return false };
            // After one match there may be many, which then share a cursor's block.
            self.sighted = if self.after_match { Sighted::NOT } else { sighted };
        }
        true
    }

    /// Whether the search is to start at offset 0. Afterwards, it is over.
    #[inline(always)]
    pub(super) fn take_start(&mut self) -> bool {
        core::mem::replace(&mut self.at, usize::MAX) == 0
    }

    /// The start to walk from next, if that is known and is not inside a character.
    #[inline(always)]
    pub(super) fn next_start(
        &mut self,
        front: &Front,
        prefilter: Option<&Prefilter>,
        haystack: &[u8],
    ) -> Option<usize> {
        let start = match (&mut self.cursor, front.starts) {
            (Some(cursor), _) => cursor.next_start(front.starts, prefilter, haystack, self.at)?,
            (None, Starts::Everywhere) if self.at == 0 => 0,
            (None, _) => return None,
        };
        haystack.get(start).is_none_or(|&byte| !is_continuation(byte)).then_some(start)
    }

    /// The next match, where `find` gives the first from an offset. As in `regex`, no empty match may touch the one
    /// before it.
    #[inline(always)]
    pub(crate) fn next_by(
        &mut self,
        mut find: impl FnMut(usize, Kept<'_>, &mut Option<Cursor>) -> Option<Found>,
    ) -> Option<Found> {
        loop {
            match find(self.at, Some(Cell::from_mut(&mut self.trail)), &mut self.cursor) {
                Some(found) if self.after_match && found.end == self.at => {
                    (self.at, self.after_match) = (self.at + 1, false)
                }
                found => {
                    (self.at, self.after_match) = (found.map_or(usize::MAX, |found| found.end), true);
                    return found;
                }
            }
        }
    }
}

impl<K: Kit> Search<'_, K> {
    /// The leftmost-first match from `at`. With `EARLIEST` it only shows that there is one: no match starts before its
    /// `start`, and one ends at its `end`. It may fill `slots`, from 2 on.
    #[inline(always)]
    fn leftmost<const EARLIEST: bool>(
        &self,
        strategy: Strategy,
        (haystack, trail): (&[u8], Kept<'_>),
        (at, sighted): (usize, Sighted),
        cursor: &mut Option<Cursor>,
        slots: &mut [usize],
    ) -> Option<Found> {
        let attempts = K::SHORTCUTS || K::Fallback::BACKTRACKER;
        match strategy {
            Strategy::Anchored | Strategy::Whole if at == 0 => self.at_start::<EARLIEST>(haystack, 0, slots),
            Strategy::Anchored | Strategy::Whole => None,
            Strategy::Candidates if attempts => {
                self.by_candidates::<EARLIEST>((haystack, trail), (at, sighted), cursor, slots)
            }
            Strategy::ReverseAnchoredIfLong if K::SHORTCUTS && haystack.len().wrapping_sub(at) <= SHORT => {
                self.by_candidates::<EARLIEST>((haystack, trail), (at, sighted), cursor, slots)
            }
            _ if at > haystack.len() => None,
            Strategy::ReverseAnchored | Strategy::ReverseAnchoredIfLong => {
                let start = self.start_of(haystack, trail, self.boundary(haystack, at), haystack.len())?;
                Some(Found { start, end: haystack.len(), rule: 0, has_groups: false })
            }
            Strategy::Unanchored | Strategy::Candidates => {
                self.unanchored::<EARLIEST>(haystack, trail, self.boundary(haystack, at), usize::MAX).found()
            }
        }
    }

    #[inline(always)]
    pub(super) fn next_match(
        &self,
        strategy: Strategy,
        haystack: &[u8],
        progress: &mut Progress,
        slots: &mut [usize],
    ) -> Option<Found> {
        let has_trail: bool = K::SHORTCUTS || K::Reading::GATES || progress.is_charged;
        let sighted: Sighted = progress.sighted;
        progress.next_by(
            #[inline(always)]
            |at, trail, cursor| {
                self.leftmost::<false>(strategy, (haystack, trail.filter(|_| has_trail)), (at, sighted), cursor, slots)
            },
        )
    }

    /// A bound on the start of some match from an offset, and its end.
    #[inline(always)]
    pub(super) fn any_match(&self, strategy: Strategy, haystack: &[u8], from: (usize, Sighted)) -> Option<Found> {
        // Failed attempts would each read the past again.
        let trail = Cell::new(Trail::NEW);
        self.leftmost::<true>(strategy, (haystack, K::Reading::GATES.then_some(&trail)), from, &mut None, &mut [])
    }

    /// The least offset at which a match from `at` ends, where `found` is what `any_match` gave.
    #[inline(always)]
    pub(super) fn earliest_end(&self, strategy: Strategy, haystack: &[u8], found: Found) -> Option<usize> {
        // A shortcut follows the preferred path from one start. Another path, or a later start, may end sooner.
        let outcome = match strategy {
            Strategy::Anchored if K::SHORTCUTS || K::Fallback::BACKTRACKER => self.attempt::<true>(haystack, None, 0).0,
            Strategy::Candidates => self.unanchored::<true>(haystack, None, found.start, usize::MAX),
            _ => return Some(found.end),
        };
        Some(outcome.found()?.end)
    }
}
