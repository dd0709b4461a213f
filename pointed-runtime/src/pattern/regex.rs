//! The value that `pointed_regex!` makes, and its searches.

use core::fmt;
use core::marker::PhantomData;

use pointed_engine::search::{Progress, Strategy};

use super::iterators::Matches;
use super::machines::{Calls, Machines, Pattern};
use crate::text::{Match, Sliceable};

/// A compiled pattern. It has no size: everything is in the type `P`.
///
/// The expression form of `pointed_regex!` makes one, and a `struct` item dereferences to one.
/// Methods that `regex::Regex` also has give the same answers.
///
/// ```
/// # use pointed_regex::pointed_regex;
/// let number = pointed_regex!(r"\d+");
/// assert_eq!(size_of_val(&number), 0);
/// assert!(number.is_match("route 66"));
/// ```
// The compiler quotes the next line where `P` is left out.
pub struct Regex<P>(PhantomData<fn() -> P>); // To hold any pattern, write `AnyRegex` for `&Regex`.

impl<P> Regex<P> {
    /// The one value of a pattern's type.
    #[doc(hidden)]
    pub const NEW: Self = Self(PhantomData);
}

impl<P: Pattern> Regex<P> {
    /// Whether the pattern matches anywhere in `haystack`.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert!(pointed_regex!(r"\bcat\b").is_match("a cat sat"));
    /// ```
    #[inline]
    #[must_use]
    pub fn is_match(&self, haystack: &P::Haystack) -> bool {
        let (search, front, bytes) = (P::Machines::SEARCH, P::Machines::FRONT, haystack.raw());
        if const { matches!(P::Machines::FRONT.strategy, Strategy::Whole) } {
            (P::Machines::DECIDE.is_some() || front.admit(bytes, 0).is_some()) && P::Machines::is_full_match(bytes)
        } else {
            search.is_match(front, P::Machines::DECIDE, bytes, 0)
        }
    }

    /// Whether a match starts at `start` or later. Assertions still see what comes before.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert!(!pointed_regex!(r"\bcat").is_match_at("bobcat", 3));
    /// ```
    #[inline]
    #[must_use]
    pub fn is_match_at(&self, haystack: &P::Haystack, start: usize) -> bool {
        P::Machines::SEARCH.is_match(P::Machines::FRONT, None, haystack.raw(), start)
    }

    /// Whether the pattern matches all of `haystack`, as if wrapped in `\A(?:…)\z`.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert!(pointed_regex!("a|ab").is_full_match("ab"));
    /// assert!(!pointed_regex!("a|ab").is_full_match("abc"));
    /// ```
    #[inline]
    #[must_use]
    pub fn is_full_match(&self, haystack: &P::Haystack) -> bool {
        P::Machines::is_full_match(haystack.raw())
    }

    /// The leftmost match and, of those that start there, the one the pattern prefers.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert_eq!(pointed_regex!(r"\d+").find("in 1969").unwrap().range(), 3..7);
    /// ```
    #[inline]
    #[must_use]
    pub fn find<'h>(&self, haystack: &'h P::Haystack) -> Option<Match<'h, P::Haystack>> {
        Match::of(haystack, P::Machines::SEARCH.next(P::Machines::FRONT, haystack.raw(), &mut Progress::at(0)))
    }

    /// As [`find`](Self::find), from `start`. Past the end of the haystack there is no match.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert_eq!(pointed_regex!(r"\d").find_at("1 2", 1).unwrap().as_str(), "2");
    /// ```
    #[inline]
    #[must_use]
    pub fn find_at<'h>(&self, haystack: &'h P::Haystack, start: usize) -> Option<Match<'h, P::Haystack>> {
        Match::of(haystack, P::Machines::SEARCH.next(P::Machines::FRONT, haystack.raw(), &mut Progress::at(start)))
    }

    /// The match that starts at offset 0, as if the pattern were wrapped in `\A(?:…)`.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert_eq!(pointed_regex!(r"\d+").find_prefix("12 ab").unwrap().as_str(), "12");
    /// assert!(pointed_regex!(r"\d+").find_prefix("ab 12").is_none());
    /// ```
    #[inline]
    #[must_use]
    pub fn find_prefix<'h>(&self, haystack: &'h P::Haystack) -> Option<Match<'h, P::Haystack>> {
        Match::of(haystack, P::Machines::SEARCH.prefix(P::Machines::FRONT, haystack.raw(), &mut []))
    }

    /// Every match, left to right, without overlaps.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// let words: Vec<_> = pointed_regex!(r"\w+").find_iter("to be").map(|m| m.as_str()).collect();
    /// assert_eq!(words, ["to", "be"]);
    /// ```
    #[inline]
    pub fn find_iter<'h>(&self, haystack: &'h P::Haystack) -> Matches<'h, P> {
        Matches::new((), haystack)
    }

    /// The least offset at which some match ends.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert_eq!(pointed_regex!("a+").shortest_match("baaa"), Some(2));
    /// ```
    #[inline]
    #[must_use]
    pub fn shortest_match(&self, haystack: &P::Haystack) -> Option<usize> {
        self.shortest_match_at(haystack, 0)
    }

    /// As [`shortest_match`](Self::shortest_match), for matches that start at `start` or later.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert_eq!(pointed_regex!("a+").shortest_match_at("baaa", 2), Some(3));
    /// ```
    #[inline]
    #[must_use]
    pub fn shortest_match_at(&self, haystack: &P::Haystack, start: usize) -> Option<usize> {
        P::Machines::SEARCH.shortest(P::Machines::FRONT, haystack.raw(), start)
    }

    /// The pattern's text.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// assert_eq!(pointed_regex!(concat!("a", "+")).as_str(), "a+");
    /// ```
    #[must_use]
    pub const fn as_str(&self) -> &'static str {
        const { P::Machines::PARTS.source }
    }
}

impl<P> Clone for Regex<P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P> Copy for Regex<P> {}

impl<P: Pattern> fmt::Display for Regex<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl<P: Pattern> fmt::Debug for Regex<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.as_str()).finish()
    }
}
