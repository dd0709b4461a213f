//! The distinct classes of a pattern.

use core::ops::Deref;
use std::rc::Rc;

use regex_syntax::hir::{self, ClassUnicodeRange};

use crate::collections::{ByteSet, Interner};

/// The number of a class within its pattern.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct ClassId(pub u32);

/// Ordered inclusive ranges of characters. `\w` has 800, so they are shared, and compared by hash first.
#[derive(Clone, Debug, Default)]
pub struct Ranges {
    hash: u32,
    list: Option<Rc<[ClassUnicodeRange]>>,
}

impl Ranges {
    pub(crate) fn new(list: Vec<ClassUnicodeRange>) -> Self {
        let (list, mut hash, mut index): (Rc<[_]>, u64, usize) = (list.into(), 0, 0);
        let ranges = &*list;
        while index < ranges.len() {
            let ends = ranges[index].start() as u64 * 31 + ranges[index].end() as u64;
            hash = ((hash ^ hash >> 29 ^ ends) & 0xFFFF_FFFF) * 0x9E37_79B1;
            index += 1;
        }
        Self { hash: (hash >> 20) as u32, list: (index > 0).then_some(list) }
    }
}

impl Deref for Ranges {
    type Target = [ClassUnicodeRange];

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        if let Some(list) = &self.list { list } else { &[] }
    }
}

impl PartialEq for Ranges {
    fn eq(&self, other: &Self) -> bool {
        self.hash == other.hash && (core::ptr::eq(&**self, &**other) || **self == **other)
    }
}

impl Eq for Ranges {}

/// What one symbol of an expression matches.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Class {
    /// The members that are one byte long.
    pub bytes: ByteSet,
    /// The characters that take several bytes.
    pub wide: Ranges,
}

impl Class {
    pub(crate) fn of_bytes(bytes: ByteSet) -> Self {
        Self { bytes, wide: Ranges::default() }
    }

    pub(crate) fn of_chars(class: &hir::ClassUnicode) -> Self {
        let (ranges, mut bytes) = (class.ranges(), ByteSet::EMPTY);
        for range in ranges.iter().take_while(|range| range.start().is_ascii()) {
            bytes |= ByteSet::range(range.start() as u8, range.end().min('\x7F') as u8);
        }
        let mut wide = ranges[ranges.partition_point(|range| range.end().is_ascii())..].to_vec();
        if let Some(first) = wide.first_mut() {
            *first = ClassUnicodeRange::new(first.start().max('\u{80}'), first.end());
        }
        Self { bytes, wide: Ranges::new(wide) }
    }

    /// The members as characters. A byte beyond ASCII stands in as the code point of its number.
    pub(crate) fn chars(&self) -> hir::ClassUnicode {
        let bytes =
            self.bytes.ranges().into_iter().map(|(first, last)| ClassUnicodeRange::new(first.into(), last.into()));
        let mut ranges: Vec<ClassUnicodeRange> = bytes.collect();
        ranges.extend_from_slice(&self.wide);
        hir::ClassUnicode::new(ranges)
    }

    /// The bytes that a member can start with, and maybe others beyond ASCII.
    pub(crate) fn first_bytes(&self) -> ByteSet {
        if self.wide.is_empty() { self.bytes } else { self.bytes | ByteSet::range(0xC2, 0xF4) }
    }

    /// Whether it has no member.
    pub(crate) fn is_empty(&self) -> bool {
        self.bytes.is_empty() && self.wide.is_empty()
    }

    /// Whether it has just one member.
    pub(crate) fn is_literal(&self) -> bool {
        if self.wide.is_empty() { self.bytes.len() == 1 } else { self.only_wide().is_some() }
    }

    /// Whether every character beyond ASCII is a member.
    pub(crate) fn has_all_wide(&self) -> bool {
        match &self.wide[..] {
            [only] => only.start() == '\u{80}' && only.end() == char::MAX,
            _ => false,
        }
    }

    /// The only member, if it is a character beyond ASCII.
    pub(crate) fn only_wide(&self) -> Option<char> {
        match &self.wide[..] {
            [only] if self.bytes.is_empty() && only.start() == only.end() => Some(only.start()),
            _ => None,
        }
    }
}

/// Numbers classes, each distinct one once.
#[derive(Clone, Debug)]
pub(crate) struct Classes {
    pub(crate) all: Vec<Class>,
    single_bytes: [Option<ClassId>; 256],
    /// Numbers the classes by their bytes, the hash of their ranges, and a count of earlier collisions.
    keys: Interner,
}

impl Classes {
    pub(crate) fn new() -> Self {
        Self { all: Vec::new(), single_bytes: [None; 256], keys: Interner::new() }
    }

    pub(crate) fn get(&self, id: ClassId) -> &Class {
        &self.all[id.0 as usize]
    }

    pub(crate) fn add(&mut self, class: Class) -> ClassId {
        let mut key = [class.wide.hash; 10];
        let mut word = 0;
        while word < 4 {
            (key[word], key[4 + word]) =
                ((class.bytes.low >> (32 * word)) as u32, (class.bytes.high >> (32 * word)) as u32);
            word += 1;
        }
        loop {
            let id = self.keys.intern(&key);
            match self.all.get(id as usize) {
                None => self.all.push(class),
                Some(known) if known.wide == class.wide => {}
                Some(_) => {
                    key[9] = key[9].wrapping_add(1);
                    continue;
                }
            }
            return ClassId(id);
        }
    }

    pub(crate) fn add_bytes(&mut self, bytes: ByteSet) -> ClassId {
        self.add(Class::of_bytes(bytes))
    }

    pub(crate) fn add_byte(&mut self, byte: u8) -> ClassId {
        if let Some(id) = self.single_bytes[byte as usize] {
            return id;
        }
        let id = self.add_bytes(ByteSet::of(byte));
        self.single_bytes[byte as usize] = Some(id);
        id
    }

    pub(crate) fn add_char(&mut self, c: char) -> ClassId {
        if c.is_ascii() {
            return self.add_byte(c as u8);
        }
        self.add(Class { bytes: ByteSet::EMPTY, wide: Ranges::new(vec![ClassUnicodeRange::new(c, c)]) })
    }
}
