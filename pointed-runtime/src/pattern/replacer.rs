//! What a match can be replaced with.

use super::groups::Groups;
use super::iterators::Searcher;
use super::machines::Pattern;
use crate::text::{Captures, Sink, Sliceable, expand};

/// A replacement for the matches of `P`: a template, a [checked one](crate::Template), a [`NoExpand`], or a closure.
///
/// In a template, `$1`, `$name` and `${name}` stand for a group and `$$` for `$`. A name without
/// braces takes every letter, digit and `_` that follows. A closure takes a
/// [`&Captures`](Captures) or a [`&Groups<P>`](Groups). The compiler infers `Kind`.
///
/// ```
/// use pointed_regex::{Captures, Groups, pointed_regex};
///
/// pointed_regex! { struct Pair = r"(?<key>\w+)=(\w+)"; }
///
/// assert_eq!(Pair.replace("a=b", "$2=${key}"), "b=a");
/// assert_eq!(Pair.replace("a=b", |caps: &Captures| caps[2].to_uppercase()), "B");
/// assert_eq!(Pair.replace("a=b", |caps: &Groups<Pair>| caps.fields().key.repeat(2)), "aa");
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is no replacement for this pattern",
    label = "not a `Replacer`",
    note = "pass a string, `NoExpand(text)`, or a closure as in `|groups: &Captures| groups[0].to_uppercase()`",
    note = "the closure must name its parameter's type, `&Captures` or `&Groups<Item>`, and return text; for bytes, `&bytes::Captures`",
    note = "`template!` must see the pattern to check it, so for an `AnyRegex` pass a string"
)]
pub trait Replacer<P: Searcher, Kind>: Replace<P, Kind> {}

#[diagnostic::do_not_recommend]
impl<P: Searcher, Kind, R: Replace<P, Kind>> Replacer<P, Kind> for R {}

/// The workings of [`Replacer`], which users cannot name.
pub trait Replace<P: Searcher, Kind> {
    /// The replacement, if it needs no groups.
    fn fixed(&self) -> Option<&P::Haystack> {
        None
    }

    /// Writes the replacement for one match.
    fn write<S: Sink<P::Haystack> + ?Sized>(&mut self, groups: &P::Groups<'_>, out: &mut S) -> Result<(), S::Error>;
}

/// The kinds, which keep the implementations below from overlapping.
pub enum Text {}
pub enum Literal {}
pub enum OnCaptures {}
pub enum OnGroups {}

impl<P: Searcher, T: AsRef<P::Haystack>> Replace<P, Text> for T {
    fn fixed(&self) -> Option<&P::Haystack> {
        if self.as_ref().raw().contains(&b'$') { None } else { Some(self.as_ref()) }
    }

    fn write<S: Sink<P::Haystack> + ?Sized>(&mut self, groups: &P::Groups<'_>, out: &mut S) -> Result<(), S::Error> {
        expand(groups, T::as_ref(self), out)
    }
}

/// A replacement in which `$` has no meaning.
///
/// ```
/// use pointed_regex::{NoExpand, pointed_regex};
///
/// assert_eq!(pointed_regex!("price").replace("the price", NoExpand("$5")), "the $5");
/// ```
#[derive(Debug)]
pub struct NoExpand<'s, H: ?Sized = str>(pub &'s H);

impl<H: ?Sized> Clone for NoExpand<'_, H> {
    fn clone(&self) -> Self {
        Self(self.0)
    }
}

impl<P: Searcher, T: AsRef<P::Haystack> + ?Sized> Replace<P, Literal> for NoExpand<'_, T> {
    fn fixed(&self) -> Option<&P::Haystack> {
        Some(self.0.as_ref())
    }

    fn write<S: Sink<P::Haystack> + ?Sized>(&mut self, _: &P::Groups<'_>, out: &mut S) -> Result<(), S::Error> {
        out.put(self.0.as_ref())
    }
}

impl<P: Searcher, F: FnMut(&Captures<'_, P::Haystack>) -> T, T: AsRef<P::Haystack>> Replace<P, OnCaptures> for F {
    fn write<S: Sink<P::Haystack> + ?Sized>(&mut self, groups: &P::Groups<'_>, out: &mut S) -> Result<(), S::Error> {
        out.put(self(groups).as_ref())
    }
}

impl<P: Pattern, F: FnMut(&Groups<'_, P>) -> T, T: AsRef<P::Haystack>> Replace<P, OnGroups> for F {
    fn write<S: Sink<P::Haystack> + ?Sized>(&mut self, groups: &Groups<'_, P>, out: &mut S) -> Result<(), S::Error> {
        out.put(self(groups).as_ref())
    }
}
