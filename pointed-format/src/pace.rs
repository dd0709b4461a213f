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
/// The most steps that the backtracker may take for each byte that it reaches, for each unit of patience.
pub const FUEL: usize = 1;
/// The patience of a test of the rest of a pattern, from one of its fragments.
pub const TAIL_PATIENCE: usize = 2;
/// The steps that such tests may take in all: at first, and for each byte. Past that, a fragment is trusted.
pub const TAIL_CREDIT: (usize, usize) = (4_096, 4);
/// So many bytes are shown to a part of a machine, which refuses most input by then, before a slower engine starts.
pub const GLIMPSE: usize = 16;
/// The bytes that keepers with no bound may read beside a machine, for each byte that either has reached.
pub const KEEPER_FUEL: usize = 64;
