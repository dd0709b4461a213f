//! How far an attempt at a token reads.

use super::{apart, points};
use crate::compiled::RuleMachines;
use crate::engine::{Alphabet, DEAD, Machine, UNKNOWN, is_continuation};
use crate::haystack::Sliceable;

/// The offset of the first character that no rule can go on with, from `start`.
#[cold]
#[inline(never)]
pub(crate) fn reach<M: RuleMachines>(haystack: &[u8], start: usize) -> usize {
    let mut at = on_machine::<M>(haystack, start).unwrap_or_else(|| match M::APART {
        Some(set) if M::POINTS.nodes.is_empty() => apart::reach::<M>(set, haystack, start),
        _ => points::<M>(haystack).reach::<M::Room>(start),
    });
    // Rules of very many characters read text as bytes, and so may stop inside one.
    while M::Haystack::TEXT && at > start && haystack.get(at).is_some_and(|&byte| is_continuation(byte)) {
        at -= 1;
    }
    at
}

#[inline(always)]
fn on_machine<M: RuleMachines>(haystack: &[u8], mut at: usize) -> Option<usize> {
    M::Longest::PRESENT.then_some(())?;
    let behind = M::LONGEST.looks_behind().then(|| M::ALPHABET.before(haystack, at, M::Haystack::TEXT)).flatten();
    let mut state = M::LONGEST.start(behind.map(|read| read.0));
    while let Some((symbol, width)) = M::ALPHABET.at(haystack, at, M::Haystack::TEXT) {
        let (next, output) = M::LONGEST.step(state, symbol);
        (M::Longest::COMPLETE || output != UNKNOWN).then_some(())?;
        if next == DEAD {
            break;
        }
        (state, at) = (next, at + width);
    }
    Some(at)
}
