//! The classes of a pattern, as the bytes that spell them.

use crate::blueprint::Lettering;
use crate::collections::ByteSet;
use crate::symbol::{Class, ClassId, Classes};

pub(crate) struct Spellings<'a> {
    pub(crate) lettering: &'a Lettering,
    pub(crate) classes: &'a Classes,
    /// For each class and each length of character beyond ASCII that it has, the bytes at each offset.
    pub(super) wide: Box<[Vec<Vec<ByteSet>>]>,
}

impl<'a> Spellings<'a> {
    pub(crate) fn new(lettering: &'a Lettering) -> Self {
        Self { lettering, classes: &lettering.classes, wide: lettering.classes.all.iter().map(spell).collect() }
    }

    pub(crate) fn has_wide(&self) -> bool {
        self.wide.iter().any(|lengths| !lengths.is_empty())
    }

    /// Every byte that a member of a class can hold, and its greatest length.
    pub(crate) fn extent(&self, id: ClassId) -> (ByteSet, usize) {
        let lengths = &self.wide[id.0 as usize];
        let bytes = lengths.iter().flatten().fold(self.classes.get(id).bytes, |all, &set| all | set);
        (bytes, lengths.last().map_or(1, Vec::len))
    }
}

fn spell(class: &Class) -> Vec<Vec<ByteSet>> {
    const CONTINUATIONS: ByteSet = ByteSet { low: 0, high: u64::MAX as u128 };
    let mut lengths = Vec::new();
    for (length, least, most) in [(2, '\u{80}', '\u{7FF}'), (3, '\u{800}', '\u{FFFF}'), (4, '\u{10000}', char::MAX)] {
        let ranges = &class.wide[class.wide.partition_point(|range| range.end() < least)..];
        let ranges = &ranges[..ranges.partition_point(|range| range.start() <= most)];
        let bounds: Vec<(char, char)> = match ranges {
            [] => continue,
            // A class of hundreds of ranges has nearly every first byte anyway.
            [first, .., last] if ranges.len() > 48 => vec![(first.start(), last.end())],
            _ => ranges.iter().map(|range| (range.start(), range.end())).collect(),
        };
        let mut sets = vec![ByteSet::EMPTY; length];
        for (start, end) in bounds {
            let (mut first, mut last) = ([0; 4], [0; 4]);
            start.max(least).encode_utf8(&mut first);
            end.min(most).encode_utf8(&mut last);
            let mut same_so_far = true;
            for (offset, set) in sets.iter_mut().enumerate() {
                *set |= if same_so_far { ByteSet::range(first[offset], last[offset]) } else { CONTINUATIONS };
                same_so_far &= first[offset] == last[offset];
            }
        }
        lengths.push(sets);
    }
    lengths
}
