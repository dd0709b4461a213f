//! The program of the point-set engine: a list of nodes, and beside it [`Members`] for each class, a
//! table of eight bytes for each assertion, the [`sides`] of each symbol, and the counts.
//!
//! Node `n` is the end of rule `n`, and the last two nodes are a loop that starts a match at every offset.
//!
//! [`Members`]: crate::symbol::Members
//! [`sides`]: crate::symbol::sides

/// The end of a rule.
pub const END: u8 = 0;
/// A point stops here, and moves to `next` over a member of the class `operand`.
pub const SYMBOL: u8 = 1;
/// A point goes to `operand`, and then to `next`.
pub const FORK: u8 = 2;
/// A point passes to `next` if the assertion `operand` holds.
pub const LOOK: u8 = 3;
/// A point passes to `next`, and records the offset in the slot `operand`.
pub const TAG: u8 = 4;

/// A point passes to `next` if the body of the look-around `operand / 2` matches or, for an odd `operand`, does not.
pub const GATE: u8 = 5;

/// The operand of a tag that records nothing.
pub const NO_SLOT: u32 = LINK as u32;

const ENDS_FREELY: u32 = 7;
const LIVE: u32 = 8;
const OPERAND: u32 = 16;
const NEXT: u32 = 40;
const LINK: u64 = 0xFF_FFFF;

/// A node, stored in eight bytes.
#[derive(Clone, Copy, Debug)]
pub struct Node(pub u64);

impl Node {
    /// `live` has a bit for each kind behind a point here from which a full match is still possible.
    #[inline(always)]
    pub const fn new(kind: u8, ends_freely: bool, live: u8) -> Self {
        Self(kind as u64 | (ends_freely as u64) << ENDS_FREELY | (live as u64) << LIVE)
    }

    /// The same node with these two numbers.
    #[inline(always)]
    pub const fn linked(self, operand: u32, next: u32) -> Self {
        Self(self.0 & ((1 << OPERAND) - 1) | (operand as u64) << OPERAND | (next as u64) << NEXT)
    }

    /// One of the constants of this module.
    #[inline(always)]
    pub const fn kind(self) -> u8 {
        self.0 as u8 & ((1 << ENDS_FREELY) - 1)
    }

    /// Its meaning depends on the kind.
    #[inline(always)]
    pub const fn operand(self) -> u32 {
        (self.0 >> OPERAND & LINK) as u32
    }

    /// A node's number.
    #[inline(always)]
    pub const fn next(self) -> u32 {
        (self.0 >> NEXT) as u32
    }

    /// Whether a point here, after a symbol of some kind, can still reach a full match.
    #[inline(always)]
    pub const fn is_live(self, behind: u8) -> bool {
        (self.0 >> LIVE) as u8 >> (behind % 8) & 1 == 1
    }

    /// Whether a point here reaches an end whatever comes next.
    #[inline(always)]
    pub const fn ends_freely(self) -> bool {
        self.0 >> ENDS_FREELY & 1 == 1
    }
}

/// A long repeat of one class, whose nodes have numbers past the list and are not stored. They are a
/// symbol for each required copy, then a fork and a symbol for each optional one.
///
/// It is stored as four numbers of four bytes, at the indexes below. Counts are sorted by `FIRST`.
pub type Count = [[u8; 4]; 4];
/// The number of its first node.
pub const FIRST: usize = 0;
/// The number of its first fork, if it has one, and else `PAST`.
pub const OPTIONAL: usize = 1;
/// The number after its last node.
pub const PAST: usize = 2;
/// The stored symbol that its symbols are copies of, which leads to its exit. The stored fork follows.
pub const MODEL: usize = 3;
