//! Assertions, as gates on the broadcast.
//!
//! Whether `^`, `\b` or one of their kin lets a point through depends only on the kinds of the
//! two symbols around it, so each assertion is a truth table of 64 bits.

use pointed_format::symbol::{self, Kind};
use regex_syntax::hir;

use crate::collections::ByteSet;

/// The bytes that can stand next to an offset which has this kind on that side.
pub(crate) fn bytes_of(kind: Kind) -> ByteSet {
    let (line_feed, carriage_return) = (ByteSet::of(b'\n'), ByteSet::of(b'\r'));
    match kind {
        Kind::Edge => ByteSet::EMPTY,
        Kind::LineFeed => line_feed,
        Kind::Return => carriage_return,
        Kind::AsciiWord => ByteSet::WORD,
        Kind::Other => !(ByteSet::WORD | line_feed | carriage_return),
        Kind::Word | Kind::Invalid | Kind::Inside => ByteSet::HIGH,
    }
}

/// An assertion: bit `8 * behind + ahead` says whether it holds between those two kinds.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub struct Look(pub u64);

impl Look {
    /// `\A`.
    pub const START: Self = Self(0xFF);
    /// `\z`.
    pub const END: Self = Self(0x0101_0101_0101_0101);
    /// `(?m:$)`.
    pub const LINE_END: Self = Self(0x0303_0303_0303_0303);
    /// Not inside a character, where text has no empty matches.
    pub const CHARACTER_BOUNDARY: Self = Self(0x7F7F_7F7F_7F7F_7F7F);

    /// The table of an assertion of the pattern syntax.
    pub fn new(look: hir::Look) -> Self {
        let mut table = 0;
        let mut bit = 0;
        while bit < 64 {
            table |= (holds(look, Kind::ALL[bit / 8], Kind::ALL[bit % 8]) as u64) << bit;
            bit += 1;
        }
        Self(table)
    }

    /// The contexts with this kind behind, and ahead any kind whose bit is in `aheads`.
    #[inline(always)]
    pub(crate) fn between(behind: Kind, aheads: u8) -> Self {
        Self((aheads as u64) << (8 * behind as u32))
    }

    /// Whether a point passes between symbols of these kinds.
    #[inline(always)]
    pub fn holds(self, behind: Kind, ahead: Kind) -> bool {
        symbol::holds(self.0, behind as u8, ahead as u8)
    }

    /// The same assertion for a machine that reads backwards.
    pub(crate) fn reversed(self) -> Self {
        Self((0..64).fold(0, |table, bit| table | (self.0 >> bit & 1) << (bit % 8 * 8 + bit / 8)))
    }

    /// Whether the two kinds have the same effect when they stand behind.
    pub(crate) fn same_behind(self, a: Kind, b: Kind) -> bool {
        (self.0 >> (a as u32 * 8) ^ self.0 >> (b as u32 * 8)) & 0xFF == 0
    }

    /// Whether the two kinds have the same effect when they stand ahead.
    pub(crate) fn same_ahead(self, a: Kind, b: Kind) -> bool {
        (self.0 >> a as u32 ^ self.0 >> b as u32) & Self::END.0 == 0
    }

    pub(crate) fn looks_behind(self) -> bool {
        self.0 != (self.0 & 0xFF) * Self::END.0
    }

    /// Whether it tells word characters from others.
    pub(crate) fn sees_words(self) -> bool {
        !self.same_behind(Kind::AsciiWord, Kind::Other) || !self.same_ahead(Kind::AsciiWord, Kind::Other)
    }

    /// Whether a neighbour that is not ASCII must be decoded to get the answer.
    pub fn needs_decoding(self) -> bool {
        [Kind::Word, Kind::Invalid, Kind::Inside]
            .iter()
            .any(|&kind| !self.same_behind(kind, Kind::Other) || !self.same_ahead(kind, Kind::Other))
    }
}

fn holds(look: hir::Look, behind: Kind, ahead: Kind) -> bool {
    use Kind::{AsciiWord, Edge, Inside, Invalid, LineFeed, Return, Word};
    use hir::Look as L;
    let ascii = (matches!(behind, AsciiWord), matches!(ahead, AsciiWord));
    let word = (matches!(behind, AsciiWord | Word), matches!(ahead, AsciiWord | Word));
    // As in `regex`, a Unicode assertion that needs no word character still needs a character.
    let valid = (!matches!(behind, Invalid | Inside), !matches!(ahead, Invalid | Inside));
    let splits_crlf = matches!((behind, ahead), (Return, LineFeed));
    match look {
        L::Start => matches!(behind, Edge),
        L::End => matches!(ahead, Edge),
        L::StartLF => matches!(behind, Edge | LineFeed),
        L::EndLF => matches!(ahead, Edge | LineFeed),
        L::StartCRLF => matches!(behind, Edge | LineFeed | Return) && !splits_crlf,
        L::EndCRLF => matches!(ahead, Edge | LineFeed | Return) && !splits_crlf,
        L::WordAscii => ascii.0 != ascii.1,
        L::WordAsciiNegate => ascii.0 == ascii.1,
        L::WordStartAscii => !ascii.0 && ascii.1,
        L::WordEndAscii => ascii.0 && !ascii.1,
        L::WordStartHalfAscii => !ascii.0,
        L::WordEndHalfAscii => !ascii.1,
        L::WordUnicode => word.0 != word.1,
        L::WordUnicodeNegate => word.0 == word.1 && valid.0 && valid.1,
        L::WordStartUnicode => !word.0 && word.1,
        L::WordEndUnicode => word.0 && !word.1,
        L::WordStartHalfUnicode => !word.0 && valid.0,
        L::WordEndHalfUnicode => !word.1 && valid.1,
    }
}
