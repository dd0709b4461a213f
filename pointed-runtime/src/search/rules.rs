//! Questions about several rules at once.

use core::cell::Cell;

use pointed_format::pace::GLIMPSE;

use super::{apart, points};
use crate::compiled::{RuleBits, RuleMachines};
use crate::engine::{Alphabet, DEAD, Goal, Machine, Past, Run, UNKNOWN, word};
use crate::fast::{Candidate, Cursor, Token};
use crate::haystack::Sliceable;
use crate::vector::FAST;

/// The steps for each byte of haystack that attempts may take before the point-set engine, which
/// is linear but slow, takes over.
const STEPS_PER_BYTE: usize = 64;

/// The end of the longest match at `at`, and its rule plus one; or zero for no match.
#[inline(never)]
fn longest<M: RuleMachines>(haystack: &[u8], at: usize, past: Option<&Cell<Past>>) -> (usize, usize) {
    if const { M::POINTS.nodes.is_empty() }
        && let Some(set) = M::APART
    {
        return apart::longest::<M>(set, haystack, at);
    }
    let (outcome, _) =
        points::<M>(haystack, past).after::<M::Haystack, _, M::Room, false>(M::LONGEST, at, Goal::Longest);
    outcome.found().map_or((at, 0), |found| (found.end, found.rule + 1))
}

/// The first rule that matches all of `haystack`.
#[inline]
pub(crate) fn classify<M: RuleMachines>(haystack: &[u8]) -> Option<usize> {
    if const { !M::Longest::COMPLETE }
        && let Some(set) = M::APART
    {
        if const { M::Longest::PRESENT } {
            let mut run = Run::<M::Haystack>::new(M::ALPHABET, M::LONGEST, haystack, 0);
            run.advance::<_, _, false>(M::ALPHABET, M::LONGEST, haystack, GLIMPSE, &mut ());
            if run.state == DEAD && run.output != UNKNOWN {
                return run.output.checked_sub(1).filter(|_| run.end == haystack.len());
            }
        }
        return apart::classify::<M>(set, haystack);
    }
    let (end, output) = longest::<M>(haystack, 0, None);
    output.checked_sub(1).filter(|_| end == haystack.len())
}

/// As `longest`, but it may miss an empty match.
#[inline(always)]
pub(crate) fn token<M: RuleMachines>(haystack: &[u8], at: usize, past: Option<&Cell<Past>>) -> (usize, usize) {
    let mut token = Token::new(haystack, at);
    if FAST && M::token(&mut token).is_some() { token.longest } else { longest::<M>(haystack, at, past) }
}

/// One bit for each rule that matches somewhere. The bits after the last rule mean nothing.
pub(crate) fn matching_rules<M: RuleMachines>(haystack: &[u8]) -> M::Bits {
    if const { !M::Tails::PRESENT }
        && let Some(set) = M::APART
    {
        return apart::matching::<M>(set, haystack);
    }
    let mut found = M::Bits::NONE;
    if !M::Tails::PRESENT || attempts::<M>(haystack, &mut found).is_none() {
        points::<M>(haystack, None).rules::<M::Room>(found.as_mut());
    }
    found
}

/// A rule matches where its head ends and its tail starts. `None` if that takes too long.
#[inline(always)]
fn attempts<M: RuleMachines>(haystack: &[u8], found: &mut M::Bits) -> Option<()> {
    let (mut cursor, mut at) = (Cursor::NEW, 0);
    let mut steps = STEPS_PER_BYTE.saturating_mul(haystack.len() + 1);
    while let Some(candidate) =
        if FAST { M::set_candidate(&mut cursor, haystack, at) } else { Candidate::everywhere(haystack, at) }
    {
        at = M::engines().boundary(haystack, candidate.start);
        let (mut tails, mut heads) = (M::Bits::NONE, M::Bits::ALL);
        let mut any = false;
        steps = steps.checked_sub(every::<M, _, false>(M::TAILS, haystack, at, &mut tails, &mut any)?)?;
        if any
            && M::Heads::PRESENT
            && tails.as_ref().iter().zip(found.as_ref()).any(|(tails, found)| tails & !found != 0)
        {
            heads = M::Bits::NONE;
            steps = steps.checked_sub(every::<M, _, true>(M::HEADS, haystack, at, &mut heads, &mut any)?)?;
        }
        for (found, (tails, heads)) in
            found.as_mut().iter_mut().zip(tails.as_ref().iter().zip(heads.as_ref())).filter(|_| any)
        {
            *found |= tails & heads;
        }
        if M::FROM_START && !M::Heads::PRESENT {
            break;
        }
        at += 1;
    }
    Some(())
}

/// Adds the rules that a machine finds from `start`, and returns the bytes read, unless it gives up.
#[inline(always)]
fn every<M: RuleMachines, D: Machine, const BACKWARDS: bool>(
    machine: &D,
    haystack: &[u8],
    start: usize,
    rules: &mut M::Bits,
    any: &mut bool,
) -> Option<usize> {
    let read = |at, back| {
        if back {
            M::ALPHABET.before(haystack, at, M::Haystack::TEXT)
        } else {
            M::ALPHABET.at(haystack, at, M::Haystack::TEXT)
        }
    };
    let behind = if machine.looks_behind() { read(start, !BACKWARDS).map(|read| read.0) } else { None };
    let (sets, mut state, mut at, mut last) = (M::RULE_SETS[usize::from(BACKWARDS)], machine.start(behind), start, 0);
    while state != DEAD {
        let ((next, set), width) = match read(at, BACKWARDS) {
            Some((symbol, width)) => (machine.step(state, symbol), width),
            None => ((DEAD, machine.at_end(state)), 0),
        };
        count!(Machine, 1);
        if set != last {
            (set != UNKNOWN).then_some(())?;
            for rule in (0..word(sets, set)).map(|index| word(sets, set + 1 + index)) {
                *rules.as_mut().get_mut(rule / 32)? |= 1 << (rule % 32);
            }
            (last, *any) = (set, true);
        }
        (state, at) = (next, if BACKWARDS { at - width } else { at + width });
    }
    Some(at.abs_diff(start))
}
