//! The keeper of a gate: a table in the format of [`machine`](crate::machine) that decides a look-around.
//!
//! It gives one output, if the body matches, and then dies. One that reads forwards has one more column, the *mark*,
//! which it reads at the offset in question.

/// Where a keeper starts to read.
#[derive(Clone, Copy, Debug)]
pub enum Start {
    /// At the offset, and it reads backwards.
    Backwards,
    /// So many symbols before the offset.
    Near(u32),
    /// At the start of the input, so a search keeps its state.
    Past {
        /// Which of the [`PASTS`] is its own.
        slot: u8,
        /// A bit for each ASCII byte after which its state does not depend on what came before.
        resets: [u8; 16],
    },
}

/// How many keepers of one alphabet can start at the start of the input.
pub const PASTS: usize = 8;

/// The words in which the point-set engine keeps how many runs a keeper has, and the offset at which they stand.
pub const HEADER: usize = 3;

/// The 32-bit words that the point-set engine needs for a keeper with so many runs and columns. There is a verdict and,
/// if it has runs, a header, a state and a copy of it for each run, and a bit for each entry of its table.
pub const fn words(runs: usize, columns: usize) -> usize {
    if runs == 0 { 1 } else { 1 + HEADER + 2 * runs + (runs * columns).div_ceil(32) }
}
