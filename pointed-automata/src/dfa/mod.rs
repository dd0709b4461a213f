//! Deterministic machines, found by moving points until no new state appears.
//!
//! An assertion looks at the symbol ahead, so whether a match ends at an offset is known only with
//! the next letter. Every machine therefore puts its output on transitions, and has a column for
//! the end of the input.

pub(crate) mod broadcast;
mod budget;
mod conditions;
mod explore;
mod far;
mod keeper;
mod minimize;
mod registers;
mod waiting;

use pointed_format::machine;

pub(crate) use budget::{Allowance, Budget, Ledger, Worth};
pub(crate) use explore::explore;
pub use keeper::{Glance, Keeper};
pub(crate) use minimize::minimize;
pub(crate) use waiting::{Quest, explore_waiting};

/// What a machine is for.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Role {
    /// Plain sets, from the start, with an output only at the end: the paper's DFA.
    Full,
    /// Plain sets, from one offset. The output is the first rule that ends, plus one.
    Longest,
    /// As `Longest`, from every offset.
    Scan,
    /// Ordered points, from one offset: the leftmost-first match that starts there.
    Anchored,
    /// Ordered points, from every offset until a match is found.
    Unanchored,
    /// Ordered points with tags, from one offset. The output is an offset into the actions.
    Tagged,
    /// Plain sets, from one offset. The output numbers the set of the rules that end.
    AllRules,
}

/// A machine with a row for each state. Its columns are [`Dfa::END`], [`Dfa::FLAGS`] and then the
/// letters. State 0 is dead.
#[derive(Clone, Debug, Default, Eq, PartialEq)]
pub struct Dfa {
    /// Entries in a row.
    pub columns: usize,
    /// The state that each entry leads to.
    pub next: Box<[u32]>,
    /// For each entry, zero or what ends just before its letter.
    pub output: Box<[u32]>,
    /// The first state, by the column of what stands behind.
    pub starts: Box<[u32]>,
    /// Whether no entry has the output [`Dfa::UNKNOWN`].
    pub complete: bool,
    /// If it asks about gates: whether every state was explored, and so it is unsure of nothing else.
    pub asks: Option<bool>,
    /// The states that were explored, before minimising.
    pub explored: usize,
    /// For [`Role::Tagged`], the actions; for [`Role::AllRules`], the sets of rules. An output is
    /// an index into this.
    pub data: Vec<u16>,
    /// For [`Role::Tagged`], how many registers the actions use.
    pub registers: usize,
}

impl Dfa {
    /// The column for the edge of the input.
    pub const END: usize = machine::END;
    /// The column whose output describes the state itself.
    pub const FLAGS: usize = machine::FLAGS;
    /// The column of letter 0.
    pub const LETTERS: usize = machine::LETTERS;
    /// Flag of a [`Role::Scan`] state: a match ends here, whatever comes next.
    pub const CERTAIN: u32 = machine::CERTAIN as u32;
    /// Flag of a [`Role::Unanchored`] state: no match is under way.
    pub const IDLE: u32 = machine::IDLE as u32;
    /// The output of an entry that leads past the budget.
    pub const UNKNOWN: u32 = machine::UNKNOWN as u32;

    /// The number of states, the dead one included.
    pub fn states(&self) -> usize {
        self.next.len() / self.columns
    }

    /// Whether every state was explored, so that it needs no help but that of keepers.
    pub fn is_explored(&self) -> bool {
        self.complete || self.asks == Some(true)
    }

    /// The next state and the output of an entry.
    pub fn entry(&self, state: u32, column: usize) -> (u32, u32) {
        let index = state as usize * self.columns + column;
        (self.next[index], self.output[index])
    }

    /// The first state, if it is the same whatever stands behind.
    pub fn only_start(&self) -> Option<u32> {
        let first = self.starts[Self::END];
        self.starts[Self::LETTERS..].iter().all(|&start| start == first).then_some(first)
    }
}
