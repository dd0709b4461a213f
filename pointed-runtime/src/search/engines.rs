//! The leftmost-first search: the part that all patterns with the same kinds of machine share.
//!
//! Trying one candidate at a time finds both ends of a match in one pass, but failures could add
//! up to quadratic time. So failures run up a debt, which the bytes that are skipped pay off. When
//! the debt grows, a sweep takes over, which reads each byte once, until no match is under way.

use core::cell::Cell;
use core::marker::PhantomData;

use pointed_format::pace::{FAILURE, GLIMPSE, MAX_DEBT, PATIENCE, POINT_STEP, SWEEP_LEN};

use super::leftmost::Found;
use crate::compiled::Finder;
use crate::engine::{
    Alphabet, Answer, Asking, DEAD, Gates, Goal, IDLE, Keeper, Lender, Machine, Oracle, Outcome, Past, PointSearch,
    Points, Questions, Room, Run, UNKNOWN, backward, decode, is_continuation,
};
use crate::fast::{Ask, Backtrack, Candidate, Cursor, Index, Job, Need, Reach, Tried};
use crate::haystack::Haystack;
use crate::vector::FAST;

/// Where a walk has failed within so many bytes, a machine soon dies too, and starts more quickly than
/// the backtracker.
pub(super) const EARLY: usize = 8;
/// Over more bytes than this, a machine's steady pace is worth more than the backtracker's chance of a shortcut.
pub(super) const FAR: usize = 2_048;
/// Bytes between a sweep's checks for being idle, at first.
const IDLE_CHECK: usize = 12;

/// The machines and programs of a [`Finder`], as values.
pub struct Engines<'a, H: ?Sized, A, Anchored, Sweep, Reverse, R> {
    alphabet: &'a A,
    anchored: &'a Anchored,
    sweep: &'a Sweep,
    reverse: &'a Reverse,
    program: &'a Points,
    gates: Gates<'a>,
    lender: Lender,
    pub(super) backtrack: Option<&'a Backtrack>,
    pub(super) needs: &'a [Need],
    index: Option<&'a Index>,
    kinds: PhantomData<fn(&H) -> R>,
}

/// The engines of `F`.
pub type EnginesOf<F> = Engines<
    'static,
    <F as Finder>::Haystack,
    <F as Finder>::Alphabet,
    <F as Finder>::Anchored,
    <F as Finder>::Sweep,
    <F as Finder>::Reverse,
    <<F as Finder>::Room as Room>::Kind,
>;

