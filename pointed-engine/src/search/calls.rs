//! One function for each kind of call on a pattern.
//!
//! They take the pattern's [`Front`] as a constant, so what is inlined is its few tests and a call. Only the machines that
//! a call is handed are linked for it.

use core::cell::Cell;
use core::panic::{RefUnwindSafe, UnwindSafe};

use pointed_format::budget::SLOW;
use pointed_format::strategy::Strategy;

use super::attempts::{EARLY, FAR, up_to};
use super::description::{Front, SHORT, Search};
use super::entries::Entries;
use super::kit::Fallback;
use super::leftmost::Progress;
use super::linear::Found;
use crate::dfa::{Absent, Machine, Run, tagged};
use crate::gate::{Kept, Questions, Trail};
use crate::path::Failure;
use crate::points::{Lend, Points};

/// The tagged DFA reads this many bytes in the time that the backtracker takes to start.
const SHORT_SPAN: usize = 12;

/// An array of offsets.
pub trait Offsets:
    Copy + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + AsRef<[usize]> + AsMut<[usize]> + 'static
{
    /// No offset recorded.
    const UNSET: Self;
}

impl<const N: usize> Offsets for [usize; N] {
    const UNSET: Self = [usize::MAX; N];
}

/// A pattern's own code for short input: whether it matches all of it or, if not `full`, a part; if that is quick to say.
pub type Decide = fn(input: &[u8], full: bool) -> Option<bool>;

/// Finds the groups of a span.
///
/// Of all the ways to match a known span, the most preferred is the one that a search takes. So one tagged DFA, which
/// drops no point, serves searches and full matches alike.
#[derive(Debug)]
pub struct Tagger<'a, T> {
    /// The DFA.
    pub machine: &'a T,
    /// The lists of assignments that its outputs point to.
    pub actions: &'a [u8],
    /// Lends the memory in which the point-set engine finds the groups instead.
    pub lend: Lend,
}

impl Tagger<'_, Absent> {
    /// For a pattern that has none.
    pub const NONE: Self = Self { machine: &Absent, actions: &[], lend: Points::NONE.lend };
}

