//! A DFA as a dense table.

use pointed_format::filter::RANGES;
use pointed_format::machine::{Entry, Header, VERDICTS, entry};

use super::filter::repeated;
use crate::alphabet::{Alphabet, Unit};
use crate::collections::ByteSet;
use crate::dfa::Dfa;
use crate::symbol::share;

/// If more of a text than this can start a match, a search for the next such byte costs more than the steps it saves.
const BUSY: f64 = 0.15;

/// A DFA in the format of [`pointed_format::machine`]: its entries, and its header with its exits.
pub fn table(dfa: &Dfa, alphabet: &Alphabet) -> [Vec<u8>; 2] {
    let step = |shift: u32| dfa.columns.div_ceil(1 << shift);
    let shift = (0..8).find(|&shift| dfa.states() * step(shift) <= 0xFFFF).unwrap_or(8);
    let (step, stride) = (step(shift) as u32, step(shift) << shift);
    let only_start = dfa.only_start();
    let len = stride * (dfa.states() + usize::from(only_start.is_none()));
    let mut rows: Box<[Entry]> = vec![entry(0, 0); len].into();
    let mut index = 0;
    while index < dfa.next.len() {
        let (next, output) = (dfa.next[index] * step, dfa.output[index]);
        if next | output != 0 {
            rows[index / dfa.columns * stride + index % dfa.columns] = entry(next, output);
        }
        index += 1;
    }
    if only_start.is_none() {
        for (place, start) in rows[stride * dfa.states()..].iter_mut().zip(&dfa.starts) {
            *place = entry(start * step, 0);
        }
    }
    let (mut exits, mut count) = (Vec::new(), 0);
    for state in 1..dfa.states() {
        if let Some(ranges) = exit_ranges(dfa, alphabet, state) {
            exits.extend_from_slice(&repeated(&ranges));
            count += 1;
            rows[state * stride + Dfa::FLAGS] = entry(count, dfa.entry(state as u32, Dfa::FLAGS).1);
        }
    }
    let [s0, s1] = ((only_start.unwrap_or(dfa.states() as u32) * step) as u16).to_le_bytes();
    let verdicts = dfa.asks.map_or(0, |_| (dfa.columns - VERDICTS) as u8);
    let [p0, p1] = (step as u16).to_le_bytes();
    let header: Header = [s0, s1, p0, p1, shift as u8, only_start.is_none().into(), dfa.complete.into(), verdicts];
    [rows.as_flattened().to_vec(), [&header, &exits[..]].concat()]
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
