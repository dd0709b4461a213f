//! The groups of a token, where a look-around could read far for each.
//!
//! A rule has machines of its own for them, whose keepers know nothing of the earlier tokens. So the iterator is charged for
//! what they read. Once it remembers, the joint program finds the groups instead: of the rules that match the span, that of the
//! token is the first.

use core::cell::Cell;

use super::calls::Rules;
use crate::gate::Trail;
use crate::search::{Entries, bound};

/// What an iterator lends to the search for the groups of its last match.
#[derive(Debug)]
pub struct Iteration<'a> {
    pub(super) trail: &'a mut Trail,
    pub(super) memory: Option<&'a mut [usize]>,
}

impl<K: Entries, L> Rules<'_, K, L> {
    /// Fills the slots of a token. `own` does that by the machines of its rule, and says how far those have read.
    #[inline(always)]
    pub fn groups(
        &self,
        Iteration { trail, memory }: Iteration<'_>,
        (haystack, span): (&[u8], (usize, usize)),
        slots: &mut [usize],
        own: impl FnOnce(&mut [usize]) -> usize,
    ) {
        let (lend, input) = (self.search.points.lend, (haystack, Some(Cell::from_mut(trail))));
        if memory.is_some_and(|memory| K::groups_remembering(self.search, lend, input, span, memory, slots)) {
            bound(slots, span);
        } else {
            trail.reach = trail.reach.max(own(slots));
        }
    }
}
