//! Finds the groups of a match.
//!
//! Of all the ways to match a known span, the most preferred is the one that a search takes. So one
//! tagged machine, which drops no point, serves searches and full matches alike.

use core::cell::Cell;

use pointed_format::pace::PATIENCE;

use super::engines::{EARLY, FAR};
use super::leftmost::{Progress, backtracks, ends_wrongly, rules_out, walk};
use super::points;
use super::whole::{is_full_match, on_machine};
use crate::compiled::{Machines, Slots};
use crate::engine::{Machine, Past, Questions, Room, tagged};
use crate::fast::{Tags, Walk};
use crate::vector::FAST;

/// The tagged machine reads this many bytes in the time that the backtracker takes to start.
const SHORT_SPAN: usize = 12;

/// Fills `slots`, which must be unset, for the next match.
#[inline(always)]
pub(crate) fn captures<M: Machines>(haystack: &[u8], progress: &mut Progress, slots: &mut M::Slots) -> Option<()> {
    if const { M::FROM_START && M::TO_END } {
        return progress.take_start().then(|| full_captures::<M>(haystack, slots))?;
    }
    let found = progress.next::<M, M::Slots>(haystack, slots)?;
    if !found.tagged && M::NAMES.len() > 1 {
        if const { M::Room::GATED && !M::Tagged::COMPLETE } {
            fill_through_gates::<M>(
                haystack,
                (found.start, found.end),
                Some(Cell::from_mut(progress.past())),
                slots.as_mut(),
            );
        } else {
            fill::<M, true>(haystack, (found.start, found.end), slots);
        }
    }
    slots.set(0, found.start);
    slots.set(1, found.end);
    Some(())
}

/// Fills `slots`, which must be unset, for a match of the whole haystack.
#[inline(always)]
pub(crate) fn full_captures<M: Machines>(haystack: &[u8], slots: &mut M::Slots) -> Option<()> {
    let matched = if M::NAMES.len() == 1 {
        is_full_match::<M>(haystack)
    } else {
        match walk::<M, M::Slots>(haystack, 0, slots).map(|found| found.end) {
            Ok(end) if end == haystack.len() => true,
            Err(Walk::HOPELESS) if const { FAST && M::FROM_START } => false,
            _ if ends_wrongly::<M>(haystack) => false,
            Err(..=EARLY) if const { FAST && M::Full::PRESENT } && !on_machine::<M, M::Full>(M::FULL, haystack) => {
                false
            }
            _ => !rules_out::<M>(haystack) && fill::<M, false>(haystack, (0, haystack.len()), slots),
        }
    };
    slots.set(0, 0);
    slots.set(1, haystack.len());
    matched.then_some(())
}

/// Fills `slots`, which must be unset, if a walk from `start` ends at `end`.
#[inline(always)]
pub(crate) fn walk_span<M: Machines>(haystack: &[u8], (start, end): (usize, usize), slots: &mut M::Slots) -> bool {
    let walked = walk::<M, M::Slots>(haystack, start, slots).is_ok_and(|found| found.end == end);
    slots.set(0, start);
    slots.set(1, end);
    walked
}

/// The slots of a span that is known to be a match.
#[inline(always)]
pub(crate) fn span_slots<M: Machines>(haystack: &[u8], (start, end): (usize, usize)) -> M::Slots {
    let mut slots = M::Slots::UNSET;
    if M::NAMES.len() > 1 {
        fill::<M, true>(haystack, (start, end), &mut slots);
    }
    slots.set(0, start);
    slots.set(1, end);
    slots
}

/// As `fill`, where no machine decides every gate.
fn fill_through_gates<M: Machines>(
    haystack: &[u8],
    span: (usize, usize),
    past: Option<&Cell<Past>>,
    slots: &mut [usize],
) -> bool {
    let engines = M::engines().keeping(past);
    if const { M::Tagged::PRESENT } {
        let (machine, mut registers) = ((M::ALPHABET, M::TAGGED, M::ACTIONS), M::Registers::UNSET);
        let mut questions = Questions::new(engines.asking(haystack), span.0);
        if tagged::<M::Haystack, _, _>(machine, haystack, span, registers.as_mut(), &mut questions) {
            slots.iter_mut().zip(registers.as_ref()).for_each(|(slot, register)| *slot = *register);
            return true;
        }
    }
    engines
        .spans(haystack, span, PATIENCE, slots)
        .unwrap_or_else(|| engines.points(haystack).groups::<M::GroupRoom>(span, slots))
}

/// Overwrites the slots from 2 on, if the span is a match. With `KNOWN` it is, and the machine for a full match
/// stays out of the program.
#[inline(always)]
fn fill<M: Machines, const KNOWN: bool>(haystack: &[u8], span: (usize, usize), slots: &mut M::Slots) -> bool {
    if const { !FAST || size_of::<M::Slots>() > 256 } {
        return fill_in_place::<M, KNOWN>(haystack, span, slots);
    }
    // Slots whose address no call has seen can stay in registers after a walk.
    let mut own = M::Slots::UNSET;
    let matched = fill_in_place::<M, KNOWN>(haystack, span, &mut own);
    *slots = own;
    matched
}

#[inline(never)]
fn fill_in_place<M: Machines, const KNOWN: bool>(haystack: &[u8], span: (usize, usize), slots: &mut M::Slots) -> bool {
    if const { M::Room::GATED && !M::Tagged::COMPLETE } {
        return fill_through_gates::<M>(haystack, span, None, slots.as_mut());
    }
    if const { backtracks::<M, M::Tagged>() }
        && (!M::Tagged::PRESENT || (SHORT_SPAN + 1..=FAR).contains(&(span.1 - span.0)))
        && let Some(matched) =
            M::engines().spans(haystack, span, if M::Tagged::PRESENT { 1 } else { PATIENCE }, slots.as_mut())
    {
        return matched;
    }
    if const { !M::Tagged::PRESENT } {
        return (if const { KNOWN } { true } else { is_full_match::<M>(haystack) })
            && points::<M>(haystack, None).groups::<M::GroupRoom>(span, slots.as_mut());
    }
    let mut registers = M::Registers::UNSET;
    let matched =
        tagged::<M::Haystack, _, _>((M::ALPHABET, M::TAGGED, M::ACTIONS), haystack, span, registers.as_mut(), &mut ());
    slots.as_mut().iter_mut().zip(registers.as_ref()).for_each(|(slot, register)| *slot = *register);
    matched
}
