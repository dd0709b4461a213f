//! From the text of a group to the value of a field.
//!
//! Generated code calls `Field::<T>::from_group`. An inherent function goes before one of a trait,
//! so borrowed text and numbers have their own, under any alias, and other types get `FromStr`.

use core::marker::PhantomData;
use core::str::FromStr;

use pointed_engine::vector::FAST;

use super::numbers;
use super::reader::Group;
use crate::text::Haystack;

/// Stands for a field of type `T`.
#[derive(Debug)]
pub struct Field<T>(PhantomData<T>);

impl<'h> Field<&'h str> {
    /// The text, if it is UTF-8.
    #[inline(always)]
    pub fn from_group<H: Haystack + ?Sized>(mut group: Group<'_, 'h, H>) -> Option<&'h str> {
        group.part().text()
    }
}

impl<'h> Field<&'h [u8]> {
    /// The bytes.
    #[inline(always)]
    pub fn from_group<H: Haystack + ?Sized>(mut group: Group<'_, 'h, H>) -> Option<&'h [u8]> {
        group.bytes()
    }
}

macro_rules! integers {
    ($($type:ty),*) => {$(
        impl Field<$type> {
            /// What `FromStr` gives.
            #[inline(always)]
            pub fn from_group<H: Haystack + ?Sized>(mut group: Group<'_, '_, H>) -> Option<$type> {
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
            pub fn from_group<H: Haystack + ?Sized>(mut group: Group<'_, '_, H>) -> Option<$type> {
                $quick(group.enter().raw(), group.start, group.end).or_else(|| seldom(group.enter(), group.start, group.end))
            }
        }
    )*};
}

floats!(f32: numbers::single, f64: numbers::double);

impl Field<char> {
    /// What `FromStr` gives.
    #[inline(always)]
    pub fn from_group<H: Haystack + ?Sized>(mut group: Group<'_, '_, H>) -> Option<char> {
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

/// The way for every other type.
pub trait ByFromStr<T> {
    /// What `FromStr` gives, if the group is UTF-8.
    #[inline(always)]
    fn from_group<H: Haystack + ?Sized>(mut group: Group<'_, '_, H>) -> Option<T>
    where
        T: FieldType,
    {
        T::from_text(group.part().text()?)
    }
}

impl<T> ByFromStr<T> for Field<T> {}

/// `FromStr`, with an error message of our own.
#[diagnostic::on_unimplemented(
    message = "a group cannot fill a field of type `{Self}`, which has no `FromStr`",
    label = "no `FromStr`",
    note = "implement `FromStr`, borrow the text as `&str` or `&[u8]`, or name a function with `#[pointed(with = path)]`"
)]
pub trait FieldType: Sized {
    /// The value, if the text is one.
    fn from_text(text: &str) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: FromStr> FieldType for T {
    #[inline]
    fn from_text(text: &str) -> Option<T> {
        text.parse().ok()
    }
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

/// A user's function, in the place of `from_group`.
#[inline(always)]
pub fn with<'h, H: Haystack + Lends<A> + ?Sized, A: ?Sized + 'h, T, E>(
    function: impl FnOnce(&'h A) -> Result<T, E>,
    mut group: Group<'_, 'h, H>,
) -> Option<T> {
    function(group.part().lend()?).ok()
}
