//! The steps of a walk: generated straight-line code that follows only the most preferred point.
//!
//! A step that returns `None` ends the walk with no answer, and the machines decide.

use pointed_format::symbol::{Kind, holds};

use super::set::ByteSet;
use super::shape::{Shape, fits_at};
use crate::vector::{BASE, Vector};

/// Where a walk records the offsets of groups.
pub trait Tags {
    /// Records an offset.
    fn set(&mut self, slot: usize, offset: usize);
    /// Forgets every offset.
    fn clear(&mut self);
    /// The offsets, if there are groups besides the whole match.
    fn slots(&mut self) -> &mut [usize];
}

/// A search that wants no groups.
impl Tags for () {
    #[inline(always)]
    fn set(&mut self, _: usize, _: usize) {}
    #[inline(always)]
    fn clear(&mut self) {}
    #[inline(always)]
    fn slots(&mut self) -> &mut [usize] {
        &mut []
    }
}

/// The kind of each byte. Beyond ASCII it is "other".
pub(super) static KINDS: [u8; 256] = {
    let (mut kinds, mut byte) = ([Kind::Other as u8; 256], 0);
    while byte < 128 {
        kinds[byte] = Kind::of_ascii(byte as u8) as u8;
        byte += 1;
    }
    kinds
};

/// A position in a haystack.
#[derive(Clone, Copy, Debug)]
pub struct Walk<'h> {
    pub(crate) haystack: &'h [u8],
    pub(crate) at: usize,
    /// The furthest offset from which it has stepped back, or [`Self::HOPELESS`].
    pub(crate) turned: usize,
}

