//! The matches of a pattern, or of an `AnyRegex`, in chunks.

use core::fmt;
use core::ops::{Deref, Range};
#[cfg(feature = "std")]
use std::io;

use pointed_engine::search::{Offsets, Progress, Rereading, ToBacktracker};
use pointed_engine::text::{AnyUnit, Gated};
use pointed_engine::window::{Frontier, Order, Watcher};

use super::finder::Finder;
use super::job::{Job, Span};
#[cfg(feature = "std")]
use super::reader::FindIn;
use crate::any::{AnyGroups, AnyRegex};
#[cfg(feature = "std")]
use crate::pattern::Replacer;
use crate::pattern::{Calls, Groups, Kinds, Machines, Pattern, Regex, Searcher, TypesOf, Words};
use crate::text::{Captures, Haystack, Sliceable, to_fill};

/// A [`Pattern`] or an [`AnyRegex`], on a window of bytes. Users cannot name this.
pub trait Source: Searcher {
    /// Room for the offsets of its groups.
    type Slots: Offsets;
    /// The points of its watch.
    type Places: Words;

    /// Lends its frontier.
    fn frontier<T>(handle: Self::Handle, work: impl FnOnce(&dyn Frontier) -> T) -> T;

    /// Fills the slots of the next match, and says whether there is one.
    fn fill(state: &mut State<Self>, text: &[u8]) -> bool;

    /// The groups in `text`, whose slots `fill` is given to set.
    fn groups<'h>(handle: Self::Handle, text: &'h Self::Haystack, fill: impl FnOnce(&mut [usize])) -> Self::Groups<'h>;
}

/// An iteration over a window.
pub struct State<P: Source> {
    handle: P::Handle,
    progress: Progress,
    rereading: Rereading<P::Memo>,
    slots: P::Slots,
    pub(super) wants_groups: bool,
}

impl<P: Source> State<P> {
    #[inline]
    fn new(handle: P::Handle) -> Self {
        Self {
            handle,
            progress: Progress::at(0),
            rereading: Rereading::new(),
            slots: Offsets::UNSET,
            wants_groups: true,
        }
    }
}

impl<P: Source> Clone for State<P> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

/// The slots of so many groups, unset; or of the match alone.
#[inline(always)]
fn unset(slots: &mut [usize], groups: usize, wants_groups: bool) -> &mut [usize] {
    let slots: &mut [usize] = to_fill(slots.get_mut(..2 * groups).unwrap_or_default(), wants_groups);
    slots.fill(usize::MAX);
    slots
}

impl<P: Pattern> Source for P {
    type Slots = <TypesOf<P> as Kinds>::Slots;
    type Places = <TypesOf<P> as Kinds>::Places;

    #[inline(always)]
    fn frontier<T>((): (), work: impl FnOnce(&dyn Frontier) -> T) -> T {
        work(&P::Machines::SEARCH.watcher(P::Machines::SEARCH.anchored, Order::First))
    }

    #[inline]
    fn fill(State { progress, rereading, slots, wants_groups, .. }: &mut State<P>, text: &[u8]) -> bool {
        progress.may_match(P::Machines::FRONT, text) && {
            let slots: &mut [usize] = unset(slots.as_mut(), P::Machines::LAYOUT.0.len(), *wants_groups);
            let memory: Option<&mut [usize]> = rereading.memory(P::Machines::LEEWAY, progress);
            P::Machines::next_groups(text, progress, memory, slots)
        }
    }

    #[inline]
    fn groups<'h>((): (), text: &'h P::Haystack, fill: impl FnOnce(&mut [usize])) -> Groups<'h, P> {
        let mut groups: Groups<'h, P> = Groups(Captures::unset(text, P::Machines::LAYOUT));
        fill(groups.0.slots.as_mut());
        groups
    }
}

impl<const ROOM: usize, H: Haystack + ?Sized> Source for AnyRegex<ROOM, H> {
    type Slots = [usize; ROOM];
    type Places = [u32; ROOM];

