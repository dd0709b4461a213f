//! Works out a [`Mismatch`]: follows a machine until it dies, and asks what it could have read there.

use core::marker::PhantomData;

use super::mismatch::{Expected, Found, Labels, Mismatch, Symbols};
use crate::compiled::{Finder, Machines, RuleMachines};
use crate::engine::{Absent, Alphabet, DEAD, Flow, Machine, Memory, Room, decode, is_continuation};
use crate::haystack::Sliceable;
use crate::search;

/// What the rules of an enum need for `parse` to say why none of them matches.
pub trait Explained {
    /// The state of the point-set engine.
    type Points: Memory;
    /// As for one pattern.
    const LABELS: Labels = (&[], "");
    /// The symbols in use are those below this.
    const SYMBOLS: usize;
}

/// Something that decides a full match.
pub(super) trait Judge {
    type Finder: Finder;
    type Machine: Machine;
    /// The state where `Machine` is not complete.
    type Points: Memory;
    const MACHINE: &'static Self::Machine;
    const LABELS: Labels;
    const SYMBOLS: usize;
}

pub(super) struct OfPattern<M>(PhantomData<M>);

impl<M: Machines> Judge for OfPattern<M> {
    type Finder = M;
    #[cfg(target_pointer_width = "64")]
    type Machine = M::Full;
    #[cfg(not(target_pointer_width = "64"))]
    type Machine = M::Core;
    type Points = M::Stream;
    #[cfg(target_pointer_width = "64")]
    const MACHINE: &'static M::Full = M::FULL;
    #[cfg(not(target_pointer_width = "64"))]
    const MACHINE: &'static M::Core = M::CORE;
    const LABELS: Labels = M::LABELS;
    const SYMBOLS: usize = M::SYMBOLS;
}

pub(super) struct OfRules<M, E>(PhantomData<(M, E)>);

impl<M: RuleMachines, E: Explained> Judge for OfRules<M, E> {
    type Finder = M;
    type Machine = M::Longest;
    type Points = E::Points;
    const MACHINE: &'static M::Longest = M::LONGEST;
    const LABELS: Labels = E::LABELS;
    const SYMBOLS: usize = E::SYMBOLS;
}

/// A mismatch. To try every symbol takes longer than a match, so for a machine that waits until
/// someone asks.
#[derive(Clone, Copy)]
pub(super) struct Stop {
    pub(super) offset: usize,
    found: Found,
    onward: Onward,
}

#[derive(Clone, Copy)]
enum Onward {
    State(usize, fn(usize) -> Expected),
    Known(Expected),
}

impl Stop {
    pub(super) fn mismatch(&self) -> Mismatch {
        let expected = match self.onward {
            Onward::State(state, expected) => expected(state),
            Onward::Known(expected) => expected,
        };
        Mismatch { offset: self.offset, expected, found: self.found }
    }

    #[inline(always)]
    fn at_state<J: Judge>(haystack: &[u8], state: usize, offset: usize) -> Self {
        Self::new::<J::Finder>(haystack, offset, Onward::State(state, from_state::<J>))
    }

    #[inline(always)]
    fn new<F: Finder>(haystack: &[u8], mut offset: usize, onward: Onward) -> Self {
        // A pattern of very many characters reads text as bytes, and so may stop inside one.
        while F::Haystack::TEXT && haystack.get(offset).is_some_and(|&byte| is_continuation(byte)) {
            offset -= 1;
        }
        let character = reads_characters::<F>().then(|| decode(haystack, offset, false)).flatten();
        let found = match character.and_then(|(code, _)| char::from_u32(code)) {
            Some(c) => Found::Char(c),
            None => haystack.get(offset).map_or(Found::End, |&byte| Found::Byte(byte)),
        };
        Self { offset, found, onward }
    }
}

/// The output of a complete machine for all of `haystack`, or else where it stopped.
#[inline(always)]
pub(super) fn judge<J: Judge>(haystack: &[u8]) -> Result<usize, Stop> {
    let (state, offset) = search::follow::<J::Finder, _>(J::MACHINE, haystack, 0).unwrap_or_default();
    match J::MACHINE.at_end(state) {
        output @ 1.. if offset == haystack.len() => Ok(output),
        _ => Err(Stop::at_state::<J>(haystack, state, offset)),
    }
}

/// Where a haystack that is known not to match stops.
#[cold]
#[inline(never)]
pub(super) fn explain<J: Judge>(haystack: &[u8]) -> Stop {
    if const { !J::Machine::COMPLETE && <J::Finder as Finder>::Room::GATED } {
        return through_gates::<J>(haystack);
    } else if const { !J::Machine::COMPLETE } {
        return on_points::<J>(haystack);
    }
    let (state, offset) = search::follow::<J::Finder, _>(J::MACHINE, haystack, 0).unwrap_or_default();
    Stop::at_state::<J>(haystack, state, offset)
}

fn from_state<J: Judge>(state: usize) -> Expected {
    expected::<J>(|symbol| J::MACHINE.step(state, symbol).0 != DEAD, J::MACHINE.at_end(state) != 0)
}

fn on_points<J: Judge>(haystack: &[u8]) -> Stop {
    let flow = Flow::<_, <J::Finder as Finder>::Room>::new(&Absent, J::Finder::POINTS, false);
    let after = |mut state: J::Points, symbol: usize| {
        state.step(&flow, symbol);
        (!state.is_dead(&flow)).then_some(state)
    };
    let (mut state, mut offset) = (J::Points::FRESH, 0);
    while let Some((symbol, width)) = J::Finder::ALPHABET.at(haystack, offset, <J::Finder as Finder>::Haystack::TEXT)
        && let Some(next) = after(state, symbol)
    {
        (state, offset) = (next, offset + width);
    }
    let expected = expected::<J>(|symbol| after(state, symbol).is_some(), state.ends(&flow));
    Stop::new::<J::Finder>(haystack, offset, Onward::Known(expected))
}

#[inline(always)]
/// Where the points stop, if each look-around is taken as the haystack decides it.
fn through_gates<J: Judge>(haystack: &[u8]) -> Stop {
    let mut onward = ([0; 32], false);
    let offset = search::points::<J::Finder>(haystack, None).reach::<<J::Finder as Finder>::Room>(0, Some(&mut onward));
    let found = J::Finder::ALPHABET.at(haystack, offset, false).map(|read| read.0);
    let goes_on = |symbol: usize| {
        Some(symbol) != found && u8::try_from(symbol).is_ok_and(|symbol| Symbols(onward.0).contains(symbol))
    };
    Stop::new::<J::Finder>(haystack, offset, Onward::Known(expected::<J>(goes_on, onward.1)))
}

fn expected<J: Judge>(goes_on: impl Fn(usize) -> bool, end: bool) -> Expected {
    // A byte beyond ASCII may also be a symbol in each of two contexts.
    let in_context =
        |symbol: usize| J::SYMBOLS > 256 && symbol >= 128 && (goes_on(symbol + 128) || goes_on(symbol + 256));
    let allows = |symbol: usize| symbol < J::SYMBOLS && goes_on(symbol) || in_context(symbol);
    let eight = |index: usize| (0..8).fold(0, |bits, bit| bits | u8::from(allows(8 * index + bit)) << bit);
    let (symbols, characters) = (Symbols(core::array::from_fn(eight)), reads_characters::<J::Finder>());
    Expected { symbols, end, characters, labels: const { &J::LABELS } }
}

const fn reads_characters<F: Finder>() -> bool {
    F::Haystack::TEXT || F::Alphabet::CHARS
}
