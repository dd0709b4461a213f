//! Skips through a state that loops on itself.

use pointed_format::machine::{EXIT_RANGES, Exits};

use crate::vector::{BASE, Vector};

/// An offset from `at` that is reached with no byte in the four ranges of `exits`. The last such
/// byte is not skipped: the machine reads it, and so notes the output of the loop.
#[inline(never)]
pub(crate) fn skip(exits: &Exits, haystack: &[u8], at: usize) -> usize {
    let ranges: [_; EXIT_RANGES] =
        core::array::from_fn(|range| (BASE.splat(exits[2 * range]), BASE.splat(exits[2 * range + 1])));
    let mut end = at;
    while end < haystack.len() {
        count!(Machine, 1);
        let bytes = BASE.load(&haystack[end..]);
        let [a, b, c, d] = ranges.map(|(first, last)| BASE.within(bytes, first, last));
        let found = BASE.bits(BASE.either(BASE.either(a, b), BASE.either(c, d)));
        if found != 0 {
            end += found.trailing_zeros() as usize;
            break;
        }
        end += 16;
    }
    end.min(haystack.len()).saturating_sub(1).max(at)
}
