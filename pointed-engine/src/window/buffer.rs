//! The bookkeeping for a buffer through which input passes.
//!
//! The buffer holds, in turn: the context, text that is decided, text that is not, and the start of a character.
//! A caller [fills](Window::filled) the [room](Window::room), and then iterates over the [text](Window::text) for as
//! long as the window [takes](Window::take) its matches.

use core::ops::Range;

use super::watch::{Frontier, Run, Watch};
use crate::search::Progress;
use crate::text::{unfinished, valid_prefix};

/// Stands for a byte that is no UTF-8, so that what follows is not taken for the start of the input.
const SUBSTITUTE: u8 = 0x1A;

/// Decided text is dropped once it is this much longer than the rest, so that each byte moves about once.
const SLACK: usize = 64;

/// Why some matches may be missing.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub enum Fault {
    /// The text from this offset is undecided, and fills a buffer of this size.
    Full(u64, usize),
    /// The bytes at this offset are no UTF-8.
    Invalid(u64),
}

/// How far an iteration over the text may go.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Phase {
    /// There is none.
    Waiting,
    /// Up to an offset that is not past the frontier.
    Settled,
    /// Up to the frontier.
    Exact,
}

/// What comes after the bytes so far.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Rest {
    More,
    Nothing,
    /// Nothing, and the last search has begun; or the buffer has no room beside the context.
    Done,
}

/// Whether undecided text has been dropped.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Lost {
    Nothing,
    /// Yes, and the watch has every run from it. So it will be known where the iteration goes on.
    Watched,
    /// Yes, and the watch has only the first runs.
    Partly,
}

/// The offsets in one buffer.
#[derive(Clone, Debug)]
pub struct Window {
    /// What to add to an offset past the context, to have it in the whole input.
    base: u64,
    /// The end of the context.
    kept: usize,
    /// Where the next search starts, and whether a match ended there.
    at: usize,
    after_match: bool,
    /// Each start before this is decided.
    bound: usize,
    /// The end of the whole characters.
    end: usize,
    len: usize,
    phase: Phase,
    rest: Rest,
    lost: Lost,
    /// The offset in the whole input at which a match may be the end of one that was lost.
    suspect: u64,
    watch: Watch,
}

impl Window {
    /// Before any input.
    pub const NEW: Self = Self {
        base: 0,
        kept: 0,
        at: 0,
        after_match: false,
        bound: 0,
        end: 0,
        len: 0,
        phase: Phase::Waiting,
        rest: Rest::More,
        lost: Lost::Nothing,
        suspect: u64::MAX,
        watch: Watch::idle(0),
    };

