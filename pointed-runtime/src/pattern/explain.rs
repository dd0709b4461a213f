//! Works out a [`Mismatch`]: follows a machine until it dies, and asks what it could have read there.

use core::marker::PhantomData;

use pointed_engine::dfa::{Absent, DEAD, Machine};
use pointed_engine::search::{Entries, Kit, Search};
use pointed_engine::stream::{Flow, Memory};
use pointed_engine::text::{Input, decode};

use super::machines::{Kinds, Machines, Pattern, TypesOf};
use super::refusals;
use super::regex::Regex;
use crate::text::{Expected, Found, Labels, Mismatch, Sliceable, Symbols};

impl<P: Pattern> Regex<P> {
    /// As [`is_full_match`](Self::is_full_match), but says where and why it is not.
    ///
    /// # Errors
    ///
    /// If the pattern does not match all of `haystack`.
    ///
    /// ```
    /// # use pointed_regex::pointed_regex;
    /// let error = pointed_regex!("[0-9]{4}-[0-9]{2}").check("2026-1x").unwrap_err();
    /// assert_eq!(error.to_string(), "expected [0-9] at offset 6, found 'x'");
    /// ```
    pub fn check(&self, haystack: &P::Haystack) -> Result<(), Mismatch> {
        const { refusals::checks::<P::Machines, <TypesOf<P> as Kinds>::Core>() };
        if self.is_full_match(haystack) {
            Ok(())
        } else {
            Err(explain::<OfPattern<P::Machines>>(haystack.raw()).mismatch())
        }
    }
}

/// Something that decides a full match.
pub(crate) trait Judge {
    type Kit: Entries;
    type Machine: Machine;
    /// The state where `Machine` is not complete.
    type Points: Memory;
    const SEARCH: &'static Search<'static, Self::Kit>;
    const MACHINE: &'static Self::Machine;
    const IS_COMPLETE: bool;
    const LABELS: &'static Labels;
}

pub(crate) struct OfPattern<M>(PhantomData<M>);

impl<M: Machines> Judge for OfPattern<M> {
    type Kit = <M::Types as Kinds>::Kit;
    type Machine = <M::Types as Kinds>::Core;
    type Points = <M::Types as Kinds>::Stream;
    const SEARCH: &'static Search<'static, <M::Types as Kinds>::Kit> = M::SEARCH;
    const MACHINE: &'static <M::Types as Kinds>::Core = M::CORE;
    const IS_COMPLETE: bool = <M::Types as Kinds>::Core::PRESENT;
    const LABELS: &'static Labels = &{ M::PARTS.labels };
}

/// A mismatch. To try every symbol takes longer than a match, so for a machine that waits until
/// someone asks.
#[derive(Clone, Copy)]
pub(crate) struct Stop {
    pub(crate) offset: usize,
    found: Found,
    onward: Onward,
}

#[derive(Clone, Copy)]
enum Onward {
    State(usize, fn(usize) -> Expected),
    Known(Expected),
}

impl Stop {
    pub(crate) fn mismatch(&self) -> Mismatch {
        let expected = match self.onward {
            Onward::State(state, expected) => expected(state),
            Onward::Known(expected) => expected,
        };
        Mismatch { offset: self.offset, expected, found: self.found }
    }

    #[inline(always)]
    fn at_state<J: Judge>(haystack: &[u8], state: usize, offset: usize) -> Self {
        Self::new::<J>(haystack, offset, Onward::State(state, from_state::<J>))
    }

    #[inline(always)]
    fn new<J: Judge>(haystack: &[u8], offset: usize, onward: Onward) -> Self {
        let offset = input::<J>(haystack).floor(offset);
        let character = const { reads_characters::<J>() }.then(|| decode(haystack, offset, false)).flatten();
        let found = match character.and_then(|(code, _)| char::from_u32(code)) {
            Some(c) => Found::Char(c),
            None => haystack.get(offset).map_or(Found::End, |&byte| Found::Byte(byte)),
        };
        Self { offset, found, onward }
    }
}

