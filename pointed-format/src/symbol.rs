//! Symbols: the numbers that a haystack is cut into. An ASCII byte is always its own symbol.
//!
//! Other characters are looked up. An *index* has, for each [`BLOCK`] code points from zero, the number
//! of a block of that many symbols. Past the index comes a sorted list of [`Span`]s. Patterns share
//! the tables for `\w`, `\d` and `\s`, and list their few *exceptions* as spans too.

/// In an alphabet of characters, a byte that is no character is this plus the context behind it.
pub const STRAY: u8 = 128;
/// The first symbol for characters beyond ASCII.
pub const FIRST_WIDE: u8 = STRAY + 3;
/// In an alphabet of bytes in context, a byte beyond ASCII has its context times this added.
pub const CONTEXT_STEP: u16 = 128;

/// Context: no character.
pub const NO_CHARACTER: u8 = 0;
/// Context: a word character.
pub const WORD_CHARACTER: u8 = 1;
/// Context: any other character.
pub const OTHER_CHARACTER: u8 = 2;

/// Code points in a block.
pub const BLOCK: u32 = 64;

/// A symbol, then in three bytes the first code point that has it.
pub type Span = [u8; 4];

/// The span that starts at `first`.
pub const fn span(first: u32, symbol: u8) -> Span {
    (first << 8 | symbol as u32).to_le_bytes()
}

/// The first code point of a span, and its symbol.
#[inline(always)]
pub const fn read_span(span: Span) -> (u32, u8) {
    (u32::from_le_bytes(span) >> 8, span[0])
}

/// One bit for each symbol below 256, the least first.
pub type Members = [u8; 32];

/// What an assertion can tell about a neighbouring symbol.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Kind {
    /// No symbol: the start or the end of the input.
    Edge,
    /// `\n`.
    LineFeed,
    /// `\r`.
    Return,
    /// `[0-9A-Za-z_]`.
    AsciiWord,
    /// Any other word character.
    Word,
    /// Any other character.
    Other,
    /// A byte that is no character.
    Invalid,
    /// A continuation byte of valid text.
    Inside,
}

impl Kind {
    /// Every kind, by number.
    pub const ALL: [Self; 8] = {
        use Kind::{AsciiWord, Edge, Inside, Invalid, LineFeed, Other, Return, Word};
        [Edge, LineFeed, Return, AsciiWord, Word, Other, Invalid, Inside]
    };

    /// The kind of an ASCII character.
    pub const fn of_ascii(byte: u8) -> Self {
        match byte {
            b'\n' => Self::LineFeed,
            b'\r' => Self::Return,
            b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z' => Self::AsciiWord,
            _ => Self::Other,
        }
    }
}

/// Whether an assertion holds between two kinds. Its table has a bit for each pair.
#[inline(always)]
pub const fn holds(table: u64, behind: u8, ahead: u8) -> bool {
    table >> ((8 * behind + ahead) % 64) & 1 == 1
}

/// The kinds of a symbol when it stands behind an assertion and ahead of it, in one byte.
pub const fn sides(behind: Kind, ahead: Kind) -> u8 {
    (behind as u8) << 4 | ahead as u8
}

/// The inverse of [`sides`].
#[inline(always)]
pub const fn read_sides(sides: u8) -> (u8, u8) {
    (sides >> 4, sides & 15)
}
