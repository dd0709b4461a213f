//! The memory, in offsets, that keeps a pass or an iteration from reading the same stretch again and again.

use crate::gate::PASTS;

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

/// A bit for each of so many nodes.
pub const fn bits(nodes: u32) -> usize {
    nodes.div_ceil(usize::BITS) as usize
}

/// The doomed points of a program of so many nodes: the offset up to which the keepers have been asked, the offset at which
/// the points stand, and their bits. The memos of the keepers follow, and then the failed runs of a lexer.
pub const fn doomed(nodes: u32) -> usize {
    2 + bits(nodes)
}

/// A failed run of such a program: the offset up to which no other had its points, the offset at which it died, and that at which
/// it stands; then its bits, and those of the copy that moves beside a new run.
pub const fn failed(nodes: u32) -> usize {
    3 + 2 * bits(nodes)
}

/// The states of the keepers that read from the start of the input, and the offset at which they stand.
pub const PAST: usize = 1 + PASTS;

/// What goes before the doomed points of one rule of a set: its number plus one, the size of its part, and its past.
pub const RULE: usize = 2 + PAST;

/// All the part of such a rule, whose keepers' memos take so many offsets. A lexer keeps a failed run for each point that the
/// rule can have at once, up to eight.
pub fn part((nodes, width): (u32, usize), memos: usize, is_lexer: bool) -> usize {
    RULE + doomed(nodes) + memos + if is_lexer { width.min(8) * failed(nodes) } else { 0 }
}