impl Walk<'_> {
    /// Stands for the offset that a walk has read to, if it has shown that there is no match.
    pub(crate) const HOPELESS: usize = usize::MAX;

    /// The offset `back` bytes ago.
    #[inline(always)]
    pub fn offset(&self, back: usize) -> usize {
        self.at - back
    }

    /// Whether the byte so far ahead is in `S` or, with `may_end`, is past the end.
    #[inline(always)]
    pub fn sees<S: ByteSet>(&self, ahead: usize, may_end: bool) -> bool {
        count!(Walk, 1);
        match self.haystack.get(self.at + ahead) {
            Some(&byte) => S::has(byte),
            None => may_end,
        }
    }

    /// Over one member of `S`.
    #[inline(always)]
    pub fn byte<S: ByteSet>(&mut self) -> Option<()> {
        self.sees::<S>(0, false).then(|| self.at += 1)
    }

    /// Over bytes that fit a shape.
    #[inline(always)]
    pub fn shape<const N: usize, const R: usize>(&mut self, shape: &Shape<N, R>) -> Option<()> {
        count!(Walk, 1);
        fits_at(self.haystack, self.at, shape).then(|| self.at += N)
    }

    /// A test that every match passes here.
    #[inline(always)]
    pub fn insist(&mut self, holds: bool) -> Option<()> {
        if !holds {
            self.turned = Self::HOPELESS;
        }
        holds.then_some(())
    }

    /// `\A`.
    #[inline(always)]
    pub fn start(&self) -> Option<()> {
        (self.at == 0).then_some(())
    }

    /// `\z`.
    #[inline(always)]
    pub fn end(&self) -> Option<()> {
        (self.at == self.haystack.len()).then_some(())
    }

    /// Whether an assertion holds. With `unicode`, only ASCII neighbours can tell.
    #[inline(always)]
    fn holds(&self, table: u64, unicode: bool) -> Option<bool> {
        count!(Walk, 1);
        let (behind, ahead) = (self.haystack.get(self.at.wrapping_sub(1)), self.haystack.get(self.at));
        let kind = |byte: Option<&u8>| byte.map_or(Kind::Edge as u8, |&byte| KINDS[usize::from(byte)]);
        let known = !unicode || (behind.unwrap_or(&0) | ahead.unwrap_or(&0)).is_ascii();
        known.then_some(holds(table, kind(behind), kind(ahead)))
    }

    /// An assertion, by its table of kinds.
    #[inline(always)]
    pub fn look(&self, table: u64, unicode: bool) -> Option<()> {
        self.holds(table, unicode)?.then_some(())
    }

    /// Whether an assertion might hold.
    #[inline(always)]
    pub fn may(&self, table: u64, unicode: bool) -> bool {
        self.holds(table, unicode) != Some(false)
    }

    /// Whether the byte behind is in `S` or, with `may_start`, there is none.
    #[inline(always)]
    pub fn follows<S: ByteSet>(&self, may_start: bool) -> bool {
        count!(Walk, 1);
        self.haystack.get(self.at.wrapping_sub(1)).map_or(may_start, |&byte| S::has(byte))
    }

    /// A look-around. It holds if the nearest byte on its side is in `P`, and fails unless that is in `M`. Where
    /// neither decides, or `at_edge` does not, `ask` does.
    #[inline(always)]
    pub fn gate<P: ByteSet, M: ByteSet>(
        &mut self,
        behind: bool,
        at_edge: Option<bool>,
        ask: impl FnOnce(&mut Self) -> bool,
    ) -> Option<()> {
        count!(Walk, 1);
        let known = match self.haystack.get(self.at.wrapping_sub(behind.into())) {
            Some(&byte) if P::has(byte) => Some(true),
            Some(&byte) => (!M::has(byte)).then_some(false),
            None => at_edge,
        };
        known.unwrap_or_else(|| ask(self)).then_some(())
    }

    /// Over as many members as there are, from `min` to `max`. With `wide`, the class also has
    /// characters beyond ASCII, which a walk does not read.
    #[inline(always)]
    pub fn run<S: ByteSet>(&mut self, min: usize, max: usize, wide: bool) -> Option<()> {
        let (start, limit) = (self.at, self.limit(max));
        if min > 0 || self.sees::<S>(0, false) {
            self.at = S::run_end(self.haystack, start, limit);
            if max != usize::MAX {
                self.at = self.at.min(limit);
            }
        }
        let unsure = wide && self.at < limit && self.haystack.get(self.at).is_some_and(|byte| !byte.is_ascii());
        (self.at - start >= min && !unsure).then_some(())
    }

    #[inline(always)]
    fn limit(&self, max: usize) -> usize {
        if max == usize::MAX { self.haystack.len() } else { self.haystack.len().min(self.at + max) }
    }

    /// A greedy run that stops at the last offset which `exit` does not rule out. Before the end of
    /// the input, `exit` rules out every byte of `N`.
    #[inline(always)]
    pub fn run_to_last<S: ByteSet, N: ByteSet>(
        &mut self,
        min: usize,
        max: usize,
        wide: bool,
        exit: impl Fn(&Self) -> bool,
    ) -> Option<()> {
        let least = self.at + min;
        self.run::<S>(min, max, wide)?;
        self.turned = self.turned.max(self.at);
        while !exit(self) {
            let after = N::run_start(self.haystack, least, self.at);
            (after > least).then(|| self.at = after - 1)?;
        }
        Some(())
    }

    /// A lazy run that stops at the first offset which `exit` does not rule out. An exit needs a
    /// byte of `A` and then one of `B`, which a vector looks for.
    #[inline(always)]
    pub fn run_to_first<S: ByteSet, A: ByteSet, B: ByteSet>(
        &mut self,
        min: usize,
        max: usize,
        exit: impl Fn(&Self) -> bool,
    ) -> Option<()> {
        let limit = self.limit(max);
        if min > 0 {
            self.run::<S>(min, min, false)?;
        }
        loop {
            while let Some(window) = self.haystack.get(self.at..).and_then(<[u8]>::first_chunk::<17>) {
                count!(Walk, 1);
                let (here, next) = (BASE.load(window), BASE.load(&window[1..]));
                let stops = !S::members(BASE, here) | (A::members(BASE, here) & B::members(BASE, next));
                if stops as u16 != 0 || self.at > limit {
                    self.at += stops.trailing_zeros() as usize;
                    break;
                }
                self.at += 16;
            }
            if self.at > limit {
                return None;
            }
            if exit(self) {
                return Some(());
            }
            self.byte::<S>()?;
        }
    }
}
