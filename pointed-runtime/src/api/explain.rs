//! Works out a [`Mismatch`]: follows a machine until it dies, and asks what it could have read there.

use super::mismatch::{Expected, Found, Labels, Mismatch, Symbols};
use crate::compiled::{Finder, Machines, RuleMachines};
use crate::engine::{Absent, Alphabet, DEAD, Flow, Machine, Memory, decode, is_continuation};
use crate::haystack::Sliceable;
use crate::search;
use crate::vector::FAST;

/// What the rules of an enum need for `parse` to say why none of them matches.
pub trait Explained {
    /// The state of the point-set engine.
    type Points: Memory;
    /// As for one pattern.
    const LABELS: Labels = (&[], "");
    /// The symbols in use are those below this.
    const SYMBOLS: usize;
}

/// The symbols and the labels of a pattern or of rules.
type Vocabulary = (usize, &'static Labels);

#[cold]
#[inline(never)]
pub(super) fn explain_pattern<M: Machines>(haystack: &[u8]) -> Mismatch {
    let vocabulary = const { (M::SYMBOLS, &M::LABELS) };
    if const { !M::Full::PRESENT } {
        on_points::<M, M::Stream>(haystack, vocabulary)
    } else if FAST {
        on_machine::<M, _>(M::FULL, haystack, vocabulary)
    } else {
        on_machine::<M, _>(M::CORE, haystack, vocabulary)
    }
}

#[cold]
#[inline(never)]
pub(super) fn explain_rules<M: RuleMachines, E: Explained>(haystack: &[u8]) -> Mismatch {
    let vocabulary = const { (E::SYMBOLS, &E::LABELS) };
    if const { M::Longest::COMPLETE } {
        on_machine::<M, _>(M::LONGEST, haystack, vocabulary)
    } else {
        on_points::<M, E::Points>(haystack, vocabulary)
    }
}

/// The machine must be complete.
#[inline(always)]
fn on_machine<F: Finder, D: Machine>(machine: &D, haystack: &[u8], vocabulary: Vocabulary) -> Mismatch {
    let place = search::follow::<F, D>(machine, haystack, 0).unwrap_or_default();
    at_state::<F, D>(machine, haystack, place, vocabulary)
}

/// The mismatch of a machine that has come to a state and an offset.
#[inline(always)]
pub(super) fn at_state<F: Finder, D: Machine>(
    machine: &D,
    haystack: &[u8],
    (state, offset): (usize, usize),
    vocabulary: Vocabulary,
) -> Mismatch {
    let goes_on = |symbol| machine.step(state, symbol).0 != DEAD;
    describe::<F>(haystack, offset, goes_on, machine.at_end(state) != 0, vocabulary)
}

#[inline(always)]
fn on_points<F: Finder, S: Memory>(haystack: &[u8], vocabulary: Vocabulary) -> Mismatch {
    let flow = Flow::<_, F::Room>::new(&Absent, F::POINTS, false);
    let after = |mut state: S, symbol: usize| {
        state.step(&flow, symbol);
        (!state.is_dead(&flow)).then_some(state)
    };
    let (mut state, mut offset) = (S::FRESH, 0);
    while let Some((symbol, width)) = F::ALPHABET.at(haystack, offset, F::Haystack::TEXT)
        && let Some(next) = after(state, symbol)
    {
        (state, offset) = (next, offset + width);
    }
    describe::<F>(haystack, offset, |symbol| after(state, symbol).is_some(), state.ends(&flow), vocabulary)
}

#[inline(always)]
fn describe<F: Finder>(
    haystack: &[u8],
    mut offset: usize,
    goes_on: impl Fn(usize) -> bool,
    end: bool,
    (count, labels): Vocabulary,
) -> Mismatch {
    // A byte beyond ASCII may also be a symbol in each of two contexts.
    let allows = |symbol: usize| {
        symbol < count && goes_on(symbol)
            || count > 256 && symbol >= 128 && (goes_on(symbol + 128) || goes_on(symbol + 256))
    };
    let eight = |index: usize| (0..8).fold(0, |bits, bit| bits | u8::from(allows(8 * index + bit)) << bit);
    let symbols = Symbols(core::array::from_fn(eight));
    // A pattern of very many characters reads text as bytes, and so may stop inside one.
    while F::Haystack::TEXT && haystack.get(offset).is_some_and(|&byte| is_continuation(byte)) {
        offset -= 1;
    }
    let characters = F::Haystack::TEXT || F::Alphabet::CHARS;
    let character = characters.then(|| decode(haystack, offset, false)).flatten();
    let found = match character.and_then(|(code, _)| char::from_u32(code)) {
        Some(c) => Found::Char(c),
        None => haystack.get(offset).map_or(Found::End, |&byte| Found::Byte(byte)),
    };
    Mismatch { offset, expected: Expected { symbols, end, characters, labels }, found }
}
