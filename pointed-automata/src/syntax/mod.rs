//! From pattern text to a tree, within the limits.

pub(crate) mod advice;
mod dialect;
mod error;
mod leaf;
mod openers;
mod operators;
mod perl;
mod reader;
mod written;

use core::ops::Range;

pub use error::Error;
pub use openers::comment_ends;
pub(crate) use reader::Reader;
pub use written::{Count, Part, Shape, Written};

/// The text of a pattern.
#[derive(Clone, Copy, Debug)]
pub struct Source<'a> {
    /// The text.
    pub text: &'a str,
    /// Whether the `u` flag starts out set.
    pub unicode: bool,
}

impl<'a> From<&'a str> for Source<'a> {
    fn from(text: &'a str) -> Self {
        Self { text, unicode: true }
    }
}

fn range(span: &regex_syntax::ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}
