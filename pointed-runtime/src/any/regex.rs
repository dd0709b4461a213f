//! The methods of an `AnyRegex`.

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;
use core::fmt;
use core::marker::PhantomData;

use pointed_engine::search::Progress;

use super::groups::AnyGroups;
use super::methods::{AsPattern, Erased};
use crate::pattern::{CaptureMatches, Matches, Pattern, Regex, Replacer, Searcher, Split, SplitInclusive, SplitN};
use crate::text::{CaptureNames, Haystack, Match, Sink, to_fill};

/// Any pattern, as one type: for a table, a `Vec`, a field or a parameter.
///
/// It is one pointer, is `Copy`, `Send` and `Sync`, and needs no heap. `ROOM` is how many offsets
/// its groups can hold: two for each group and two for the whole match, so 31 groups by default.
///
/// ```
/// use pointed_regex::{AnyRegex, pointed_regex};
///
/// pointed_regex! { struct Date = r"\d{4}-\d\d-\d\d"; }
///
/// static SECRETS: [(AnyRegex, &str); 2] =
///     [(AnyRegex::new(Date), "<date>"), (AnyRegex::new(pointed_regex!(r"\w+@(\w+)")), "…@$1")];
///
/// let mut text = "ada@home, 1815-12-10".to_owned();
/// for (pattern, mask) in SECRETS {
///     text = pattern.replace_all(&text, mask).into_owned();
/// }
/// assert_eq!(text, "…@home, <date>");
/// ```
pub struct AnyRegex<const ROOM: usize = 64, H: ?Sized + 'static = str>(
    pub(crate) &'static Erased,
    pub(crate) PhantomData<fn(&H) -> &H>,
);

impl<H: Haystack + ?Sized> AnyRegex<64, H> {
    /// Takes the value of an expression, or a `struct` item. More than 31 groups do not compile.
    ///
    /// ```
    /// # use pointed_regex::{AnyRegex, pointed_regex};
    /// const DIGIT: AnyRegex = AnyRegex::new(pointed_regex!(r"\d"));
    /// assert!(DIGIT.is_match("a1"));
    /// ```
    #[must_use]
    pub const fn new<T: AsPattern<H>>(pattern: T) -> Self {
        // A call of `with_room` would make an error for too many groups point here, and not at the caller.
        core::mem::forget(pattern);
        Self(const { &Erased::of::<64, <T::Pattern as Pattern>::Machines>() }, PhantomData)
    }
}

impl<const ROOM: usize, H: Haystack + ?Sized> AnyRegex<ROOM, H> {
    /// As [`new`](AnyRegex::new), with the room that the type names.
    ///
    /// ```
    /// # use pointed_regex::{AnyRegex, pointed_regex};
    /// const PAIR: AnyRegex<256> = AnyRegex::with_room(pointed_regex!("(.)=(.)"));
    /// assert_eq!(&PAIR.captures("a=1").unwrap()[2], "1");
    /// ```
    #[must_use]
    pub const fn with_room<T: AsPattern<H>>(pattern: T) -> Self {
        core::mem::forget(pattern);
        Self(const { &Erased::of::<ROOM, <T::Pattern as Pattern>::Machines>() }, PhantomData)
    }

    /// As [`Regex::is_match`].
    ///
    /// ```
    /// # use pointed_regex::{AnyRegex, pointed_regex};
    /// let any = AnyRegex::new(pointed_regex!("b"));
    /// assert!(any.is_match("abc"));
    /// ```
    #[inline]
    #[must_use]
    pub fn is_match(&self, haystack: &H) -> bool {
        self.is_match_at(haystack, 0)
    }

    /// As [`Regex::is_match_at`].
    ///
    /// ```
    /// # use pointed_regex::{AnyRegex, pointed_regex};
    /// let any = AnyRegex::new(pointed_regex!("b"));
    /// assert!(!any.is_match_at("abc", 2));
    /// ```
    #[inline]
    #[must_use]
    pub fn is_match_at(&self, haystack: &H, start: usize) -> bool {
        self.0.methods.is_match(&self.0.front, haystack.raw(), start)
    }

    /// As [`Regex::is_full_match`].
    ///
    /// ```
    /// # use pointed_regex::{AnyRegex, pointed_regex};
    /// let any = AnyRegex::new(pointed_regex!("a|ab"));
    /// assert!(any.is_full_match("ab"));
    /// ```
    #[inline]
    #[must_use]
    pub fn is_full_match(&self, haystack: &H) -> bool {
        self.0.methods.is_full_match(&self.0.front, haystack.raw())
    }

