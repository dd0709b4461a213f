//! Why text gave no value.

use core::fmt;
use core::ops::Range;

use pointed_engine::text::is_continuation;

use super::reader::Label;
use crate::pattern::Stop;
use crate::text::{Mismatch, Quoted};

/// The bytes of a field's text that an error keeps.
const KEPT: usize = 32;

/// The error of `parse`: the input did not match, or a field could not take its text.
///
/// It needs no heap and does not borrow the input. It keeps the first 32 bytes of a field's text.
///
/// ```
/// # use pointed_regex::pointed_regex;
/// pointed_regex! { #[derive(Debug)] struct Level(u8) = "level=([0-9]+)"; }
///
/// assert_eq!(Level::parse("level=x").unwrap_err().to_string(), "expected [0-9] at offset 6, found 'x'");
/// assert_eq!(Level::parse("level=300").unwrap_err().to_string(), r#"field `Level.0: u8` cannot take "300" at offset 6"#);
/// ```
#[derive(Clone, Copy)]
pub struct ParseError(Cause);

#[derive(Clone, Copy)]
enum Cause {
    Mismatch(Stop),
    Field { field: Label, start: usize, end: usize, text: [u8; KEPT] },
}

impl ParseError {
    #[inline(always)]
    pub(crate) fn stopped(stop: Stop) -> Self {
        Self(Cause::Mismatch(stop))
    }

    #[cold]
    #[cfg_attr(not(target_os = "none"), inline(never))]
    #[cfg_attr(target_os = "none", inline(always))]
    pub(crate) fn refused(haystack: &[u8], field: Label, Range { start, end }: Range<usize>) -> Self {
        // A plain copy would bring in `memcpy`, which is large on a small chip.
        let text = core::array::from_fn(|index| {
            haystack.get(start.wrapping_add(index)).filter(|_| index < end - start).map_or(0, |&byte| byte)
        });
        Self(Cause::Field { field, start, end, text })
    }

    /// Where the input stopped matching, or where the field's text starts.
    ///
    /// ```
    /// # pointed_regex::pointed_regex! { #[derive(Debug)] struct Level(u8) = "level=([0-9]+)"; }
    /// assert_eq!(Level::parse("lever").unwrap_err().offset(), 4);
    /// ```
    #[must_use]
    pub fn offset(&self) -> usize {
        self.range().start
    }

    /// The field's text. For a mismatch, it is empty.
    ///
    /// ```
    /// # pointed_regex::pointed_regex! { #[derive(Debug)] struct Level(u8) = "level=([0-9]+)"; }
    /// assert_eq!(Level::parse("level=300").unwrap_err().range(), 6..9);
    /// ```
    #[must_use]
    pub fn range(&self) -> Range<usize> {
        match self.0 {
            Cause::Mismatch(stop) => stop.offset..stop.offset,
            Cause::Field { start, end, .. } => start..end,
        }
    }

    /// The field that could not take its text, after its struct or variant.
    ///
    /// ```
    /// # pointed_regex::pointed_regex! { #[derive(Debug)] struct Level(u8) = "level=([0-9]+)"; }
    /// assert_eq!(Level::parse("level=300").unwrap_err().field(), Some("Level.0"));
    /// ```
    #[must_use]
    pub fn field(&self) -> Option<&'static str> {
        let Cause::Field { field, .. } = self.0 else { return None };
        Some(field.name())
    }

    /// What was expected, if the input did not match.
    ///
    /// ```
    /// # pointed_regex::pointed_regex! { #[derive(Debug)] struct Level(u8) = "level=([0-9]+)"; }
    /// assert_eq!(Level::parse("lever").unwrap_err().mismatch().unwrap().expected().to_string(), "'l'");
    /// ```
    #[must_use]
    pub fn mismatch(&self) -> Option<Mismatch> {
        let Cause::Mismatch(stop) = self.0 else { return None };
        Some(stop.mismatch())
    }
}

impl PartialEq for ParseError {
    fn eq(&self, other: &Self) -> bool {
        let refusal = |error: &Self| match error.0 {
            Cause::Mismatch(_) => None,
            Cause::Field { field, start, end, text } => Some((field, start, end, text)),
        };
        refusal(self) == refusal(other) && self.mismatch() == other.mismatch()
    }
}

impl Eq for ParseError {}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (field, start, end, text) = match &self.0 {
            Cause::Mismatch(stop) => return stop.mismatch().fmt(f),
            Cause::Field { field, start, end, text } => (field.with_type(), start, end, text),
        };
        // The last byte that is kept only tells whether the cut is inside a character.
        let (text, more) = match text.get(..end - start) {
            Some(text) => (text, ""),
            None => (&text[..(KEPT - 4..KEPT).rfind(|&cut| !is_continuation(text[cut])).unwrap_or(KEPT)], "…"),
        };
        write!(f, "field `{field}` cannot take {:?}{more} at offset {start}", Quoted(text))
    }
}

impl fmt::Debug for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ParseError({self})")
    }
}

impl core::error::Error for ParseError {}
