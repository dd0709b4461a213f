//! The memory, in offsets, that keeps a pass or an iteration from reading the same stretch again and again.

/// A remembered run of a DFA: its state, the offset up to which no other run had its states, and what came of it.
pub type Run = [usize; 3];

/// The copy of a run that moves beside a new one: its state, and what came of it.
pub type Copy = [usize; 2];

/// The offsets that one run takes, with its copy.
pub const PER_RUN: usize = (size_of::<Run>() + size_of::<Copy>()) / size_of::<usize>();

/// A memo of so many runs. It starts with their number, and the offset at which they stand.
pub const fn memo(runs: usize) -> usize {
    if runs == 0 { 0 } else { 2 + PER_RUN * runs }
}

/// The doomed points of a program of so many nodes: the offset at which they stand, and a bit for each node. With them
/// goes the offset up to which the keepers have been asked, and then their memos follow. After those, a lexer
/// keeps the points of its last failed run in the same way, with the offset at which it ended.
pub const fn doomed(nodes: u32) -> usize {
    2 + nodes.div_ceil(usize::BITS) as usize
}
