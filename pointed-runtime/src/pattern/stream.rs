//! A full match of input that arrives in pieces.

use pointed_engine::stream::{Flow, Memory};
use pointed_engine::text::{Decoder, Input, Reading, Unit};

use super::machines::{Kinds, Machines, Pattern, TypesOf};
use super::refusals;
use super::regex::Regex;

pub(crate) type DecoderOf<P> = <<TypesOf<P> as Kinds>::Reading as Reading>::Decoder;

/// Reads a symbol of a stream, whose bytes nobody has checked.
#[inline(always)]
pub(crate) fn read<P: Pattern>(bytes: &[u8], at: usize) -> Option<(usize, usize)> {
    Input::<<TypesOf<P> as Kinds>::Reading>::new(const { P::Machines::SEARCH.alphabet }, bytes).unchecked_at(at)
}

#[inline(always)]
fn flow<M: Machines>() -> Flow<<M::Types as Kinds>::Core> {
    const { Flow { machine: M::CORE, program: M::SEARCH.points, unanchored: false } }
}

/// What the input of a [`Stream`] amounts to so far.
///
/// ```
/// use pointed_regex::{Status, pointed_regex};
///
/// let mut stream = pointed_regex!(b"OK").stream();
/// assert_eq!(b"OK!".map(|byte| stream.push(byte)), [Status::Partial, Status::Match, Status::Dead]);
/// ```
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub enum Status {
    /// It is a full match.
    Match,
    /// It is not, but some continuation is.
    Partial,
    /// No continuation is. Inside a character of several bytes, this may wait for its last byte.
    Dead,
}

impl<P: Pattern> Regex<P> {
    /// Starts a full match of input that arrives in pieces.
    ///
    /// ```
    /// use pointed_regex::{Status, pointed_regex};
    ///
    /// assert_eq!(pointed_regex!(r"\d+").stream().feed(b"12"), Status::Match);
    /// ```
    #[must_use]
    pub const fn stream(&self) -> Stream<P> {
        const { refusals::streams::<P::Machines, <TypesOf<P> as Kinds>::Core>() };
        Stream { state: Memory::FRESH, decoder: Decoder::FRESH }
    }
}

/// A full match in progress. It keeps no input: for a pattern over bytes that has a DFA, it is one
/// or two bytes. It can be made in a `const`.
///
/// ```
/// use pointed_regex::{Status, Stream, pointed_regex};
/// use std::sync::Mutex;
///
/// pointed_regex! { struct Command = br"AT\+[A-Z]+\r"; }
/// static LINE: Mutex<Stream<Command>> = Mutex::new(Command.stream());
///
/// assert_eq!(LINE.lock().unwrap().feed(b"AT+RST\r"), Status::Match);
/// assert_eq!(size_of::<Stream<Command>>(), 1);
/// ```
pub struct Stream<P: Pattern> {
    state: <TypesOf<P> as Kinds>::Stream,
    decoder: DecoderOf<P>,
}

impl<P: Pattern> Stream<P> {
    /// Takes one byte.
    ///
    /// ```
    /// use pointed_regex::{Status, pointed_regex};
    ///
    /// assert_eq!(pointed_regex!(b"ab").stream().push(b'a'), Status::Partial);
    /// ```
    #[inline]
    pub fn push(&mut self, byte: u8) -> Status {
        self.feed(&[byte])
    }

    /// Takes a chunk, which may end inside a character.
    ///
    /// ```
    /// use pointed_regex::{Status, pointed_regex};
    ///
    /// let mut stream = pointed_regex!("é").stream();
    /// assert_eq!((stream.feed(b"\xC3"), stream.feed(b"\xA9")), (Status::Partial, Status::Match));
    /// ```
    pub fn feed(&mut self, bytes: &[u8]) -> Status {
        bytes.iter().for_each(|&byte| self.take(Some(byte)));
        self.status()
    }

    #[inline(always)]
    fn take(&mut self, byte: Option<u8>) {
        self.decoder.feed(byte, read::<P>, |symbol, _| {
            self.state.step(&flow::<P::Machines>(), symbol);
        });
    }

    /// What the input amounts to so far.
    ///
    /// ```
    /// use pointed_regex::{Status, pointed_regex};
    ///
    /// assert_eq!(pointed_regex!(b"a*").stream().status(), Status::Match);
    /// ```
    #[must_use]
    pub fn status(&self) -> Status {
        let flow = flow::<P::Machines>();
        let mut ended = *self;
        // Half a character matches nothing, unless the pattern names bytes.
        if const { matches!(P::Machines::SEARCH.alphabet.unit, Unit::BytesInContext) } {
            ended.take(None);
        }
        if !ended.decoder.is_waiting() && ended.state.ends(&flow) {
            Status::Match
        } else if self.state.is_dead(&flow) {
            Status::Dead
        } else {
            Status::Partial
        }
    }

    /// Forgets the input.
    ///
    /// ```
    /// use pointed_regex::{Status, pointed_regex};
    ///
    /// let mut stream = pointed_regex!(b"a").stream();
    /// stream.feed(b"noise");
    /// stream.reset();
    /// assert_eq!(stream.push(b'a'), Status::Match);
    /// ```
    pub const fn reset(&mut self) {
        *self = Regex::<P>::NEW.stream();
    }
}

impl<P: Pattern> Clone for Stream<P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P: Pattern> Copy for Stream<P> {}

impl<P: Pattern> core::fmt::Debug for Stream<P> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Stream").field("status", &self.status()).finish_non_exhaustive()
    }
}
