//! A machine as a list of edges. A state is the index of its first edge, and the first edge that fits
//! is taken.
//!
//! An edge is a test, the next state and, if any edge on symbols has one, the output. A test is the
//! index of a range of symbols, or one of the two below, whose edges have their output as the next state.

/// Where an edge has its test.
pub const TEST: usize = 0;
/// Where it has the next state.
pub const NEXT: usize = 1;
/// Where it has the output.
pub const OUTPUT: usize = 2;

/// The test for the end of the input.
pub const AT_END: u8 = 126;
/// The test for the state's flags.
pub const FLAGS: u8 = 127;
/// Added to the test of a state's last edge.
pub const LAST: u8 = 128;
