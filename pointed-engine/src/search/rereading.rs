//! Keeps a whole iteration linear.
//!
//! A search may have to read far past its match to learn that no better one is there, and the next search reads that
//! stretch again. So an iterator is charged for such bytes. Usual input stays within its budget. Past that, the searches
//! use no shortcut and remember what they have read, until the stretch is behind them: a DFA by a [`Memo`], and the
//! point-set engine by its [`Doomed`] points.

use core::cell::Cell;

use pointed_format::budget::{FREE_COUNTS, NEAR, REREAD, Terms};
use pointed_format::strategy::{Dfas, Strategy};

use super::calls::{Offsets, Tagger, bound};
use super::description::Search;
use super::entries::Entries;
use super::kit::{Fallback, Kit};
use super::leftmost::Progress;
use super::linear::Found;
use crate::budget::Budget;
use crate::dfa::{Machine, Memo, Run};
use crate::gate::{Kept, Trail, note};
use crate::points::{Doomed, Goal, Lend};
use crate::text::Reading;

/// The account of an iterator, and the memory that its searches remember in.
#[derive(Clone, Copy, Debug)]
pub struct Rereading<Memory>(Option<(Account, Memory)>);

#[derive(Clone, Copy, Debug)]
struct Account {
    budget: Budget,
    /// The end of the last stretch in which the searches remembered.
    until: usize,
}

impl<Memory: Offsets> Rereading<Memory> {
    /// Before the first search. A constant would be copied whole, with zeros for the memory.
    #[inline(always)]
    #[allow(clippy::new_without_default, reason = "only iterators make one")]
    pub const fn new() -> Self {
        Self(None)
    }

    /// The memory, if the next search is to remember. `leeway` is as [`Search::leeway`] gives it.
    #[inline(always)]
    pub fn memory(&mut self, leeway: usize, progress: &mut Progress) -> Option<&mut [usize]> {
        progress.is_charged = leeway != 0;
        if is_due(leeway, &progress.trail, progress.at) {
            self.charge(leeway, &mut progress.trail, progress.at)
        } else {
            None
        }
    }

    /// The same, once [`is_due`] has said so.
    #[cold]
    #[inline(never)]
    pub(crate) fn charge(&mut self, leeway: usize, trail: &mut Trail, at: usize) -> Option<&mut [usize]> {
        let (account, memory) =
            self.0.get_or_insert_with(|| (Account { budget: Budget::from(0), until: 0 }, Memory::UNSET));
        account.charge(leeway, trail, at, memory.as_mut()).then_some(memory.as_mut())
    }

    /// The memory, if the searches remember at `at`.
    #[inline(always)]
    pub(crate) fn at(&mut self, at: usize) -> Option<&mut [usize]> {
        self.0.as_mut().filter(|(account, _)| account.until > at).map(|(_, memory)| memory.as_mut())
    }
}

/// Whether the searches so far have read far past `at`.
#[inline(always)]
pub(crate) fn is_due(leeway: usize, trail: &Trail, at: usize) -> bool {
    leeway != 0 && trail.reach.saturating_sub(at) > leeway
}

impl Account {
    /// Whether the next search is to remember. While they do, the trail's reach only grows, so their stretches do not overlap.
    #[inline(never)]
    fn charge(&mut self, leeway: usize, trail: &mut Trail, at: usize, memory: &mut [usize]) -> bool {
        if self.until.saturating_sub(at) <= leeway {
            self.budget.spend(trail.reach - at);
            if self.budget.allows(Terms::against(REREAD), trail.reach) {
                trail.reach = 0;
                return false;
            }
            memory.fill(0);
        }
        *self = Self { budget: Budget::from(trail.reach), until: trail.reach };
        true
    }
}

