//! Input that the caller hands over, chunk by chunk.

use core::fmt;

use pointed_engine::window::Window;

use super::feed_error::FeedError;
use super::job::{Job, Search};

/// Searches input that comes in chunks, in the caller's buffer `B`. It needs no heap.
///
/// [`Regex::finder`](crate::Regex::finder) makes one that gives each [`Found`](crate::Found), and `J` is then the
/// pattern. For an enum, `J` is [`TokensOf`](crate::TokensOf), [`MatchesOf`](crate::MatchesOf) or
/// [`RulesOf`](crate::RulesOf).
///
/// ```
/// use pointed_regex::pointed_regex;
///
/// let mut finder = pointed_regex!(r"(?<key>\w+)=(?<value>\d+)").finder([0; 256]);
/// let mut keys = Vec::new();
/// for chunk in ["wid", "th=80 height", "=24"] {
///     finder.feed(chunk, |found| keys.push((found.range(), found["key"].to_owned())))?;
/// }
/// assert_eq!((keys.len(), finder.offset()), (1, 18));
/// finder.finish(|found| keys.push((found.range(), found["key"].to_owned())))?;
/// assert_eq!(keys, [(0..8, "width".into()), (9..18, "height".into())]);
/// # Ok::<(), pointed_regex::FeedError>(())
/// ```
#[must_use = "a finder does nothing until it is fed"]
pub struct Finder<J: Job, B> {
    search: Search<J>,
    buffer: B,
}

impl<J: Job, B: AsMut<[u8]>> Finder<J, B> {
    #[inline]
    pub(super) fn new(state: J::State, buffer: B) -> Self {
        Self { search: Search::new(state), buffer }
    }

    /// Takes the next chunk, of any size and cut anywhere. Calls `each` with all that has become certain.
    ///
    /// # Errors
    ///
    /// If an undecided stretch outgrows the buffer, or text is not UTF-8. The rest of the chunk is still searched.
    #[inline]
    pub fn feed(&mut self, chunk: impl AsRef<[u8]>, mut each: impl FnMut(J::Item<'_>)) -> Result<(), FeedError> {
        self.run(chunk.as_ref(), &mut each)
    }

    /// Ends the input, and calls `each` with what that decides. Afterwards the finder is ready for a new input.
    ///
    /// # Errors
    ///
    /// If text ends inside a character.
    #[inline]
    pub fn finish(&mut self, mut each: impl FnMut(J::Item<'_>)) -> Result<(), FeedError> {
        self.search.window.close();
        let outcome: Result<(), FeedError> = self.run(&[], &mut each);
        self.search.window = Window::NEW;
        J::restart(&mut self.search.state, None);
        outcome
    }

    /// How many bytes of this input it has been fed.
    #[must_use]
    pub fn offset(&self) -> u64 {
        self.search.window.received()
    }

    /// Whether it is still passing over a stretch that has outgrown the buffer, and so may be missing matches.
    #[must_use]
    pub fn is_skipping(&self) -> bool {
        self.search.window.is_skipping()
    }

    fn run(&mut self, mut chunk: &[u8], each: &mut impl FnMut(J::Item<'_>)) -> Result<(), FeedError> {
        let (search, buffer, mut outcome) = (&mut self.search, self.buffer.as_mut(), Ok(()));
        loop {
            match search.next(buffer) {
                Ok(Some(span)) => each(search.item(buffer, span)),
                Err(fault) => FeedError::add(&mut outcome, fault),
                Ok(None) if chunk.is_empty() => return outcome,
                Ok(None) => {
                    if search.room(buffer, 1).is_empty()
                        && let Some(fault) = search.give_up(buffer)
                    {
                        FeedError::add(&mut outcome, fault);
                    }
                    let room: &mut [u8] = search.room(buffer, 1);
                    let count: usize = room.len().min(chunk.len());
                    room[..count].copy_from_slice(&chunk[..count]);
                    if count == 0 {
                        search.window.passed(chunk.len());
                        return outcome;
                    }
                    search.window.filled(count);
                    chunk = chunk.get(count..).unwrap_or_default();
                }
            }
        }
    }
}

impl<J: Job, B: Clone> Clone for Finder<J, B> {
    fn clone(&self) -> Self {
        Self { search: self.search.clone(), buffer: self.buffer.clone() }
    }
}

impl<J: Job, B> fmt::Debug for Finder<J, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Finder").field("offset", &self.search.window.received()).finish_non_exhaustive()
    }
}
