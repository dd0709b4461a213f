//! What is searched for in a window, and the loop that takes what is certain.

use core::fmt;
use core::ops::Range;

use pointed_engine::search::Progress;
use pointed_engine::window::{Fault, Frontier, Window};

use crate::pattern::Words;
use crate::text::{Haystack, Quoted, Sliceable};

/// The two ends of something in a window.
pub(super) type Span = (usize, usize);

/// A pattern, or a question about an enum. Users cannot name this.
pub trait Job {
    /// What it searches.
    type Haystack: Haystack + ?Sized;
    /// An iteration over a window, and what it found last.
    type State: Clone;
    /// The points of its watch.
    type Places: Words;
    /// What the caller is given.
    type Item<'b>;

    /// Lends its frontier.
    fn frontier<T>(state: &Self::State, work: impl FnOnce(&dyn Frontier) -> T) -> T;

    /// Starts an iteration. With `None`, it is also the start of a new input.
    fn restart(state: &mut Self::State, progress: Option<Progress>);

    /// The next thing in `text` as if that were all the input. Those from `starts` are known to be certain.
    fn next(state: &mut Self::State, text: &[u8], starts: Range<usize>) -> Option<Span>;

    /// Whether the caller is given the last thing.
    #[inline(always)]
    fn is_given(_state: &Self::State) -> bool {
        true
    }

    /// The last thing, where `text` starts at offset `base` of the input.
    fn item<'b>(state: &mut Self::State, text: &'b [u8], span: Span, base: u64) -> Self::Item<'b>;
}

/// A job and its window, without the buffer.
pub(super) struct Search<J: Job> {
    pub(super) state: J::State,
    pub(super) window: Window,
    places: J::Places,
}

impl<J: Job> Search<J> {
    #[inline]
    pub(super) fn new(state: J::State) -> Self {
        Self { state, window: Window::NEW, places: Words::NONE }
    }

    /// The next thing that is certain. After `None` it needs more input, and after an error it can go on.
    #[inline(always)]
    pub(super) fn next(&mut self, buffer: &mut [u8]) -> Result<Option<Span>, Fault> {
        let (state, window, places) = (&mut self.state, &mut self.window, self.places.as_mut());
        loop {
            if !window.is_searching() {
                let begin = |frontier: &dyn Frontier| match J::Haystack::TEXT {
                    true => window.begin::<true>(frontier, buffer, places),
                    false => window.begin::<false>(frontier, buffer, places),
                };
                let Some(progress) = J::frontier(state, begin)? else { return Ok(None) };
                J::restart(state, Some(progress));
            }
            let next: Option<Span> = J::next(state, window.text(buffer), window.starts());
            if (next.is_some_and(|span| window.take(span))
                || J::frontier(state, |frontier| window.decide(frontier, buffer, places, next)))
                && J::is_given(state)
                && !next.is_some_and(|span| window.is_suspect(span))
            {
                return Ok(next);
            }
        }
    }

    #[inline]
    pub(super) fn item<'b>(&mut self, buffer: &'b [u8], span: Span) -> J::Item<'b> {
        J::item(&mut self.state, self.window.text(buffer), span, self.window.offset(0))
    }

    /// As [`Window::room`].
    #[inline]
    pub(super) fn room<'b>(&mut self, buffer: &'b mut [u8], wanted: usize) -> &'b mut [u8] {
        J::frontier(&self.state, |frontier| self.window.room(frontier, buffer, wanted))
    }

    /// As [`Window::give_up`].
    #[cold]
    pub(super) fn give_up(&mut self, buffer: &mut [u8]) -> Option<Fault> {
        J::frontier(&self.state, |frontier| self.window.give_up(frontier, buffer, self.places.as_mut()))
    }
}

impl<J: Job> Clone for Search<J> {
    fn clone(&self) -> Self {
        Self { state: self.state.clone(), window: self.window.clone(), places: self.places }
    }
}

/// The two ways to start a question about an enum, whose type has a `fn state()`.
macro_rules! starts {
    () => {
        /// For input that comes in chunks. `buffer` is as for [`Regex::finder`](crate::Regex::finder).
        #[inline]
        pub fn finder<B: AsMut<[u8]>>(buffer: B) -> super::finder::Finder<Self, B> {
            super::finder::Finder::new(Self::state(), buffer)
        }

        /// For a reader.
        #[cfg(feature = "std")]
        pub fn find_in<Reader: std::io::Read>(reader: Reader) -> super::reader::FindIn<Self, Reader> {
            super::reader::FindIn::new(Self::state(), reader)
        }
    };
}
pub(super) use starts;

/// The text of a token, or of a rule's match, in input that comes in chunks.
///
/// ```
/// use pointed_regex::{MatchesOf, pointed_regex};
///
/// pointed_regex! { enum Word { Any = r"\w+" } }
///
/// let mut matches = MatchesOf::<Word>::find_in(&b"  to be"[..]);
/// let (_, piece) = matches.next()?.unwrap();
/// assert_eq!((piece.range(), piece.as_str(), piece.as_bytes()), (2..4, "to", &b"to"[..]));
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Piece<'b, H: ?Sized = str> {
    pub(super) start: u64,
    pub(super) text: &'b H,
}

impl<'b, H: Haystack + ?Sized> Piece<'b, H> {
    /// Its offsets in the whole input.
    #[inline]
    #[must_use]
    pub fn range(&self) -> Range<u64> {
        self.start..self.start + self.as_bytes().len() as u64
    }

    /// The bytes.
    #[inline]
    #[must_use]
    pub fn as_bytes(&self) -> &'b [u8] {
        self.text.raw()
    }
}

impl<'b> Piece<'b> {
    /// The text.
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> &'b str {
        self.text
    }
}

impl<H: ?Sized> Clone for Piece<'_, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized> Copy for Piece<'_, H> {}

impl<H: Haystack + ?Sized> fmt::Debug for Piece<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Piece").field("range", &self.range()).field("text", &Quoted(self.as_bytes())).finish()
    }
}
