//! Cuts a haystack into symbols: numbers below 512 that stand for a byte or a class of characters.

use pointed_format::symbol::{
    BLOCK, CONTEXT_STEP, FIRST_WIDE, Kind, NO_CHARACTER, OTHER_CHARACTER, STRAY, WORD_CHARACTER, read_span,
};

use super::decoder::{Decoder, Window};
use super::utf8::{decode, decode_last, is_continuation, two_bytes};
use crate::vector::FAST;

const BYTES: u8 = 0;
const CHARS: u8 = 1;
const BYTES_IN_CONTEXT: u8 = 2;

/// Each byte is its own symbol.
pub type Bytes = Symbols<BYTES>;
/// ASCII is its own symbol, and other characters are looked up.
pub type Chars = Symbols<CHARS>;
/// Bytes, with their context added to those beyond ASCII.
pub type BytesInContext = Symbols<BYTES_IN_CONTEXT>;

/// The symbols of the characters beyond ASCII, in the format of [`pointed_format::symbol`].
#[derive(Debug)]
#[allow(missing_docs, reason = "the format describes the parts")]
pub struct Wide {
    pub index: &'static [u8],
    pub blocks: &'static [u8],
    pub spans: &'static [u8],
    /// One bit for each symbol from 128 that is a word character.
    pub words: u128,
}

impl Wide {
    /// For an alphabet of bytes.
    pub const NONE: Self = Self { index: &[], blocks: &[], spans: &[], words: 0 };

    #[inline(always)]
    const fn symbol(&self, code: u32) -> usize {
        // A code point may not fit in a `usize`, but the number of its block does.
        let block = (code / BLOCK) as usize;
        if block < self.index.len() {
            let index = self.index[block] as usize * BLOCK as usize + (code % BLOCK) as usize;
            if index < self.blocks.len() {
                return self.blocks[index] as usize;
            }
        }
        self.search(code)
    }

    #[inline]
    const fn search(&self, code: u32) -> usize {
        let mut spans = self.spans.as_chunks().0;
        while let Some((low @ [_, ..], high @ [middle, ..])) = spans.split_at_checked(spans.len() / 2) {
            spans = if read_span(*middle).0 <= code { high } else { low };
        }
        if let [span] = spans { read_span(*span).1 as usize } else { 0 }
    }

    const fn context(&self, code: Option<u32>) -> usize {
        let word = match code {
            None => return NO_CHARACTER as usize,
            Some(code @ 0..128) => matches!(Kind::of_ascii(code as u8), Kind::AsciiWord),
            Some(code) => self.words.to_le_bytes()[self.symbol(code) / 8 % 16] >> (self.symbol(code) % 8) & 1 == 1,
        };
        (if word { WORD_CHARACTER } else { OTHER_CHARACTER }) as usize
    }

    /// What `regex` takes to be behind `end`. It lets stray continuation bytes after a character
    /// pass for part of it, so this does too.
    #[inline]
    const fn context_behind(&self, haystack: &[u8], end: usize) -> usize {
        self.context(match decode_last(haystack, end, false) {
            Some((code, ..)) => Some(code),
            None => None,
        })
    }
}

/// One of the three ways to read symbols.
#[derive(Debug)]
pub struct Symbols<const UNIT: u8>(pub Wide);

impl<const UNIT: u8> Symbols<UNIT> {
    /// The symbol at `at` and its length in bytes.
    #[inline(always)]
    pub(super) const fn read(&self, haystack: &[u8], at: usize, valid: bool) -> Option<(usize, usize)> {
        if at >= haystack.len() {
            return None;
        }
        let byte = haystack[at];
        if UNIT == BYTES || byte < 128 {
            return Some((byte as usize, 1));
        }
        // Most alphabets take two bytes and most of East Asia three, and these need few checks.
        if UNIT == CHARS
            && FAST
            && byte.wrapping_sub(0xC2) < 0x1E
            && at + 1 < haystack.len()
            && (valid || is_continuation(haystack[at + 1]))
        {
            return Some((self.0.symbol(two_bytes(byte, haystack[at + 1])), 2));
        }
        if UNIT == CHARS
            && FAST
            && let Some((_, &[lead @ 0xE1..=0xEC, a @ 0x80..=0xBF, b @ 0x80..=0xBF, ..])) =
                haystack.split_at_checked(at)
        {
            return Some((self.0.symbol(two_bytes(lead, a) << 6 | b as u32 & 0x3F), 3));
        }
        Some(if UNIT == CHARS {
            self.read_char(haystack, at, valid)
        } else {
            (self.read_in_context(haystack, at, byte), 1)
        })
    }

    #[inline(never)]
    const fn read_char(&self, haystack: &[u8], at: usize, valid: bool) -> (usize, usize) {
        match decode(haystack, at, valid) {
            Some((code, width)) => (self.0.symbol(code), width),
            None => (self.stray(haystack, at + 1, valid), 1),
        }
    }

    #[inline(always)]
    const fn stray(&self, haystack: &[u8], end: usize, valid: bool) -> usize {
        STRAY as usize
            + if valid || self.0.words == 0 { NO_CHARACTER as usize } else { self.0.context_behind(haystack, end) }
    }