    /// The text to search.
    #[inline]
    pub fn text<'b>(&self, buffer: &'b [u8]) -> &'b [u8] {
        buffer.get(..self.end).unwrap_or_default()
    }

    /// An offset of the text, in the whole input.
    #[inline]
    pub fn offset(&self, at: usize) -> u64 {
        self.base + at as u64
    }

    /// How many bytes have come.
    #[inline]
    pub fn received(&self) -> u64 {
        self.offset(self.len)
    }

    /// The starts that are decided and not yet passed.
    #[inline]
    pub fn starts(&self) -> Range<usize> {
        self.at..self.bound
    }

    /// The end of the text that is decided, once an iteration is over. After a fault, that before the fault.
    #[inline]
    pub fn certain(&self) -> usize {
        self.bound.min(self.at)
    }

    /// Whether an iteration is under way.
    #[inline]
    pub fn is_searching(&self) -> bool {
        self.phase != Phase::Waiting
    }

    /// Whether it is passing over a stretch that has outgrown the buffer.
    #[inline]
    pub fn is_skipping(&self) -> bool {
        self.lost != Lost::Nothing
    }

    /// Whether a match that was taken could be a cut one.
    #[inline]
    pub fn is_suspect(&self, (start, end): (usize, usize)) -> bool {
        self.offset(start) == self.suspect && start < end
    }

    /// Whether the input has ended.
    #[inline]
    pub fn is_closed(&self) -> bool {
        self.rest != Rest::More
    }

    /// Says that the input has ended.
    #[inline]
    pub fn close(&mut self) {
        if self.rest == Rest::More {
            self.rest = Rest::Nothing;
        }
    }

    /// Says that so many bytes of the room are now input.
    #[inline]
    pub fn filled(&mut self, count: usize) {
        self.len += count;
    }

    /// Counts bytes for which there is no room even after [`give_up`](Self::give_up).
    #[inline]
    pub fn passed(&mut self, count: usize) {
        self.base += count as u64;
    }

    /// Looks at the new bytes, and says where an iteration starts if one may find something. With `TEXT`, they must
    /// be UTF-8.
    ///
    /// # Errors
    ///
    /// At bytes that are invalid, once all that was certain before them has been taken. It can go on after them.
    #[inline(never)]
    pub fn begin<const TEXT: bool>(
        &mut self,
        frontier: &dyn Frontier,
        buffer: &mut [u8],
        places: &mut [u32],
    ) -> Result<Option<Progress>, Fault> {
        if self.rest == Rest::Done {
            return Ok(None);
        }
        let (new, is_closed) = (buffer.get(self.end..self.len).unwrap_or_default(), self.is_closed());
        let (whole, invalid): (usize, usize) = match TEXT.then(|| valid_prefix(new)) {
            Some((valid, invalid)) => (valid, invalid.unwrap_or(if is_closed { new.len() - valid } else { 0 })),
            None if !is_closed && frontier.reads_chars() => (new.len() - unfinished(new), 0),
            None => (new.len(), 0),
        };
        self.end += whole;
        let is_last: bool = self.rest == Rest::Nothing && invalid == 0;
        if (whole > 0 || is_last) && self.wake(frontier, self.text(buffer), places, is_last) {
            return Ok(Some(Progress::after(self.at, self.after_match)));
        } else if invalid == 0 {
            return Ok(None);
        }
        let fault = Fault::Invalid(self.offset(self.end));
        self.bound = self.at;
        buffer.iter_mut().skip(self.end).take(invalid).for_each(|byte| *byte = SUBSTITUTE);
        self.end += invalid;
        (self.at, self.after_match, self.lost, self.watch) = (self.end, false, Lost::Nothing, Watch::idle(self.end));
        Err(fault)
    }

    /// Whether there may be a match to take.
    fn wake(&mut self, frontier: &dyn Frontier, text: &[u8], places: &mut [u32], is_last: bool) -> bool {
        let is_watching: bool = self.watch.run != Run::Nothing || self.watch.waits.is_some();
        let is_open: bool = is_watching && frontier.follow(text, &mut self.watch, places);
        if is_open && !is_last {
            return false;
        }
        match core::mem::replace(&mut self.lost, Lost::Nothing) {
            Lost::Nothing => {}
            _ if is_open => (self.at, self.after_match) = (self.end, true),
            Lost::Watched => (self.at, self.after_match) = (self.at.max(self.watch.matched), true),
            Lost::Partly => {
                let has_match: bool = self.watch.matched >= self.at;
                (self.at, self.after_match) = (if has_match { self.watch.matched } else { self.watch.at }, true);
                self.suspect = if has_match { u64::MAX } else { self.offset(self.at) };
            }
        }
        if is_last {
            (self.bound, self.phase, self.rest) = (usize::MAX, Phase::Exact, Rest::Done);
            return true;
        }
        (self.bound, self.phase) = (frontier.settled(text, self.at), Phase::Settled);
        if self.bound == self.at && !self.find_frontier(frontier, text, places) {
            self.stop();
        }
        self.is_searching()
    }

    fn find_frontier(&mut self, frontier: &dyn Frontier, text: &[u8], places: &mut [u32]) -> bool {
        self.watch = Watch::idle(self.end);
        let has_match: bool = frontier.find(text, self.bound, &mut self.watch, places);
        (self.bound, self.phase) = (self.watch.start, Phase::Exact);
        has_match
    }

    fn stop(&mut self) {
        if self.bound > self.at {
            (self.at, self.after_match) = (self.bound.min(self.end), false);
        }
        self.phase = Phase::Waiting;
    }

    /// Takes the iteration's next match, if that is known to be certain.
    #[inline]
    pub fn take(&mut self, (start, end): (usize, usize)) -> bool {
        let is_certain: bool = start < self.bound;
        if is_certain {
            (self.at, self.after_match) = (end, true);
            if end > self.bound {
                (self.bound, self.phase) = (end, Phase::Settled);
            }
        }
        is_certain
    }

    /// Where [`take`](Self::take) did not, or there is no next match: takes it after all, or ends the iteration.
    pub fn decide(
        &mut self,
        frontier: &dyn Frontier,
        buffer: &[u8],
        places: &mut [u32],
        next: Option<(usize, usize)>,
    ) -> bool {
        if self.phase == Phase::Settled {
            self.find_frontier(frontier, self.text(buffer), places);
        }
        let is_taken: bool = next.is_some_and(|span| self.take(span));
        if !is_taken {
            self.stop();
        }
        is_taken
    }

    /// The free part of the buffer. Decided text is dropped if fewer bytes than `wanted` are free.
    pub fn room<'b>(&mut self, frontier: &dyn Frontier, buffer: &'b mut [u8], wanted: usize) -> &'b mut [u8] {
        let decided: usize = self.at - self.kept;
        if decided > 0 && (buffer.len() - self.len < wanted || decided >= self.len - self.at + self.kept + SLACK) {
            let (head, tail) = frontier.shorten(buffer.get_mut(..self.at).unwrap_or_default());
            let by: usize = tail - head;
            if let Some(moved) = buffer.get_mut(head..self.len).filter(|moved| by <= moved.len()) {
                moved.copy_within(by.., 0);
            }
            (self.base, self.at, self.end, self.len) = (self.offset(by), self.at - by, self.end - by, self.len - by);
            (self.kept, self.bound) = (self.at, self.at);
            self.watch.shift(by);
        }
        buffer.get_mut(self.len..).unwrap_or_default()
    }

    /// Drops the undecided text from a full buffer. The watch goes on, and the search does after it. There is one fault
    /// for each such stretch. If even that makes no room, the search is over, and each call gives a fault.
    pub fn give_up(&mut self, frontier: &dyn Frontier, buffer: &mut [u8], places: &mut [u32]) -> Option<Fault> {
        let (fault, is_new) = (Fault::Full(self.offset(self.at), buffer.len()), self.lost == Lost::Nothing);
        if self.rest == Rest::Done {
            return Some(fault);
        }
        // The watch's own match covers the starts before its end.
        let from: usize = self.at.max(self.watch.matched);
        let has_all: bool =
            self.watch.waits.is_none() && frontier.widen(self.text(buffer), from, &mut self.watch, places);
        self.lost = if has_all && self.lost != Lost::Partly { Lost::Watched } else { Lost::Partly };
        (self.at, self.watch.matched) = (self.watch.at.max(self.at), 0);
        if self.watch.waits.is_some() && self.room(frontier, buffer, 1).is_empty() {
            // It is the look-ahead that fills the buffer, so only its keeper can go on.
            (self.watch.run, self.watch.at, self.at) = (Run::Nothing, self.end, self.end);
        }
        if self.room(frontier, buffer, 1).is_empty() {
            self.rest = Rest::Done;
        }
        (is_new || self.rest == Rest::Done).then_some(fault)
    }
}