impl<K: Entries> Search<'_, K> {
    /// Whether a match starts at `at` or later.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_match(&self, front: &Front, decide: Option<Decide>, haystack: &[u8], at: usize) -> bool {
        let Some(sighted) = front.admit(haystack, at) else { return false };
        if let (Some(decide), 0, true) = (decide, at, K::SHORTCUTS)
            && let Some(verdict) = decide(haystack, false)
        {
            return verdict;
        }
        if !matches!(front.strategy, Strategy::Anchored | Strategy::Whole) {
            return K::is_match(self, front.strategy, haystack, at, sighted);
        }
        at == 0
            && match self.walk(if haystack.len() <= SHORT { front.walk } else { None }, (haystack, None), 0, &mut []) {
                Ok(_) => true,
                Err(failure) => !failure.is_certain && K::has_prefix(self, haystack, failure.reach),
            }
    }

    /// The least offset at which a match from `at` ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shortest(&self, front: &Front, haystack: &[u8], at: usize) -> Option<usize> {
        front.admit(haystack, at)?;
        K::shortest(self, front.strategy, haystack, at)
    }

    /// The match that starts at offset 0. It may fill `slots`.
    #[inline(always)]
    pub fn prefix(&self, front: &Front, haystack: &[u8], slots: &mut [usize]) -> Option<Found> {
        match self.walk(front.walk, (haystack, None), 0, slots) {
            Ok(found) => Some(found),
            Err(Failure { is_certain: true, .. }) => None,
            Err(Failure { reach, .. }) => K::prefix(self, haystack, reach, slots),
        }
    }

    /// The next match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(&self, front: &Front, haystack: &[u8], progress: &mut Progress) -> Option<Found> {
        if progress.may_match(front, haystack) { self.enter(front, haystack, progress, &mut []) } else { None }
    }

    #[inline(always)]
    fn enter(&self, front: &Front, haystack: &[u8], progress: &mut Progress, slots: &mut [usize]) -> Option<Found> {
        match front.strategy {
            Strategy::Anchored | Strategy::Whole if progress.take_start() => self.prefix(front, haystack, slots),
            Strategy::Anchored | Strategy::Whole => None,
            Strategy::Candidates if K::SHORTCUTS => {
                // Where matches are dense, a call for each would take longer than the walk.
                if let Some(start) = progress.next_start(front, self.shortcuts().prefilter.as_ref(), haystack)
                    && let Ok(found) =
                        self.walk(front.walk, (haystack, Some(Cell::from_mut(&mut progress.trail))), start, slots)
                    && found.end != progress.at
                {
                    (progress.at, progress.after_match) = (found.end, true);
                    return Some(found);
                }
                K::next_candidate(self, haystack, progress, slots)
            }
            strategy => K::next(self, strategy, haystack, progress, slots),
        }
    }

    /// Fills two `slots` for each group of the next match, once `may_match` has said that there may be one. The tagged
    /// DFA has so many `Registers`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn captures<T: Machine, Registers: Offsets>(
        &self,
        (front, tagger): (&Front, &Tagger<'_, T>),
        haystack: &[u8],
        progress: &mut Progress,
        slots: &mut [usize],
    ) -> bool {
        let has_groups = slots.len() > 2;
        let found = if !K::SHORTCUTS && T::PRESENT && has_groups && front.strategy == Strategy::Whole {
            // The tagged DFA alone decides a full match, which saves the flash of another.
            progress.take_start().then_some(Found { start: 0, end: haystack.len(), rule: 0, has_groups: false })
        } else {
            self.enter(front, haystack, progress, if has_groups { slots } else { &mut [] })
        };
        let Some(Found { start, end, has_groups: is_done, .. }) = found else { return false };
        let trail = self.has_gates().then_some(Cell::from_mut(&mut progress.trail));
        (is_done || !has_groups || self.fill::<T, Registers>(tagger, haystack, trail, (start, end), slots))
            && bound(slots, (start, end))
    }

    /// Fills the slots if a walk from the start of `span` ends at its end. `Some(false)` says that no match starts there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn walk_span(&self, front: &Front, haystack: &[u8], span: (usize, usize), slots: &mut [usize]) -> Option<bool> {
        let walk = if self.keepers.is_empty() || span.1 == haystack.len() { front.walk } else { None };
        match self.walk(walk, (up_to(haystack, span.1), None), span.0, slots) {
            Ok(found) if found.end == span.1 => Some(bound(slots, span)),
            Err(Failure { is_certain: true, .. }) => Some(false),
            _ => None,
        }
    }

    /// Fills the slots of a span that is known to be a match. Returns how far a look-around has read, or zero.
    #[inline(always)]
    pub fn groups<T: Machine, Registers: Offsets>(
        &self,
        tagger: &Tagger<'_, T>,
        haystack: &[u8],
        span: (usize, usize),
        slots: &mut [usize],
    ) -> usize {
        let trail = Cell::new(Trail::NEW);
        if slots.len() > 2 {
            let kept: Kept<'_> = self.has_gates().then_some(&trail);
            self.fill::<T, Registers>(tagger, haystack, kept, span, slots);
        }
        bound(slots, span);
        trail.get().reach
    }

    /// Fills the slots for a match of all of `haystack`, if there is one. `full` is the DFA for that.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn full_captures<F: Machine, T: Machine, Registers: Offsets>(
        &self,
        (front, full, tagger): (&Front, &F, &Tagger<'_, T>),
        haystack: &[u8],
        slots: &mut [usize],
    ) -> bool {
        let span = (0, haystack.len());
        let walked = match self.walk(front.walk, (haystack, None), 0, slots) {
            Ok(found) if found.end == span.1 => return bound(slots, span),
            Ok(found) => found.end,
            Err(Failure { is_certain: true, .. }) => return false,
            Err(failure) => failure.reach,
        };
        self.full_captures_after::<F, T, Registers>((full, tagger), haystack, walked, slots)
    }

    /// The same, once a walk has read so far in vain.
    #[cfg_attr(not(target_os = "none"), inline(never))]
    #[cfg_attr(target_os = "none", inline(always))]
    fn full_captures_after<F: Machine, T: Machine, Registers: Offsets>(
        &self,
        (full, tagger): (&F, &Tagger<'_, T>),
        haystack: &[u8],
        walked: usize,
        slots: &mut [usize],
    ) -> bool {
        let span = (0, haystack.len());
        // Input on which the walk soon fails is likely to be refused as soon, and that is quickest with no groups.
        let checks = slots.len() == 2 || !T::PRESENT || (K::SHORTCUTS && walked <= EARLY);
        (!checks || self.accepts(full, haystack))
            && (slots.len() == 2
                || (!self.lacks_a_literal(haystack, 0)
                    && self.fill::<T, Registers>(tagger, haystack, None, span, slots)))
            && bound(slots, span)
    }

    /// Overwrites the slots from 2 on, and says whether the span is a match.
    #[inline(never)]
    pub(super) fn fill<T: Machine, Registers: Offsets>(
        &self,
        tagger: &Tagger<'_, T>,
        haystack: &[u8],
        trail: Kept<'_>,
        span: (usize, usize),
        slots: &mut [usize],
    ) -> bool {
        let mut registers = Registers::UNSET;
        self.fill_with(tagger, (haystack, trail), span, registers.as_mut(), slots)
    }

    /// The same, with a register for each that the tagged DFA has.
    #[cfg_attr(not(target_os = "none"), inline(never))]
    #[cfg_attr(target_os = "none", inline(always))]
    pub fn fill_with<T: Machine>(
        &self,
        Tagger { machine, actions, lend }: &Tagger<'_, T>,
        (haystack, trail): (&[u8], Kept<'_>),
        span: (usize, usize),
        registers: &mut [usize],
        slots: &mut [usize],
    ) -> bool {
        if K::SHORTCUTS
            && machine.is_complete()
            && (SHORT_SPAN + 1..=FAR).contains(&(span.1 - span.0))
            && let Some(matched) = K::backtrack(self, haystack, trail, span, 1, slots)
        {
            return matched;
        }
        let asking = self.asking(haystack, trail);
        if T::PRESENT && !actions.is_empty() {
            let verdict =
                tagged((*machine, actions), asking.input, span, registers, &mut Questions::new(&asking, span.0));
            if verdict.is_some() || machine.is_complete() || !K::Fallback::POINTS {
                slots.iter_mut().zip(registers).for_each(|(slot, register)| *slot = *register);
                return verdict == Some(true);
            }
        }
        K::Fallback::POINTS
            && K::backtrack(self, haystack, trail, span, SLOW, slots)
                .unwrap_or_else(|| K::groups_on_points(self, *lend, haystack, trail, span, slots))
    }

    /// Whether the pattern matches all of `haystack`. `full` is the DFA for that.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_full_match<F: Machine>(&self, front: &Front, full: &F, decide: Option<Decide>, haystack: &[u8]) -> bool {
        if !K::SHORTCUTS {
            return self.accepts(full, haystack);
        }
        if let Some(decide) = decide
            && let Some(verdict) = decide(haystack, true)
        {
            return verdict;
        }
        front.fits(haystack)
            && self
                .walk_span(front, haystack, (0, haystack.len()), &mut [])
                .unwrap_or_else(|| self.accepts_in_a_call(full, haystack))
    }

    #[inline(never)]
    fn accepts_in_a_call<F: Machine>(&self, full: &F, haystack: &[u8]) -> bool {
        self.accepts(full, haystack)
    }

    /// The same by `full` or, where that is missing, by what stands in for it.
    #[inline]
    pub fn accepts<F: Machine>(&self, full: &F, haystack: &[u8]) -> bool {
        if !F::PRESENT {
            return K::backtrack(self, haystack, None, (0, haystack.len()), SLOW, &mut []).unwrap_or_else(|| {
                K::longest_on_points(self, haystack, None, 0).is_some_and(|found| found.end == haystack.len())
            });
        }
        let input = self.asking(haystack, None).input;
        let mut run = Run::new(full, input, 0);
        run.advance::<_, _, false>(full, input, haystack.len(), &mut ());
        run.output != 0
    }
}

/// Sets group 0.
#[inline(always)]
pub(crate) fn bound(slots: &mut [usize], (start, end): (usize, usize)) -> bool {
    if let [first, second, ..] = slots {
        (*first, *second) = (start, end);
    }
    true
}
