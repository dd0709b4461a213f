//! What is kept of the text before a search.
//!
//! An assertion sees one character, and a look-behind with a greatest length so many more. One with none could need all
//! of the past. But only the state of its keeper counts, so each stretch that leads back to the same state is cut out.
//! What is left is short, and the search reads it as any other text.

use pointed_format::gate::{PASTS, Start};

use crate::dfa::Machine;
use crate::gate::Keeper;
use crate::text::{Alphabet, AnyUnit, Input, is_continuation};

/// Calls its argument with each alphabet of a search, and its keepers.
pub(super) type EachAlphabet<'a> = &'a dyn Fn(&mut dyn FnMut(&Alphabet, &[Keeper]));

/// The states of all keepers that read from the start of the input. A set can have several alphabets.
type States = [u16; 4 * PASTS];

/// The offset that lies so many characters before the end.
pub(super) fn before(text: &[u8], chars: u32) -> usize {
    let mut at: usize = text.len();
    for _ in 0..chars {
        let Some(rest @ [_, ..]) = text.get(..at) else { break };
        at = at.saturating_sub(1 + rest.iter().rev().take(3).take_while(|&&byte| is_continuation(byte)).count());
    }
    at
}

/// As [`Frontier::shorten`](super::Frontier::shorten).
pub(super) fn shorten(each: EachAlphabet<'_>, text: &mut [u8]) -> (usize, usize) {
    let (mut lead, mut pasts): (u32, usize) = (0, 0);
    each(&mut |_, keepers| {
        for keeper in keepers {
            match keeper.start {
                Start::Backwards(symbols) | Start::Near(symbols) => lead = lead.max(symbols),
                Start::Past { .. } => pasts += 1,
            }
        }
    });
    let kept: usize = before(text, lead + 1);
    if pasts == 0 {
        return (0, kept);
    }
    // A byte that is no continuation is read in the same way whatever stands before it, so a cut is always before one.
    let kept: usize = text.iter().take(kept + 1).rposition(|&byte| !is_continuation(byte)).unwrap_or(0);
    let (past, mut from) = (text.get_mut(..kept).unwrap_or_default(), kept);
    each_past(each, &mut |_, _, keeper| from = from.min(keeper.last_reset(past).unwrap_or(0)));
    if pasts > size_of::<States>() / size_of::<u16>() { (0, from) } else { (cut_loops(each, past, from), kept) }
}

fn each_past(each: EachAlphabet<'_>, visit: &mut dyn FnMut(usize, &Alphabet, &Keeper)) {
    let mut numbers = 0..;
    each(&mut |alphabet, keepers| {
        let pasts = keepers.iter().filter(|keeper| matches!(keeper.start, Start::Past { .. }));
        pasts.zip(&mut numbers).for_each(|(keeper, number)| visit(number, alphabet, keeper));
    });
}

/// Reads the byte at `at` and the continuations after it. Returns the states and the offset after them.
fn step(each: EachAlphabet<'_>, text: &[u8], (mut states, at): (States, usize)) -> (States, usize) {
    let end: usize = at + 1 + text.iter().skip(at + 1).take_while(|&&byte| is_continuation(byte)).count();
    each_past(each, &mut |number, alphabet, keeper| {
        let (input, mut at) = (Input::<AnyUnit>::new(alphabet, text.get(at..end).unwrap_or_default()), 0);
        while let (Some((symbol, width)), Some(state)) = (input.at(at), states.get_mut(number)) {
            count!(Machine, 1);
            (*state, at) = (keeper.machine.step((*state).into(), symbol).0 as u16, at + width);
        }
    });
    (states, end)
}

/// Writes, to the front of `text`, a part of it that leads to the same states as all of it from `from`, and that passes
/// no states twice. Returns its length.
fn cut_loops(each: EachAlphabet<'_>, text: &mut [u8], from: usize) -> usize {
    fn way(each: EachAlphabet<'_>, text: &[u8], first: (States, usize)) -> impl Iterator<Item = (States, usize)> {
        core::iter::successors(Some(first), move |&place| (place.1 < text.len()).then(|| step(each, text, place)))
    }
    let mut place: (States, usize) = ([0; _], from);
    each_past(each, &mut |number, _, keeper| {
        place.0.iter_mut().skip(number).take(1).for_each(|state| *state = keeper.machine.start(None) as u16);
    });
    let goal: States = way(each, text, place).last().unwrap_or(place).0;
    let (end, mut len): (usize, usize) = (way(each, text, place).find(|other| other.0 == goal).unwrap_or(place).1, 0);
    while place.1 < end
        && let Some(text) = text.get_mut(..end)
    {
        let last: (States, usize) = way(each, text, place).filter(|other| other.0 == place.0).last().unwrap_or(place);
        place = step(each, text, last);
        for at in last.1..place.1 {
            if let (Some(byte), Some(free)) = (text.get(at).copied(), text.get_mut(len)) {
                (*free, len) = (byte, len + 1);
            }
        }
    }
    len
}
