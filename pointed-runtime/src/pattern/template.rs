//! A replacement that `template!` has parsed.

use core::fmt;
use core::marker::PhantomData;

use pointed_format::template::Reference;

use super::groups::Groups;
use super::included::same_bytes;
use super::machines::{Calls, Pattern};
use super::replacer::Replace;
use crate::text::{Sink, Sliceable};

/// The value of `template!`: a [`Replacer`](crate::Replacer) whose groups the compiler checks. It has no size.
///
/// ```
/// use pointed_regex::{pointed_regex, template};
///
/// let swap = template!("$2 $1");
/// assert_eq!(pointed_regex!(r"(\w+), (\w+)").replace("Lovelace, Ada", swap), "Ada Lovelace");
/// ```
pub struct Template<T>(PhantomData<T>);

impl<T> Template<T> {
    /// The one value of a template's type.
    #[doc(hidden)]
    pub const NEW: Self = Self(PhantomData);
}

impl<T> Clone for Template<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Template<T> {}

impl<T> fmt::Debug for Template<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Template").finish_non_exhaustive()
    }
}

/// A template, as it reads for the pattern `P`.
pub trait Pieces<P: Pattern> {
    /// [`str`] or `[u8]`.
    type Text: ?Sized + 'static;
    /// The text before each reference, and the number of its group.
    const PIECES: &'static [(&'static Self::Text, usize)];
    /// The text after the last.
    const LAST: &'static Self::Text;
}

/// The number of a group of `P`, if it has that group.
pub const fn group_of<P: Pattern>(reference: Reference<'_>) -> Option<usize> {
    let (names, mut index) = (P::Machines::LAYOUT.0, 0);
    while index < names.len() {
        match (reference, names[index]) {
            (Reference::Number(number), _) if number == index => return Some(index),
            (Reference::Name(name), Some(own)) if same_bytes(name.as_bytes(), own.as_bytes()) => return Some(index),
            _ => index += 1,
        }
    }
    None
}

/// Its kind of [`Replace`].
pub enum Checked {}

impl<P: Pattern, T: Pieces<P, Text: AsRef<P::Haystack>>> Replace<P, Checked> for Template<T> {
    #[inline]
    fn fixed(&self) -> Option<&P::Haystack> {
        T::PIECES.is_empty().then(|| T::LAST.as_ref())
    }

    #[inline]
    fn write<S: Sink<P::Haystack> + ?Sized>(&mut self, groups: &Groups<'_, P>, out: &mut S) -> Result<(), S::Error> {
        let mut put = |text: &P::Haystack| if text.raw().is_empty() { Ok(()) } else { out.put(text) };
        for &(text, index) in T::PIECES {
            put(text.as_ref())?;
            groups.get(index).map_or(Ok(()), |group| put(group.part()))?;
        }
        put(T::LAST.as_ref())
    }
}
