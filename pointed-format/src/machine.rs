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

/// An entry of a table whose states and outputs all fit: the next state, and the output as a signed byte.
pub type Narrow = [u8; 2];
/// An entry of any other table: the same, in two bytes each.
pub type Wide = [u8; 4];

/// The most states that a table of [`Narrow`] entries can have.
pub const NARROW_STATES: usize = 256;

/// The next state and the output.
#[inline(always)]
pub const fn read_narrow(&[next, output]: &Narrow) -> (usize, usize) {
    (next as usize, output as i8 as u16 as usize)
}

/// The next state and the output.
#[inline(always)]
pub const fn read_wide(&[n0, n1, o0, o1]: &Wide) -> (usize, usize) {
    (u16::from_le_bytes([n0, n1]) as usize, u16::from_le_bytes([o0, o1]) as usize)
}

/// A table is this, its exits, and its entries column by column. So a state is the number of its row, and a step needs no
/// arithmetic on it.
///
/// If the machine looks behind, its start is a last row of first states. Its verdicts start at some column, or at zero if
/// it has none.
///
/// `[start, start, rows, rows, exits, exits, traits, verdicts]`
pub type Header = [u8; 8];

/// Trait: the first state depends on the symbol behind.
pub const LOOKS_BEHIND: u8 = 1;
/// Trait: no output is [`UNKNOWN`].
pub const IS_COMPLETE: u8 = 2;
/// Trait: the entries are [`Wide`].
pub const IS_WIDE: u8 = 4;
