//! The steps of a walk: generated straight-line code that follows only the most preferred point.
//!
//! Each step says whether it could be taken. A walk that reaches the end has found the leftmost-first match from its
//! start. One that fails before it has had to [guess](Walk::guess) has shown that there is none, as a one-pass DFA would.
//! Sets are as in [`ranges`](crate::scan::ranges).

use pointed_format::symbol::{Kind, holds};

use super::shape::fits_at;
use crate::gate::{Ask, Asking, Keeper};
use crate::scan::ranges::{after_last, has, members, run_end};
use crate::text::{Alphabet, AnyUnit, Input, Unit};
use crate::vector::{BASE, Vector};

/// A pattern's walk. If it matches, and is given a slot for each end of each group, it fills those from 2 on.
pub type WalkFn = fn(&mut Walk<'_>, &mut [usize]) -> bool;

/// The most of a repeat that has none. It takes the compiler less time to check than `usize::MAX` does.
pub const UNBOUNDED: usize = usize::MAX;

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
    haystack: &'h [u8],
    at: usize,
    /// The furthest offset from which it has stepped back.
    turned: usize,
    has_guessed: bool,
}

/// What a failed walk has learnt.
#[derive(Clone, Copy)]
pub(crate) struct Failure {
    /// How far it read.
    pub(crate) reach: usize,
    /// Whether no match starts where it did.
    pub(crate) is_certain: bool,
}

impl Failure {
    /// For a start that has had no walk.
    #[inline(always)]
    pub(crate) fn untried(start: usize) -> Self {
        Self { reach: start, is_certain: false }
    }
}

impl<'h> Walk<'h> {
    /// The end of the match that `walk` finds from `start`, and the furthest offset from which it stepped back.
    #[inline(always)]
    pub(crate) fn follow(
        walk: WalkFn,
        unit: Unit,
        haystack: &'h [u8],
        start: usize,
        slots: &mut [usize],
    ) -> Result<(usize, usize), Failure> {
        let mut state = Self { haystack, at: start, turned: start, has_guessed: false };
        if walk(&mut state, slots) {
            return Ok((state.at, state.turned));
        }
        let is_certain = !state.has_guessed && (matches!(unit, Unit::Bytes) || state.is_amid_ascii());
        Err(Failure { reach: state.at.max(state.turned), is_certain })
    }

    /// A walk does not decode, so it may have failed at a character that the pattern takes. No step looks further than
    /// the byte behind and the 15 ahead.
    #[inline(always)]
    fn is_amid_ascii(&self) -> bool {
        let from = self.at.saturating_sub(1).min(self.haystack.len().saturating_sub(16));
        BASE.high(BASE.load(self.haystack.split_at(from).1)) == 0
    }

    /// Notes that the walk has passed over a way which may lead to a match.
    #[inline]
    pub fn guess(&mut self) -> bool {
        self.has_guessed = true;
        true
    }

    /// Records the offset `back` bytes ago.
    #[inline]
    pub fn tag(&self, slot: &mut usize, back: usize) -> bool {
        *slot = self.at.wrapping_sub(back);
        true
    }

