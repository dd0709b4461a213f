//! Deterministic machines, and their form as a table.
//!
//! An output is zero, or says what ends just before the symbol that was read. For a tagged machine it
//! is the index of an *action* in a list of 16-bit words: the index of a finish or zero, then a list. A
//! finish is a list, and a list is a count followed by pairs of a register and its source.

/// The state from which nothing matches.
pub const DEAD: usize = 0;

/// The column for the edge of the input.
pub const END: usize = 0;
/// The column that describes the state itself: its output is a flag, and in the place of the next
/// state it has the number of the state's exits, counted from one. Those are the
/// [`Ranges`](crate::filter::Ranges) outside of which it stays and gives the same output.
pub const FLAGS: usize = 1;
/// The column of letter 0.
pub const LETTERS: usize = 2;

/// Flag: a match ends here, whatever comes next.
pub const CERTAIN: usize = 1;
/// Flag: no match is under way.
pub const IDLE: usize = 2;
/// The output of a step into the part of a machine that was not built.
pub const UNKNOWN: usize = 0xFFFF;
/// A machine that asks gates has two more columns after its letters, for a verdict of no and of yes. Where a step
/// gives [`UNKNOWN`], the output in both is a gate's number plus one, and the step is tried again from their state.
pub const VERDICTS: usize = 2;
/// The source that stands for the current offset.
pub const HERE: u16 = 0xFFFF;

/// The next state and the output, in two bytes each. A state is the index of its row's first entry,
/// shifted right as far as the table's size needs.
pub type Entry = [u8; 4];

/// The entry for a step.
#[inline(always)]
pub const fn entry(next: u32, output: u32) -> Entry {
    [next as u8, (next >> 8) as u8, output as u8, (output >> 8) as u8]
}

/// The inverse of [`entry`].
#[inline(always)]
pub const fn read_entry(entry: &Entry) -> (usize, usize) {
    (u16::from_le_bytes([entry[0], entry[1]]) as usize, u16::from_le_bytes([entry[2], entry[3]]) as usize)
}

/// What a table has besides its entries, followed by its exits. A small chip links neither. If the machine looks behind,
/// its start is a row of first states. Its verdicts start at some column, or at zero if it has none.
///
/// The *pitch* is the difference from one state to the next.
///
/// `[start, start, pitch, pitch, shift, looks behind, is complete, verdicts]`
pub type Header = [u8; 8];
