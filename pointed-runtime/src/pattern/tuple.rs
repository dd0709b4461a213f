//! The groups of a match as a tuple. A pattern only names the type, which costs it next to nothing to build.

use super::groups::Groups;
use super::machines::Pattern;
use crate::text::{Captures, Haystack, optional, required};

impl<'h, P: Pattern> Groups<'h, P> {
    /// The whole match, and then each group. One that may take no part is an `Option`.
    ///
    /// Unlike [`extract`](Captures::extract) it cannot panic, since the compiler checks the count and the types.
    ///
    /// ```
    /// let groups = pointed_regex::pointed_regex!(r"(\w+)(?::(\d+))?").captures("localhost/").unwrap();
    /// let (whole, host, port) = groups.tuple();
    /// assert_eq!((whole, host, port), ("localhost", "localhost", None));
    /// ```
    #[inline]
    #[must_use]
    pub fn tuple(&self) -> P::Tuple<'h>
    where
        P::Tuple<'h>: Tuple<'h, P>,
    {
        Tuple::read(self)
    }
}

/// The type of a group in a tuple.
pub trait Member<'h, H: ?Sized> {
    /// Its value.
    fn read(captures: &Captures<'h, H>, index: usize) -> Self;
}

impl<'h, H: Haystack + ?Sized> Member<'h, H> for &'h H {
    #[inline]
    fn read(captures: &Captures<'h, H>, index: usize) -> Self {
        required(captures, index)
    }
}

impl<'h, H: Haystack + ?Sized> Member<'h, H> for Option<&'h H> {
    #[inline]
    fn read(captures: &Captures<'h, H>, index: usize) -> Self {
        optional(captures, index)
    }
}

/// The groups of `P`. For more than twelve, the macro writes the implementation.
pub trait Tuple<'h, P: Pattern> {
    /// Its value.
    fn read(captures: &Captures<'h, P::Haystack>) -> Self;
}

macro_rules! tuples {
    ([$($index:tt $member:ident)*] $next_index:tt $next:ident $($rest:tt)*) => {
        impl<'h, P: Pattern, $($member: Member<'h, P::Haystack>,)* $next: Member<'h, P::Haystack>> Tuple<'h, P> for ($($member,)* $next,) {
            #[inline]
            fn read(captures: &Captures<'h, P::Haystack>) -> Self {
                ($($member::read(captures, $index),)* $next::read(captures, $next_index),)
            }
        }
        tuples!([$($index $member)* $next_index $next] $($rest)*);
    };
    ($all:tt) => {};
}

tuples!([] 0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J 10 K 11 L);