impl<'a, H: Haystack + ?Sized, A: Alphabet, Anchored: Machine, Sweep: Machine, Reverse: Machine, R: Room>
    Engines<'a, H, A, Anchored, Sweep, Reverse, R>
{
    /// The debt that a skipped byte pays off. A sweep that may need the point-set engine is worth
    /// avoiding for longer.
    const PATIENCE: usize = if Sweep::COMPLETE && Reverse::COMPLETE { 1 } else { PATIENCE };

    /// Gathers the parts.
    #[inline(always)]
    pub const fn new(
        alphabet: &'a A,
        (anchored, sweep, reverse): (&'a Anchored, &'a Sweep, &'a Reverse),
        (program, keepers, lender): (&'a Points, &'a [Keeper], Lender),
        backtrack: Option<&'a Backtrack>,
        (needs, index): (&'a [Need], Option<&'a Index>),
    ) -> Self {
        let gates = Gates { keepers, past: None };
        Self { alphabet, anchored, sweep, reverse, program, gates, lender, backtrack, needs, index, kinds: PhantomData }
    }

    /// The same engines, for a search that keeps its past.
    pub(super) fn keeping<'p>(
        &'p self,
        past: Option<&'p Cell<Past>>,
    ) -> Engines<'p, H, A, Anchored, Sweep, Reverse, R> {
        Engines { gates: Gates { past, ..self.gates }, ..*self }
    }

    /// Whether the anchored machine needs no help but that of keepers.
    #[inline(always)]
    pub(super) fn anchors(&self) -> bool {
        Anchored::COMPLETE || (R::GATED && self.anchored.is_explored())
    }

    /// The same for all three machines, in a pattern with gates.
    #[inline(always)]
    fn has_all_asking(&self) -> bool {
        R::GATED && self.anchored.is_explored() && self.sweep.is_explored() && self.reverse.is_explored()
    }

    /// A job for the backtracker, if there is one.
    #[inline(always)]
    pub(super) fn job<'j>(&'j self, last: usize, patience: usize, slots: &'j mut [usize]) -> Option<Job<'j>> {
        let keepers: Option<&dyn Ask> = if const { R::GATED } { Some(self) } else { None };
        Some(Job { slots, keepers, ..self.backtrack?.job(self.alphabet.chars(), H::TEXT, last, patience) })
    }

    #[inline(always)]
    pub(super) fn points<'h>(&'h self, haystack: &'h [u8]) -> PointSearch<'h, A> {
        PointSearch {
            program: self.program,
            gates: self.gates,
            lender: self.lender,
            alphabet: self.alphabet,
            haystack,
            valid: H::TEXT,
        }
    }

    pub(super) fn asking<'h>(&'h self, haystack: &'h [u8]) -> Asking<'h, A> {
        Asking { gates: self.gates, alphabet: self.alphabet, haystack, valid: H::TEXT }
    }

    /// The match that starts at `start`, and what each byte cost.
    #[cfg_attr(target_pointer_width = "64", inline(never))]
    #[cfg_attr(not(target_pointer_width = "64"), inline)]
    pub(super) fn attempt<const EARLIEST: bool>(&self, haystack: &[u8], start: usize) -> (Outcome, usize) {
        let (outcome, on_points) =
            self.points(haystack).after::<H, _, R, EARLIEST>(self.anchored, start, goal(EARLIEST));
        (outcome, if on_points { POINT_STEP } else { 1 })
    }

    /// The least offset from `at` at which a match can start, by the index of a large choice. No line feed
    /// stands in a match before its fragment.
    #[inline(never)]
    pub(super) fn leap(&self, haystack: &[u8], at: usize, cursor: &mut Cursor) -> Option<usize> {
        let (Some(index), Some(program)) = (self.index, self.backtrack) else {
            cursor.indexed = usize::MAX;
            return Some(at);
        };
        let reading = (self.alphabet.chars(), H::TEXT);
        let found = at
            + index.first_hit(haystack.get(at..)?, |fragment, offset| {
                program.tail(reading, fragment, haystack, at + offset, &mut cursor.tails) != Some(false)
            })?;
        cursor.indexed = found + 1;
        Some(Reach { longest: u32::MAX, crosses_lines: false }.back(haystack, at, found))
    }

    /// Where a part of a machine dies, if it soon does so with no match from `start`.
    #[inline(always)]
    fn glimpse(&self, haystack: &[u8], start: usize) -> Option<usize> {
        let mut run = Run::<H>::new(self.alphabet, self.anchored, haystack, start);
        run.advance::<_, _, true>(self.alphabet, self.anchored, haystack, start.saturating_add(GLIMPSE), &mut ());
        (run.state == DEAD && run.output == 0).then_some(run.at)
    }

    /// Decides a candidate, from which a walk has read up to `walked` in vain. `Err` is the offset to go
    /// on from. With `earliest`, as for `find`.
    #[inline(always)]
    pub(super) fn settle(
        &self,
        haystack: &[u8],
        candidate: Candidate,
        walked: usize,
        earliest: bool,
        cursor: &mut Cursor,
        slots: &mut [usize],
    ) -> Result<Option<Found>, usize> {
        if const { !R::GATED } {
            return self.decide(haystack, candidate, walked, earliest, cursor, slots);
        }
        let past = Cell::new(cursor.past);
        let outcome = self.keeping(Some(&past)).decide(haystack, candidate, walked, earliest, cursor, slots);
        cursor.past = past.get();
        outcome
    }

    #[inline(never)]
    fn decide(
        &self,
        haystack: &[u8],
        candidate: Candidate,
        walked: usize,
        earliest: bool,
        cursor: &mut Cursor,
        slots: &mut [usize],
    ) -> Result<Option<Found>, usize> {
        let Candidate { mut start, found, last } = candidate;
        let mut until = walked.max(found.max(start) + 1).max(cursor.calm);
        let patience = if self.has_all_asking() { 1 } else { Self::PATIENCE };
        let limit = patience * MAX_DEBT;
        if start >= cursor.calm {
            let (from, tagged) = (start, !slots.is_empty());
            // Complete machines pass over the starts before an inner part more quickly than the backtracker fails at each.
            let last = if patience == 1 && self.anchors() && found > start { start } else { last };
            let job = if !self.anchors()
                || (tagged && (walked > start + EARLY || found > start) && found.max(walked) - start <= FAR)
            {
                self.job(last.max(start), patience, slots)
            } else {
                None
            };
            // What it cost, how far it read, and whether it has settled all starts up to the candidate's.
            let (steps, reach, settled) = if const { FAST && Anchored::PRESENT && !Anchored::COMPLETE }
                && !self.anchors()
                && last <= start
                && let Some(stop) = self.glimpse(haystack, start)
            {
                (stop - start, stop, found <= start)
            } else if let Some(mut job) = job {
                let tried = job.run(haystack, start);
                let steps = match tried {
                    Tried::Found(start, end) => return Ok(Some(Found { start, end, rule: 0, tagged })),
                    Tried::Nothing => job.steps,
                    Tried::GaveUp(_) => limit,
                };
                job.slots.fill(usize::MAX);
                start = if let Tried::GaveUp(start) = tried { start } else { job.last + 1 };
                (steps, job.reach, start > found || matches!(tried, Tried::GaveUp(_)))
            } else if const { Anchored::PRESENT } {
                let (outcome, price) = if earliest {
                    self.attempt::<true>(haystack, start)
                } else {
                    self.attempt::<false>(haystack, start)
                };
                let Outcome::Nothing(stop) = outcome else { return Ok(outcome.found()) };
                (price * (stop - start), stop, found <= start)
            } else {
                (0, start, false)
            };
            (until, cursor.respite) = (until.max(reach), cursor.respite.saturating_sub(1));
            cursor.pay(patience, from);
            cursor.debt = cursor.debt.saturating_add(FAILURE).saturating_add(steps.max(reach.max(walked) - from));
            if start > haystack.len() {
                return Ok(None);
            } else if cursor.debt > limit {
                until = until.max(start) + SWEEP_LEN / patience;
                (cursor.calm, cursor.debt) = (until, limit * 3 / 4);
                // The bytes of the sweep pay nothing, so that a few more failures start another.
                cursor.pay(0, until);
            } else if settled {
                return Err(start.max(from + 1));
            }
        }
        let start = self.boundary(haystack, start);
        match if earliest {
            self.sweep::<true>(haystack, start, until)
        } else {
            self.sweep::<false>(haystack, start, until)
        } {
            Outcome::Idle(next) => Err(next),
            outcome => Ok(outcome.found()),
        }
    }

    /// The match at offset 0, by the backtracker if that is the quicker and does not give up.
    #[inline(never)]
    pub(super) fn settle_anchored(&self, haystack: &[u8], slots: &mut [usize]) -> Option<Option<Found>> {
        let tagged = !slots.is_empty();
        if !self.backtrack?.may_start(haystack, 0) {
            return Some(None);
        }
        match self.job(0, if self.anchors() { 1 } else { PATIENCE }, slots)?.run(haystack, 0) {
            Tried::Found(start, end) => Some(Some(Found { start, end, rule: 0, tagged })),
            Tried::Nothing => Some(None),
            Tried::GaveUp(_) => None,
        }
    }

    /// Whether the backtracker matches just `start..end`, unless it gives up.
    #[inline(never)]
    pub(super) fn spans(
        &self,
        haystack: &[u8],
        (start, end): (usize, usize),
        patience: usize,
        slots: &mut [usize],
    ) -> Option<bool> {
        if !self.backtrack?.may_start(haystack, start) {
            return Some(false);
        }
        slots.fill(usize::MAX);
        match (Job { end: Some(end), ..self.job(start, patience, slots)? }).run(haystack, start) {
            Tried::GaveUp(_) => None,
            tried => Some(matches!(tried, Tried::Found(..))),
        }
    }

    /// A machine over characters trusts text, so it must not start inside one. In bytes, a gate would misread what
    /// stands behind it.
    #[inline(always)]
    pub(super) fn boundary(&self, haystack: &[u8], mut at: usize) -> usize {
        if const { R::GATED && !H::TEXT } && !self.gates.keepers.is_empty() && self.alphabet.chars().is_some() {
            let end = |from: usize| Some(from + decode(haystack, from, false)?.1);
            return (at.saturating_sub(3)..at).filter_map(end).fold(at, usize::max);
        }
        while H::TEXT && A::CHARS && haystack.get(at).is_some_and(|&byte| is_continuation(byte)) {
            at += 1;
        }
        at
    }

    /// Searches from every offset from `from` at once. It pauses past `until`, when it is idle.
    #[inline(never)]
    pub(super) fn sweep<const EARLIEST: bool>(&self, haystack: &[u8], from: usize, until: usize) -> Outcome {
        if const { R::GATED && Sweep::PRESENT && !(Sweep::COMPLETE && Reverse::COMPLETE) } {
            self.sweep_beside::<EARLIEST, _>(haystack, from, until, || Questions::new(self.asking(haystack), from))
        } else {
            self.sweep_beside::<EARLIEST, _>(haystack, from, until, || ())
        }
    }

    #[inline(always)]
    fn sweep_beside<const EARLIEST: bool, O: Oracle>(
        &self,
        haystack: &[u8],
        from: usize,
        mut until: usize,
        new_oracle: impl Fn() -> O,
    ) -> Outcome {
        if const { Sweep::PRESENT } {
            let mut run = Run::<H>::new(self.alphabet, self.sweep, haystack, from);
            let (mut stop, mut oracle) = (if Sweep::TUNED { until } else { usize::MAX }, new_oracle());
            loop {
                run.advance::<_, _, EARLIEST>(self.alphabet, self.sweep, haystack, stop, &mut oracle);
                if run.state == DEAD || !Sweep::TUNED {
                    break;
                }
                if run.output == 0 && self.sweep.flags(run.state) == IDLE && run.at >= oracle.reach() {
                    return Outcome::Idle(run.at);
                }
                stop = if run.output == 0 { run.at + IDLE_CHECK + (run.at - until) / 4 } else { usize::MAX };
            }
            let Some(rule) = run.output.checked_sub(1) else { return Outcome::Nothing(run.at) };
            if (Sweep::COMPLETE || run.output != UNKNOWN) && (EARLIEST || Reverse::PRESENT) {
                let (alphabet, end) = (self.alphabet, run.end);
                let start = if EARLIEST {
                    Some(from)
                } else {
                    backward::<H, _, _>(alphabet, self.reverse, haystack, from, end, &mut new_oracle())
                };
                if Reverse::COMPLETE || start.is_some() {
                    return Outcome::Found { start: start.unwrap_or(from), end, rule };
                }
            }
            until = until.max(run.at);
        }
        self.points(haystack).find::<R>(from, goal(EARLIEST), Some(until))
    }

    /// The leftmost start, from `floor`, of a match that ends at `end`.
    #[inline]
    pub(super) fn start_of(&self, haystack: &[u8], floor: usize, end: usize) -> Option<usize> {
        backward::<H, _, _>(self.alphabet, self.reverse, haystack, floor, end, &mut ())
    }
}

impl<H: Haystack + ?Sized, A: Alphabet, Anchored: Machine, Sweep: Machine, Reverse: Machine, R: Room> Ask
    for Engines<'_, H, A, Anchored, Sweep, Reverse, R>
{
    fn ask(&self, gate: usize, haystack: &[u8], start: usize, at: usize) -> Answer {
        self.asking(haystack).ask(gate, start, at)
    }
}

const fn goal(earliest: bool) -> Goal {
    if earliest { Goal::Earliest } else { Goal::First }
}
