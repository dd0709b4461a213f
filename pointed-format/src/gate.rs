//! The keeper of a gate: a table in the format of [`machine`](crate::machine) that decides a look-around.
//!
//! It gives one output, if the body matches, and then dies. One that reads forwards has one more column, the *mark*,
//! which it reads at the offset in question.

/// Where a keeper starts to read.
#[derive(Clone, Copy, Debug)]
pub enum Start {
    /// At the offset, and it reads at most so many symbols backwards.
    Backwards(u32),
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
