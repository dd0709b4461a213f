//! A match, and the iterator over matches.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::searcher::Searcher;
use crate::compiled::Pattern;
use crate::haystack::{Haystack, Sliceable};
use crate::search::Progress;

/// A part of a haystack that matched. Offsets count bytes.
///
/// ```
/// # use pointed_regex::pointed_regex;
/// let found = pointed_regex!("é+").find("café").unwrap();
/// assert_eq!((found.start(), found.end(), found.as_str()), (3, 5, "é"));
/// ```
#[derive(Eq, PartialEq)]
pub struct Match<'h, H: ?Sized = str> {
    pub(super) haystack: &'h H,
    start: usize,
    end: usize,
}

impl<'h, H: Haystack + ?Sized> Match<'h, H> {
    #[inline(always)]
    pub(super) fn new(haystack: &'h H, start: usize, end: usize) -> Self {
        Self { haystack, start, end }
    }

    /// The next match of a pattern.
    #[inline(always)]
    pub(super) fn next<P: Pattern<Haystack = H>>(haystack: &'h H, progress: &mut Progress) -> Option<Self> {
        let found = progress.next::<P::Machines, ()>(haystack.raw(), &mut ())?;
        Some(Self::new(haystack, found.start, found.end))
    }

    #[inline]
    pub(super) fn part(&self) -> &'h H {
        self.haystack.part(self.range())
    }

    /// The offset of the first byte.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert_eq!(pointed_regex!("b").find("abc").unwrap().start(), 1);
    /// ```
    #[inline]
    #[must_use]
    pub fn start(&self) -> usize {
        self.start
    }

    /// The offset after the last byte.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert_eq!(pointed_regex!("b").find("abc").unwrap().end(), 2);
    /// ```
    #[inline]
    #[must_use]
    pub fn end(&self) -> usize {
        self.end
    }

    /// Both offsets.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert_eq!(pointed_regex!("b").find("abc").unwrap().range(), 1..2);
    /// ```
    #[inline]
    #[must_use]
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The length in bytes.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert_eq!(pointed_regex!(".").find("é").unwrap().len(), 2);
    /// ```
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.end - self.start
    }

    /// Whether the match is the empty string.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert!(pointed_regex!("x*").find("abc").unwrap().is_empty());
    /// ```
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.start == self.end
    }

    /// The bytes that matched.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert_eq!(pointed_regex!(br"\xFF+").find(b"a\xFF").unwrap().as_bytes(), b"\xFF");
    /// ```
    #[inline]
    #[must_use]
    pub fn as_bytes(&self) -> &'h [u8] {
        self.haystack.raw().part(self.range())
    }
}

impl<'h> Match<'h> {
    /// The text that matched.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert_eq!(pointed_regex!("b+").find("abbc").unwrap().as_str(), "bb");
    /// ```
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> &'h str {
        self.part()
    }
}

impl<H: ?Sized> Clone for Match<'_, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized> Copy for Match<'_, H> {}

impl<H: Haystack + ?Sized> fmt::Debug for Match<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Match");
        fields.field("start", &self.start).field("end", &self.end);
        if H::TEXT {
            fields.field("string", &self.part()).finish()
        } else {
            fields.field("bytes", &Quoted(self.as_bytes())).finish()
        }
    }
}

/// Bytes in quotes: as text where they are UTF-8, and escaped as `regex` escapes them.
pub(super) struct Quoted<'a>(pub(super) &'a [u8]);

impl fmt::Debug for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("\"")?;
        for chunk in self.0.utf8_chunks() {
            for c in chunk.valid().chars() {
                let in_hex = matches!(c, '\x01'..='\x19' | '\x7F') && !matches!(c, '\t' | '\n' | '\r');
                if in_hex { write!(f, "\\x{:02x}", u32::from(c)) } else { write!(f, "{}", c.escape_debug()) }?;
            }
            chunk.invalid().iter().try_for_each(|byte| write!(f, "\\x{byte:02x}"))?;
        }
        f.write_str("\"")
    }
}

impl<'h> From<Match<'h>> for &'h str {
    fn from(found: Match<'h>) -> Self {
        found.part()
    }
}

impl<'h> From<Match<'h, [u8]>> for &'h [u8] {
    fn from(found: Match<'h, [u8]>) -> Self {
        found.part()
    }
}

impl<H: Haystack + ?Sized> From<Match<'_, H>> for Range<usize> {
    fn from(found: Match<'_, H>) -> Self {
        found.range()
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
    pub(super) searcher: P::Handle,
    pub(super) haystack: &'h P::Haystack,
    pub(super) progress: Progress,
}

impl<'h, P: Searcher> Iterator for Matches<'h, P> {
    type Item = Match<'h, P::Haystack>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        P::next(self)
    }
}

impl<P: Searcher> FusedIterator for Matches<'_, P> {}

clone_and_debug!(Matches<'h, P: Searcher> { searcher, haystack, progress });
