//! Capture groups, held in an array whose length the pattern fixes.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Index, Range};

use pointed_engine::search::Offsets;

use super::haystack::Haystack;
use super::matched::Match;

/// The name of each group, and how many take part in every match.
pub type Layout = (&'static [Option<&'static str>], Option<usize>);

/// Two offsets for each group.
pub trait Slots: Offsets {
    /// Forgets the length of the array.
    fn erase<'a, 'h, H: ?Sized>(captures: &'a Captures<'h, H, Self>) -> &'a Captures<'h, H>;
}

/// The slots that a search is to fill: all of them, or those of the match alone.
#[inline(always)]
pub(crate) fn to_fill(slots: &mut [usize], wants_groups: bool) -> &mut [usize] {
    if wants_groups { slots } else { slots.get_mut(..2).unwrap_or_default() }
}

impl<const N: usize> Slots for [usize; N] {
    #[inline(always)]
    fn erase<'a, 'h, H: ?Sized>(captures: &'a Captures<'h, H, Self>) -> &'a Captures<'h, H> {
        captures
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
    pub(crate) haystack: &'h H,
    pub(crate) layout: &'static Layout,
    pub(crate) slots: S,
}

impl<'h, H: ?Sized, S: Offsets> Captures<'h, H, S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn unset(haystack: &'h H, layout: &'static Layout) -> Self {
        Self { haystack, layout, slots: S::UNSET }
    }

    #[inline(always)]
    pub(crate) fn copy(&self) -> Self {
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

/// The iterator of [`Regex::capture_names`](crate::Regex::capture_names).
///
/// ```
/// # use pointed_regex::pointed_regex;
/// assert_eq!(pointed_regex!("(?<a>.)").capture_names().last(), Some(Some("a")));
/// ```
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct CaptureNames(pub(crate) core::slice::Iter<'static, Option<&'static str>>);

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
