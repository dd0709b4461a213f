//! Matching in `const fn`s, which can call no trait method.

use pointed_format::machine::END;

use super::points::Engine;
use super::{DEAD, Points, Symbols, Table};

/// Whether a complete machine gives any output: the full-match machine has one only at the end.
pub const fn const_on_table<const UNIT: u8, const SHIFT: u32>(
    alphabet: &Symbols<UNIT>,
    table: &Table<true, SHIFT>,
    haystack: &[u8],
) -> bool {
    let (mut state, mut at) = (table.first(END), 0);
    while let Some((symbol, width)) = alphabet.read(haystack, at, false) {
        let (next, output) = table.entry(state, table.column(symbol));
        if output != 0 || next == DEAD {
            return output != 0;
        }
        (state, at) = (next, at + width);
    }
    table.entry(state, END).1 != 0
}

/// Whether a program matches all of the haystack or, with `sweep`, some part of it.
pub const fn const_on_points<const UNIT: u8, const WORDS: usize>(
    alphabet: &Symbols<UNIT>,
    program: &Points,
    sweep: bool,
    haystack: &[u8],
) -> bool {
    let mut words = [0; WORDS];
    let mut engine = Engine::new(program, &mut words, &mut [], 0);
    engine.add(program.entry(sweep), 0);
    let (mut behind, mut at) = (0, 0);
    while let Some((symbol, width)) = alphabet.read(haystack, at, false) {
        if engine.step(behind, Some(symbol), at, false).is_some() && sweep {
            return true;
        }
        if engine.count == 0 {
            return false;
        }
        (behind, at) = (program.kinds(Some(symbol)).0, at + width);
    }
    engine.step(behind, None, at, false).is_some()
}
