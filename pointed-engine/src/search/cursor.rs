//! What a search keeps from one candidate to the next.

use pointed_format::budget::{ALLOWANCE, FAILURE};

use super::description::{SHORT, Starts};
use crate::budget::Budget;
use crate::scan::{Block, Prefilter, Sightings};

/// What a search has learnt of a haystack. An iterator keeps it. The offsets asked about must not decrease.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cursor {
    pub(crate) block: Block,
    /// What failed attempts have cost.
    pub(super) attempts: Budget,
    /// Up to this offset there are no attempts, since they were too dear.
    pub(super) recovers_at: usize,
    pub(super) sightings: Sightings,
    /// What tests from indexed literals have cost.
    pub(crate) tails: Budget,
    /// The offset after the last literal that the index has suggested.
    pub(super) indexed: usize,
}

impl Cursor {
    /// So many attempts must fail before it asks for the required literals.
    #[inline(always)]
    pub(crate) const fn new(respite: u8) -> Self {
        Self {
            block: Block::NEW,
            attempts: Budget::from(0),
            recovers_at: 0,
            sightings: Sightings { respite, ..Sightings::NONE },
            tails: Budget::from(0),
            indexed: 0,
        }
    }

    /// For a search of so many bytes. In a short one, the required literals have been asked for.
    #[inline(always)]
    pub(super) fn over(len: usize) -> Self {
        let mut cursor: Self = Self::new(if len <= SHORT { u8::MAX } else { 0 });
        // Attempts may lose no more than a part of what a DFA would take for all of a line.
        cursor.attempts.spend(ALLOWANCE.saturating_sub(FAILURE + len / 4));
        cursor
    }

    /// The next candidate from `at`, if it takes no more than the filter to find one.
    #[inline(always)]
    pub(super) fn next_start(
        &mut self,
        starts: Starts,
        prefilter: Option<&Prefilter>,
        haystack: &[u8],
        at: usize,
    ) -> Option<usize> {
        match starts {
            _ if at < self.recovers_at => None,
            Starts::Unknown => None,
            Starts::Everywhere => (at <= haystack.len()).then_some(at),
            Starts::Sifted(shift) => {
                Some(prefilter?.sift(&mut self.block, haystack, at.checked_sub(shift.into())?)? + usize::from(shift))
            }
        }
    }
}
