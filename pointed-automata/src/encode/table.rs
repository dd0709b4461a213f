//! A DFA as a dense table.

use pointed_format::filter::RANGES;
use pointed_format::machine::{Header, IS_COMPLETE, IS_WIDE, LOOKS_BEHIND, NARROW_STATES, VERDICTS};

use super::filter::repeated;
use crate::alphabet::{Alphabet, Unit};
use crate::collections::ByteSet;
use crate::dfa::Dfa;
use crate::symbol::share;

/// If more of a text than this can start a match, a search for the next such byte costs more than the steps it saves.
const BUSY: f64 = 0.15;

/// A DFA in the format of [`pointed_format::machine`].
pub fn table(dfa: &Dfa, alphabet: &Alphabet) -> Vec<u8> {
    let (only_start, states): (Option<u32>, usize) = (dfa.only_start(), dfa.states());
    let rows: usize = states + usize::from(only_start.is_none());
    let (mut next, mut exits): (Box<[u32]>, Vec<u8>) = (dfa.next.clone(), Vec::new());
    let mut count: u16 = 0;
    for state in 1..states {
        if let Some(ranges) = exit_ranges(dfa, alphabet, state) {
            exits.extend_from_slice(&repeated(&ranges));
            count += 1;
            next[state * dfa.columns + Dfa::FLAGS] = count.into();
        }
    }
    let is_wide: bool = states > NARROW_STATES || !has_narrow_outputs(dfa);
    let width: usize = if is_wide { 4 } else { 2 };
    let mut entries: Box<[u8]> = vec![0; rows * dfa.columns * width].into();
    let mut put = |row: usize, column: usize, next: u32, output: u32| {
        let at: usize = (column * rows + row) * width;
        (entries[at], entries[at + width / 2]) = (next as u8, output as u8);
        if is_wide {
            (entries[at + 1], entries[at + 3]) = ((next >> 8) as u8, (output >> 8) as u8);
        }
    };
    let mut index: usize = 0;
    while index < next.len() {
        if next[index] | dfa.output[index] != 0 {
            put(index / dfa.columns, index % dfa.columns, next[index], dfa.output[index]);
        }
        index += 1;
    }
    if only_start.is_none() {
        dfa.starts.iter().enumerate().for_each(|(column, &start)| put(states, column, start, 0));
    }
    let [[s0, s1], [r0, r1], [e0, e1]] =
        [only_start.unwrap_or(states as u32) as u16, rows as u16, count].map(u16::to_le_bytes);
    let traits: u8 = (u8::from(only_start.is_none()) * LOOKS_BEHIND)
        | (u8::from(dfa.complete) * IS_COMPLETE)
        | (u8::from(is_wide) * IS_WIDE);
    let header: Header = [s0, s1, r0, r1, e0, e1, traits, dfa.asks.map_or(0, |_| (dfa.columns - VERDICTS) as u8)];
    [&header, &exits[..], &entries[..]].concat()
}

/// Whether each output survives as a signed byte.
fn has_narrow_outputs(Dfa { output, .. }: &Dfa) -> bool {
    let mut index: usize = 0;
    while index < output.len() && (output[index] <= i8::MAX as u32 || output[index] == Dfa::UNKNOWN) {
        index += 1;
    }
    index == output.len()
}

/// The bytes on which a state does not stay with one and the same output, if they are few ranges.
fn exit_ranges(dfa: &Dfa, alphabet: &Alphabet, state: usize) -> Option<Vec<(u8, u8)>> {
    let (mut stays, mut output) = (ByteSet::EMPTY, None);
    let (row, letters) = (state * dfa.columns + Dfa::LETTERS, &alphabet.letters[..]);
    let mut letter = 0;
    while letter < letters.len() {
        if dfa.next[row + letter] as usize == state
            && *output.get_or_insert(dfa.output[row + letter]) == dfa.output[row + letter]
        {
            stays |= letters[letter].symbols;
        }
        letter += 1;
    }
    // Only a byte that is its own symbol can be skipped unread. With none to stop at, `0xFF` will do.
    let plain = if matches!(alphabet.unit, Unit::Bytes) { !ByteSet::of(0xFF) } else { ByteSet::ASCII };
    output?;
    if dfa.output[state * dfa.columns + Dfa::FLAGS] == Dfa::IDLE && share(ByteSet::ASCII & !stays) > BUSY {
        return None;
    }
    Some((!(stays & plain)).wrapping_ranges()).filter(|ranges| ranges.len() <= RANGES && stays.meets(plain))
}