    #[inline]
    const fn read_in_context(&self, haystack: &[u8], at: usize, byte: u8) -> usize {
        let context = match decode(haystack, at, false) {
            Some((code, _)) => self.0.context(Some(code)),
            None if is_continuation(byte) => self.0.context_behind(haystack, at + 1),
            None => NO_CHARACTER as usize,
        };
        byte as usize + CONTEXT_STEP as usize * context
    }

    #[inline(always)]
    fn read_before(&self, haystack: &[u8], end: usize, valid: bool) -> Option<(usize, usize)> {
        if UNIT != CHARS || haystack.get(end.wrapping_sub(1))?.is_ascii() {
            return self.read(haystack, end.wrapping_sub(1), valid);
        }
        if FAST && let Some(&[lead @ 0xC2..=0xDF, tail @ 0x80..=0xBF]) = haystack.get(..end)?.last_chunk() {
            return Some((self.0.symbol(two_bytes(lead, tail)), 2));
        }
        Some(match decode_last(haystack, end, valid) {
            Some((code, width, back)) if width == back => (self.0.symbol(code), width),
            _ => (self.stray(haystack, end, valid), 1),
        })
    }
}

impl Chars {
    /// The kinds on the two sides of an offset.
    #[inline(never)]
    pub(crate) fn kinds_at(&self, haystack: &[u8], at: usize, valid: bool) -> (Kind, Kind) {
        let kind = |read: Option<(usize, usize)>, behind: bool| match read.map(|read| read.0 as u8) {
            None => Kind::Edge,
            Some(ascii @ ..STRAY) => Kind::of_ascii(ascii),
            Some(wide @ FIRST_WIDE..) => {
                if self.0.words >> (wide % 128) & 1 == 1 {
                    Kind::Word
                } else {
                    Kind::Other
                }
            }
            Some(stray) => match stray - STRAY {
                WORD_CHARACTER if behind => Kind::Word,
                OTHER_CHARACTER if behind => Kind::Other,
                _ => Kind::Invalid,
            },
        };
        (kind(self.read_before(haystack, at, valid), true), kind(self.read(haystack, at, valid), false))
    }
}

/// A way to read symbols. With `valid`, the haystack is UTF-8 and offsets fall between symbols.
pub trait Alphabet {
    /// Whether a symbol may be several bytes long.
    const CHARS: bool;
    /// Whether there are symbols past 255.
    const IN_CONTEXT: bool;
    /// What a stream keeps of a character that is cut in two.
    type Decoder: Decoder;

    /// The symbol that starts at `at`, and its length.
    fn at(&self, haystack: &[u8], at: usize, valid: bool) -> Option<(usize, usize)>;
    /// The symbol that ends at `end`, and its length.
    fn before(&self, haystack: &[u8], end: usize, valid: bool) -> Option<(usize, usize)>;
    /// Itself, if it is an alphabet of characters.
    fn chars(&self) -> Option<&Chars>;
}

macro_rules! alphabet {
    ($unit:ident, $decoder:ty, $chars:expr) => {
        impl Alphabet for Symbols<$unit> {
            const CHARS: bool = $unit == CHARS;
            const IN_CONTEXT: bool = $unit == BYTES_IN_CONTEXT;
            type Decoder = $decoder;

            #[inline(always)]
            fn at(&self, haystack: &[u8], at: usize, valid: bool) -> Option<(usize, usize)> {
                self.read(haystack, at, valid)
            }

            #[inline(always)]
            fn before(&self, haystack: &[u8], end: usize, valid: bool) -> Option<(usize, usize)> {
                self.read_before(haystack, end, valid)
            }

            #[inline(always)]
            fn chars(&self) -> Option<&Chars> {
                $chars(self)
            }
        }
    };
}

alphabet!(BYTES, (), |_| None);
alphabet!(CHARS, Window, Some);
alphabet!(BYTES_IN_CONTEXT, Window, |_| None);

/// One of the three, chosen at run time.
#[derive(Debug)]
#[allow(missing_docs, reason = "each is named for its type")]
pub enum AnyAlphabet {
    Bytes(Bytes),
    Chars(Chars),
    BytesInContext(BytesInContext),
}

impl Alphabet for AnyAlphabet {
    const CHARS: bool = true;
    const IN_CONTEXT: bool = true;
    type Decoder = Window;

    #[inline]
    fn at(&self, haystack: &[u8], at: usize, valid: bool) -> Option<(usize, usize)> {
        match self {
            Self::Bytes(alphabet) => alphabet.at(haystack, at, valid),
            Self::Chars(alphabet) => alphabet.at(haystack, at, valid),
            Self::BytesInContext(alphabet) => alphabet.at(haystack, at, valid),
        }
    }

    #[inline]
    fn before(&self, haystack: &[u8], end: usize, valid: bool) -> Option<(usize, usize)> {
        match self {
            Self::Bytes(alphabet) => alphabet.before(haystack, end, valid),
            Self::Chars(alphabet) => alphabet.before(haystack, end, valid),
            Self::BytesInContext(alphabet) => alphabet.before(haystack, end, valid),
        }
    }

    #[inline(always)]
    fn chars(&self) -> Option<&Chars> {
        if let Self::Chars(chars) = self { Some(chars) } else { None }
    }
}
