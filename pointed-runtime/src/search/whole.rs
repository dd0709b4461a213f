//! Questions with a yes or a no for an answer.

use pointed_format::pace::PATIENCE;

use super::leftmost::{ends_wrongly, find, open, walk};
use super::points;
use crate::compiled::Machines;
use crate::engine::{Goal, Machine, Run};
use crate::fast::Walk;
use crate::vector::FAST;

#[inline(always)]
pub(crate) fn is_match<M: Machines>(haystack: &[u8], at: usize) -> bool {
    if const { M::FROM_START && M::TO_END } {
        at == 0 && is_full_match::<M>(haystack)
    } else if const { FAST && !(M::RARE && !M::NEEDS.is_empty()) }
        && at == 0
        && haystack.len() < 64
        && let Some(verdict) = M::decide::<false>(haystack)
    {
        verdict
    } else {
        search::<M>(haystack, at)
    }
}

fn search<M: Machines>(haystack: &[u8], at: usize) -> bool {
    open::<M>(haystack, at).is_some_and(|mut cursor| find::<M, ()>(haystack, at, true, &mut cursor, &mut ()).is_some())
}

#[inline(always)]
pub(crate) fn is_full_match<M: Machines>(haystack: &[u8]) -> bool {
    if const { M::DECIDES } {
        return M::decide::<true>(haystack) == Some(true);
    }
    if const { !FAST } {
        return backtracked::<M, M::Core>(haystack).unwrap_or_else(|| on_machine::<M, M::Core>(M::CORE, haystack));
    }
    M::decide::<true>(haystack).unwrap_or_else(|| long_field::<M>(haystack))
}

#[inline(never)]
fn long_field<M: Machines>(haystack: &[u8]) -> bool {
    if ends_wrongly::<M>(haystack) {
        return false;
    }
    match walk::<M, ()>(haystack, 0, &mut ()) {
        Ok(found) if found.end == haystack.len() => true,
        Err(Walk::HOPELESS) if M::FROM_START => false,
        _ => backtracked::<M, M::Full>(haystack).unwrap_or_else(|| on_machine::<M, M::Full>(M::FULL, haystack)),
    }
}

/// The backtracker's verdict, where the machine `D` is missing.
#[inline(always)]
fn backtracked<M: Machines, D: Machine>(haystack: &[u8]) -> Option<bool> {
    if const { D::PRESENT || M::BACKTRACK.is_none() } {
        None
    } else {
        M::engines().spans(haystack, (0, haystack.len()), PATIENCE, &mut [])
    }
}

#[inline]
pub(super) fn on_machine<M: Machines, D: Machine>(machine: &D, haystack: &[u8]) -> bool {
    if D::PRESENT {
        return accepts::<M, D>(machine, haystack);
    }
    points::<M>(haystack, None)
        .find::<M::Room>(0, Goal::Longest, None)
        .found()
        .is_some_and(|found| found.end == haystack.len())
}

/// Whether a complete machine accepts all of `haystack`.
#[inline(always)]
pub fn accepts<M: Machines, D: Machine>(machine: &D, haystack: &[u8]) -> bool {
    Run::<M::Haystack>::whole::<_, _, false>(M::ALPHABET, machine, haystack, 0, &mut ()).output != 0
}
