//! What each shortcut may spend before a linear engine takes over. The planner's worst costs follow from these numbers.
//!
//! A *step* is what one byte costs a DFA.

/// The steps that a shortcut may take: so many at once, and so many more for every eight bytes that it covers.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "the type describes them")]
pub struct Terms {
    pub at_once: usize,
    pub per_eight_bytes: usize,
}

impl Terms {
    /// The terms of a shortcut whose stand-in costs `price` steps for each byte. It may break even, and lose a little.
    #[inline(always)]
    pub const fn against(price: usize) -> Self {
        Self { at_once: price * ALLOWANCE, per_eight_bytes: 8 * price }
    }
}

/// How many bytes' worth a shortcut may lose to its stand-in: about eight failed attempts in a row.
pub const ALLOWANCE: usize = 160;

/// What a failed attempt costs besides its bytes: a few calls, and a mispredicted branch.
pub const FAILURE: usize = 20;

/// What one byte costs the point-set engine when few points are alive.
pub const POINT_STEP: usize = 10;

/// The price of a stand-in that may need the point-set engine, which has several points alive where shortcuts fail.
pub const SLOW: usize = 4 * POINT_STEP;

/// Once attempts have overspent, an unanchored pass goes on for so many steps at least, so that trying them again costs
/// less than a tenth more.
pub const RECOVERY: usize = 512;

/// The most required literals that a search asks for, besides its prefilter.
pub const REQUIRED: usize = 3;

/// The price against which the backtracker tests the rest of a rule, from one of its literals.
pub const TAIL_PRICE: usize = 2;

/// The terms of all such tests in one search. Past them, a literal is trusted and its rule is searched for.
pub const TAILS: Terms = Terms { at_once: 4_096, per_eight_bytes: 32 };

/// A part of a DFA refuses most input within so many bytes, so it reads those before a slower engine starts.
pub const GLIMPSE: usize = 16;

/// The terms on which keepers with no bound may read beside a DFA. A point-set search with gates is slower still.
pub const KEEPERS: Terms = Terms { at_once: 64 * 64, per_eight_bytes: 8 * 64 };

/// A search that reads no further than this past its match is not charged to its iterator.
pub const NEAR: usize = 64;

/// The price against which an iterator reads bytes again. A vector reads about so many while a memo takes one step.
pub const REREAD: usize = 32;

/// A search may also read so many symbols of long counts free of charge. The point-set engine would hold a point for each
/// in order to remember them, which takes longer.
pub const FREE_COUNTS: u32 = 1_024;
