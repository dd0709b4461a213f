//! Replacing matches.

#[cfg(feature = "alloc")]
use alloc::borrow::{Cow, ToOwned};

use super::captures::CaptureMatches;
use super::matches::Matches;
use super::searcher::Searcher;
use crate::haystack::Sliceable;
#[cfg(feature = "alloc")]
use crate::{Captures, Haystack, haystack::Growable};
use crate::{Match, Pattern, Regex, Replacer, Sink};

impl<P: Pattern> Regex<P> {
    /// Replaces the first match. With no match, the result borrows `haystack`.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert_eq!(pointed_regex!(r"(\w+) (\w+)").replace("a b c d", "$2 $1"), "b a c d");
    /// ```
    #[cfg(feature = "alloc")]
    #[must_use]
    pub fn replace<'h, Kind>(
        &self,
        haystack: &'h P::Haystack,
        replacement: impl Replacer<P, Kind>,
    ) -> Cow<'h, P::Haystack> {
        self.replacen(haystack, 1, replacement)
    }

    /// Replaces every match. With no match, the result borrows `haystack`.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert_eq!(pointed_regex!(r"\s+").replace_all("a  b\n c", " "), "a b c");
    /// ```
    #[cfg(feature = "alloc")]
    #[must_use]
    pub fn replace_all<'h, Kind>(
        &self,
        haystack: &'h P::Haystack,
        replacement: impl Replacer<P, Kind>,
    ) -> Cow<'h, P::Haystack> {
        self.replacen(haystack, 0, replacement)
    }

    /// Replaces the first `limit` matches, or all of them if `limit` is 0.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert_eq!(pointed_regex!("a").replacen("banana", 2, "o"), "bonona");
    /// ```
    #[cfg(feature = "alloc")]
    #[must_use]
    pub fn replacen<'h, Kind>(
        &self,
        haystack: &'h P::Haystack,
        limit: usize,
        replacement: impl Replacer<P, Kind>,
    ) -> Cow<'h, P::Haystack> {
        self.find_iter(haystack).replaced(limit, replacement)
    }

    /// Writes `haystack` to `out` with every match replaced. It needs no heap.
    ///
    /// # Errors
    ///
    /// If `out` fails.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// let mut out = String::new();
    /// pointed_regex!(r"\d").write_replaced("a1b2", "<$0>", &mut out).unwrap();
    /// assert_eq!(out, "a<1>b<2>");
    /// ```
    pub fn write_replaced<Kind, S: Sink<P::Haystack> + ?Sized>(
        &self,
        haystack: &P::Haystack,
        replacement: impl Replacer<P, Kind>,
        out: &mut S,
    ) -> Result<(), S::Error> {
        self.find_iter(haystack).write_replaced(replacement, out)
    }
}

impl<'h, P: Searcher> Matches<'h, P> {
    #[cfg(feature = "alloc")]
    pub(super) fn replaced<Kind>(self, limit: usize, replacement: impl Replacer<P, Kind>) -> Cow<'h, P::Haystack> {
        let haystack = self.haystack;
        let mut out = OnDemand::<P::Haystack> { buffer: None, capacity: haystack.raw().len() };
        let Ok(end) = self.edit(if limit == 0 { usize::MAX } else { limit }, replacement, &mut out);
        let Some(mut buffer) = out.buffer else { return Cow::Borrowed(haystack) };
        let _ = buffer.put(haystack.part(end..out.capacity));
        Cow::Owned(buffer)
    }

    pub(super) fn write_replaced<Kind, S: Sink<P::Haystack> + ?Sized>(
        self,
        replacement: impl Replacer<P, Kind>,
        out: &mut S,
    ) -> Result<(), S::Error> {
        let haystack = self.haystack;
        let end = self.edit(usize::MAX, replacement, out)?;
        out.put(haystack.part(end..haystack.raw().len()))
    }

    /// Writes up to the end of the last replaced match, and returns that offset.
    fn edit<Kind, S: Sink<P::Haystack> + ?Sized>(
        self,
        limit: usize,
        mut replacement: impl Replacer<P, Kind>,
        out: &mut S,
    ) -> Result<usize, S::Error> {
        let haystack = self.haystack;
        let mut end = 0;
        let mut before =
            |found: Match<'_, P::Haystack>| haystack.part(core::mem::replace(&mut end, found.end())..found.start());
        if let Some(fixed) = replacement.fixed() {
            for found in self.take(limit) {
                out.put(before(found))?;
                out.put(fixed)?;
            }
        } else {
            for groups in CaptureMatches(self).take(limit) {
                out.put(before(groups.get_match()))?;
                replacement.write(&groups, out)?;
            }
        }
        Ok(end)
    }
}

#[cfg(feature = "alloc")]
impl<H: Haystack + ?Sized> Captures<'_, H> {
    /// Appends a [template](Replacer) to `out`, with its references filled in.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// let mut out = String::new();
    /// pointed_regex!(r"(?<n>\d+)").captures("42").unwrap().expand("$$${n}.00", &mut out);
    /// assert_eq!(out, "$42.00");
    /// ```
    pub fn expand(&self, template: &H, out: &mut H::Owned) {
        // Writing to a `String` or a `Vec` cannot fail.
        let _ = super::template::expand(self, template, out);
    }
}

/// A buffer that is allocated by the first write, which only a match causes.
#[cfg(feature = "alloc")]
struct OnDemand<H: ToOwned + ?Sized> {
    buffer: Option<H::Owned>,
    capacity: usize,
}

#[cfg(feature = "alloc")]
impl<H: Haystack + ?Sized> Sink<H> for OnDemand<H> {
    type Error = core::convert::Infallible;

    fn put(&mut self, piece: &H) -> Result<(), Self::Error> {
        let _ = self.buffer.get_or_insert_with(|| <H as Growable>::buffer(self.capacity)).put(piece);
        Ok(())
    }
}
