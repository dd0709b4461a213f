//! Where edited text goes.

use core::convert::Infallible;
use core::fmt;

/// A writer for [`Regex::write_replaced`](crate::Regex::write_replaced) that needs no `std`.
///
/// Text goes to any [`fmt::Write`]. Bytes go to a `Vec<u8>`, to a `&mut [u8]`, which shrinks to
/// the part that is still free, to a `dyn io::Write`, to a closure, or to a type of your own.
///
/// ```
/// # use pointed_regex::pointed_regex;
/// let mut buffer = [0; 8];
/// let mut free = &mut buffer[..];
/// pointed_regex!(b"[0-9]").write_replaced(b"a1b2", b"#", &mut free).unwrap();
/// let written = 8 - free.len();
/// assert_eq!(&buffer[..written], b"a#b#");
/// ```
#[diagnostic::on_unimplemented(
    note = "text goes to a `fmt::Write`; bytes go to a `Vec<u8>`, a `&mut [u8]`, a `dyn io::Write` or a closure"
)]
pub trait Sink<H: ?Sized> {
    /// Why a write can fail.
    type Error;

    /// Writes all of `piece`.
    ///
    /// # Errors
    ///
    /// If the writer cannot take it.
    ///
    /// ```
    /// use pointed_regex::Sink;
    ///
    /// struct Length(usize);
    ///
    /// impl Sink<[u8]> for Length {
    ///     type Error = core::convert::Infallible;
    ///
    ///     fn put(&mut self, piece: &[u8]) -> Result<(), Self::Error> {
    ///         self.0 += piece.len();
    ///         Ok(())
    ///     }
    /// }
    ///
    /// let mut length = Length(0);
    /// pointed_regex::pointed_regex!(b"a+").write_replaced(b"baaa", b"", &mut length).unwrap();
    /// assert_eq!(length.0, 1);
    /// ```
    fn put(&mut self, piece: &H) -> Result<(), Self::Error>;
}

impl<W: fmt::Write + ?Sized> Sink<str> for W {
    type Error = fmt::Error;

    fn put(&mut self, piece: &str) -> fmt::Result {
        self.write_str(piece)
    }
}

#[cfg(feature = "alloc")]
impl Sink<[u8]> for alloc::vec::Vec<u8> {
    type Error = Infallible;

    fn put(&mut self, piece: &[u8]) -> Result<(), Infallible> {
        self.extend_from_slice(piece);
        Ok(())
    }
}

#[cfg(feature = "std")]
impl Sink<[u8]> for dyn std::io::Write + '_ {
    type Error = std::io::Error;

    fn put(&mut self, piece: &[u8]) -> std::io::Result<()> {
        self.write_all(piece)
    }
}

#[diagnostic::do_not_recommend]
impl<F: FnMut(&[u8])> Sink<[u8]> for F {
    type Error = Infallible;

    fn put(&mut self, piece: &[u8]) -> Result<(), Infallible> {
        self(piece);
        Ok(())
    }
}

impl Sink<[u8]> for &mut [u8] {
    type Error = BufferFull;

    fn put(&mut self, piece: &[u8]) -> Result<(), BufferFull> {
        self.split_off_mut(..piece.len()).ok_or(BufferFull(()))?.copy_from_slice(piece);
        Ok(())
    }
}

/// The output does not fit in the `&mut [u8]`. The pieces that did fit are in it.
///
/// ```
/// # use pointed_regex::pointed_regex;
/// assert!(pointed_regex!(b"a").write_replaced(b"aa", b"xy", &mut &mut [0; 3][..]).is_err());
/// ```
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct BufferFull(());

impl fmt::Display for BufferFull {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the output does not fit in the buffer")
    }
}

impl core::error::Error for BufferFull {}
