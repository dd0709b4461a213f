//! Questions about several rules at once.

use super::leftmost::boundary;
use super::points;
use crate::compiled::{RuleMachines, Slots};
use crate::engine::{Alphabet, DEAD, Goal, Machine, Run, UNKNOWN, word};
use crate::fast::{Cursor, Token};
use crate::haystack::Sliceable;
use crate::vector::FAST;

/// The steps for each byte of haystack that attempts may take before the point-set engine, which
/// is linear but slow, takes over.
const STEPS_PER_BYTE: usize = 64;

/// The end of the longest match at `at`, and its rule plus one; or zero for no match.
#[inline(never)]
pub(crate) fn longest<M: RuleMachines>(haystack: &[u8], at: usize) -> (usize, usize) {
    if M::Longest::PRESENT {
        let run = Run::<M::Haystack>::whole::<_, _, false>(M::ALPHABET, M::LONGEST, haystack, at);
        if M::Longest::COMPLETE || run.output != UNKNOWN {
            return (run.end, run.output);
        }
    }
    points::<M>(haystack)
        .find::<M::Room>(at, Goal::Longest, None)
        .found()
        .map_or((at, 0), |found| (found.end, found.rule + 1))
}

/// As `longest`, but it may miss an empty match.
#[inline(always)]
pub(crate) fn token<M: RuleMachines>(haystack: &[u8], at: usize) -> (usize, usize) {
    let mut token = Token::new(haystack, at);
    if FAST && M::token(&mut token).is_some() { token.longest } else { longest::<M>(haystack, at) }
}

/// One bit for each rule that matches somewhere. The bits after the last rule mean nothing.
pub(crate) fn matching_rules<M: RuleMachines>(haystack: &[u8]) -> M::Bits {
    let mut found = M::Bits::ZERO;
    let (mut cursor, mut at) = (Cursor::NEW, 0);
    let mut steps = STEPS_PER_BYTE.saturating_mul(haystack.len() + 1);
    while M::Every::PRESENT && at <= haystack.len() {
        if FAST {
            let Some(candidate) = M::set_candidate(&mut cursor, haystack, at) else { return found };
            at = candidate.start;
        }
        at = boundary::<M>(haystack, at);
        let Some(left) = attempt::<M>(haystack, at, found.as_mut()).and_then(|stop| steps.checked_sub(stop - at))
        else {
            break;
        };
        if M::FROM_START || at == haystack.len() {
            return found;
        }
        (steps, at) = (left, at + 1);
    }
    points::<M>(haystack).rules::<M::Room>(at, found.as_mut());
    found
}

/// Adds the rules that match from `start`, and returns where the machine died, unless it gave up.
#[inline(always)]
fn attempt<M: RuleMachines>(haystack: &[u8], start: usize, found: &mut [usize]) -> Option<usize> {
    let Run { mut state, mut at, .. } = Run::<M::Haystack>::new(M::ALPHABET, M::EVERY, haystack, start);
    let mut last = 0;
    while state != DEAD {
        let read = M::ALPHABET.at(haystack, at, M::Haystack::TEXT);
        let (next, set) =
            read.map_or_else(|| (DEAD, M::EVERY.at_end(state)), |(symbol, _)| M::EVERY.step(state, symbol));
        if set != last {
            (set != UNKNOWN).then_some(())?;
            for rule in (1..=word(M::RULE_SETS, set)).map(|index| word(M::RULE_SETS, set + index)) {
                *found.get_mut(rule / 32)? |= 1 << (rule % 32);
            }
            last = set;
        }
        (state, at) = (next, at + read.map_or(0, |read| read.1));
    }
    Some(at)
}
