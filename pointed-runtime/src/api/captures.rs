//! Capture groups, held in an array whose length the pattern fixes.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Deref, Index, Range};

use super::searcher::Searcher;
use crate::compiled::{Layout, Machines, Slots};
use crate::haystack::Sliceable;
use crate::search::{self, Progress};
use crate::{Haystack, Match, Matches, Pattern, Regex};

pub(super) type SlotsOf<P> = <<P as Pattern>::Machines as Machines>::Slots;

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
        self.captures_at(haystack, 0)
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
        Groups::next(haystack, &mut Progress::at(start))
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
        CaptureMatches(self.find_iter(haystack))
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
        let mut groups = Groups::unset(haystack);
        search::full_captures::<P::Machines>(haystack.raw(), &mut groups.0.slots)?;
        Some(groups)
    }

    /// The number of groups, counting the whole match as group 0.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert_eq!(pointed_regex!("(a)(b)?").captures_len(), 3);
    /// ```
    #[must_use]
    pub const fn captures_len(&self) -> usize {
        P::Machines::NAMES.len()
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
        P::Machines::STATIC_GROUPS
    }

    /// The name of each group, in order.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert!(pointed_regex!("(?<a>.)(.)").capture_names().eq([None, Some("a"), None]));
    /// ```
    pub fn capture_names(&self) -> CaptureNames {
        CaptureNames(P::Machines::NAMES.iter())
    }
}

/// The groups of one match of the pattern `P`. It dereferences to [`Captures`].
///
/// ```
/// # use pointed_regex::pointed_regex;
/// let caps = pointed_regex!(r"(?<hour>\d\d):(\d\d)").captures("at 09:30").unwrap();
/// assert_eq!((caps.fields().hour, &caps[2]), ("09", "30"));
/// ```
pub struct Groups<'h, P: Pattern>(Captures<'h, P::Haystack, SlotsOf<P>>);

impl<'h, P: Pattern> Groups<'h, P> {
    #[inline(always)]
    fn unset(haystack: &'h P::Haystack) -> Self {
        Self(Captures {
            haystack,
            layout: const { &(P::Machines::NAMES, P::Machines::STATIC_GROUPS) },
            slots: Slots::UNSET,
        })
    }

    /// The groups of the next match.
    #[inline(always)]
    pub(super) fn next(haystack: &'h P::Haystack, progress: &mut Progress) -> Option<Self> {
        Self::next_as(haystack, progress, Self::clone)
    }

    /// What `keep` makes of them, so that they are copied only once.
    #[inline(always)]
    pub(super) fn next_as<T>(
        haystack: &'h P::Haystack,
        progress: &mut Progress,
        keep: impl FnOnce(&Self) -> T,
    ) -> Option<T> {
        // Most lines that are searched have no match, and slots take time to set up.
        if !progress.may_match::<P::Machines>(haystack.raw()) {
            return None;
        }
        let mut groups = Self::unset(haystack);
        search::captures::<P::Machines>(haystack.raw(), progress, &mut groups.0.slots)?;
        Some(keep(&groups))
    }

    /// The same groups in a longer array.
    #[inline(always)]
    pub(super) fn padded<const N: usize>(&self) -> Captures<'h, P::Haystack, [usize; N]> {
        let (mut slots, own) = ([usize::MAX; N], self.0.slots.as_ref());
        // A copy of known length goes straight to its place, where a loop would need a second one.
        if let Some(filled) = slots.get_mut(..own.len()) {
            filled.copy_from_slice(own);
        }
        Captures { haystack: self.0.haystack, layout: self.0.layout, slots }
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
        P::read_fields(self)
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

/// The groups of one match of any pattern. Like `str`, it is used behind a reference.
///
/// Indexing by number or by name panics if there is no such group, or if it took no part.
///
/// ```
/// use pointed_regex::{Captures, pointed_regex};
///
/// fn first_group<'h>(caps: &Captures<'h>) -> Option<&'h str> {
///     caps.get(1).map(|group| group.as_str())
/// }
///
/// assert_eq!(first_group(&pointed_regex!("a(b)").captures("ab").unwrap()), Some("b"));
/// ```
pub struct Captures<'h, H: ?Sized = str, S: ?Sized = [usize]> {
    pub(super) haystack: &'h H,
    pub(super) layout: &'static Layout,
    pub(super) slots: S,
}

impl<H: ?Sized, S: Copy> Captures<'_, H, S> {
    #[inline(always)]
    pub(super) fn copy(&self) -> Self {
        Self { ..*self }
    }
}

