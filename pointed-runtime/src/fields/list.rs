//! A field whose group is cut at a separator.

#[cfg(feature = "alloc")]
use alloc::{
    boxed::Box,
    collections::{BTreeSet, VecDeque},
    vec::Vec,
};

use super::reader::Group;
use crate::text::Haystack;

/// A collection that has room for any number of parts, so that no haystack can make it panic.
#[diagnostic::on_unimplemented(
    message = "`split` cannot fill a field of type `{Self}`",
    note = "it fills a `Vec`, a `VecDeque`, a boxed slice, a `BTreeSet` or a `HashSet`, and needs the feature `alloc`"
)]
pub trait List<T>: Sized {
    /// All of `parts`, unless one is `None`.
    fn of(parts: impl Iterator<Item = Option<T>>) -> Option<Self>;
}

macro_rules! lists {
    ($($feature:literal $type:ty $(where $($bound:path),*)?;)*) => {$(
        #[cfg(feature = $feature)]
        #[diagnostic::do_not_recommend]
        impl<T $(: $($bound +)*)?> List<T> for $type {
            #[inline]
            fn of(parts: impl Iterator<Item = Option<T>>) -> Option<Self> {
                parts.collect()
            }
        }
    )*};
}

lists! {
    "alloc" Vec<T>;
    "alloc" VecDeque<T>;
    "alloc" Box<[T]>;
    "alloc" BTreeSet<T> where Ord;
    "std" std::collections::HashSet<T> where Eq, core::hash::Hash;
}

/// Converts each part of a group. The reader is left at the part that fails.
#[inline]
pub fn split<'h, H: Haystack + ?Sized, T, L: List<T>>(
    Group { reader, field, start, end }: Group<'_, 'h, H>,
    separator: &[u8],
    mut convert: impl FnMut(Group<'_, 'h, H>) -> Option<T>,
) -> Option<L> {
    let (bytes, mut next): (&[u8], Option<usize>) = (reader.haystack.raw().get(..end)?, (start < end).then_some(start));
    let parts = core::iter::from_fn(|| {
        let start: usize = next?;
        let cut: Option<usize> =
            (start..end).find(|&at| bytes.get(at..).is_some_and(|rest| rest.starts_with(separator)));
        next = cut.map(|cut| cut + separator.len());
        Some(convert(Group { reader, field, start, end: cut.unwrap_or(end) }))
    });
    L::of(parts)
}
