//! Matching in `const fn`s, which can call no trait method.

use pointed_format::machine::END;

use crate::dfa::{DEAD, Table};
use crate::points::{Engine, Points};
use crate::text::Alphabet;

/// Whether a complete machine gives any output: the full-match machine has one only at the end.
#[inline]
pub const fn const_on_table(alphabet: &Alphabet, table: &Table, haystack: &[u8]) -> bool {
    let (mut state, mut at) = (table.first_at_edge(), 0);
    while let Some((symbol, width)) = alphabet.read(alphabet.unit, haystack, at) {
        let (next, output) = table.entry(state, table.column(symbol));
        if output != 0 || next == DEAD {
            return output != 0;
        }
        (state, at) = (next, at + width);
    }
    table.entry(state, END).1 != 0
}

/// Whether a program matches all of the haystack or, with `unanchored`, some part of it.
pub const fn const_on_points<const WORDS: usize>(
    alphabet: &Alphabet,
    program: &Points,
    unanchored: bool,
    haystack: &[u8],
) -> bool {
    let mut words = [0; WORDS];
    let mut engine = Engine::new(program, &mut words, &mut [], 0);
    engine.add(program.entry(unanchored), 0);
    let (mut behind, mut at) = (0, 0);
    while let Some((symbol, width)) = alphabet.read(alphabet.unit, haystack, at) {
        if engine.step(behind, Some(symbol), at, false).is_some() && unanchored {
            return true;
        }
        if engine.count == 0 {
            return false;
        }
        (behind, at) = (program.kinds(Some(symbol)).0, at + width);
    }
    engine.step(behind, None, at, false).is_some()
}
