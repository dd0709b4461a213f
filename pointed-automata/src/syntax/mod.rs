//! From pattern text to the HIR of `regex-syntax`, within the limits.

mod advice;
mod error;
mod translate;

pub use error::Error;

use core::ops::Range;

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::hir::{Class, Hir};

use crate::settings::limits;

/// A pattern as the user wrote it.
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

#[derive(Debug)]
pub(crate) struct Parsed {
    pub(crate) hir: Hir,
    /// The distinct classes, each with the text that named it.
    pub(crate) classes: Vec<(String, Class)>,
    /// The part to blame if the pattern turns out too large.
    pub(crate) largest: Range<usize>,
}

/// Parses a pattern for searching text or, if `text` is false, bytes.
pub(crate) fn parse(source: Source<'_>, text: bool) -> Result<Parsed, Error> {
    let pattern = source.text;
    if pattern.len() > limits::LENGTH {
        let start = (0..=limits::LENGTH).rfind(|&i| pattern.is_char_boundary(i)).unwrap_or(0);
        let message = format!("the pattern is longer than the limit of {} bytes", limits::LENGTH);
        return Err(Error::new(message, pattern, start..pattern.len(), "split it into several patterns"));
    }
    let ast = ParserBuilder::new()
        .nest_limit(limits::NESTING)
        .build()
        .parse(pattern)
        .map_err(|error| advice::for_syntax(pattern, &error))?;
    translate::translate(source, text, &ast)
}

pub(crate) fn too_large(pattern: &str, part: Range<usize>) -> Error {
    let message = format!(
        "with its repeats written out, the pattern passes the size limit of {} symbols and operators",
        limits::SIZE
    );
    Error::new(message, pattern, part, advice::SMALLER_COUNT)
}

pub(crate) fn too_wide(pattern: &str, part: Range<usize>) -> Error {
    let message = format!(
        "with its repeats written out, the pattern passes the width limit of {} symbols that match the same character",
        limits::WIDTH
    );
    Error::new(message, pattern, part, advice::SMALLER_COUNT)
}

fn range(span: &regex_syntax::ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}
