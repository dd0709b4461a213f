//! Why a finder may have missed something.

use core::fmt;

use pointed_engine::window::Fault;

/// Some of the input could not be searched: an undecided stretch outgrew the buffer, or text was not UTF-8.
///
/// The rest of the chunk has been searched all the same, and the finder can go on. It converts to an `io::Error`,
/// which is what a reader gives.
///
/// ```
/// use pointed_regex::pointed_regex;
///
/// let (mut finder, mut ranges) = (pointed_regex!("[0-9]+").finder([0; 8]), Vec::new());
/// let error = finder.feed("1 23456789012 34 ", |found| ranges.push(found.range())).unwrap_err();
/// assert_eq!((error.offset(), error.buffer_size(), error.count()), (2, Some(8), 1));
/// assert_eq!(ranges, [0..1, 14..16]);
/// ```
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub struct FeedError {
    first: Fault,
    count: usize,
}

impl FeedError {
    pub(super) fn new(first: Fault) -> Self {
        Self { first, count: 1 }
    }

    /// Adds a fault to the outcome of a call.
    pub(super) fn add(outcome: &mut Result<(), Self>, fault: Fault) {
        match outcome {
            Ok(()) => *outcome = Err(Self::new(fault)),
            Err(error) => error.count = error.count.saturating_add(1),
        }
    }

    /// The offset in the whole input at which the stretch starts, or of the invalid bytes.
    #[must_use]
    pub fn offset(&self) -> u64 {
        let (Fault::Full(offset, _) | Fault::Invalid(offset)) = self.first;
        offset
    }

    /// The size of the buffer that was outgrown, or `None` for invalid UTF-8.
    #[must_use]
    pub fn buffer_size(&self) -> Option<usize> {
        let Fault::Full(_, size) = self.first else { return None };
        Some(size)
    }

    /// How many such places the call met. The other methods describe the first.
    #[must_use]
    pub fn count(&self) -> usize {
        self.count
    }
}

impl fmt::Display for FeedError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.first {
            Fault::Full(offset, size) => {
                write!(f, "a possible match at offset {offset} outgrows the buffer of {size} bytes")
            }
            Fault::Invalid(offset) => write!(f, "invalid UTF-8 at offset {offset}"),
        }?;
        if self.count > 1 { write!(f, " (the first of {} faults)", self.count) } else { Ok(()) }
    }
}

impl core::error::Error for FeedError {}
