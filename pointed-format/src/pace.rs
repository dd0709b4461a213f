//! How long a search tries one start at a time before it sweeps. The planner's worst costs follow
//! from these numbers. A *step* is what one byte costs a machine.

/// What a failed attempt costs besides its bytes.
pub const FAILURE: usize = 12;
/// What one byte is taken to cost the point-set engine.
pub const POINT_STEP: usize = 10;
/// The debt that a skipped byte pays off, where a sweep may need the point-set engine. Elsewhere it is 1.
pub const PATIENCE: usize = 4 * POINT_STEP;
/// The debt at which a sweep takes over, for each unit of patience.
pub const MAX_DEBT: usize = 160;
/// How far such a sweep goes at least, divided by the patience.
pub const SWEEP_LEN: usize = 512;
/// The most literals that a search asks for, besides its prefilter.
pub const NEEDS: usize = 3;
/// The steps that the backtracker may take for each byte that it reaches, for each unit of patience.
pub const FUEL: usize = 2;
