//! The groups of a match, on their way into fields.

use core::fmt;

use super::parse_error::ParseError;
use crate::text::Haystack;

/// A field, by its line in the list of an item's fields. A line is as `Point.x: i32`.
#[derive(Clone, Copy, Eq, Hash, PartialEq)]
pub(crate) struct Label {
    pub(crate) list: &'static &'static str,
    pub(crate) line: usize,
}

impl Label {
    pub(crate) fn with_type(self) -> &'static str {
        self.list.split('\n').nth(self.line).unwrap_or_default()
    }

    pub(crate) fn name(self) -> &'static str {
        self.with_type().split(':').next().unwrap_or_default()
    }
}

impl fmt::Debug for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.with_type().fmt(f)
    }
}

/// Hands out groups, and remembers the last. So a field that fails has nothing to report, and on a
/// small chip all fields share one way out.
#[derive(Debug)]
pub struct Reader<'h, H: ?Sized> {
    pub(crate) haystack: &'h H,
    pub(crate) field: Label,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

/// A group that took part, and the number of its field.
#[derive(Debug)]
pub struct Group<'r, 'h, H: ?Sized> {
    pub(crate) reader: &'r mut Reader<'h, H>,
    pub(crate) field: usize,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl<'h, H: Haystack + ?Sized> Reader<'h, H> {
    #[inline(always)]
    pub(crate) fn new(haystack: &'h H, list: &'static &'static str) -> Self {
        Self { haystack, field: Label { list, line: 0 }, start: 0, end: 0 }
    }

    /// The error for the last group.
    #[inline(always)]
    pub(crate) fn error(&self) -> ParseError {
        ParseError::refused(self.haystack.raw(), self.field, self.start..self.end)
    }

    /// The value of a group that takes part in every match, unless `convert` refuses it.
    #[inline(always)]
    pub fn required<T>(
        &mut self,
        slots: &[usize],
        (group, field): (usize, usize),
        convert: impl FnOnce(Group<'_, 'h, H>) -> Option<T>,
    ) -> Option<T> {
        let &[start, end] = slots.as_chunks().0.get(group)?;
        convert(Group { reader: self, field, start, end })
    }

    /// Whether a group took part.
    #[inline(always)]
    pub fn took_part(&self, slots: &[usize], group: usize) -> bool {
        slots.get(2 * group + 1).is_some_and(|&end| end != usize::MAX)
    }

    /// As `required`, for a group that may take no part. `convert` may give a `T` or an `Option<T>`.
    #[inline(always)]
    pub fn optional<T, U: Into<Option<T>>>(
        &mut self,
        slots: &[usize],
        (group, field): (usize, usize),
        convert: impl FnOnce(Group<'_, 'h, H>) -> Option<U>,
    ) -> Option<Option<T>> {
        match slots.get(2 * group + 1) {
            Some(&usize::MAX) => Some(None),
            _ => self.required(slots, (group, field), convert).map(U::into),
        }
    }
}

impl<'h, H: Haystack + ?Sized> Group<'_, 'h, H> {
    #[inline(always)]
    pub(crate) fn enter(&mut self) -> &'h H {
        (self.reader.field.line, self.reader.start, self.reader.end) = (self.field, self.start, self.end);
        self.reader.haystack
    }

    #[inline(always)]
    pub(crate) fn part(&mut self) -> &'h H {
        self.enter().part(self.start..self.end)
    }

    #[inline(always)]
    pub(crate) fn bytes(&mut self) -> Option<&'h [u8]> {
        self.enter().raw().get(self.start..self.end)
    }
}
