//! From the text of a group to the value of a field.
//!
//! Generated code calls `Field::<T>::NEW.pointed_value(group)`, and the compiler takes the first method that fits: an
//! inherent one for text and numbers, under any alias; then that for a type with `FromStr`; and last that for another
//! item. No trait of the user's is likely to have that name.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, boxed::Box};
use core::marker::PhantomData;
use core::str::FromStr;

use pointed_engine::vector::FAST;

use super::numbers;
use super::reader::Group;
use crate::text::{Haystack, Sliceable};

/// Stands for a field of type `T`.
#[derive(Debug)]
pub struct Field<T>(PhantomData<T>);

impl<T> Field<T> {
    /// The one value.
    pub const NEW: Self = Self(PhantomData);
}

impl<'h> Field<&'h str> {
    /// The text, if it is UTF-8.
    #[inline(always)]
    pub fn pointed_value<H: Haystack + ?Sized>(self, mut group: Group<'_, 'h, H>) -> Option<&'h str> {
        group.part().text()
    }
}

impl<'h> Field<&'h [u8]> {
    /// The bytes.
    #[inline(always)]
    pub fn pointed_value<H: Haystack + ?Sized>(self, mut group: Group<'_, 'h, H>) -> Option<&'h [u8]> {
        group.bytes()
    }
}

/// Types that hold the text as it is, each with the borrowed type that it is made from.
macro_rules! holders {
    ($($type:ty: $part:ty),*) => {$(
        #[cfg(feature = "alloc")]
        impl<'h> Field<$type> {
            /// The text.
            #[inline(always)]
            pub fn pointed_value<H: Haystack + ?Sized>(self, group: Group<'_, 'h, H>) -> Option<$type> {
                Field::<&$part>::NEW.pointed_value(group).map(Into::into)
            }
        }
    )*};
}

holders!(Cow<'h, str>: str, Cow<'h, [u8]>: [u8], Box<str>: str, Box<[u8]>: [u8]);

macro_rules! integers {
    ($($type:ty),*) => {$(
        impl Field<$type> {
            /// What `FromStr` gives.
            #[inline(always)]
            pub fn pointed_value<H: Haystack + ?Sized>(self, mut group: Group<'_, '_, H>) -> Option<$type> {
                if FAST {
                    return match numbers::plain(group.bytes()?, <$type>::MIN != 0) {
                        Some(value) => value.try_into().ok(),
                        None => seldom(group.enter(), group.start, group.end),
                    };
                }
                let Group { reader, field, start, end } = group;
                let code = numbers::code(field, size_of::<$type>(), <$type>::MIN != 0);
                match const { <$type>::BITS <= 32 } {
                    true => numbers::narrow(reader, code, start, end).map(|bits| bits as $type),
                    false => numbers::wide(reader, code, start, end).map(|bits| bits as $type),
                }
            }
        }
    )*};
}

integers!(u8, u16, u32, u64, usize, i8, i16, i32, i64, isize);

macro_rules! floats {
    ($($type:ty: $quick:path),*) => {$(
        impl Field<$type> {
            /// What `FromStr` gives.
            #[inline(always)]
            pub fn pointed_value<H: Haystack + ?Sized>(self, mut group: Group<'_, '_, H>) -> Option<$type> {
                $quick(group.enter().raw(), group.start, group.end).or_else(|| seldom(group.enter(), group.start, group.end))
            }
        }
    )*};
}

floats!(f32: numbers::single, f64: numbers::double);

impl Field<char> {
    /// What `FromStr` gives.
    #[inline(always)]
    pub fn pointed_value<H: Haystack + ?Sized>(self, mut group: Group<'_, '_, H>) -> Option<char> {
        match *group.bytes()? {
            [byte @ ..128] => Some(byte.into()),
            _ => seldom(group.enter(), group.start, group.end),
        }
    }
}

/// `FromStr`, for what a quicker way has left.
#[cold]
#[inline(never)]
fn seldom<H: Haystack + ?Sized, T: FromStr>(haystack: &H, start: usize, end: usize) -> Option<T> {
    haystack.part(start..end).text()?.parse().ok()
}

/// The way for every other type that has `FromStr`.
pub trait ByFromStr<T> {
    /// What that gives, if the group is UTF-8.
    fn pointed_value<H: Haystack + ?Sized>(self, group: Group<'_, '_, H>) -> Option<T>;
}

impl<T: FromStr> ByFromStr<T> for Field<T> {
    #[inline(always)]
    fn pointed_value<H: Haystack + ?Sized>(self, mut group: Group<'_, '_, H>) -> Option<T> {
        group.part().text()?.parse().ok()
    }
}

/// The way for the rest. It takes `&self`, so it is tried last.
pub trait ByItem<T> {
    /// What the item's own pattern gives.
    #[inline(always)]
    fn pointed_value<'h, H: Haystack + ?Sized>(&self, mut group: Group<'_, 'h, H>) -> Option<T>
    where
        T: Nested<'h>,
    {
        T::from_whole(Sliceable::recast(group.part())?)
    }
}

impl<T> ByItem<T> for Field<T> {}

/// An item that can be the field of another.
#[diagnostic::on_unimplemented(
    message = "a group cannot fill a field of type `{Self}`, which has no `FromStr`",
    label = "no `FromStr`",
    note = "implement `FromStr`, borrow the text as `&str` or `&[u8]`, or name a function with `#[pointed(with = path)]`",
    note = "for a list, name its separator with `#[pointed(split = \",\")]`"
)]
pub trait Nested<'h>: Sized {
    /// What it reads.
    type Haystack: Haystack + ?Sized;

    /// The value of a match of all of `haystack`.
    fn from_whole(haystack: &'h Self::Haystack) -> Option<Self>;
}

/// A haystack that can be the argument `&A` of a user's function.
#[diagnostic::on_unimplemented(
    message = "a function for `with` cannot take `&{A}` here",
    note = "it takes `&str` or, if the item searches bytes, `&[u8]`"
)]
pub trait Lends<A: ?Sized> {
    /// The argument, if the text can be one.
    fn lend(&self) -> Option<&A>;
}

impl<H: Haystack + ?Sized> Lends<str> for H {
    #[inline]
    fn lend(&self) -> Option<&str> {
        self.text()
    }
}

impl Lends<[u8]> for [u8] {
    #[inline]
    fn lend(&self) -> Option<&[u8]> {
        Some(self)
    }
}

/// A user's function, in the place of `pointed_value`.
#[inline(always)]
pub fn with<'h, H: Haystack + Lends<A> + ?Sized, A: ?Sized + 'h, T, E>(
    function: impl FnOnce(&'h A) -> Result<T, E>,
    mut group: Group<'_, 'h, H>,
) -> Option<T> {
    function(group.part().lend()?).ok()
}
