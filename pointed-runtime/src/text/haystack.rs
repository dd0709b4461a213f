//! What text and bytes have in common, so that everything else is written once.

use core::fmt::Debug;
use core::ops::Range;

/// What a pattern searches: [`str`] or `[u8]`. No other type can implement this.
///
/// ```
/// use pointed_regex::{Haystack, Pattern, Regex, pointed_regex};
///
/// fn first_len<H: Haystack + ?Sized>(regex: &Regex<impl Pattern<Haystack = H>>, haystack: &H) -> usize {
///     regex.find(haystack).map_or(0, |found| found.len())
/// }
///
/// assert_eq!(first_len(&pointed_regex!("[0-9]+"), "ab123"), 3);
/// assert_eq!(first_len(&pointed_regex!(b"[0-9]+"), b"ab123".as_slice()), 3);
/// ```
pub trait Haystack: Sliceable {}

impl Haystack for str {}
impl Haystack for [u8] {}

/// The workings of [`Haystack`], which users cannot name.
pub trait Sliceable: AsRef<[u8]> + AsRef<Self> + Debug + Eq + Growable + 'static {
    /// Whether the bytes are known to be UTF-8.
    const TEXT: bool;

    /// A part, or nothing if the range is not one.
    fn part(&self, range: Range<usize>) -> &Self;

    /// The text, if it is UTF-8.
    fn text(&self) -> Option<&str>;

    /// These bytes, or nothing if they must be UTF-8 and are not.
    fn of(bytes: &[u8]) -> &Self;

    /// Another haystack as this kind, unless that must be UTF-8 and is not.
    fn recast<H: Sliceable + ?Sized>(other: &H) -> Option<&Self>;

    /// The bytes.
    #[inline(always)]
    fn raw(&self) -> &[u8] {
        self.as_ref()
    }
}

impl Sliceable for str {
    const TEXT: bool = true;

    #[inline]
    fn recast<H: Sliceable + ?Sized>(other: &H) -> Option<&Self> {
        other.text()
    }

    #[inline]
    fn of(bytes: &[u8]) -> &Self {
        debug_assert!(core::str::from_utf8(bytes).is_ok(), "a span is off a boundary, so text would be lost");
        core::str::from_utf8(bytes).unwrap_or_default()
    }

    #[inline]
    fn text(&self) -> Option<&str> {
        Some(self)
    }

    #[inline]
    fn part(&self, range: Range<usize>) -> &Self {
        debug_assert!(self.get(range.clone()).is_some(), "a span is off a boundary, so text would be lost");
        self.get(range).unwrap_or_default()
    }
}

impl Sliceable for [u8] {
    const TEXT: bool = false;

    #[inline]
    fn recast<H: Sliceable + ?Sized>(other: &H) -> Option<&Self> {
        Some(other.raw())
    }

    #[inline]
    fn of(bytes: &[u8]) -> &Self {
        bytes
    }

    #[inline]
    fn text(&self) -> Option<&str> {
        core::str::from_utf8(self).ok()
    }

    #[inline]
    fn part(&self, range: Range<usize>) -> &Self {
        self.get(range).unwrap_or_default()
    }
}

/// With a heap, a haystack has an owned form to write into.
#[cfg(feature = "alloc")]
pub trait Growable: alloc::borrow::ToOwned<Owned: super::sink::Sink<Self>> {
    /// An empty buffer with room for so many bytes.
    fn buffer(capacity: usize) -> Self::Owned;
}

#[cfg(feature = "alloc")]
impl Growable for str {
    fn buffer(capacity: usize) -> Self::Owned {
        Self::Owned::with_capacity(capacity)
    }
}

#[cfg(feature = "alloc")]
impl Growable for [u8] {
    fn buffer(capacity: usize) -> Self::Owned {
        Self::Owned::with_capacity(capacity)
    }
}

/// Without a heap there is no owned form.
#[cfg(not(feature = "alloc"))]
pub trait Growable {}

#[cfg(not(feature = "alloc"))]
impl<H: ?Sized> Growable for H {}
