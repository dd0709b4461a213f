//! Hands out the positions that pass a sieve, one by one.

use pointed_format::pace::NEEDS;

use super::index::word_at;
use super::scan::Scan;
use super::set::ByteSet;
use super::sieve::Sieve;
use crate::engine::Past;
use crate::vector::dispatch;

/// No match starts between the offset asked about and `start`.
#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    pub(crate) start: usize,
    /// The position that passed the sieve. Asking again before it is passed gives the same answer.
    pub(crate) found: usize,
    /// The last start that is worth trying before asking again.
    pub(crate) last: usize,
}

impl Candidate {
    /// With no prefilter, every offset is a candidate.
    #[inline(always)]
    pub fn everywhere(haystack: &[u8], at: usize) -> Option<Self> {
        (at <= haystack.len()).then_some(Self { last: haystack.len(), ..Self::at(at) })
    }

    #[inline(always)]
    pub(crate) fn at(found: usize) -> Self {
        Self { start: found, found, last: found }
    }

    /// For an inner part: steps back over one run that can come before it, no further than `floor`.
    #[inline]
    #[must_use]
    pub fn reach<S: ByteSet>(self, haystack: &[u8], floor: usize, longest: usize) -> Self {
        let floor = floor.max(self.start.saturating_sub(longest));
        Self { start: S::run_start(haystack, floor, self.start), ..self }
    }
}

/// The last block that was sifted. An iterator keeps it, so dense matches share one vector pass.
/// The offsets asked about must not decrease.
#[derive(Clone, Copy, Debug)]
pub struct Cursor {
    base: usize,
    bits: u64,
    end: usize,
    /// What failed attempts have cost, less what the skipped bytes would have.
    pub(crate) debt: usize,
    /// Up to this offset the search sweeps, since attempts were too dear.
    pub(crate) calm: usize,
    /// The offset up to which bytes have paid off debt.
    paid: usize,
    /// What tests from fragments have cost.
    pub(crate) tails: usize,
    /// The offset after the last fragment that the index has suggested.
    pub(crate) indexed: usize,
    /// How many attempts must fail before the search asks for the other literals.
    pub(crate) respite: u8,
    /// How often it has asked.
    pub(super) consulted: u16,
    /// The offset after the place where each of those was last found.
    pub(super) seen: [usize; NEEDS],
    pub(crate) past: Past,
}

impl Cursor {
    pub(crate) const NEW: Self = Self {
        base: 0,
        bits: 0,
        end: 0,
        debt: 0,
        calm: 0,
        paid: 0,
        tails: 0,
        indexed: 0,
        respite: 0,
        consulted: 0,
        seen: [0; _],
        past: Past::NEW,
    };

    /// Pays off debt for the bytes up to and with the one at `at`.
    #[inline(always)]
    pub(crate) fn pay(&mut self, patience: usize, at: usize) {
        self.debt = self.debt.saturating_sub(patience.saturating_mul((at + 1).saturating_sub(self.paid)));
        self.paid = self.paid.max(at + 1);
    }

    /// The first position from `at` that passes. With `from_behind`, the sieve is laid over the
    /// byte before a position, and position 0 always passes.
    #[inline(always)]
    pub fn next<S: Sieve>(&mut self, sieve: &S, from_behind: bool, haystack: &[u8], at: usize) -> Option<Candidate> {
        let shift = usize::from(from_behind);
        let Some(at) = at.checked_sub(shift) else { return Some(Candidate::at(0)) };
        let mut bits = if at < self.end { self.bits & !0 << (at.saturating_sub(self.base) % 64) } else { 0 };
        if bits == 0 {
            (self.base, self.bits) = dispatch(Scan(sieve), haystack, at.max(self.end));
            self.end = self.base + S::STRIDE;
            bits = self.bits;
        }
        let found = self.base + bits.trailing_zeros() as usize + shift;
        (bits != 0).then_some(Candidate::at(found))
    }

    /// As `next`, but it passes over a position whose eight bytes are ASCII and do not fit.
    #[inline(always)]
    pub fn confirmed<S: Sieve>(
        &mut self,
        sieve: &S,
        from_behind: bool,
        haystack: &[u8],
        mut at: usize,
        fits: impl Fn(Word) -> bool,
    ) -> Option<Candidate> {
        loop {
            let candidate = self.next(sieve, from_behind, haystack, at)?;
            let word = word_at(haystack, candidate.found);
            if fits(Word(word)) || word & 0x8080_8080_8080_8080 != 0 {
                return Some(candidate);
            }
            at = candidate.found + 1;
        }
    }
}

/// The eight bytes from a position.
#[derive(Clone, Copy, Debug)]
pub struct Word(u64);

impl Word {
    /// Whether the bits of `mask` are those of `value`.
    #[inline(always)]
    #[must_use]
    pub fn has(self, mask: u64, value: u64) -> bool {
        self.0 & mask == value
    }

    /// Whether the byte at `offset` is in `S`.
    #[inline(always)]
    #[must_use]
    pub fn sees<S: ByteSet>(self, offset: u8) -> bool {
        S::has((self.0 >> (8 * offset)) as u8)
    }
}
