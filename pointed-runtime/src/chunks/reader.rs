//! Input from an `io::Read`.

use alloc::vec::Vec;
use core::fmt;
use std::io::{self, ErrorKind, Read};

use super::feed_error::FeedError;
use super::job::{Job, Search, Span};

/// The bytes that one read asks for. They are still in the cache when they are searched.
const READ: usize = 64 << 10;

/// The buffer's limit, unless the caller sets another.
const LIMIT: usize = 16 << 20;

/// Searches a reader. [`Regex::find_in`](crate::Regex::find_in) makes one, and `J` is as for a [`Finder`](crate::Finder).
///
/// It is no `Iterator`, since each item borrows from its buffer. It reads 64 KiB at a time, so the reader needs no buffer
/// of its own.
///
/// ```
/// use pointed_regex::pointed_regex;
///
/// let mut matches = pointed_regex!(r"\d+").find_in(&b"1 22 333"[..]).with_limit(1 << 20);
/// let mut ranges = Vec::new();
/// while let Some(found) = matches.next()? {
///     ranges.push(found.range());
/// }
/// assert_eq!(ranges, [0..1, 2..4, 5..8]);
/// # Ok::<(), std::io::Error>(())
/// ```
#[must_use = "nothing is read until `next` is called"]
pub struct FindIn<J: Job, R> {
    pub(super) search: Search<J>,
    pub(super) buffer: Vec<u8>,
    reader: R,
    limit: usize,
}

impl<J: Job, R: Read> FindIn<J, R> {
    pub(super) fn new(state: J::State, reader: R) -> Self {
        Self { search: Search::new(state), buffer: Vec::new(), reader, limit: LIMIT }
    }

    /// Lets the buffer grow to so many bytes, in place of 16 MiB. It holds only what is undecided.
    pub fn with_limit(self, bytes: usize) -> Self {
        Self { limit: bytes, ..self }
    }

    /// The next item, as soon as it is certain; or `None` at the end of the input. `Interrupted` is retried.
    ///
    /// # Errors
    ///
    /// Each says at which offset, and the next call goes on from there.
    ///
    /// | Kind | Cause | Inside it |
    /// | --- | --- | --- |
    /// | `InvalidData` | text is not UTF-8 | a [`FeedError`] |
    /// | `OutOfMemory` | an undecided stretch outgrows [the limit](Self::with_limit) | a [`FeedError`] |
    /// | the reader's | the reader failed | an error whose `source` is the reader's |
    #[inline]
    #[allow(clippy::should_implement_trait, reason = "an item borrows from the buffer")]
    pub fn next(&mut self) -> io::Result<Option<J::Item<'_>>> {
        loop {
            if let Some(span) = self.next_span()? {
                return Ok(Some(self.search.item(&self.buffer, span)));
            } else if !self.read()? {
                return Ok(None);
            }
        }
    }

    /// The next of those that need no more input.
    #[inline]
    pub(super) fn next_span(&mut self) -> io::Result<Option<Span>> {
        self.search.next(&mut self.buffer).map_err(|fault| FeedError::new(fault).into())
    }

    /// Reads once, unless the input had ended before.
    #[inline(never)]
    pub(super) fn read(&mut self) -> io::Result<bool> {
        let Self { search, buffer, reader, limit } = self;
        if search.window.is_closed() {
            return Ok(false);
        }
        if search.room(buffer, READ).len() < READ && buffer.len() < *limit {
            let len: usize = (buffer.len() + buffer.len().max(READ + READ / 16)).min(*limit);
            buffer.reserve_exact(len - buffer.len());
            buffer.resize(len, 0);
        }
        if search.room(buffer, 1).is_empty()
            && let Some(fault) = search.give_up(buffer)
        {
            return Err(FeedError::new(fault).into());
        }
        let room: &mut [u8] = search.room(buffer, 1);
        let len: usize = room.len().min(READ);
        loop {
            match reader.read(&mut room[..len]) {
                Ok(0) => search.window.close(),
                Ok(count) => search.window.filled(count.min(len)),
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                Err(error) => return Err(locate(error, Place::Input(search.window.received()))),
            }
            return Ok(true);
        }
    }
}

impl<J: Job, R> fmt::Debug for FindIn<J, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FindIn").field("offset", &self.search.window.received()).finish_non_exhaustive()
    }
}

/// Its kind is `OutOfMemory` or `InvalidData`, as from a reader.
impl From<FeedError> for io::Error {
    #[cold]
    fn from(error: FeedError) -> Self {
        Self::new(if error.buffer_size().is_some() { ErrorKind::OutOfMemory } else { ErrorKind::InvalidData }, error)
    }
}

/// Where an error came.
#[derive(Clone, Copy, Debug)]
pub(super) enum Place {
    /// After so many bytes were read.
    Input(u64),
    /// After so many were written.
    Output(u64),
}

/// An error of the same kind, which says where it came.
pub(super) fn locate(source: io::Error, place: Place) -> io::Error {
    io::Error::new(source.kind(), Located { source, place })
}

#[derive(Debug)]
struct Located {
    source: io::Error,
    place: Place,
}

impl fmt::Display for Located {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.place {
            Place::Input(offset) => write!(f, "reading failed at offset {offset} of the input: {}", self.source),
            Place::Output(offset) => write!(f, "writing failed at offset {offset} of the output: {}", self.source),
        }
    }
}

impl core::error::Error for Located {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        Some(&self.source)
    }
}
