//! One pass that finds the literals of many rules. Here a *literal* is up to eight bytes under a mask, and
//! every match of its rule holds one of the rule's literals.
//!
//! Literals are shared out among eight buckets. The table of [`Pairs`] rules most positions out for
//! every bucket. For the rest, the bucket's key picks a [`slot`]: a range in a list of literal numbers.
//! The slots hold the start of each range, in four bytes, as do the numbers.

/// The pairs of neighbouring bytes that are tested from each position.
pub const PAIRS: usize = 4;
/// The bits of two bytes that pick their entry.
pub const PAIR_MASK: u16 = 0x1F7F;

/// For each pair, a byte for each offset from the last to the first, with a bit set for each bucket
/// that does *not* have the pair there.
pub type Pairs = [[u8; PAIRS]; PAIR_MASK as usize + 1];

/// The most bytes in a key.
pub const MAX_KEY: u8 = PAIRS as u8 + 1;

/// The slot of the first `len` bytes of `word`, whatever their case, among `64 - shift` bits' worth.
#[inline(always)]
pub const fn slot(word: u64, len: u8, shift: u32) -> usize {
    let key = (word | 0x2020_2020_2020_2020) << (64u8.wrapping_sub(len.wrapping_mul(8)) % 64) >> 24;
    ((key ^ len as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (shift % 64)) as usize
}

/// Where a literal stands in its rule.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Literal {
    /// The bits of eight bytes that count.
    pub mask: u64,
    /// What they are.
    pub value: u64,
    /// The rule's number.
    pub rule: u16,
    /// The op from which the backtracker can test the rest of the rule.
    pub entry: u16,
    /// How many bytes before the literal that op starts.
    pub back: u8,
    /// Whether the rule matches if that test passes.
    pub proves: bool,
}

/// A literal as it is stored.
pub type StoredLiteral = [[u8; 8]; 3];

impl Literal {
    /// The inverse of [`Self::read`].
    pub const fn store(self) -> StoredLiteral {
        let ([r0, r1], [e0, e1]) = (self.rule.to_le_bytes(), self.entry.to_le_bytes());
        [self.mask.to_le_bytes(), self.value.to_le_bytes(), [r0, r1, e0, e1, self.back, self.proves as u8, 0, 0]]
    }

    /// Unpacks a literal.
    #[inline(always)]
    pub const fn read(&[mask, value, [r0, r1, e0, e1, back, proves, ..]]: &StoredLiteral) -> Self {
        let (rule, entry) = (u16::from_le_bytes([r0, r1]), u16::from_le_bytes([e0, e1]));
        Self {
            mask: u64::from_le_bytes(mask),
            value: u64::from_le_bytes(value),
            rule,
            entry,
            back,
            proves: proves != 0,
        }
    }
}