    #[inline]
    fn frontier<T>(Self(erased, _): Self, work: impl FnOnce(&dyn Frontier) -> T) -> T {
        let parts = erased.methods.watched(&erased.front);
        work(&Watcher::<Gated<AnyUnit>, ToBacktracker, _>::new(parts, erased, Order::First))
    }

    #[inline]
    fn fill(State { handle, progress, rereading, slots, wants_groups }: &mut State<Self>, text: &[u8]) -> bool {
        progress.may_match(&handle.0.front, text) && {
            let slots: &mut [usize] = unset(slots, handle.captures_len(), *wants_groups);
            let memory: Option<&mut [usize]> = rereading.memory(handle.0.leeway, progress);
            handle.0.methods.captures(&handle.0.front, text, progress, memory, slots)
        }
    }

    #[inline]
    fn groups<'h>(handle: Self, text: &'h H, fill: impl FnOnce(&mut [usize])) -> AnyGroups<'h, ROOM, H> {
        let mut groups: AnyGroups<'h, ROOM, H> = AnyGroups::unset(text, handle.0.layout);
        fill(groups.slots());
        groups
    }
}

impl<P: Source> Job for P {
    type Haystack = <P as Searcher>::Haystack;
    type State = State<P>;
    type Places = <P as Source>::Places;
    type Item<'b> = Found<'b, P>;

    #[inline(always)]
    fn frontier<T>(state: &State<P>, work: impl FnOnce(&dyn Frontier) -> T) -> T {
        <P as Source>::frontier(state.handle, work)
    }

    #[inline]
    fn restart(state: &mut State<P>, progress: Option<Progress>) {
        (state.progress, state.rereading) = (progress.unwrap_or(Progress::at(0)), Rereading::new());
    }

    #[inline]
    fn next(state: &mut State<P>, text: &[u8], _: Range<usize>) -> Option<Span> {
        P::fill(state, text).then(|| state.slots.as_ref().first_chunk().map(|&[start, end]| (start, end)))?
    }

    #[inline]
    fn item<'b>(state: &mut State<P>, text: &'b [u8], (start, end): Span, base: u64) -> Found<'b, P> {
        let from_start = |slots: &mut [usize]| {
            for (slot, &offset) in slots.iter_mut().zip(state.slots.as_ref()) {
                *slot = if offset == usize::MAX { offset } else { offset.wrapping_sub(start) };
            }
        };
        Found {
            start: base + start as u64,
            groups: P::groups(state.handle, Sliceable::of(text.part(start..end)), from_start),
        }
    }
}

/// A match in input that comes in chunks. It dereferences to [`Captures`], whose offsets count from its start.
///
/// ```
/// use pointed_regex::pointed_regex;
///
/// let mut matches = pointed_regex!(r"(?<key>\w+)=(?<value>\d+)").find_in(&b"so x=12"[..]);
/// let found = matches.next()?.unwrap();
/// assert_eq!((found.range(), &found[0], found.name("value").unwrap().range()), (3..7, "x=12", 2..4));
/// assert_eq!(found.groups().fields().key, "x");
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Found<'b, P: Searcher> {
    start: u64,
    groups: P::Groups<'b>,
}

impl<'b, P: Searcher> Found<'b, P> {
    /// Its offsets in the whole input.
    #[inline]
    #[must_use]
    pub fn range(&self) -> Range<u64> {
        self.start..self.start + self.haystack.raw().len() as u64
    }

    /// Its [`Groups`] or, for an `AnyRegex`, its [`AnyGroups`].
    #[inline]
    #[must_use]
    pub fn groups(&self) -> &P::Groups<'b> {
        &self.groups
    }
}

impl<'b, P: Searcher> Deref for Found<'b, P> {
    type Target = Captures<'b, P::Haystack>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.groups
    }
}

impl<P: Searcher> fmt::Debug for Found<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Found").field("range", &self.range()).field("groups", &&**self).finish()
    }
}

