//! One test that spares the backtracker a large way of a choice.
//!
//! The forms of an address or a number all start with a run of one class, and each fails at the same byte after it.

use core::ops::Range;

use super::ops::{Op, byte_of};
use crate::collections::ByteSet;
use crate::symbol::Classes;

/// A way with fewer ops fails about as quickly as a guard does.
const MIN_OPS: usize = 16;
/// Only so many ops are looked at.
const MAX_SEEN: usize = 96;

/// Two sets: on any path that starts with the ops of `way`, the first byte that is not in the one is in the other.
pub(crate) fn guard(ops: &[Op], way: Range<usize>, classes: &Classes) -> Option<(ByteSet, ByteSet)> {
    let passed = ops.get(way.clone())?.get(..MIN_OPS)?.iter().find_map(|op| match *op {
        Op::Run(id, count) if count.max != Some(1) => Some(classes.get(id).bytes & ByteSet::ASCII),
        _ => None,
    })?;
    let (mut seen, mut done, mut stop, mut runs) = (vec![way.start], 0, ByteSet::EMPTY, 0);
    while let Some(&index) = seen.get(done) {
        // Whether a path can take one of these bytes, and still have only those that are passed.
        let mut over = |bytes: ByteSet| {
            stop |= bytes & !passed;
            bytes.meets(passed)
        };
        let (leads_on, other) = match ops[index] {
            Op::Match | Op::GiveUp { .. } => return None,
            Op::Literal(len, mask, value) => ((0..len).all(|byte| over(byte_of(mask, value, byte))), None),
            Op::Class(id) => (over(classes.get(id).first_bytes()), None),
            Op::Run(id, count) => {
                runs += usize::from(way.contains(&index));
                (over(classes.get(id).first_bytes()) || count.min == 0, None)
            }
            Op::Jump(target) => (false, Some(target)),
            Op::Branch { other, .. } => (true, Some(other)),
            _ => (true, None),
        };
        for next in leads_on.then_some(index + 1).into_iter().chain(other) {
            if !seen.contains(&next) {
                seen.push(next);
            }
        }
        done = Some(done + 1).filter(|_| seen.len() <= MAX_SEEN)?;
    }
    // A lone run is as quick as the guard.
    (runs > 1).then_some((passed, stop))
}
