//! Sets of characters, for the labels of edges.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

/// A set of characters. A byte beyond ASCII stands in as the code point of its number.
#[derive(PartialEq)]
pub struct Characters(ClassUnicode);

impl Characters {
    /// The union of some inclusive ranges.
    pub fn new(ranges: impl IntoIterator<Item = (char, char)>) -> Self {
        let mut ranges: Vec<_> = ranges.into_iter().collect();
        // Ranges that meet across the surrogates are joined, so that equal sets have equal ranges.
        if ranges.iter().any(|range| range.1 == '\u{D7FF}') && ranges.iter().any(|range| range.0 == '\u{E000}') {
            ranges.push(('\u{D7FF}', '\u{E000}'));
        }
        Self(ClassUnicode::new(ranges.into_iter().map(|(first, last)| ClassUnicodeRange::new(first, last))))
    }

    /// The ranges, in order.
    pub fn ranges(&self) -> impl ExactSizeIterator<Item = (char, char)> {
        self.0.ranges().iter().map(|range| (range.start(), range.end()))
    }

    /// The members that `others` lacks.
    pub fn without(&self, others: &Self) -> Self {
        let mut rest = self.0.clone();
        rest.difference(&others.0);
        Self(rest)
    }
}