/// The output of a complete machine for all of `haystack`, or else where it stopped.
#[inline(always)]
pub(crate) fn judge<J: Judge>(haystack: &[u8]) -> Result<usize, Stop> {
    let (state, offset) = J::SEARCH.follow(J::MACHINE, haystack, 0).unwrap_or_default();
    match J::MACHINE.at_end(state) {
        output @ 1.. if offset == haystack.len() => Ok(output),
        _ => Err(Stop::at_state::<J>(haystack, state, offset)),
    }
}

/// Where a haystack that is known not to match stops.
#[cold]
#[inline(never)]
pub(crate) fn explain<J: Judge>(haystack: &[u8]) -> Stop {
    if const { !J::IS_COMPLETE && !J::SEARCH.keepers.is_empty() } {
        return through_gates::<J>(haystack);
    } else if const { !J::IS_COMPLETE } {
        return on_points::<J>(haystack);
    }
    let (state, offset) = J::SEARCH.follow(J::MACHINE, haystack, 0).unwrap_or_default();
    Stop::at_state::<J>(haystack, state, offset)
}

fn from_state<J: Judge>(state: usize) -> Expected {
    expected::<J>(|symbol| J::MACHINE.step(state, symbol).0 != DEAD, J::MACHINE.at_end(state) != 0)
}

fn on_points<J: Judge>(haystack: &[u8]) -> Stop {
    let flow = const { Flow { machine: &Absent, program: J::SEARCH.points, unanchored: false } };
    let after = |mut state: J::Points, symbol: usize| {
        state.step(&flow, symbol);
        (!state.is_dead(&flow)).then_some(state)
    };
    let (mut state, mut offset) = (J::Points::FRESH, 0);
    while let Some((symbol, width)) = input::<J>(haystack).at(offset)
        && let Some(next) = after(state, symbol)
    {
        (state, offset) = (next, offset + width);
    }
    let expected = expected::<J>(|symbol| after(state, symbol).is_some(), state.ends(&flow));
    Stop::new::<J>(haystack, offset, Onward::Known(expected))
}

/// Where the points stop, if each look-around is taken as the haystack decides it.
#[inline(always)]
fn through_gates<J: Judge>(haystack: &[u8]) -> Stop {
    let (offset, admitted, ends) = J::SEARCH.follow_points(haystack);
    let found = input::<J>(haystack).unchecked_at(offset).map(|read| read.0);
    let goes_on = |symbol: usize| {
        Some(symbol) != found && u8::try_from(symbol).is_ok_and(|symbol| Symbols(admitted).contains(symbol))
    };
    Stop::new::<J>(haystack, offset, Onward::Known(expected::<J>(goes_on, ends)))
}

fn expected<J: Judge>(goes_on: impl Fn(usize) -> bool, end: bool) -> Expected {
    let symbols = const { J::LABELS.2 };
    // A byte beyond ASCII may also be a symbol in each of two contexts.
    let in_context = |symbol: usize| symbols > 256 && symbol >= 128 && (goes_on(symbol + 128) || goes_on(symbol + 256));
    let allows = |symbol: usize| symbol < symbols && goes_on(symbol) || in_context(symbol);
    let eight = |index: usize| (0..8).fold(0, |bits, bit| bits | u8::from(allows(8 * index + bit)) << bit);
    let (symbols, characters) = (Symbols(core::array::from_fn(eight)), const { reads_characters::<J>() });
    Expected { symbols, end, characters, labels: J::LABELS }
}

#[inline(always)]
fn input<J: Judge>(haystack: &[u8]) -> Input<'_, <J::Kit as Kit>::Reading> {
    Input::new(const { J::SEARCH.alphabet }, haystack)
}

const fn reads_characters<J: Judge>() -> bool {
    J::SEARCH.alphabet.is_text || J::SEARCH.alphabet.has_chars()
}
