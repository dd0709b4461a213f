//! The three ways to write a pattern, and what each means to the parser.

use regex_syntax::{ParserBuilder, hir::Hir};

/// How a pattern is handed to the macro.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Flavour {
    /// A string literal, for `&str` haystacks.
    Text,
    /// A string literal with the `bytes` option.
    Bytes,
    /// A byte-string literal: Unicode is off unless the pattern turns it on.
    ByteString,
}

impl Flavour {
    /// `None` if the pattern is not valid in this flavour.
    pub(crate) fn parse(self, pattern: &str) -> Option<Hir> {
        ParserBuilder::new().utf8(self == Self::Text).unicode(self != Self::ByteString).build().parse(pattern).ok()
    }
}
