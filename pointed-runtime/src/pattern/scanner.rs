//! A search of input that arrives in pieces.

use pointed_engine::stream::{Flow, Memory};
use pointed_engine::text::Decoder;

use super::machines::{Kinds, Machines, Pattern, TypesOf};
use super::refusals;
use super::regex::Regex;
use super::stream::{DecoderOf, read};

impl<P: Pattern> Regex<P> {
    /// Starts a search of input that arrives in pieces.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// let mut ends = Vec::new();
    /// pointed_regex!(b"OK").scanner().feed(b"..OK..", |end| ends.push(end));
    /// assert_eq!(ends, [4]);
    /// ```
    #[must_use]
    pub const fn scanner(&self) -> Scanner<P> {
        const { refusals::scans::<P::Machines, <TypesOf<P> as Kinds>::Scan>() };
        Scanner { state: Memory::FRESH, decoder: Decoder::FRESH, offset: 0, reported: false }
    }
}

/// Reports each offset of a stream at which some match ends, once and in order, however the input
/// is cut. It keeps no input, and can be made in a `const`.
///
/// A match is reported with its last byte, unless it depends on what follows, as with `\b` or `$`.
///
/// ```
/// # use pointed_regex::pointed_regex;
/// let mut ends = Vec::new();
/// let mut scanner = pointed_regex!(r"\bcat\b").scanner();
/// scanner.feed(b"cat cats c", |end| ends.push(end));
/// scanner.feed(b"at", |end| ends.push(end));
/// scanner.finish(|end| ends.push(end));
/// assert_eq!(ends, [3, 12]);
/// ```
pub struct Scanner<P: Pattern> {
    state: <TypesOf<P> as Kinds>::Scanner,
    decoder: DecoderOf<P>,
    /// Where the next symbol starts.
    offset: u64,
    /// Whether a match that ends at `offset` has been reported.
    reported: bool,
}

impl<P: Pattern> Scanner<P> {
    /// Takes a chunk, and calls `on_match` with each end that is now known.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// let mut ends = Vec::new();
    /// pointed_regex!("a+").scanner().feed(b"baa", |end| ends.push(end));
    /// assert_eq!(ends, [2, 3]);
    /// ```
    pub fn feed(&mut self, bytes: &[u8], mut on_match: impl FnMut(u64)) {
        bytes.iter().for_each(|&byte| self.take(Some(byte), &mut on_match));
    }

    /// Ends the input, and reports the matches that were waiting for what follows. The scanner is
    /// then ready for a new input, whose offsets start from 0.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// let mut ends = Vec::new();
    /// let mut scanner = pointed_regex!("a$").scanner();
    /// scanner.feed(b"aa", |end| ends.push(end));
    /// scanner.finish(|end| ends.push(end));
    /// assert_eq!(ends, [2]);
    /// ```
    pub fn finish(&mut self, mut on_match: impl FnMut(u64)) {
        self.take(None, &mut on_match);
        if !self.reported && self.state.ends(&Self::flow()) {
            on_match(self.offset);
        }
        *self = Regex::<P>::NEW.scanner();
    }

    #[inline(always)]
    fn flow() -> Flow<<TypesOf<P> as Kinds>::Scan> {
        const { Flow { machine: P::Machines::SCAN, program: P::Machines::SEARCH.points, unanchored: true } }
    }

    #[inline(always)]
    fn take(&mut self, byte: Option<u8>, on_match: &mut impl FnMut(u64)) {
        let flow = Self::flow();
        self.decoder.feed(byte, read::<P>, |symbol, width| {
            if self.state.step(&flow, symbol) && !self.reported {
                on_match(self.offset);
            }
            if const { P::Machines::PARTS.empty_everywhere } {
                (1..width as u64).for_each(|inside| on_match(self.offset + inside));
            }
            self.offset += width as u64;
            self.reported = self.state.is_certain(&flow);
            if self.reported {
                on_match(self.offset);
            }
        });
    }
}

impl<P: Pattern> Clone for Scanner<P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P: Pattern> Copy for Scanner<P> {}

impl<P: Pattern> core::fmt::Debug for Scanner<P> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Scanner").field("offset", &self.offset).finish_non_exhaustive()
    }
}