    /// Hands over the offsets of the groups, if they are wanted.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn finish<const N: usize>(&self, tags: [usize; N], slots: &mut [usize]) -> bool {
        if let [_, _, slots @ ..] = slots
            && let Some(slots) = slots.first_chunk_mut()
        {
            *slots = tags;
        }
        true
    }

    /// Whether the byte so far ahead is in `set` or, with `may_end`, is past the end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn sees<const N: usize>(&self, set: &[u8; N], ahead: usize, may_end: bool) -> bool {
        count!(Walk, 1);
        let at = self.at.wrapping_add(ahead);
        if at < self.haystack.len() { has(set, self.haystack[at]) } else { may_end }
    }

    /// Whether the byte behind is in `set` or, with `may_start`, there is none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn follows<const N: usize>(&self, set: &[u8; N], may_start: bool) -> bool {
        self.sees(set, usize::MAX, may_start)
    }

    #[inline(always)]
    fn over(&mut self, fits: bool, len: usize) -> bool {
        if fits {
            self.at += len;
        }
        fits
    }

    /// Over one member of `set`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn byte<const N: usize>(&mut self, set: &[u8; N]) -> bool {
        self.over(self.sees(set, 0, false), 1)
    }

    /// Over just these bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn literal(&mut self, literal: &[u8]) -> bool {
        count!(Walk, 1);
        self.over(self.haystack.get(self.at..).is_some_and(|rest| rest.starts_with(literal)), literal.len())
    }

    /// Over bytes that fit a [shape](fits_at).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shape<const N: usize, const ROWS: usize>(&mut self, shape: [&[u8; N]; ROWS]) -> bool {
        count!(Walk, 1);
        self.over(fits_at(self.haystack, self.at, shape), N)
    }

    /// `\A`.
    #[inline]
    pub fn start(&self) -> bool {
        self.at == 0
    }

    /// `\z`.
    #[inline]
    pub fn end(&self) -> bool {
        self.at == self.haystack.len()
    }

    /// An assertion, by its table of kinds. Beside a character beyond ASCII the answer is `otherwise`, if that is given.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn look(&self, table: u64, otherwise: Option<bool>) -> bool {
        count!(Walk, 1);
        let (behind, ahead) = (self.haystack.get(self.at.wrapping_sub(1)), self.haystack.get(self.at));
        let kind = |byte: Option<&u8>| byte.map_or(Kind::Edge as u8, |&byte| KINDS[usize::from(byte)]);
        match otherwise {
            Some(answer) if !(behind.unwrap_or(&0) | ahead.unwrap_or(&0)).is_ascii() => answer,
            _ => holds(table, kind(behind), kind(ahead)),
        }
    }

    /// Whether the body of the look-around `gate` matches here.
    #[inline(always)]
    pub fn ask(&mut self, alphabet: &Alphabet, keepers: &[Keeper], gate: usize) -> bool {
        let (matches, reach) = ask(Input::new(alphabet, self.haystack), keepers, gate, self.at);
        self.turned = self.turned.max(reach);
        matches
    }

    /// Over as many members as there are, from `min` to `max`. With `wide`, the class also has
    /// characters beyond ASCII, which a walk does not read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run<const N: usize>(&mut self, set: &[u8; N], min: usize, max: usize, wide: bool) -> bool {
        let (start, limit) = (self.at, self.limit(max));
        if N == 2 && set[0].wrapping_sub(set[N - 1]) == 1 {
            self.at = limit;
        } else if min > 0 || self.sees(set, 0, false) {
            self.at = run_end(set, self.haystack, start, limit);
            if max != UNBOUNDED {
                self.at = self.at.min(limit);
            }
        }
        self.at - start >= min && !(wide && self.at < limit && self.sees(b"\x80\xFF", 0, false))
    }

    #[inline(always)]
    fn limit(&self, max: usize) -> usize {
        if max == UNBOUNDED { self.haystack.len() } else { self.haystack.len().min(self.at + max) }
    }

    /// A greedy run that stops at the last offset which `exit` does not rule out. Before the end of the input, an exit
    /// needs a byte of `first`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run_to_last<const N: usize, const A: usize>(
        &mut self,
        (set, min, max, wide): (&[u8; N], usize, usize, bool),
        first: &[u8; A],
        exit: impl Fn(&Self) -> bool,
    ) -> bool {
        let least = self.at + min;
        if !self.run(set, min, max, wide) {
            return false;
        }
        self.turned = self.turned.max(self.at);
        while !exit(self) {
            let after = after_last(first, self.haystack, least, self.at);
            if after <= least {
                return false;
            }
            self.at = after - 1;
        }
        self.guess()
    }

    /// A lazy run that stops at the first offset which `exit` does not rule out. An exit needs a byte of `first` and
    /// then one of `second`, which a vector looks for.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run_to_first<const N: usize, const A: usize, const B: usize>(
        &mut self,
        (set, min, max): (&[u8; N], usize, usize),
        (first, second): (&[u8; A], &[u8; B]),
        exit: impl Fn(&Self) -> bool,
    ) -> bool {
        let limit = self.limit(max);
        if !(min == 0 || if min == 1 { self.byte(set) } else { self.run(set, min, min, false) }) {
            return false;
        }
        loop {
            while let Some(window) = self.haystack.get(self.at..).and_then(<[u8]>::first_chunk::<17>) {
                count!(Walk, 1);
                let (here, next) = (BASE.load(window), BASE.load(&window[1..]));
                let stops = !members(BASE, set, here) | (members(BASE, first, here) & members(BASE, second, next));
                if stops as u16 != 0 || self.at > limit {
                    self.at += stops.trailing_zeros() as usize;
                    break;
                }
                self.at += 16;
            }
            if self.at > limit {
                return false;
            }
            if exit(self) {
                return self.guess();
            }
            if !self.byte(set) {
                return false;
            }
        }
    }
}

#[inline(never)]
fn ask(input: Input<'_, AnyUnit>, keepers: &[Keeper], gate: usize, at: usize) -> (bool, usize) {
    let answer = Asking { input, keepers, trail: None }.ask(gate, at, at);
    (answer.matches, answer.reach)
}
