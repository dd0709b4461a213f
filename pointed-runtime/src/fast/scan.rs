//! Lays a sieve over a haystack, a block at a time.

use super::sieve::{ByBytes, Sieve};
use crate::vector::{Kernel, Vector, low_bits};

/// The positions of a block, and the 16 bytes after them that an offset may reach.
const WINDOW: usize = 80;
/// How many blocks in a row get the whole test before a glance: at first, and at most.
const WARY_BLOCKS: (usize, usize) = (6, 96);
/// Glances that are misled within so many bytes have not paid, so the next ones look at other probes.
const WORTH: usize = 1_024;
/// After glances have seen nothing in so many bytes, the rarest probe is tried alone. That pays if it goes as far again.
const QUIET: usize = 4_096;

/// Finds the first block in which some position passes: its offset and its bits, or no bits.
pub(crate) struct Scan<'s, S>(pub(crate) &'s S);

impl<S: Sieve> Kernel for Scan<'_, S> {
    type Output = (usize, u64);

    #[inline(always)]
    fn run<V: Vector>(self, vector: V, haystack: &[u8], at: usize) -> (usize, u64) {
        let mut rest = haystack.get(at..).unwrap_or_default();
        if const { V::SELDOM } {
            return plainly(vector, self.0, haystack, rest);
        }
        // On a long way the first step is short, so that the later ones are aligned.
        let aligns = S::STRIDE == 64 && rest.len() > 512;
        let mut step = if aligns { 64 - (rest.as_ptr().addr() + usize::from(self.0.lead())) % 64 } else { S::STRIDE };
        let (mut wary, mut misled) = (WARY_BLOCKS.0, 0);
        let mut turn = 0;
        while let Some(window) = rest.first_chunk::<WINDOW>() {
            count!(Sieve, S::STRIDE);
            let bits = self.0.sift(vector, window) & low_bits(S::STRIDE);
            if bits != 0 {
                return (haystack.len() - rest.len(), bits);
            }
            rest = &rest[core::mem::replace(&mut step, S::STRIDE).min(64)..];
            wary = wary.wrapping_sub(1);
            if S::GLANCES && wary == 0 {
                let before = rest.len();
                rest = glances(vector, self.0, rest, turn);
                (turn, misled) =
                    if before - rest.len() < WORTH { (turn.wrapping_add(1), misled + 1) } else { (turn, 0) };
                wary = WARY_BLOCKS.1.min(2 + 2 * misled);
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

/// What is left from the first glance that sees something, or near the end.
#[inline(always)]
fn glances<'h, V: Vector, S: Sieve>(vector: V, sieve: &S, mut rest: &'h [u8], turn: u8) -> &'h [u8] {
    let rarest = sieve.rarest();
    let mut quiet = if rarest.is_some() { QUIET } else { usize::MAX };
    loop {
        let end = rest.len().min(quiet);
        let left = unseen(vector, sieve, &rest[..end], turn).len();
        let (is_last, before) = (end == rest.len(), rest.get(end - left..).unwrap_or_default());
        let Some((offset, byte)) = rarest.filter(|_| !is_last && left < WINDOW + 64) else { return before };
        rest = unseen(vector, &ByBytes([(offset, 0, byte)]), before, 0);
        quiet = if before.len() - rest.len() < QUIET { quiet.saturating_mul(4) } else { QUIET / 4 };
    }
}

#[inline(always)]
fn unseen<'h, V: Vector, S: Sieve>(vector: V, sieve: &S, mut rest: &'h [u8], turn: u8) -> &'h [u8] {
    while let Some(window) = rest.first_chunk::<{ WINDOW + 64 }>()
        && !sieve.glance(vector, window, turn)
    {
        count!(Sieve, 128);
        rest = &rest[128..];
    }
    rest
}

/// The same as a scan, with one copy of the sieve's code.
#[inline(always)]
fn plainly<V: Vector, S: Sieve>(vector: V, sieve: &S, haystack: &[u8], mut rest: &[u8]) -> (usize, u64) {
    let mut last = [0; WINDOW];
    while !rest.is_empty() {
        count!(Sieve, S::STRIDE);
        let window = match rest.first_chunk() {
            Some(window) => window,
            None => pad(rest, &mut last),
        };
        let bits = sieve.sift(vector, window) & low_bits(S::STRIDE.min(rest.len()));
        if bits != 0 {
            return (haystack.len() - rest.len(), bits);
        }
        rest = rest.get(S::STRIDE..).unwrap_or_default();
    }
    (haystack.len(), 0)
}

#[inline(never)]
fn pad<'a>(bytes: &[u8], window: &'a mut [u8; WINDOW]) -> &'a [u8; WINDOW] {
    *window = [0; WINDOW];
    window.iter_mut().zip(bytes).for_each(|(padded, &byte)| *padded = byte);
    window
}
