//! The groups of a match, on their way into fields.

use super::matches::Match;
use super::parse_error::Refusal;
use crate::compiled::{Machines, Slots};
use crate::engine::is_continuation;
use crate::haystack::{Haystack, Sliceable};
use crate::search;

/// A haystack, and two offsets for each group.
#[derive(Debug)]
pub struct Parts<'h, H: ?Sized, S> {
    pub(super) haystack: &'h H,
    pub(super) slots: S,
}

impl<'h, H: Haystack + ?Sized, S: AsRef<[usize]>> Parts<'h, H, S> {
    #[inline(always)]
    pub(super) fn group(&self, index: usize) -> Match<'h, H> {
        let [start, end] = self.slots.as_ref().as_chunks().0.get(index).copied().unwrap_or_default();
        Match::new(self.haystack, start, end)
    }

    /// The value of a group that takes part in every match.
    ///
    /// # Errors
    ///
    /// If `convert` refuses the text.
    #[inline(always)]
    pub fn required<T>(
        &self,
        index: usize,
        field: &'static str,
        convert: impl FnOnce(Match<'h, H>) -> Option<T>,
    ) -> Result<T, Refusal> {
        let group = self.group(index);
        convert(group).ok_or(Refusal { field, start: group.start(), end: group.end() })
    }

    /// The value of a group, if it took part. `convert` may give a `T` or an `Option<T>`.
    ///
    /// # Errors
    ///
    /// If `convert` refuses the text.
    #[inline(always)]
    pub fn optional<T, U: Into<Option<T>>>(
        &self,
        index: usize,
        field: &'static str,
        convert: impl FnOnce(Match<'h, H>) -> Option<U>,
    ) -> Result<Option<T>, Refusal> {
        if self.group(index).end() == usize::MAX { Ok(None) } else { self.required(index, field, convert).map(U::into) }
    }
}

/// The groups of a token, from the machines of its rule.
#[inline]
pub fn parts_by_machines<M: Machines>(token: Match<'_, M::Haystack>) -> Parts<'_, M::Haystack, M::Slots> {
    let mut slots = M::Slots::UNSET;
    search::span_captures::<M>(token.haystack.raw(), (token.start(), token.end()), &mut slots);
    Parts { haystack: token.haystack, slots }
}

/// The steps that cut a token into groups, where one byte decides each choice. The token is known to
/// match, so no step checks anything.
#[derive(Debug)]
pub struct Cut<'h, H: ?Sized, const SLOTS: usize> {
    parts: Parts<'h, H, [usize; SLOTS]>,
    /// The haystack up to the end of the token.
    bytes: &'h [u8],
    at: usize,
}

impl<'h, H: Haystack + ?Sized, const SLOTS: usize> Cut<'h, H, SLOTS> {
    /// At the start of a token, which is group 0.
    #[inline(always)]
    pub fn new(token: Match<'h, H>) -> Self {
        let parts = Parts { haystack: token.haystack, slots: Slots::UNSET };
        let mut cut = Self { parts, bytes: token.haystack.raw().part(0..token.end()), at: token.end() };
        cut.tag(1);
        cut.at = token.start();
        cut.tag(0);
        cut
    }

    /// Records the offset.
    #[inline(always)]
    pub fn tag(&mut self, slot: usize) {
        if let Some(slot) = self.parts.slots.get_mut(slot) {
            *slot = self.at;
        }
    }

    /// The next byte of the token.
    #[inline(always)]
    #[must_use]
    pub fn peek(&self) -> Option<u8> {
        self.bytes.get(self.at).copied()
    }

    /// Over so many bytes.
    #[inline(always)]
    pub fn skip(&mut self, len: usize) {
        self.at += len;
    }

    /// Over one character.
    #[inline]
    pub fn character(&mut self) {
        self.at += 1;
        while self.peek().is_some_and(is_continuation) {
            self.at += 1;
        }
    }

    /// Over all but the last so many bytes.
    #[inline(always)]
    pub fn leave(&mut self, len: usize) {
        self.at = self.parts.group(0).end() - len;
    }

    /// The groups.
    #[inline(always)]
    #[must_use]
    pub fn finish(self) -> Parts<'h, H, [usize; SLOTS]> {
        self.parts
    }
}
