//! The distinct classes of a pattern.

use std::rc::Rc;

use regex_syntax::hir;

use crate::collections::{ByteSet, Interner};

/// The number of a class within its pattern.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct ClassId(pub u32);

/// What one symbol of an expression matches.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Class {
    /// The members that are one byte long.
    pub bytes: ByteSet,
    /// The characters that take several bytes, as ordered inclusive ranges.
    pub wide: Rc<[hir::ClassUnicodeRange]>,
}

impl Class {
    pub(crate) fn new(class: &hir::Class) -> Self {
        let mut bytes = ByteSet::EMPTY;
        let wide = match class {
            hir::Class::Bytes(class) => {
                class.iter().for_each(|range| bytes |= ByteSet::range(range.start(), range.end()));
                Vec::new()
            }
            hir::Class::Unicode(class) => {
                let ranges = class.ranges();
                for range in ranges.iter().take_while(|range| range.start().is_ascii()) {
                    bytes |= ByteSet::range(range.start() as u8, range.end().min('\x7F') as u8);
                }
                let mut wide = ranges[ranges.partition_point(|range| range.end().is_ascii())..].to_vec();
                if let Some(first) = wide.first_mut() {
                    *first = hir::ClassUnicodeRange::new(first.start().max('\u{80}'), first.end());
                }
                wide
            }
        };
        Self { bytes, wide: wide.into() }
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

/// Numbers the classes of a pattern, each distinct one once.
#[derive(Clone, Debug)]
pub(crate) struct Classes {
    pub(crate) all: Vec<Class>,
    single_bytes: [Option<ClassId>; 256],
    /// Classes by a summary that nearly always tells them apart.
    by_summary: Vec<Vec<ClassId>>,
    summaries: Interner,
}

impl Classes {
    pub(crate) fn new() -> Self {
        Self { all: Vec::new(), single_bytes: [None; 256], by_summary: Vec::new(), summaries: Interner::new() }
    }

    pub(crate) fn get(&self, id: ClassId) -> &Class {
        &self.all[id.0 as usize]
    }

    pub(crate) fn add(&mut self, class: Class) -> ClassId {
        let (low, high) = (class.bytes.low, class.bytes.high);
        let first = class.wide.first().map_or(0, |range| range.start() as u32);
        let words = [
            low,
            low >> 32,
            low >> 64,
            low >> 96,
            high,
            high >> 32,
            high >> 64,
            high >> 96,
            class.wide.len() as u128,
            first.into(),
        ];
        let summary = self.summaries.intern(&words.map(|word| word as u32)) as usize;
        self.by_summary.resize(self.summaries.len(), Vec::new());
        let alike = &mut self.by_summary[summary];
        if let Some(&id) = alike.iter().find(|id| self.all[id.0 as usize] == class) {
            return id;
        }
        let id = ClassId(self.all.len() as u32);
        alike.push(id);
        self.all.push(class);
        id
    }

    pub(crate) fn add_bytes(&mut self, bytes: ByteSet) -> ClassId {
        self.add(Class { bytes, wide: Rc::new([]) })
    }

    pub(crate) fn add_byte(&mut self, byte: u8) -> ClassId {
        let id = self.single_bytes[byte as usize].unwrap_or_else(|| self.add_bytes(ByteSet::of(byte)));
        self.single_bytes[byte as usize] = Some(id);
        id
    }

    pub(crate) fn add_char(&mut self, c: char) -> ClassId {
        if c.is_ascii() {
            return self.add_byte(c as u8);
        }
        self.add(Class { bytes: ByteSet::EMPTY, wide: Rc::new([hir::ClassUnicodeRange::new(c, c)]) })
    }
}
