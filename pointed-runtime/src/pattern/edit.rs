//! Replacing matches.

#[cfg(feature = "alloc")]
use alloc::borrow::{Cow, ToOwned};

use super::iterators::{Matches, Searcher};
use super::machines::Pattern;
use super::regex::Regex;
use super::replacer::Replacer;
#[cfg(feature = "alloc")]
use crate::text::{Captures, Growable};
use crate::text::{Haystack, Match, Sink, Sliceable};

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
        self.find_iter(haystack).replaced(1, replacement)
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
        self.find_iter(haystack).replaced(0, replacement)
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
    pub(crate) fn replaced<Kind>(self, limit: usize, replacement: impl Replacer<P, Kind>) -> Cow<'h, P::Haystack> {
        let haystack = self.haystack;
        let mut out = OnDemand { buffer: None, haystack };
        let Ok(end) = self.edit(if limit == 0 { usize::MAX } else { limit }, replacement, &mut out);
        out.finish(end)
    }

    pub(crate) fn write_replaced<Kind, S: Sink<P::Haystack> + ?Sized>(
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
        mut self,
        mut limit: usize,
        mut replacement: impl Replacer<P, Kind>,
        out: &mut S,
    ) -> Result<usize, S::Error> {
        let mut end: usize = 0;
        // One loop serves both, since each has its own copy of the pattern's walk.
        let mut text: Result<&P::Haystack, &mut _> =
            if let Some(fixed) = replacement.fixed() { Ok(fixed) } else { Err(&mut replacement) };
        while limit > 0
            && let Some(groups) = &P::next_groups(&mut self, text.is_err())
        {
            (end, limit) = (keep_before(groups.get_match(), end, out)?, limit - 1);
            match &mut text {
                Ok(fixed) => out.put(fixed)?,
                Err(replacement) => replacement.write(groups, out)?,
            }
        }
        Ok(end)
    }
}

/// Writes the text between `from` and a match, and returns the end of the match.
fn keep_before<H: Haystack + ?Sized, S: Sink<H> + ?Sized>(
    found: Match<'_, H>,
    from: usize,
    out: &mut S,
) -> Result<usize, S::Error> {
    out.put(found.haystack.part(from..found.start())).map(|()| found.end())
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
        let _ = crate::text::expand(self, template, out);
    }
}

/// A buffer that is allocated by the first write, which only a match causes.
#[cfg(feature = "alloc")]
struct OnDemand<'h, H: ToOwned + ?Sized> {
    buffer: Option<H::Owned>,
    haystack: &'h H,
}

#[cfg(feature = "alloc")]
impl<'h, H: Haystack + ?Sized> OnDemand<'h, H> {
    /// With the text from `end` on.
    fn finish(self, end: usize) -> Cow<'h, H> {
        let Some(mut buffer) = self.buffer else { return Cow::Borrowed(self.haystack) };
        let _ = buffer.put(self.haystack.part(end..self.haystack.raw().len()));
        Cow::Owned(buffer)
    }
}

#[cfg(feature = "alloc")]
impl<H: Haystack + ?Sized> Sink<H> for OnDemand<'_, H> {
    type Error = core::convert::Infallible;

    #[inline(never)]
    fn put(&mut self, piece: &H) -> Result<(), Self::Error> {
        let _ = self.buffer.get_or_insert_with(|| <H as Growable>::buffer(self.haystack.raw().len())).put(piece);
        Ok(())
    }
}
