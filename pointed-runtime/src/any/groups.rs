//! The groups of a pattern whose type is not known.

use core::fmt;
use core::ops::Deref;

use crate::text::{Captures, Haystack, Layout};

/// The groups of one match of an [`AnyRegex`](super::regex::AnyRegex). It dereferences to [`Captures`].
///
/// ```
/// use pointed_regex::{AnyGroups, AnyRegex, pointed_regex};
///
/// let groups: AnyGroups = AnyRegex::new(pointed_regex!("(?<key>.)=(.)")).captures("a=1").unwrap();
/// assert_eq!((&groups["key"], &groups[2], groups.len()), ("a", "1", 3));
/// ```
pub struct AnyGroups<'h, const ROOM: usize = 64, H: ?Sized = str>(Filled<'h, ROOM, H>);

/// To fill all the room would take longer than a short search, so a pattern takes the least that fits.
enum Filled<'h, const ROOM: usize, H: ?Sized> {
    Small(Captures<'h, H, [usize; 8]>),
    Medium(Captures<'h, H, [usize; 16]>),
    Large(Captures<'h, H, [usize; 32]>),
    Whole(Captures<'h, H, [usize; ROOM]>),
}

impl<'h, const ROOM: usize, H: Haystack + ?Sized> AnyGroups<'h, ROOM, H> {
    /// The groups, if `fill` finds any.
    #[inline(always)]
    pub(super) fn new(
        haystack: &'h H,
        layout: &'static Layout,
        fill: impl FnOnce(&mut [usize]) -> bool,
    ) -> Option<Self> {
        let mut groups = Some(Self::unset(haystack, layout));
        if !groups.as_mut()?.slots().get_mut(..2 * layout.0.len()).is_some_and(fill) {
            groups = None;
        }
        groups
    }

    #[inline(always)]
    pub(crate) fn unset(haystack: &'h H, layout: &'static Layout) -> Self {
        Self(match 2 * layout.0.len() {
            ..=8 => Filled::Small(Captures::unset(haystack, layout)),
            9..=16 => Filled::Medium(Captures::unset(haystack, layout)),
            17..=32 => Filled::Large(Captures::unset(haystack, layout)),
            _ => Filled::Whole(Captures::unset(haystack, layout)),
        })
    }

    /// At least two for each group.
    #[inline(always)]
    pub(crate) fn slots(&mut self) -> &mut [usize] {
        match &mut self.0 {
            Filled::Small(captures) => &mut captures.slots,
            Filled::Medium(captures) => &mut captures.slots,
            Filled::Large(captures) => &mut captures.slots,
            Filled::Whole(captures) => &mut captures.slots,
        }
    }
}

impl<'h, const ROOM: usize, H: ?Sized> Deref for AnyGroups<'h, ROOM, H> {
    type Target = Captures<'h, H>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        match &self.0 {
            Filled::Small(captures) => captures,
            Filled::Medium(captures) => captures,
            Filled::Large(captures) => captures,
            Filled::Whole(captures) => captures,
        }
    }
}

impl<const ROOM: usize, H: ?Sized> Clone for AnyGroups<'_, ROOM, H> {
    fn clone(&self) -> Self {
        Self(match &self.0 {
            Filled::Small(captures) => Filled::Small(captures.copy()),
            Filled::Medium(captures) => Filled::Medium(captures.copy()),
            Filled::Large(captures) => Filled::Large(captures.copy()),
            Filled::Whole(captures) => Filled::Whole(captures.copy()),
        })
    }
}

impl<const ROOM: usize, H: Haystack + ?Sized> fmt::Debug for AnyGroups<'_, ROOM, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}
