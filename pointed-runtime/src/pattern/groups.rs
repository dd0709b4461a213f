//! The groups of a match of one pattern, held in an array whose length the pattern fixes.

use core::fmt;
use core::ops::Deref;

use pointed_engine::search::Progress;

use super::iterators::{CaptureMatches, Matches};
use super::machines::{Calls, Fields, Kinds, Machines, Pattern, TypesOf};
use super::regex::Regex;
use crate::text::{CaptureNames, Captures, Sliceable, Slots, to_fill};

impl<P: Pattern> Regex<P> {
    /// The groups of the match that [`find`](Self::find) gives.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// let caps = pointed_regex!(r"(\w+)=(?<value>\d+)").captures("set x=42").unwrap();
    /// assert_eq!((&caps[1], &caps["value"]), ("x", "42"));
    /// ```
    #[inline]
    #[must_use]
    pub fn captures<'h>(&self, haystack: &'h P::Haystack) -> Option<Groups<'h, P>> {
        Groups::first(haystack, 0)
    }

    /// As [`captures`](Self::captures), from `start`.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert_eq!(&pointed_regex!(r"(\d)").captures_at("1 2", 1).unwrap()[1], "2");
    /// ```
    #[inline]
    #[must_use]
    pub fn captures_at<'h>(&self, haystack: &'h P::Haystack, start: usize) -> Option<Groups<'h, P>> {
        Groups::first(haystack, start)
    }

    /// The groups of every match.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// let keys: Vec<_> = pointed_regex!(r"(?<key>\w)=").captures_iter("a=1 b=2").map(|c| c.fields().key).collect();
    /// assert_eq!(keys, ["a", "b"]);
    /// ```
    #[inline]
    pub fn captures_iter<'h>(&self, haystack: &'h P::Haystack) -> CaptureMatches<'h, P> {
        CaptureMatches(Matches::new((), haystack))
    }

    /// The groups of a match of all of `haystack`, as if the pattern were wrapped in `\A(?:…)\z`.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert_eq!(&pointed_regex!("(a|ab)").full_captures("ab").unwrap()[1], "ab");
    /// ```
    #[inline]
    #[must_use]
    pub fn full_captures<'h>(&self, haystack: &'h P::Haystack) -> Option<Groups<'h, P>> {
        type M<P> = <P as Pattern>::Machines;
        let (search, tagger, mut groups) = (M::<P>::SEARCH, M::<P>::TAGGER, Captures::unset(haystack, M::<P>::LAYOUT));
        let (bytes, slots) = (haystack.raw(), <TypesOf<P> as Kinds>::Slots::as_mut(&mut groups.slots));
        let is_match = if M::<P>::BY_CORE {
            search.full_captures::<_, _, <TypesOf<P> as Kinds>::Registers>(
                (M::<P>::FRONT, M::<P>::CORE, tagger),
                bytes,
                slots,
            )
        } else {
            search.full_captures::<_, _, <TypesOf<P> as Kinds>::Registers>(
                (M::<P>::FRONT, M::<P>::FULL, tagger),
                bytes,
                slots,
            )
        };
        if is_match { Some(Groups(groups)) } else { None }
    }

    /// The number of groups, counting the whole match as group 0.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert_eq!(pointed_regex!("(a)(b)?").captures_len(), 3);
    /// ```
    #[must_use]
    pub const fn captures_len(&self) -> usize {
        P::Machines::LAYOUT.0.len()
    }

    /// How many groups take part in a match, if that is the same for every match.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert_eq!(pointed_regex!("(a)|(b)").static_captures_len(), Some(2));
    /// assert_eq!(pointed_regex!("(a)|b").static_captures_len(), None);
    /// ```
    #[must_use]
    pub const fn static_captures_len(&self) -> Option<usize> {
        P::Machines::LAYOUT.1
    }

    /// The name of each group, in order.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert!(pointed_regex!("(?<a>.)(.)").capture_names().eq([None, Some("a"), None]));
    /// ```
    pub fn capture_names(&self) -> CaptureNames {
        CaptureNames(P::Machines::LAYOUT.0.iter())
    }
}

/// The groups of one match of the pattern `P`. It dereferences to [`Captures`].
///
/// ```
/// # use pointed_regex::pointed_regex;
/// let caps = pointed_regex!(r"(?<hour>\d\d):(\d\d)").captures("at 09:30").unwrap();
/// assert_eq!((caps.fields().hour, &caps[2]), ("09", "30"));
/// ```
pub struct Groups<'h, P: Pattern>(pub(crate) Captures<'h, P::Haystack, <TypesOf<P> as Kinds>::Slots>);

impl<'h, P: Pattern> Groups<'h, P> {
    /// The groups of the first match from `at`. Most lines that are searched have none, so nothing is set up for them.
    #[inline(always)]
    fn first(haystack: &'h P::Haystack, at: usize) -> Option<Self> {
        let mut progress: Progress = Progress::admitted(at, P::Machines::FRONT.admit(haystack.raw(), at)?);
        Self::next(haystack, &mut progress, None, true)
    }

    /// The groups of the next match, once the front has said that there may be one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next(
        haystack: &'h P::Haystack,
        progress: &mut Progress,
        memory: Option<&mut [usize]>,
        wanted: bool,
    ) -> Option<Self> {
        let mut groups = Some(Self(Captures::unset(haystack, P::Machines::LAYOUT)));
        let Some(filled) = &mut groups else { return None };
        let slots = <TypesOf<P> as Kinds>::Slots::as_mut(&mut filled.0.slots);
        if !P::Machines::next_groups(haystack.raw(), progress, memory, to_fill(slots, wanted)) {
            groups = None;
        }
        groups
    }

    /// The named groups as a struct. A group that may take no part is an `Option`.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// let caps = pointed_regex!(r"(?<type>\w+)(?:/(?<sub>\w+))?").captures("text").unwrap();
    /// assert_eq!((caps.fields().r#type, caps.fields().sub), ("text", None));
    /// ```
    #[inline]
    #[must_use]
    pub fn fields(&self) -> P::Fields<'h> {
        Fields::pointed_fields(self)
    }
}

impl<'h, P: Pattern> Deref for Groups<'h, P> {
    type Target = Captures<'h, P::Haystack>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        Slots::erase(&self.0)
    }
}

impl<P: Pattern> Clone for Groups<'_, P> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self(self.0.copy())
    }
}

impl<P: Pattern> fmt::Debug for Groups<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}
