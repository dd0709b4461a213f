//! Goes from one place where a match may start to the next, and walks from each.

use pointed_format::budget::{FAILURE, REQUIRED};
use pointed_format::strategy::Dfas;

use super::attempts::{EARLY, Settled};
use super::cursor::Cursor;
use super::description::{SHORT, Search, Sighted, opens};
use super::kit::Kit;
use super::linear::{Found, goal};
use crate::dfa::Machine;
use crate::gate::Kept;
use crate::path::Failure;
use crate::points::Outcome;
use crate::scan::ranges::next_member;
use crate::scan::{Candidate, Index, Reach};

impl Outcome {
    /// That of an attempt, as a walk would give it.
    #[inline(always)]
    fn tried(self) -> Result<Found, Failure> {
        self.found().ok_or(Failure { reach: if let Self::Nothing(reach) = self { reach } else { 0 }, is_certain: true })
    }
}

impl<K: Kit> Search<'_, K> {
    /// The leftmost-first match from `at`. With `EARLIEST` it only shows that there is one: no match starts before its
    /// `start`, and one ends at its `end`.
    #[inline(always)]
    pub(super) fn by_candidates<const EARLIEST: bool>(
        &self,
        input: (&[u8], Kept<'_>),
        (mut at, sighted): (usize, Sighted),
        cursor: &mut Option<Cursor>,
        slots: &mut [usize],
    ) -> Option<Found> {
        let len: usize = input.0.len().checked_sub(at).filter(|&len| len >= self.shortcuts().min_len)?;
        if K::SHORTCUTS && cursor.is_none() && len <= SHORT {
            match self.in_a_line::<EARLIEST>(input, (at, sighted), cursor, slots) {
                Settled::Done(found) => return found,
                Settled::Resume(next) => at = next,
            }
        }
        self.among_candidates::<EARLIEST>(input, at, cursor, slots)
    }

    /// What is done once for a short haystack: it is asked for the required literals, of which the front has asked for the
    /// first. But a match often stands at that one, and a record at the first byte, so a walk from there comes before.
    #[inline(always)]
    fn in_a_line<const EARLIEST: bool>(
        &self,
        (haystack, trail): (&[u8], Kept<'_>),
        (at, sighted): (usize, Sighted),
        cursor: &mut Option<Cursor>,
        slots: &mut [usize],
    ) -> Settled {
        let shortcuts = self.shortcuts();
        let lacks = |from: usize, asked: usize| self.lacks_a_literal(haystack.get(from..).unwrap_or_default(), asked);
        let can_try: bool = shortcuts.walk.is_some() || (self.anchored.is_complete() && slots.is_empty());
        let (start, asked): (usize, usize) = match (sighted.distance(), &shortcuts.required[0]) {
            (Some(distance), Some(first)) if can_try => {
                if first.is_deep() && lacks(at, 1) {
                    return Settled::Done(None);
                }
                let start: usize = self.opener(haystack, first.least_start(haystack, at, at + distance), at + distance);
                (self.boundary(haystack, start), if first.is_deep() { REQUIRED } else { 1 })
            }
            _ if at == 0 && opens(shortcuts.outline.first, haystack) && can_try => (0, 0),
            _ if lacks(at, 1) => return Settled::Done(None),
            _ if EARLIEST
                && matches!((self.dfas, &shortcuts.prefilter, shortcuts.walk), (Dfas::All, None, None))
                && self.unanchored.is_complete() =>
            {
                let (machine, from) = ((self.unanchored, goal(true)), self.boundary(haystack, at));
                return self.attempt_on::<_, true>(machine, haystack, trail, from).0.into();
            }
            _ => return Settled::Resume(at),
        };
        let tried: Result<Found, Failure> = match shortcuts.walk {
            None => self.attempt::<EARLIEST>(haystack, trail, start).0.tried(),
            walk => self.walk(walk, (haystack, trail), start, slots),
        };
        match tried {
            Ok(found) => Settled::Done(Some(found)),
            Err(_) if lacks(start, asked) => Settled::Done(None),
            // It is hardly a match, and the prefilter may rule that start out for less than a DFA would.
            Err(failure) if failure.reach <= start + EARLY => Settled::Resume(start + usize::from(failure.is_certain)),
            Err(failure) => {
                let (candidate, cursor) =
                    (Candidate { start, found: start, last: start }, cursor.insert(Cursor::over(haystack.len() - at)));
                self.settle::<EARLIEST>((haystack, trail), candidate, failure, cursor, slots)
            }
        }
    }

    /// The least offset in `start..=found` whose byte may start a match.
    #[inline(always)]
    fn opener(&self, haystack: &[u8], start: usize, found: usize) -> usize {
        let openers = self.shortcuts().openers.filter(|_| start < found);
        openers.map_or(start, |openers| next_member(openers, haystack, start, found))
    }

    /// At the top of the loop, no match starts between the first `at` and the current one.
    #[cfg_attr(not(target_os = "none"), inline(never))]
    #[cfg_attr(target_os = "none", inline(always))]
    fn among_candidates<const EARLIEST: bool>(
        &self,
        (haystack, trail): (&[u8], Kept<'_>),
        mut at: usize,
        cursor: &mut Option<Cursor>,
        slots: &mut [usize],
    ) -> Option<Found> {
        let (shortcuts, len) = (self.shortcuts(), haystack.len().checked_sub(at)?);
        let cursor: &mut Cursor = cursor.get_or_insert_with(|| Cursor::over(len));
        loop {
            let index = shortcuts.index.filter(|_| len > SHORT);
            if let Some(index) = index.filter(|_| at >= cursor.indexed) {
                at = self.leap(index, haystack, at, cursor)?;
            }
            let mut candidate = match &shortcuts.prefilter {
                Some(prefilter) if at >= cursor.recovers_at => prefilter.next(&mut cursor.block, haystack, at),
                _ => Candidate::everywhere(haystack, at),
            }?;
            candidate.start = self.opener(haystack, candidate.start, candidate.found);
            if index.is_some() {
                candidate.last = candidate.last.min(cursor.indexed.max(candidate.found));
            }
            if cursor.sightings.respite == 0 && shortcuts.required[0].is_some() {
                candidate.start = cursor.sightings.leap(&shortcuts.required, haystack, candidate.start)?;
                if candidate.start > candidate.last {
                    at = candidate.start;
                    continue;
                }
            }
            let start = self.boundary(haystack, candidate.start);
            let walks = (!EARLIEST || len <= SHORT) && start >= cursor.recovers_at;
            let mut failure = match self.walk(shortcuts.walk.filter(|_| walks), (haystack, trail), start, slots) {
                Ok(found) => return Some(found),
                Err(failure) => failure,
            };
            // Where there is no walk, as for the rules of an enum, or it cannot read the first character, the DFA takes its
            // place. But a pass may cover more, and so may the backtracker before an inner part.
            let is_untried: bool = K::SHORTCUTS && walks && !failure.is_certain && failure.reach <= start;
            let is_worth_it: bool =
                !self.prefers_a_pass::<EARLIEST>() && (candidate.found <= start || slots.is_empty());
            if is_untried && is_worth_it && self.anchored.is_complete() {
                match self.attempt_on::<_, EARLIEST>((self.anchored, goal(EARLIEST)), haystack, trail, start).0.tried()
                {
                    Ok(found) => return Some(found),
                    Err(certain) => failure = certain,
                }
            }
            // The bytes that the prefilter has skipped pay for a short failure, which so needs no account.
            if failure.is_certain && candidate.last <= start && failure.reach + FAILURE <= start + (start - at) {
                (at, cursor.sightings.respite) = (start + 1, cursor.sightings.respite.saturating_sub(1));
                continue;
            }
            match self.settle::<EARLIEST>((haystack, trail), Candidate { start, ..candidate }, failure, cursor, slots) {
                Settled::Done(found) => return found,
                Settled::Resume(next) => at = next,
            }
        }
    }

    /// The least offset from `at` at which a match can start, by the index of a large choice. No line feed stands in a
    /// match before its literal.
    #[inline(never)]
    fn leap(&self, index: &Index, haystack: &[u8], at: usize, cursor: &mut Cursor) -> Option<usize> {
        let found = at
            + index.first_hit(haystack.get(at..)?, |literal, offset| {
                let tail = self
                    .backtracker
                    .and_then(|rest| rest.tail(self.alphabet, literal, haystack, at + offset, &mut cursor.tails));
                tail != Some(false)
            })?;
        cursor.indexed = found + 1;
        Some(Reach::back_in_line(haystack, at, found, u32::MAX, false))
    }
}