impl<'h, H: Haystack + ?Sized> Captures<'h, H> {
    /// A group by number, if it took part. Group 0 is the whole match.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// let caps = pointed_regex!("(a)|(b)").captures("b").unwrap();
    /// assert_eq!((caps.get(1), caps.get(2).unwrap().start()), (None, 0));
    /// ```
    #[inline]
    #[must_use]
    pub fn get(&self, index: usize) -> Option<Match<'h, H>> {
        let &[start, end] = self.slots.as_chunks().0.get(index)?;
        (end != usize::MAX).then(|| Match::new(self.haystack, start, end))
    }

    /// The whole match.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert_eq!(pointed_regex!("a(b)").captures("cab").unwrap().get_match().as_str(), "ab");
    /// ```
    #[inline]
    #[must_use]
    pub fn get_match(&self) -> Match<'h, H> {
        self.get(0).unwrap_or(Match::new(self.haystack, 0, 0))
    }

    /// A group by name, if there is one and it took part.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// let caps = pointed_regex!("(?<a.b>x)").captures("x").unwrap();
    /// assert_eq!(caps.name("a.b").unwrap().as_str(), "x");
    /// ```
    #[inline]
    #[must_use]
    pub fn name(&self, name: &str) -> Option<Match<'h, H>> {
        self.get(self.layout.0.iter().position(|&other| other == Some(name))?)
    }

    /// The whole match, and the `N` groups that took part.
    ///
    /// # Panics
    ///
    /// Unless exactly `N` groups besides group 0 take part in every match of the pattern.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// let (all, [key, value]) = pointed_regex!(r"(\w+)=(\w+)").captures("a=1").unwrap().extract();
    /// assert_eq!((all, key, value), ("a=1", "a", "1"));
    /// ```
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn extract<const N: usize>(&self) -> (&'h H, [&'h H; N]) {
        assert!(
            self.layout.1 == Some(N + 1),
            "`extract` needs the number of groups that take part in a match to be always {N}"
        );
        let whole = self.get_match().part();
        let mut groups = self.iter().skip(1).flatten();
        (whole, core::array::from_fn(|_| groups.next().map_or(whole, |group| group.part())))
    }

    /// Every group in order, with `None` for those that took no part.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert_eq!(pointed_regex!("(a)|(b)").captures("b").unwrap().iter().flatten().count(), 2);
    /// ```
    #[inline]
    pub fn iter(&self) -> SubCaptureMatches<'_, 'h, H> {
        SubCaptureMatches { captures: self, indexes: 0..self.len() }
    }

    /// The number of groups in the pattern, counting group 0.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert_eq!(pointed_regex!("(a)|(b)").captures("b").unwrap().len(), 3);
    /// ```
    #[inline]
    #[must_use]
    #[allow(clippy::len_without_is_empty, reason = "there is always group 0")]
    pub fn len(&self) -> usize {
        self.layout.0.len()
    }
}

/// A field for a group that may take no part.
#[inline]
pub fn optional<'h, H: Haystack + ?Sized>(captures: &Captures<'h, H>, index: usize) -> Option<&'h H> {
    captures.get(index).map(|group| group.part())
}

/// A field for a group that always takes part.
#[inline]
pub fn required<'h, H: Haystack + ?Sized>(captures: &Captures<'h, H>, index: usize) -> &'h H {
    optional(captures, index).unwrap_or_else(|| captures.haystack.part(0..0))
}

impl<H: Haystack + ?Sized> Index<usize> for Captures<'_, H> {
    type Output = H;

    #[inline]
    #[track_caller]
    fn index(&self, index: usize) -> &H {
        let Some(group) = self.get(index) else { panic!("group {index} is not part of the match") };
        group.part()
    }
}

impl<H: Haystack + ?Sized> Index<&str> for Captures<'_, H> {
    type Output = H;

    #[inline]
    #[track_caller]
    fn index(&self, name: &str) -> &H {
        let Some(group) = self.name(name) else { panic!("group `{name}` is not part of the match") };
        group.part()
    }
}

impl<H: Haystack + ?Sized> fmt::Debug for Captures<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut map = f.debug_map();
        for (index, (name, group)) in self.layout.0.iter().zip(self.iter()).enumerate() {
            match name {
                Some(name) => map.entry(name, &group),
                None => map.entry(&index, &group),
            };
        }
        map.finish()
    }
}

/// The iterator of [`Captures::iter`].
///
/// ```
/// # use pointed_regex::pointed_regex;
/// assert_eq!(pointed_regex!("(a)(b)").captures("ab").unwrap().iter().len(), 3);
/// ```
#[must_use = "iterators are lazy"]
pub struct SubCaptureMatches<'c, 'h, H: ?Sized = str> {
    captures: &'c Captures<'h, H>,
    indexes: Range<usize>,
}

impl<'h, H: Haystack + ?Sized> Iterator for SubCaptureMatches<'_, 'h, H> {
    type Item = Option<Match<'h, H>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.indexes.next().map(|index| self.captures.get(index))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indexes.size_hint()
    }
}

impl<H: Haystack + ?Sized> ExactSizeIterator for SubCaptureMatches<'_, '_, H> {}
impl<H: Haystack + ?Sized> FusedIterator for SubCaptureMatches<'_, '_, H> {}

impl<H: ?Sized> Clone for SubCaptureMatches<'_, '_, H> {
    fn clone(&self) -> Self {
        Self { captures: self.captures, indexes: self.indexes.clone() }
    }
}

impl<H: Haystack + ?Sized> fmt::Debug for SubCaptureMatches<'_, '_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// The iterator of [`Regex::capture_names`].
///
/// ```
/// # use pointed_regex::pointed_regex;
/// assert_eq!(pointed_regex!("(?<a>.)").capture_names().last(), Some(Some("a")));
/// ```
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct CaptureNames(pub(super) core::slice::Iter<'static, Option<&'static str>>);

impl Iterator for CaptureNames {
    type Item = Option<&'static str>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().copied()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl ExactSizeIterator for CaptureNames {}
impl FusedIterator for CaptureNames {}

/// The iterator of [`Regex::captures_iter`].
///
/// ```
/// # use pointed_regex::pointed_regex;
/// assert_eq!(pointed_regex!("(a)").captures_iter("banana").count(), 3);
/// ```
#[must_use = "iterators are lazy"]
pub struct CaptureMatches<'h, P: Searcher>(pub(super) Matches<'h, P>);

impl<'h, P: Searcher> Iterator for CaptureMatches<'h, P> {
    type Item = P::Groups<'h>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        P::next_groups(&mut self.0)
    }
}

impl<P: Searcher> FusedIterator for CaptureMatches<'_, P> {}

clone_and_debug!(CaptureMatches<'h, P: Searcher> { 0 });
