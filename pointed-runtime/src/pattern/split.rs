//! The text between matches.

use core::iter::FusedIterator;

use super::iterators::{Matches, Searcher};
use super::machines::Pattern;
use super::regex::Regex;
use crate::text::Sliceable;

impl<P: Pattern> Regex<P> {
    /// The parts of `haystack` between matches, empty ones included.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert!(pointed_regex!(r"\s*,\s*").split("a , b,").eq(["a", "b", ""]));
    /// ```
    #[inline]
    pub fn split<'h>(&self, haystack: &'h P::Haystack) -> Split<'h, P> {
        Split::new(self.find_iter(haystack))
    }

    /// The parts of `haystack`, each with the match that ends it. As with `str::split_inclusive`, no empty part follows
    /// the last match.
    ///
    /// ```
    /// let sentences = Vec::from_iter(pointed_regex::pointed_regex!("[.?] *").split_inclusive("Who? Me. Yes"));
    /// assert_eq!(sentences, ["Who? ", "Me. ", "Yes"]);
    /// ```
    #[inline]
    pub fn split_inclusive<'h>(&self, haystack: &'h P::Haystack) -> SplitInclusive<'h, P> {
        SplitInclusive(self.split(haystack))
    }

    /// At most `limit` parts, of which the last is all that remains.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert!(pointed_regex!(",").splitn("a,b,c", 2).eq(["a", "b,c"]));
    /// ```
    #[inline]
    pub fn splitn<'h>(&self, haystack: &'h P::Haystack, limit: usize) -> SplitN<'h, P> {
        SplitN { parts: self.split(haystack), limit }
    }
}

/// The iterator of [`Regex::split`].
///
/// ```
/// # use pointed_regex::pointed_regex;
/// assert_eq!(pointed_regex!(" +").split("a b  c").last(), Some("c"));
/// ```
#[must_use = "iterators are lazy"]
pub struct Split<'h, P: Searcher> {
    matches: Matches<'h, P>,
    /// Where the next part starts, until the last one is out.
    start: Option<usize>,
}

impl<'h, P: Searcher> Split<'h, P> {
    #[inline]
    pub(crate) fn new(matches: Matches<'h, P>) -> Self {
        Self { matches, start: Some(0) }
    }

    fn rest(&mut self) -> Option<&'h P::Haystack> {
        let haystack = self.matches.haystack;
        Some(haystack.part(self.start.take()?..haystack.raw().len()))
    }
}

impl<'h, P: Searcher> Iterator for Split<'h, P> {
    type Item = &'h P::Haystack;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let start = self.start?;
        let Some(found) = self.matches.next() else { return self.rest() };
        self.start = Some(found.end());
        Some(self.matches.haystack.part(start..found.start()))
    }
}

/// The iterator of [`Regex::split_inclusive`].
///
/// ```
/// let lines: pointed_regex::SplitInclusive<'_, _> = pointed_regex::pointed_regex!(r"\r?\n").split_inclusive("a\r\nb\n");
/// assert_eq!(Vec::from_iter(lines), ["a\r\n", "b\n"]);
/// ```
#[must_use = "iterators are lazy"]
pub struct SplitInclusive<'h, P: Searcher>(pub(crate) Split<'h, P>);

impl<'h, P: Searcher> Iterator for SplitInclusive<'h, P> {
    type Item = &'h P::Haystack;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let start: usize = self.0.start?;
        let part: &'h P::Haystack = self.0.next()?;
        match self.0.start {
            Some(end) => Some(self.0.matches.haystack.part(start..end)),
            None => (!part.raw().is_empty()).then_some(part),
        }
    }
}

/// The iterator of [`Regex::splitn`].
///
/// ```
/// # use pointed_regex::pointed_regex;
/// assert_eq!(pointed_regex!(" +").splitn("a b  c", 2).last(), Some("b  c"));
/// ```
#[must_use = "iterators are lazy"]
pub struct SplitN<'h, P: Searcher> {
    pub(crate) parts: Split<'h, P>,
    pub(crate) limit: usize,
}

impl<'h, P: Searcher> Iterator for SplitN<'h, P> {
    type Item = &'h P::Haystack;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.limit = self.limit.checked_sub(1)?;
        if self.limit == 0 { self.parts.rest() } else { self.parts.next() }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.limit))
    }
}

impl<P: Searcher> FusedIterator for Split<'_, P> {}
impl<P: Searcher> FusedIterator for SplitN<'_, P> {}
impl<P: Searcher> FusedIterator for SplitInclusive<'_, P> {}

clone_and_debug!(Split<'h, P: Searcher> { matches, start });
clone_and_debug!(SplitN<'h, P: Searcher> { parts, limit });
clone_and_debug!(SplitInclusive<'h, P: Searcher> { 0 });
