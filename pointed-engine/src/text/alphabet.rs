//! Cuts a haystack into symbols: numbers below 512 that stand for a byte or a class of characters.

use pointed_format::symbol::{
    BLOCK, CONTEXT_STEP, FIRST_WIDE, Kind, NO_CHARACTER, OTHER_CHARACTER, STRAY, WORD_CHARACTER, read_span,
};

use super::utf8::{decode, decode_last, is_continuation, two_bytes};
use crate::vector::FAST;

/// What one symbol stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unit {
    /// A byte, which is its own symbol.
    Bytes,
    /// A character of valid UTF-8. ASCII is its own symbol, and the others are looked up.
    Text,
    /// The same in bytes that nobody has checked, where a byte that is no character has a symbol too.
    Chars,
    /// A byte, with its context added if it is beyond ASCII.
    BytesInContext,
}

/// The symbols of the characters beyond ASCII, in the format of [`pointed_format::symbol`].
#[derive(Debug)]
#[allow(missing_docs, reason = "the format describes the parts")]
pub struct Characters {
    pub index: &'static [u8],
    pub blocks: &'static [u8],
    pub spans: &'static [u8],
}

/// The symbols of one pattern.
#[derive(Debug)]
pub struct Alphabet {
    /// What a symbol stands for.
    pub unit: Unit,
    /// Whether haystacks are valid UTF-8, so that a match starts and ends only between characters.
    pub is_text: bool,
    /// Most patterns share this table with others.
    pub characters: &'static Characters,
    /// Spans that go before that table. Those of symbol zero leave their characters to it.
    pub exceptions: &'static [u8],
    /// One bit for each symbol from 128 that is a word character.
    pub words: u128,
}

#[inline]
const fn search(spans: &[u8], code: u32) -> usize {
    let mut spans = spans.as_chunks().0;
    while let Some((low @ [_, ..], high @ [middle, ..])) = spans.split_at_checked(spans.len() / 2) {
        spans = if read_span(*middle).0 <= code { high } else { low };
    }
    if let [span] = spans { read_span(*span).1 as usize } else { 0 }
}

impl Alphabet {
    /// For a pattern that searches bytes and has no class beyond ASCII.
    pub const BYTES: &Self = &Self {
        unit: Unit::Bytes,
        is_text: false,
        characters: &Characters { index: &[], blocks: &[], spans: &[] },
        exceptions: &[],
        words: 0,
    };

    /// The same for one that searches text.
    pub const BYTES_OF_TEXT: &Self = &Self { is_text: true, ..*Self::BYTES };

    /// For text, by a shared table and no more.
    pub const fn text(characters: &'static Characters, words: u128) -> Self {
        Self { unit: Unit::Text, is_text: true, characters, exceptions: &[], words }
    }

    /// Whether a symbol may be several bytes long.
    #[inline(always)]
    pub const fn has_chars(&self) -> bool {
        matches!(self.unit, Unit::Text | Unit::Chars)
    }

    #[inline(always)]
    const fn symbol(&self, code: u32) -> usize {
        if !self.exceptions.is_empty()
            && let symbol @ 1.. = search(self.exceptions, code)
        {
            return symbol;
        }
        if let Some(symbol) = self.in_trie(code) { symbol as usize } else { search(self.characters.spans, code) }
    }

    /// The symbol of a character, if the trie covers it. This heeds no exceptions.
    #[inline(always)]
    pub(crate) const fn in_trie(&self, code: u32) -> Option<u8> {
        // A code point may not fit in a `usize`, but the number of its block does.
        let (Characters { index, blocks, .. }, block) = (self.characters, (code / BLOCK) as usize);
        if block < index.len() {
            let place = index[block] as usize * BLOCK as usize + (code % BLOCK) as usize;
            if place < blocks.len() {
                return Some(blocks[place]);
            }
        }
        None
    }

    /// The code point at `at`, if it takes two bytes. Most scripts do, and these need few checks.
    #[inline(always)]
    pub(crate) const fn short_code(haystack: &[u8], at: usize) -> Option<u32> {
        if at < haystack.len()
            && haystack[at].wrapping_sub(0xC2) < 0x1E
            && at + 1 < haystack.len()
            && is_continuation(haystack[at + 1])
        {
            return Some(two_bytes(haystack[at], haystack[at + 1]));
        }
        None
    }

    #[inline]
    const fn context(&self, code: Option<u32>) -> usize {
        let word = match code {
            None => return NO_CHARACTER as usize,
            Some(code @ 0..128) => matches!(Kind::of_ascii(code as u8), Kind::AsciiWord),
            Some(code) => self.is_word(self.symbol(code)),
        };
        (if word { WORD_CHARACTER } else { OTHER_CHARACTER }) as usize
    }

