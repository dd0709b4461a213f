//! The leftmost-first search: the part that all patterns with the same kinds of machine share.
//!
//! Trying one candidate at a time finds both ends of a match in one pass, but failures could add
//! up to quadratic time. So failures run up a debt, which the bytes that are skipped pay off. When
//! the debt grows, a sweep takes over, which reads each byte once, until no match is under way.

use core::marker::PhantomData;

use crate::Haystack;
use crate::compiled::Finder;
use crate::engine::{Alphabet, DEAD, Goal, IDLE, Machine, Outcome, PointSearch, Points, Room, Run, UNKNOWN, backward};
use crate::fast::Candidate;

/// What a failed attempt costs besides its bytes, in steps of a machine.
const FAILURE: usize = 12;
/// What a step of the point-set engine costs, in steps of a machine.
const POINT_STEP: usize = 10;
/// The debt at which a sweep takes over.
const MAX_DEBT: usize = 160;
/// How far such a sweep goes at least, on a complete machine.
const SWEEP_LEN: usize = 512;
/// Bytes between a sweep's checks for being idle, at first.
const IDLE_CHECK: usize = 12;

/// The machines of a [`Finder`], as values.
pub(super) struct Engines<H: ?Sized, A: 'static, Anchored: 'static, Sweep: 'static, Reverse: 'static, R> {
    alphabet: &'static A,
    anchored: &'static Anchored,
    sweep: &'static Sweep,
    reverse: &'static Reverse,
    program: &'static Points,
    kinds: PhantomData<fn(&H) -> R>,
}

type EnginesOf<F> = Engines<
    <F as Finder>::Haystack,
    <F as Finder>::Alphabet,
    <F as Finder>::Anchored,
    <F as Finder>::Sweep,
    <F as Finder>::Reverse,
    <F as Finder>::Room,
>;

pub(super) const fn engines<F: Finder>() -> EnginesOf<F> {
    Engines {
        alphabet: F::ALPHABET,
        anchored: F::ANCHORED,
        sweep: F::SWEEP,
        reverse: F::REVERSE,
        program: F::POINTS,
        kinds: PhantomData,
    }
}

impl<H: Haystack + ?Sized, A: Alphabet, Anchored: Machine, Sweep: Machine, Reverse: Machine, R: Room>
    Engines<H, A, Anchored, Sweep, Reverse, R>
{
    /// The debt that a skipped byte pays off. A sweep that may need the point-set engine is worth
    /// avoiding for longer.
    #[inline(always)]
    pub(super) fn patience(&self) -> usize {
        if Sweep::COMPLETE && Reverse::COMPLETE { 1 } else { 4 * POINT_STEP }
    }

    #[inline(always)]
    fn points<'a>(&self, haystack: &'a [u8]) -> PointSearch<'a, A> {
        PointSearch { program: self.program, alphabet: self.alphabet, haystack, valid: H::TEXT }
    }

    /// The match that starts at `start`, and what each byte cost.
    #[inline]
    pub(super) fn attempt<const EARLIEST: bool>(&self, haystack: &[u8], start: usize) -> (Outcome, usize) {
        let (outcome, on_points) =
            self.points(haystack).after::<H, _, R, EARLIEST>(self.anchored, start, goal(EARLIEST));
        (outcome, if on_points { POINT_STEP } else { 1 })
    }

    /// Decides a candidate, from which a walk has read up to `walked` in vain.
    #[inline(never)]
    pub(super) fn settle<const EARLIEST: bool>(
        &self,
        haystack: &[u8],
        Candidate { start, found }: Candidate,
        walked: usize,
        debt: &mut usize,
    ) -> Outcome {
        let mut until = walked.max(found.max(start) + 1);
        if const { Anchored::PRESENT } {
            let (outcome, price) = self.attempt::<EARLIEST>(haystack, start);
            let Outcome::Nothing(stop) = outcome else { return outcome };
            until = until.max(stop);
            *debt += FAILURE + price * (stop.max(walked) - start);
            if *debt > self.patience() * MAX_DEBT {
                (until, *debt) = (until + SWEEP_LEN / self.patience(), self.patience() * MAX_DEBT * 3 / 4);
            } else if found <= start {
                return Outcome::Idle(start + 1);
            }
        }
        self.sweep::<EARLIEST>(haystack, start, until)
    }

    /// Searches from every offset from `from` at once. It pauses past `until`, when it is idle.
    #[inline(never)]
    pub(super) fn sweep<const EARLIEST: bool>(&self, haystack: &[u8], from: usize, mut until: usize) -> Outcome {
        if const { Sweep::PRESENT } {
            let mut run = Run::<H>::new(self.alphabet, self.sweep, haystack, from);
            let mut stop = if Sweep::TUNED { until } else { usize::MAX };
            loop {
                run.advance::<_, _, EARLIEST>(self.alphabet, self.sweep, haystack, stop);
                if run.state == DEAD || !Sweep::TUNED {
                    break;
                }
                if run.output == 0 && self.sweep.flags(run.state) == IDLE {
                    return Outcome::Idle(run.at);
                }
                stop = if run.output == 0 { run.at + IDLE_CHECK + (run.at - until) / 4 } else { usize::MAX };
            }
            let Some(rule) = run.output.checked_sub(1) else { return Outcome::Nothing(run.at) };
            if (Sweep::COMPLETE || run.output != UNKNOWN) && (EARLIEST || Reverse::COMPLETE) {
                let start = if EARLIEST { None } else { self.start_of(haystack, from, run.end) };
                return Outcome::Found { start: start.unwrap_or(from), end: run.end, rule };
            }
            until = until.max(run.at);
        }
        self.points(haystack).find::<R>(from, goal(EARLIEST), Some(until))
    }

    /// The leftmost start, from `floor`, of a match that ends at `end`.
    #[inline]
    pub(super) fn start_of(&self, haystack: &[u8], floor: usize, end: usize) -> Option<usize> {
        backward::<H, _, _>(self.alphabet, self.reverse, haystack, floor, end)
    }
}

const fn goal(earliest: bool) -> Goal {
    if earliest { Goal::Earliest } else { Goal::First }
}
