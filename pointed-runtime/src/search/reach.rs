//! How far an attempt reads before it fails.

use core::cell::Cell;

use super::{apart, points};
use crate::compiled::{Finder, RuleMachines};
use crate::engine::{Alphabet, DEAD, Machine, Past, UNKNOWN, is_continuation};
use crate::haystack::Sliceable;

/// The offset of the first character that no rule can go on with, from `start`.
#[cold]
#[inline(never)]
pub(crate) fn reach<M: RuleMachines>(haystack: &[u8], start: usize, past: Option<&Cell<Past>>) -> usize {
    let mut at = match (follow::<M, _>(M::LONGEST, haystack, start), M::APART) {
        (Some((_, at)), _) => at,
        (None, Some(set)) if M::POINTS.nodes.is_empty() => apart::reach::<M>(set, haystack, start),
        (None, _) => points::<M>(haystack, past).reach::<M::Room>(start, None),
    };
    // Rules of very many characters read text as bytes, and so may stop inside one.
    while M::Haystack::TEXT && at > start && haystack.get(at).is_some_and(|&byte| is_continuation(byte)) {
        at -= 1;
    }
    at
}

/// The last state that is alive, and its offset; unless the machine is missing or gives up.
#[inline(always)]
pub(crate) fn follow<F: Finder, D: Machine>(machine: &D, haystack: &[u8], mut at: usize) -> Option<(usize, usize)> {
    D::PRESENT.then_some(())?;
    let behind = machine.looks_behind().then(|| F::ALPHABET.before(haystack, at, F::Haystack::TEXT)).flatten();
    let mut state = machine.start(behind.map(|read| read.0));
    while let Some((symbol, width)) = F::ALPHABET.at(haystack, at, F::Haystack::TEXT) {
        let (next, output) = machine.step(state, symbol);
        (D::COMPLETE || output != UNKNOWN).then_some(())?;
        if next == DEAD {
            break;
        }
        (state, at) = (next, at + width);
    }
    Some((state, at))
}
