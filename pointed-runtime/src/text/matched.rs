//! A match.

use core::fmt;
use core::ops::Range;

use pointed_engine::search::Found;

use super::haystack::{Haystack, Sliceable};

/// A part of a haystack that matched. Offsets count bytes.
///
/// ```
/// # use pointed_regex::pointed_regex;
/// let found = pointed_regex!("é+").find("café").unwrap();
/// assert_eq!((found.start(), found.end(), found.as_str()), (3, 5, "é"));
/// ```
#[derive(Eq, PartialEq)]
pub struct Match<'h, H: ?Sized = str> {
    pub(crate) haystack: &'h H,
    start: usize,
    end: usize,
}

impl<'h, H: Haystack + ?Sized> Match<'h, H> {
    #[inline(always)]
    pub(crate) fn new(haystack: &'h H, start: usize, end: usize) -> Self {
        Self { haystack, start, end }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn of(haystack: &'h H, found: Option<Found>) -> Option<Self> {
        let Found { start, end, .. } = found?;
        Some(Self { haystack, start, end })
    }

    #[inline]
    pub(crate) fn part(&self) -> &'h H {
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
pub(crate) struct Quoted<'a>(pub(crate) &'a [u8]);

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
