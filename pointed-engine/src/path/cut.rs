//! The groups of a token, whose rule and span are known.

use crate::text::is_continuation;

/// The steps that cut a token into groups, where one byte decides each choice. The token is known to
/// match, so no step checks anything.
#[derive(Debug)]
pub struct Cut<'h, const SLOTS: usize> {
    slots: [usize; SLOTS],
    haystack: &'h [u8],
    at: usize,
    end: usize,
}

impl<'h, const SLOTS: usize> Cut<'h, SLOTS> {
    /// At the start of a token, which is group 0.
    #[inline(always)]
    pub fn new(haystack: &'h [u8], start: usize, end: usize) -> Self {
        let mut cut = Self { slots: [usize::MAX; SLOTS], haystack, at: end, end };
        cut.tag(1);
        cut.at = start;
        cut.tag(0);
        cut
    }

    /// Records the offset.
    #[inline(always)]
    pub fn tag(&mut self, slot: usize) {
        if let Some(slot) = self.slots.get_mut(slot) {
            *slot = self.at;
        }
    }

    /// The next byte of the token.
    #[inline(always)]
    #[must_use]
    pub fn peek(&self) -> Option<u8> {
        count!(Walk, 1);
        self.haystack.get(..self.end)?.get(self.at).copied()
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
        self.at = self.end - len;
    }

    /// The groups.
    #[inline(always)]
    #[must_use]
    pub fn finish(self) -> [usize; SLOTS] {
        self.slots
    }
}
