//! Lays a sieve over a haystack, a block at a time.

use super::sieve::Sieve;
use crate::vector::{Kernel, Vector, low_bits};

/// The positions of a block, and the 16 bytes after them that an offset may reach.
const WINDOW: usize = 80;
/// How many blocks in a row get the whole test, at first and after a glance has been misled. Where the
/// planner has guessed wrong about what is rare, that is nearly all of them.
const WARY_BLOCKS: usize = 8;

/// Finds the first block in which some position passes: its offset and its bits, or no bits.
pub(crate) struct Scan<'s, S>(pub(crate) &'s S);

impl<S: Sieve> Kernel for Scan<'_, S> {
    type Output = (usize, u64);

    #[inline(always)]
    fn run<V: Vector>(self, vector: V, haystack: &[u8], at: usize) -> (usize, u64) {
        let mut rest = haystack.get(at..).unwrap_or_default();
        // On a long way the first step is short, so that the later ones are aligned.
        let aligns = S::STRIDE == 64 && rest.len() > 512;
        let mut step = if aligns { 64 - (rest.as_ptr().addr() + usize::from(self.0.lead())) % 64 } else { S::STRIDE };
        let mut wary = WARY_BLOCKS;
        while let Some(window) = rest.first_chunk::<WINDOW>() {
            count!(Sieve, S::STRIDE);
            let bits = self.0.sift(vector, window) & low_bits(S::STRIDE);
            if bits != 0 {
                return (haystack.len() - rest.len(), bits);
            }
            rest = &rest[core::mem::replace(&mut step, S::STRIDE).min(64)..];
            wary = wary.wrapping_sub(1);
            if S::GLANCES && wary == 0 {
                while let Some(window) = rest.first_chunk::<{ WINDOW + 64 }>()
                    && !self.0.glance(vector, window)
                {
                    count!(Sieve, 128);
                    rest = &rest[128..];
                }
                wary = WARY_BLOCKS;
            }
        }
        while !rest.is_empty() {
            count!(Sieve, S::STRIDE);
            let at = haystack.len() - rest.len();
            let bits = self.0.finish(vector, haystack, at) & low_bits(S::STRIDE.min(rest.len()));
            if bits != 0 {
                return (at, bits);
            }
            rest = rest.get(S::STRIDE..).unwrap_or_default();
        }
        (haystack.len(), 0)
    }
}
