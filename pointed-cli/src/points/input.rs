//! Cuts a haystack into what one move reads.

use pointed_automata::Kind;

use crate::written::Written;

#[derive(Clone, Copy, PartialEq)]
pub enum Unit {
    Chars,
    /// For patterns that name single bytes beyond ASCII, which can match a piece of a character.
    Bytes,
}

/// One character or byte.
#[derive(Clone, Copy)]
pub struct Input {
    pub value: u32,
    /// Its kind for an assertion that precedes it.
    pub ahead: Kind,
    /// Its kind for an assertion that follows it.
    pub behind: Kind,
}

impl Unit {
    pub fn of(patterns: &[&Written]) -> Self {
        let mut classes = patterns.iter().flat_map(|written| &written.classes);
        if classes.any(|class| class.members.high_bytes) { Self::Bytes } else { Self::Chars }
    }

    /// The input at an offset, and its length.
    pub fn read(self, haystack: &[u8], offset: usize) -> (Input, usize) {
        let decoded = decode(&haystack[offset..]);
        let ahead = decoded.map_or(Kind::Invalid, kind);
        match (self, decoded) {
            (Self::Chars, Some(c)) => (Input { value: c.into(), ahead, behind: ahead }, c.len_utf8()),
            // No class of characters admits a stray byte.
            (Self::Chars, None) => (Input { value: u32::MAX, ahead, behind: ahead }, 1),
            (Self::Bytes, _) => {
                (Input { value: haystack[offset].into(), ahead, behind: kind_behind(&haystack[..=offset]) }, 1)
            }
        }
    }

    /// The bytes of a character, or the byte of its number.
    pub fn encode(self, value: char) -> Vec<u8> {
        match self {
            Self::Chars => value.to_string().into_bytes(),
            Self::Bytes => vec![value as u8],
        }
    }
}

fn decode(bytes: &[u8]) -> Option<char> {
    bytes[..bytes.len().min(4)].utf8_chunks().next()?.valid().chars().next()
}

fn kind(c: char) -> Kind {
    match c {
        _ if c.is_ascii() => Kind::of_ascii(c as u8),
        _ if regex_syntax::is_word_character(c) => Kind::Word,
        _ => Kind::Other,
    }
}

/// As in `regex`, the character behind is the one at the nearest leading byte, even if stray
/// continuation bytes follow it.
fn kind_behind(before: &[u8]) -> Kind {
    let tail = &before[before.len().saturating_sub(4)..];
    let lead = tail.iter().rposition(|byte| byte & 0xC0 != 0x80).unwrap_or(0);
    match decode(&tail[lead..]) {
        None => Kind::Invalid,
        Some(c) if lead + 1 == tail.len() => kind(c),
        Some(c) if regex_syntax::is_word_character(c) => Kind::Word,
        Some(_) => Kind::Other,
    }
}