impl<K: Kit> Search<'_, K> {
    /// How far past its match a search may read free of charge, if its iterator has so many offsets of memory; or zero if
    /// that need not count.
    pub const fn leeway(&self, memory: usize) -> usize {
        let (nodes, is_explored) = (self.points.len, matches!(self.dfas, Dfas::All));
        // With no memory, only a shortcut can read far: on a way that the DFAs know to lead nowhere.
        if memory == 0 && !(K::SHORTCUTS && (nodes == 0 || (is_explored && self.keepers.is_empty()))) {
            return 0;
        }
        let counted: u32 = if is_explored { 0 } else { nodes - self.points.stored() };
        NEAR + char::MAX.len_utf8() * if counted < FREE_COUNTS { counted } else { FREE_COUNTS } as usize
    }

    /// The same for a pattern. One that is tied to an end of the haystack has too few matches to count.
    pub const fn leeway_of_iterating(&self, memory: usize) -> usize {
        if matches!(self.strategy, Strategy::Candidates | Strategy::Unanchored) { self.leeway(memory) } else { 0 }
    }

    /// The run of a complete machine from `from`, and the offset at which it dies.
    fn run_remembering<M: Machine>(
        &self,
        machine: &M,
        (haystack, trail): (&[u8], Kept<'_>),
        from: usize,
        memory: &mut [usize],
    ) -> (Run, usize) {
        let (input, mut spare) = (self.asking(haystack, None).input, [0; 2]);
        let (mut run, mut memo) = (Run::new(machine, input, from), Memo::new(memory, &mut spare));
        // `run` stays after the last output. From there on, nothing matches.
        let (stop, met) = memo
            .read(machine, input, (run.state, from), |output, end, (state, at)| run = Run { state, at, end, output });
        let death: usize = met.unwrap_or(stop);
        memo.add(machine, input, (run.state, run.at), (stop, death));
        note(trail, stop);
        (run, death)
    }

    /// The leftmost-first match from `at`.
    #[inline(always)]
    pub(super) fn leftmost_remembering(
        &self,
        (haystack, trail): (&[u8], Kept<'_>),
        at: usize,
        memory: &mut [usize],
    ) -> Option<Found> {
        let from: usize = (at <= haystack.len()).then(|| self.boundary(haystack, at))?;
        if self.points.dooms {
            let asking = self.asking(haystack, trail);
            let points = self.on_points(&asking);
            return points.find_beside(&mut points.doomed(memory)?, from, Goal::First, true).found();
        }
        K::Unanchored::PRESENT.then_some(())?;
        let (Run { end, output, .. }, _) = self.run_remembering(self.unanchored, (haystack, trail), from, memory);
        let rule: usize = output.checked_sub(1)?;
        Some(Found { start: self.start_of(haystack, None, from, end)?, end, rule, has_groups: false })
    }

    /// The end of the longest token at `at`, and its rule. If there is none, the offset that no rule can go on from.
    #[inline(never)]
    pub(crate) fn token_remembering<M: Machine>(
        &self,
        machine: &M,
        (haystack, trail): (&[u8], Kept<'_>),
        at: usize,
        memory: &mut [usize],
    ) -> Result<(usize, usize), usize> {
        if M::PRESENT && (!K::Fallback::POINTS || (machine.is_complete() && self.keepers.is_empty())) {
            let (run, death) = self.run_remembering(machine, (haystack, trail), at, memory);
            return if run.output != 0 && run.end != at { Ok((run.end, run.output - 1)) } else { Err(death) };
        }
        let asking = self.asking(haystack, trail);
        let points = self.on_points(&asking);
        let mut doomed: Doomed<'_> = points.doomed(memory).ok_or(at)?;
        match points.find_beside(&mut doomed, at, Goal::Longest, false).found() {
            Some(found) if found.end != at => Ok((found.end, found.rule)),
            _ => Err(points.reach_beside(&mut doomed, at)),
        }
    }
}

impl<K: Entries> Search<'_, K> {
    /// As [`Search::next`], with the memory that [`Rereading::memory`] has given.
    #[inline(always)]
    pub fn next_remembering(&self, haystack: &[u8], progress: &mut Progress, memory: &mut [usize]) -> Option<Found> {
        K::next_remembering(self, haystack, progress, memory)
    }

    /// Likewise for [`Search::captures`].
    #[inline(never)]
    pub fn captures_remembering<T: Machine, Registers: Offsets>(
        &self,
        tagger: &Tagger<'_, T>,
        haystack: &[u8],
        (progress, memory): (&mut Progress, &mut [usize]),
        slots: &mut [usize],
    ) -> bool {
        let Some(Found { start, end, .. }) = K::next_remembering(self, haystack, progress, memory) else {
            return false;
        };
        let (trail, span) = (Some(Cell::from_mut(&mut progress.trail)), (start, end));
        let has_groups: bool = slots.len() == 2
            || (K::Reading::GATES && K::groups_remembering(self, tagger.lend, (haystack, trail), span, memory, slots))
            || self.fill::<T, Registers>(tagger, haystack, trail, span, slots);
        has_groups && bound(slots, span)
    }
}

impl<K: Kit> Search<'_, K> {
    /// Fills the slots from 2 on, unless no keeper can be asked.
    #[inline(always)]
    pub(super) fn groups_beside(
        &self,
        lend: Lend,
        (haystack, trail): (&[u8], Kept<'_>),
        span: (usize, usize),
        memory: &mut [usize],
        slots: &mut [usize],
    ) -> bool {
        let asking = self.asking(haystack, trail);
        let points = self.on_points(&asking);
        let Some(mut doomed) = points.doomed(memory).filter(|_| !self.keepers.is_empty()) else { return false };
        points.catch_up(&mut doomed, span.0);
        points.groups(lend, span, doomed.memos, slots)
    }
}
