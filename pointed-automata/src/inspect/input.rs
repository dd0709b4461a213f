//! Cuts a haystack into what one move reads.

use super::Verbatim;
use crate::symbol::{Class, Kind};

/// One character or byte.
#[derive(Clone, Copy)]
pub struct Input {
    /// Its length in bytes.
    pub len: usize,
    value: Value,
    /// Its kind for an assertion that precedes it.
    pub(super) ahead: Kind,
    /// Its kind for an assertion that follows it.
    pub(super) behind: Kind,
}

#[derive(Clone, Copy)]
enum Value {
    Byte(u8),
    Wide(char),
}

impl Verbatim<'_> {
    /// The input at an offset, which must be inside the haystack.
    pub fn read(&self, haystack: &[u8], offset: usize) -> Input {
        let decoded = decode(&haystack[offset..]);
        let ahead = decoded.map_or(Kind::Invalid, kind);
        match decoded {
            Some(c) if !c.is_ascii() && !self.bytewise => {
                Input { len: c.len_utf8(), value: Value::Wide(c), ahead, behind: ahead }
            }
            _ => {
                Input { len: 1, value: Value::Byte(haystack[offset]), ahead, behind: kind_behind(&haystack[..=offset]) }
            }
        }
    }
}

impl Input {
    /// Words that only an equal input has.
    pub(super) fn key(self) -> [u32; 4] {
        let value = match self.value {
            Value::Byte(byte) => byte.into(),
            Value::Wide(c) => c.into(),
        };
        [value, self.len as u32, self.ahead as u32, self.behind as u32]
    }

    pub(super) fn is_in(self, class: &Class) -> bool {
        match self.value {
            Value::Byte(byte) => class.bytes.contains(byte),
            Value::Wide(c) => {
                let next = class.wide.get(class.wide.partition_point(|range| range.end() < c));
                next.is_some_and(|range| range.start() <= c)
            }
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
