//! The methods of one pattern as a table of functions, which is all that an `AnyRegex` points to.

use super::any_groups::AnyGroups;
use super::captures::Groups;
use super::matches::Match;
use super::regex::{Regex, regex};
use crate::compiled::{Machines, Pattern};
use crate::fast::Tags;
use crate::haystack::Haystack;
use crate::search::Progress;

/// A `struct` item or a [`Regex`] that searches `H`. Users cannot name this.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is no pattern for this `AnyRegex`",
    note = "pass the value of `pointed_regex!(\"…\")`, or a `struct` item with no fields; for bytes use `bytes::AnyRegex`"
)]
pub trait AsPattern<H: ?Sized> {
    /// The pattern.
    type Pattern: Pattern<Haystack = H>;
}

#[diagnostic::do_not_recommend]
impl<P: Pattern> AsPattern<P::Haystack> for P {
    type Pattern = P;
}

#[diagnostic::do_not_recommend]
impl<P: Pattern> AsPattern<P::Haystack> for Regex<P> {
    type Pattern = P;
}

/// As `()`. With a type of its own, `find` is the only caller of its walk, which is then inlined.
struct NoTags;

impl Tags for NoTags {
    #[inline(always)]
    fn set(&mut self, _: usize, _: usize) {}
    #[inline(always)]
    fn clear(&mut self) {}
    #[inline(always)]
    fn slots(&mut self) -> &mut [usize] {
        &mut []
    }
}

pub(super) struct Methods<const ROOM: usize, H: ?Sized> {
    pub(super) source: &'static str,
    pub(super) names: &'static [Option<&'static str>],
    pub(super) static_groups: Option<usize>,
    pub(super) is_match: fn(&H) -> bool,
    pub(super) is_match_at: fn(&H, usize) -> bool,
    pub(super) is_full_match: fn(&H) -> bool,
    pub(super) shortest_match_at: fn(&H, usize) -> Option<usize>,
    pub(super) find: fn(&H) -> Option<Match<'_, H>>,
    pub(super) find_prefix: fn(&H) -> Option<Match<'_, H>>,
    pub(super) captures: fn(&H) -> Option<AnyGroups<'_, ROOM, H>>,
    pub(super) full_captures: fn(&H) -> Option<AnyGroups<'_, ROOM, H>>,
    pub(super) next: for<'h> fn(&'h H, &mut Progress) -> Option<Match<'h, H>>,
    pub(super) next_groups: for<'h> fn(&'h H, &mut Progress) -> Option<AnyGroups<'h, ROOM, H>>,
}

impl<const ROOM: usize, H: Haystack + ?Sized> Methods<ROOM, H> {
    pub(super) const fn of<P: Pattern<Haystack = H>>() -> Self {
        assert!(
            2 * P::Machines::NAMES.len() <= ROOM,
            "the pattern has too many groups for this `AnyRegex`; it needs two offsets of room for each group \
             and two for the match, so ask for more, as in `AnyRegex::<256>::with_room(pattern)`"
        );
        Self {
            source: P::Machines::SOURCE,
            names: P::Machines::NAMES,
            static_groups: P::Machines::STATIC_GROUPS,
            is_match: |haystack| regex::<P>().is_match(haystack),
            is_match_at: |haystack, start| regex::<P>().is_match_at(haystack, start),
            is_full_match: |haystack| regex::<P>().is_full_match(haystack),
            shortest_match_at: |haystack, start| regex::<P>().shortest_match_at(haystack, start),
            find: |haystack| {
                let found = { Progress::NEW }.next::<P::Machines, _>(haystack.raw(), &mut NoTags)?;
                Some(Match::new(haystack, found.start, found.end))
            },
            find_prefix: |haystack| regex::<P>().find_prefix(haystack),
            captures: |haystack| Groups::<P>::next_as(haystack, &mut { Progress::NEW }, AnyGroups::new),
            full_captures: |haystack| regex::<P>().full_captures(haystack).as_ref().map(AnyGroups::new),
            next: |haystack, progress| Match::next::<P>(haystack, progress),
            next_groups: |haystack, progress| Groups::<P>::next_as(haystack, progress, AnyGroups::new),
        }
    }
}