    /// As [`Regex::find`].
    ///
    /// ```
    /// # use pointed_regex::{AnyRegex, pointed_regex};
    /// let any = AnyRegex::new(pointed_regex!("b+"));
    /// assert_eq!(any.find("abbc").unwrap().range(), 1..3);
    /// ```
    #[inline]
    #[must_use]
    pub fn find<'h>(&self, haystack: &'h H) -> Option<Match<'h, H>> {
        self.find_at(haystack, 0)
    }

    /// As [`Regex::find_at`].
    ///
    /// ```
    /// # use pointed_regex::{AnyRegex, pointed_regex};
    /// let any = AnyRegex::new(pointed_regex!("b+"));
    /// assert_eq!(any.find_at("abbc", 2).unwrap().range(), 2..3);
    /// ```
    #[inline]
    #[must_use]
    pub fn find_at<'h>(&self, haystack: &'h H, start: usize) -> Option<Match<'h, H>> {
        self.next(haystack, &mut Progress::at(start), None)
    }

    /// As [`Regex::find_prefix`].
    ///
    /// ```
    /// # use pointed_regex::{AnyRegex, pointed_regex};
    /// let any = AnyRegex::new(pointed_regex!("b"));
    /// assert!(any.find_prefix("ab").is_none());
    /// ```
    #[inline]
    #[must_use]
    pub fn find_prefix<'h>(&self, haystack: &'h H) -> Option<Match<'h, H>> {
        Match::of(haystack, self.0.methods.prefix(&self.0.front, haystack.raw()))
    }

    /// As [`Regex::find_iter`].
    ///
    /// ```
    /// # use pointed_regex::{AnyRegex, pointed_regex};
    /// let any = AnyRegex::new(pointed_regex!("a"));
    /// assert_eq!(any.find_iter("banana").count(), 3);
    /// ```
    #[inline]
    pub fn find_iter<'h>(&self, haystack: &'h H) -> Matches<'h, Self> {
        Matches::new(*self, haystack)
    }

    /// As [`Regex::shortest_match`].
    ///
    /// ```
    /// # use pointed_regex::{AnyRegex, pointed_regex};
    /// let any = AnyRegex::new(pointed_regex!("a+"));
    /// assert_eq!(any.shortest_match("baaa"), Some(2));
    /// ```
    #[inline]
    #[must_use]
    pub fn shortest_match(&self, haystack: &H) -> Option<usize> {
        self.shortest_match_at(haystack, 0)
    }

    /// As [`Regex::shortest_match_at`].
    ///
    /// ```
    /// # use pointed_regex::{AnyRegex, pointed_regex};
    /// let any = AnyRegex::new(pointed_regex!("a+"));
    /// assert_eq!(any.shortest_match_at("baaa", 2), Some(3));
    /// ```
    #[inline]
    #[must_use]
    pub fn shortest_match_at(&self, haystack: &H, start: usize) -> Option<usize> {
        self.0.methods.shortest(&self.0.front, haystack.raw(), start)
    }

    /// As [`Regex::captures`].
    ///
    /// ```
    /// # use pointed_regex::{AnyRegex, pointed_regex};
    /// let any = AnyRegex::new(pointed_regex!("=(.)"));
    /// assert_eq!(&any.captures("a=1").unwrap()[1], "1");
    /// ```
    #[inline]
    #[must_use]
    pub fn captures<'h>(&self, haystack: &'h H) -> Option<AnyGroups<'h, ROOM, H>> {
        self.captures_at(haystack, 0)
    }

    /// As [`Regex::captures_at`].
    ///
    /// ```
    /// # use pointed_regex::{AnyRegex, pointed_regex};
    /// let any = AnyRegex::new(pointed_regex!("=(.)"));
    /// assert_eq!(&any.captures_at("=1=2", 1).unwrap()[1], "2");
    /// ```
    #[inline]
    #[must_use]
    pub fn captures_at<'h>(&self, haystack: &'h H, start: usize) -> Option<AnyGroups<'h, ROOM, H>> {
        self.next_groups(haystack, &mut Progress::at(start), None, true)
    }

    /// As [`Regex::captures_iter`].
    ///
    /// ```
    /// # use pointed_regex::{AnyRegex, pointed_regex};
    /// let any = AnyRegex::new(pointed_regex!("=(.)"));
    /// assert_eq!(&any.captures_iter("=1=2").last().unwrap()[1], "2");
    /// ```
    #[inline]
    pub fn captures_iter<'h>(&self, haystack: &'h H) -> CaptureMatches<'h, Self> {
        CaptureMatches(self.find_iter(haystack))
    }

    /// As [`Regex::full_captures`].
    ///
    /// ```
    /// # use pointed_regex::{AnyRegex, pointed_regex};
    /// let any = AnyRegex::new(pointed_regex!("(a|ab)"));
    /// assert_eq!(&any.full_captures("ab").unwrap()[1], "ab");
    /// ```
    #[inline]
    #[must_use]
    pub fn full_captures<'h>(&self, haystack: &'h H) -> Option<AnyGroups<'h, ROOM, H>> {
        AnyGroups::new(haystack, self.0.layout, |slots| {
            self.0.methods.full_captures(&self.0.front, haystack.raw(), slots)
        })
    }

    /// As [`Regex::captures_len`].
    ///
    /// ```
    /// # use pointed_regex::{AnyRegex, pointed_regex};
    /// let any = AnyRegex::new(pointed_regex!("(a)|(b)"));
    /// assert_eq!(any.captures_len(), 3);
    /// ```
    #[must_use]
    pub const fn captures_len(&self) -> usize {
        self.0.layout.0.len()
    }

    /// As [`Regex::static_captures_len`].
    ///
    /// ```
    /// # use pointed_regex::{AnyRegex, pointed_regex};
    /// let any = AnyRegex::new(pointed_regex!("(a)|(b)"));
    /// assert_eq!(any.static_captures_len(), Some(2));
    /// ```
    #[must_use]
    pub const fn static_captures_len(&self) -> Option<usize> {
        self.0.layout.1
    }

    /// As [`Regex::capture_names`].
    ///
    /// ```
    /// # use pointed_regex::{AnyRegex, pointed_regex};
    /// let any = AnyRegex::new(pointed_regex!("(?<a>.)"));
    /// assert!(any.capture_names().eq([None, Some("a")]));
    /// ```
    pub fn capture_names(&self) -> CaptureNames {
        CaptureNames(self.0.layout.0.iter())
    }

    /// As [`Regex::split`].
    ///
    /// ```
    /// # use pointed_regex::{AnyRegex, pointed_regex};
    /// let any = AnyRegex::new(pointed_regex!(","));
    /// assert!(any.split("a,b").eq(["a", "b"]));
    /// ```
    #[inline]
    pub fn split<'h>(&self, haystack: &'h H) -> Split<'h, Self> {
        Split::new(self.find_iter(haystack))
    }

    /// As [`Regex::split_inclusive`].
    ///
    /// ```
    /// # use pointed_regex::{AnyRegex, pointed_regex};
    /// assert_eq!(Vec::from_iter(AnyRegex::new(pointed_regex!(",+")).split_inclusive("a,,b")), ["a,,", "b"]);
    /// ```
    #[inline]
    pub fn split_inclusive<'h>(&self, haystack: &'h H) -> SplitInclusive<'h, Self> {
        SplitInclusive(self.split(haystack))
    }

    /// As [`Regex::splitn`].
    ///
    /// ```
    /// # use pointed_regex::{AnyRegex, pointed_regex};
    /// let any = AnyRegex::new(pointed_regex!(","));
    /// assert!(any.splitn("a,b,c", 2).eq(["a", "b,c"]));
    /// ```
    #[inline]
    pub fn splitn<'h>(&self, haystack: &'h H, limit: usize) -> SplitN<'h, Self> {
        SplitN { parts: self.split(haystack), limit }
    }

    /// As [`Regex::replace`].
    ///
    /// ```
    /// # use pointed_regex::{AnyRegex, pointed_regex};
    /// let any = AnyRegex::new(pointed_regex!("a"));
    /// assert_eq!(any.replace("banana", "<$0>"), "b<a>nana");
    /// ```
    #[cfg(feature = "alloc")]
    #[must_use]
    pub fn replace<'h, Kind>(&self, haystack: &'h H, replacement: impl Replacer<Self, Kind>) -> Cow<'h, H> {
        self.replacen(haystack, 1, replacement)
    }

    /// As [`Regex::replace_all`].
    ///
    /// ```
    /// # use pointed_regex::{AnyRegex, pointed_regex};
    /// let any = AnyRegex::new(pointed_regex!("a"));
    /// assert_eq!(any.replace_all("banana", "o"), "bonono");
    /// ```
    #[cfg(feature = "alloc")]
    #[must_use]
    pub fn replace_all<'h, Kind>(&self, haystack: &'h H, replacement: impl Replacer<Self, Kind>) -> Cow<'h, H> {
        self.replacen(haystack, 0, replacement)
    }

    /// As [`Regex::replacen`].
    ///
    /// ```
    /// # use pointed_regex::{AnyRegex, pointed_regex};
    /// let any = AnyRegex::new(pointed_regex!("a"));
    /// assert_eq!(any.replacen("banana", 2, "o"), "bonona");
    /// ```
    #[cfg(feature = "alloc")]
    #[must_use]
    pub fn replacen<'h, Kind>(
        &self,
        haystack: &'h H,
        limit: usize,
        replacement: impl Replacer<Self, Kind>,
    ) -> Cow<'h, H> {
        self.find_iter(haystack).replaced(limit, replacement)
    }

    /// As [`Regex::write_replaced`].
    ///
    /// # Errors
    ///
    /// If `out` fails.
    ///
    /// ```
    /// # use pointed_regex::{AnyRegex, pointed_regex};
    /// let any = AnyRegex::new(pointed_regex!("a"));
    /// let mut out = String::new();
    /// any.write_replaced("banana", "o", &mut out).unwrap();
    /// assert_eq!(out, "bonono");
    /// ```
    pub fn write_replaced<Kind, S: Sink<H> + ?Sized>(
        &self,
        haystack: &H,
        replacement: impl Replacer<Self, Kind>,
        out: &mut S,
    ) -> Result<(), S::Error> {
        self.find_iter(haystack).write_replaced(replacement, out)
    }

    /// As [`Regex::as_str`].
    ///
    /// ```
    /// # use pointed_regex::{AnyRegex, pointed_regex};
    /// let any = AnyRegex::new(pointed_regex!("a+"));
    /// assert_eq!(any.as_str(), "a+");
    /// ```
    #[must_use]
    pub const fn as_str(&self) -> &'static str {
        self.0.source
    }

    #[inline(always)]
    fn next<'h>(&self, haystack: &'h H, progress: &mut Progress, memory: Option<&mut [usize]>) -> Option<Match<'h, H>> {
        Match::of(haystack, self.0.methods.next(&self.0.front, haystack.raw(), progress, memory))
    }

    #[inline(always)]
    fn next_groups<'h>(
        &self,
        haystack: &'h H,
        progress: &mut Progress,
        memory: Option<&mut [usize]>,
        wanted: bool,
    ) -> Option<AnyGroups<'h, ROOM, H>> {
        let Erased { layout, front, methods, .. } = self.0;
        progress.may_match(front, haystack.raw()).then_some(())?;
        AnyGroups::new(haystack, layout, |slots| {
            methods.captures(front, haystack.raw(), progress, memory, to_fill(slots, wanted))
        })
    }
}

