//! What a pattern and an `AnyRegex` have in common, so that iterators and editing are written once.

use core::ops::Deref;

use super::captures::{Captures, Groups};
use super::matches::{Match, Matches};
use crate::compiled::Pattern;
use crate::haystack::Haystack;

/// A [`Pattern`] or an [`AnyRegex`](super::any::AnyRegex). Users cannot name this.
pub trait Searcher: Sized + 'static {
    /// What it searches.
    type Haystack: Haystack + ?Sized;
    /// What an iterator keeps of it.
    type Handle: Copy;
    /// The groups of one match.
    type Groups<'h>: Deref<Target = Captures<'h, Self::Haystack>>;

    /// The next match.
    fn next<'h>(matches: &mut Matches<'h, Self>) -> Option<Match<'h, Self::Haystack>>;
    /// The groups of the next match.
    fn next_groups<'h>(matches: &mut Matches<'h, Self>) -> Option<Self::Groups<'h>>;
}

impl<P: Pattern> Searcher for P {
    type Haystack = P::Haystack;
    type Handle = ();
    type Groups<'h> = Groups<'h, P>;

    #[inline(always)]
    fn next<'h>(matches: &mut Matches<'h, P>) -> Option<Match<'h, P::Haystack>> {
        Match::next::<P>(matches.haystack, &mut matches.progress)
    }

    #[inline(always)]
    fn next_groups<'h>(matches: &mut Matches<'h, P>) -> Option<Groups<'h, P>> {
        Groups::next(matches.haystack, &mut matches.progress)
    }
}