impl<P: Pattern> Regex<P> {
    /// Starts a search of input that comes in chunks, for the matches that [`captures_iter`](Self::captures_iter)
    /// would give on all of it. See [`Finder`].
    ///
    /// `buffer` is an array, a slice or a `Vec`, and its length is what counts. It must hold the longest stretch that is
    /// undecided, with a character on each side and what a look-around reads.
    ///
    /// ```
    /// let mut finder = pointed_regex::pointed_regex!("ab+c").finder([0; 64]);
    /// finder.feed("..ab", |_| unreachable!())?;
    /// finder.feed("bc", |found| assert_eq!(found.range(), 2..6))?;
    /// # Ok::<(), pointed_regex::FeedError>(())
    /// ```
    #[inline]
    pub fn finder<B: AsMut<[u8]>>(&self, buffer: B) -> Finder<P, B> {
        Finder::new(State::new(()), buffer)
    }

    /// The same for a reader, in a buffer that grows as needed. See [`FindIn`].
    ///
    /// ```
    /// let mut matches = pointed_regex::pointed_regex!("ab+c").find_in(&b"..abbc"[..]);
    /// assert_eq!(matches.next()?.map(|found| found.range()), Some(2..6));
    /// # Ok::<(), std::io::Error>(())
    /// ```
    #[cfg(feature = "std")]
    pub fn find_in<R: io::Read>(&self, reader: R) -> FindIn<P, R> {
        FindIn::new(State::new(()), reader)
    }

    /// Copies `reader` to `writer`, with every match replaced. All that is certain is written and flushed before each
    /// read. The offsets that a closure sees count from the start of its match.
    ///
    /// ```
    /// let mut output = Vec::new();
    /// pointed_regex::pointed_regex!(r"(\w+)=(\d+)").replace_in(&b"x=1, y=2"[..], &mut output, "$2=$1")?;
    /// assert_eq!(output, b"1=x, 2=y");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`FindIn::next`], and the writer's. What was written before is a prefix of the right output.
    #[cfg(feature = "std")]
    pub fn replace_in<Kind>(
        &self,
        reader: impl io::Read,
        writer: impl io::Write,
        replacement: impl Replacer<P, Kind>,
    ) -> io::Result<()> {
        self.find_in(reader).replace_all(writer, replacement)
    }
}

impl<const ROOM: usize, H: Haystack + ?Sized> AnyRegex<ROOM, H> {
    /// As [`Regex::finder`].
    ///
    /// ```
    /// use pointed_regex::{AnyRegex, pointed_regex};
    ///
    /// let mut finder = AnyRegex::new(pointed_regex!("b+c")).finder([0; 16]);
    /// finder.feed("abbc", |found| assert_eq!(found.range(), 1..4))?;
    /// # Ok::<(), pointed_regex::FeedError>(())
    /// ```
    #[inline]
    pub fn finder<B: AsMut<[u8]>>(&self, buffer: B) -> Finder<Self, B> {
        Finder::new(State::new(*self), buffer)
    }

    /// As [`Regex::find_in`].
    ///
    /// ```
    /// use pointed_regex::{AnyRegex, pointed_regex};
    ///
    /// assert!(AnyRegex::new(pointed_regex!("b+")).find_in(&b"abbc"[..]).next()?.is_some());
    /// # Ok::<(), std::io::Error>(())
    /// ```
    #[cfg(feature = "std")]
    pub fn find_in<R: io::Read>(&self, reader: R) -> FindIn<Self, R> {
        FindIn::new(State::new(*self), reader)
    }

    /// As [`Regex::replace_in`].
    ///
    /// ```
    /// use pointed_regex::{AnyRegex, pointed_regex};
    ///
    /// let mut output = Vec::new();
    /// AnyRegex::new(pointed_regex!("b+")).replace_in(&b"abbc"[..], &mut output, "-")?;
    /// assert_eq!(output, b"a-c");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As there.
    #[cfg(feature = "std")]
    pub fn replace_in<Kind>(
        &self,
        reader: impl io::Read,
        writer: impl io::Write,
        replacement: impl Replacer<Self, Kind>,
    ) -> io::Result<()> {
        self.find_in(reader).replace_all(writer, replacement)
    }
}