impl<const ROOM: usize, H: Haystack + ?Sized> Searcher for AnyRegex<ROOM, H> {
    type Haystack = H;
    type Handle = Self;
    type Memo = [usize; ROOM];
    type Groups<'h> = AnyGroups<'h, ROOM, H>;

    #[inline]
    fn next<'h>(matches: &mut Matches<'h, Self>) -> Option<Match<'h, H>> {
        let memory = matches.rereading.memory(matches.searcher.0.leeway, &mut matches.progress);
        matches.searcher.next(matches.haystack, &mut matches.progress, memory)
    }

    #[inline]
    fn next_groups<'h>(matches: &mut Matches<'h, Self>, wanted: bool) -> Option<Self::Groups<'h>> {
        let memory = matches.rereading.memory(matches.searcher.0.leeway, &mut matches.progress);
        matches.searcher.next_groups(matches.haystack, &mut matches.progress, memory, wanted)
    }
}

impl<const ROOM: usize, P: Pattern> From<Regex<P>> for AnyRegex<ROOM, P::Haystack> {
    fn from(regex: Regex<P>) -> Self {
        Self::with_room(regex)
    }
}

impl<const ROOM: usize, H: ?Sized> Clone for AnyRegex<ROOM, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<const ROOM: usize, H: ?Sized> Copy for AnyRegex<ROOM, H> {}

impl<const ROOM: usize, H: ?Sized> fmt::Display for AnyRegex<ROOM, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.source)
    }
}

impl<const ROOM: usize, H: ?Sized> fmt::Debug for AnyRegex<ROOM, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("AnyRegex").field(&self.0.source).finish()
    }
}