    #[inline(always)]
    const fn is_word(&self, symbol: usize) -> bool {
        self.words.to_le_bytes()[symbol / 8 % 16] >> (symbol % 8) & 1 == 1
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

    /// The symbol at `at` and its length in bytes. `unit` is its own, which the caller may know as a constant.
    #[inline(always)]
    pub(crate) const fn read(&self, unit: Unit, haystack: &[u8], at: usize) -> Option<(usize, usize)> {
        if at >= haystack.len() {
            return None;
        }
        // One comparison serves every unit, so bytes beyond ASCII cost a pattern over bytes no branch.
        let (byte, last_plain) = (haystack[at], if matches!(unit, Unit::Bytes) { 255 } else { 127 });
        if byte <= last_plain {
            return Some((byte as usize, 1));
        }
        if FAST
            && !matches!(unit, Unit::BytesInContext)
            && let Some(code) = Self::short_code(haystack, at)
        {
            return Some((self.symbol(code), 2));
        }
        Some(match unit {
            Unit::BytesInContext => (self.read_in_context(haystack, at, byte), 1),
            Unit::Text => self.read_text(haystack, at),
            _ => self.read_char(haystack, at),
        })
    }

    #[inline(never)]
    const fn read_text(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        match decode(haystack, at, true) {
            Some((code, width)) => (self.symbol(code), width),
            None => (STRAY as usize, 1),
        }
    }

    #[inline(never)]
    const fn read_char(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        match decode(haystack, at, false) {
            Some((code, width)) => (self.symbol(code), width),
            None => (self.stray(haystack, at + 1), 1),
        }
    }

    #[inline(always)]
    const fn stray(&self, haystack: &[u8], end: usize) -> usize {
        STRAY as usize + if self.words == 0 { NO_CHARACTER as usize } else { self.context_behind(haystack, end) }
    }

    #[cfg_attr(not(target_os = "none"), inline(never))]
    #[cfg_attr(target_os = "none", inline)]
    const fn read_in_context(&self, haystack: &[u8], at: usize, byte: u8) -> usize {
        let context = match decode(haystack, at, false) {
            Some((code, _)) => self.context(Some(code)),
            None if is_continuation(byte) => self.context_behind(haystack, at + 1),
            None => NO_CHARACTER as usize,
        };
        byte as usize + CONTEXT_STEP as usize * context
    }

    /// The symbol that ends at `end`, and its length.
    #[inline(always)]
    pub(super) fn read_before(&self, unit: Unit, haystack: &[u8], end: usize) -> Option<(usize, usize)> {
        let at = end.wrapping_sub(1);
        let byte = *haystack.get(at)?;
        if byte <= if matches!(unit, Unit::Bytes) { 255 } else { 127 } {
            return Some((byte.into(), 1));
        }
        Some(match unit {
            Unit::BytesInContext => (self.read_in_context(haystack, at, byte), 1),
            _ => self.read_char_before(haystack, end, matches!(unit, Unit::Text)),
        })
    }

    #[cfg_attr(not(target_os = "none"), inline(never))]
    #[cfg_attr(target_os = "none", inline(always))]
    fn read_char_before(&self, haystack: &[u8], end: usize, valid: bool) -> (usize, usize) {
        if FAST
            && let Some(&[lead @ 0xC2..=0xDF, tail @ 0x80..=0xBF]) = haystack.get(..end).and_then(<[u8]>::last_chunk)
        {
            return (self.symbol(two_bytes(lead, tail)), 2);
        }
        match decode_last(haystack, end, valid) {
            Some((code, width, back)) if width == back => (self.symbol(code), width),
            _ => (if valid { STRAY.into() } else { self.stray(haystack, end) }, 1),
        }
    }

    /// The kinds on the two sides of an offset, in an alphabet of characters.
    #[inline(never)]
    pub(crate) fn kinds_at(&self, haystack: &[u8], at: usize) -> (Kind, Kind) {
        let kind = |read: Option<(usize, usize)>, behind: bool| match read.map(|read| read.0 as u8) {
            None => Kind::Edge,
            Some(ascii @ ..STRAY) => Kind::of_ascii(ascii),
            Some(wide @ FIRST_WIDE..) if self.is_word(wide.into()) => Kind::Word,
            Some(FIRST_WIDE..) => Kind::Other,
            Some(stray) => match stray - STRAY {
                WORD_CHARACTER if behind => Kind::Word,
                OTHER_CHARACTER if behind => Kind::Other,
                _ => Kind::Invalid,
            },
        };
        (kind(self.read_before(self.unit, haystack, at), true), kind(self.read(self.unit, haystack, at), false))
    }
}
