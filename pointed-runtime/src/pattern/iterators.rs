//! The iterators over matches, which are written once for a pattern and an `AnyRegex`.

use core::iter::FusedIterator;
use core::ops::Deref;

use pointed_engine::search::{Offsets, Progress, Rereading};

use super::groups::Groups;
use super::machines::{Calls, Kinds, Machines, Pattern, TypesOf};
use crate::text::{Captures, Haystack, Match, Sliceable};

/// A [`Pattern`] or an [`AnyRegex`](crate::AnyRegex). Users cannot name this.
pub trait Searcher: Sized + 'static {
    /// What it searches.
    type Haystack: Haystack + ?Sized;
    /// What an iterator keeps of it.
    type Handle: Copy;
    /// What an iterator remembers in.
    type Memo: Offsets;
    /// The groups of one match.
    type Groups<'h>: Deref<Target = Captures<'h, Self::Haystack>>;

    /// The next match.
    fn next<'h>(matches: &mut Matches<'h, Self>) -> Option<Match<'h, Self::Haystack>>;
    /// The groups of the next match. Unless they are `wanted`, only group 0 is set.
    fn next_groups<'h>(matches: &mut Matches<'h, Self>, wanted: bool) -> Option<Self::Groups<'h>>;
}

impl<P: Pattern> Searcher for P {
    type Haystack = P::Haystack;
    type Handle = ();
    type Memo = <TypesOf<P> as Kinds>::Memo;
    type Groups<'h> = Groups<'h, P>;

    #[inline(always)]
    fn next<'h>(matches: &mut Matches<'h, P>) -> Option<Match<'h, P::Haystack>> {
        let Matches { haystack, progress, rereading, .. } = matches;
        let found = match rereading.memory(P::Machines::LEEWAY, progress) {
            Some(memory) => P::Machines::SEARCH.next_remembering(haystack.raw(), progress, memory),
            None => P::Machines::SEARCH.next(P::Machines::FRONT, haystack.raw(), progress),
        };
        Match::of(*haystack, found)
    }

    #[inline(always)]
    fn next_groups<'h>(matches: &mut Matches<'h, P>, wanted: bool) -> Option<Groups<'h, P>> {
        let Matches { haystack, progress, rereading, .. } = matches;
        if !progress.may_match(P::Machines::FRONT, haystack.raw()) {
            return None;
        }
        let memory = rereading.memory(P::Machines::LEEWAY, progress);
        Groups::next(*haystack, progress, memory, wanted)
    }
}

/// The iterator of [`Regex::find_iter`](crate::Regex::find_iter).
///
/// ```
/// # use pointed_regex::pointed_regex;
/// assert_eq!(pointed_regex!("a").find_iter("banana").count(), 3);
/// ```
#[must_use = "iterators are lazy"]
pub struct Matches<'h, P: Searcher> {
    pub(crate) searcher: P::Handle,
    pub(crate) haystack: &'h P::Haystack,
    pub(crate) progress: Progress,
    pub(crate) rereading: Rereading<P::Memo>,
}

impl<'h, P: Searcher> Matches<'h, P> {
    #[inline(always)]
    pub(crate) fn new(searcher: P::Handle, haystack: &'h P::Haystack) -> Self {
        Self { searcher, haystack, progress: Progress::at(0), rereading: Rereading::new() }
    }
}

impl<'h, P: Searcher> Iterator for Matches<'h, P> {
    type Item = Match<'h, P::Haystack>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        P::next(self)
    }
}

impl<P: Searcher> FusedIterator for Matches<'_, P> {}

clone_and_debug!(Matches<'h, P: Searcher> { searcher, haystack, progress, rereading });

/// The iterator of [`Regex::captures_iter`](crate::Regex::captures_iter).
///
/// ```
/// # use pointed_regex::pointed_regex;
/// assert_eq!(pointed_regex!("(a)").captures_iter("banana").count(), 3);
/// ```
#[must_use = "iterators are lazy"]
pub struct CaptureMatches<'h, P: Searcher>(pub(crate) Matches<'h, P>);

impl<'h, P: Searcher> Iterator for CaptureMatches<'h, P> {
    type Item = P::Groups<'h>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        P::next_groups(&mut self.0, true)
    }
}

impl<P: Searcher> FusedIterator for CaptureMatches<'_, P> {}

clone_and_debug!(CaptureMatches<'h, P: Searcher> { 0 });
