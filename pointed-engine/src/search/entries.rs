//! The ways into a search.
//!
//! Generic code is compiled in the crate that uses it. So for the [`Shared`] kit each entry is a plain function of this
//! crate, and a pattern adds only a call. For another kit it is inlined, and the compiler keeps what the pattern needs.

use pointed_format::strategy::Strategy;

use super::description::{Search, Sighted};
use super::kit::{Fallback, Kit, Own, Shared};
use super::leftmost::Progress;
use super::linear::Found;
use crate::dfa::Machine;
use crate::gate::Kept;
use crate::points::{Goal, Lend};
use crate::text::Reading;
use crate::vector::FAST;

macro_rules! entries {
    ($($(#[$doc:meta])* fn $name:ident($search:ident $(, $argument:ident: $type:ty)*) -> $output:ty $body:block)*) => {
        /// A kit, with the entries of its search.
        pub trait Entries: Kit {
            $(
                $(#[$doc])*
                #[inline(always)]
                fn $name($search: &Search<'_, Self> $(, $argument: $type)*) -> $output $body
            )*
        }

        impl Entries for Shared {
            $(
                #[inline(never)]
                fn $name($search: &Search<'_, Self> $(, $argument: $type)*) -> $output {
                    if const { FAST } $body else { Default::default() }
                }
            )*
        }
    };
}

entries! {
    /// Whether a match starts at `at` or later.
    fn is_match(search, strategy: Strategy, haystack: &[u8], at: usize, sighted: Sighted) -> bool {
        search.any_match(strategy, haystack, (at, sighted)).is_some()
    }

    /// The next match. It may fill `slots`, which are those of all groups or none.
    fn next(search, strategy: Strategy, haystack: &[u8], progress: &mut Progress, slots: &mut [usize]) -> Option<Found> {
        search.next_match(strategy, haystack, progress, slots)
    }

    /// The same for the usual strategy, with no other's code in its way.
    fn next_candidate(search, haystack: &[u8], progress: &mut Progress, slots: &mut [usize]) -> Option<Found> {
        search.next_match(Strategy::Candidates, haystack, progress, slots)
    }

    /// The next match, once the iterator has read too much again.
    fn next_remembering(search, haystack: &[u8], progress: &mut Progress, memory: &mut [usize]) -> Option<Found> {
        progress.next_by(|at, trail, _| search.leftmost_remembering((haystack, trail), at, memory))
    }

    /// The match that starts at offset 0, once a walk has read so far in vain. It may fill `slots`.
    fn prefix(search, haystack: &[u8], walked: usize, slots: &mut [usize]) -> Option<Found> {
        search.at_start::<false>(haystack, walked, slots)
    }

    /// Whether there is such a match.
    fn has_prefix(search, haystack: &[u8], walked: usize) -> bool {
        search.at_start::<true>(haystack, walked, &mut []).is_some()
    }

    /// The least offset at which a match from `at` ends.
    fn shortest(search, strategy: Strategy, haystack: &[u8], at: usize) -> Option<usize> {
        search.earliest_end(strategy, haystack, search.any_match(strategy, haystack, (at, Sighted::NOT))?)
    }

    /// Whether the backtracker matches just `span`, unless it gives up against an engine of this price.
    fn backtrack(search, haystack: &[u8], trail: Kept<'_>, span: (usize, usize), price: usize, slots: &mut [usize]) -> Option<bool> {
        if Self::Fallback::BACKTRACKER { search.spans(haystack, trail, span, price, slots) } else { None }
    }

    /// Whether the point-set engine matches just `span`. It fills `slots`, from 2 on.
    fn groups_on_points(search, lend: Lend, haystack: &[u8], trail: Kept<'_>, span: (usize, usize), slots: &mut [usize]) -> bool {
        search.on_points(&search.asking(haystack, trail)).groups(lend, span, &[], slots)
    }

    /// The same after `next_remembering`; false if no keeper can be asked, so that another engine will do.
    fn groups_remembering(search, lend: Lend, input: (&[u8], Kept<'_>), span: (usize, usize), memory: &mut [usize], slots: &mut [usize]) -> bool {
        search.groups_beside(lend, input, span, memory, slots)
    }

    /// The end of the longest match at `at` by the point-set engine, and its rule.
    fn longest_on_points(search, haystack: &[u8], trail: Kept<'_>, at: usize) -> Option<Found> {
        search.on_points(&search.asking(haystack, trail)).find(at, Goal::Longest, None).found()
    }
}

impl<R: Reading, F: Fallback, A: Machine, U: Machine, V: Machine> Entries for Own<R, F, A, U, V> {}
