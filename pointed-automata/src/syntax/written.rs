//! A pattern as it was written: no branch is merged, factored or moved, and each part knows its place.

use core::ops::Range;

use crate::symbol::{ClassId, Look};

/// A whole pattern.
#[derive(Debug)]
pub struct Written {
    /// Its tree.
    pub root: Part,
    /// The text to blame if the pattern turns out too large.
    pub(crate) largest: Range<usize>,
}

/// A part of a pattern.
#[derive(Debug)]
pub struct Part {
    /// Where it stands in the text.
    pub span: Range<usize>,
    /// What it is.
    pub shape: Shape,
}

/// The forms of the syntax.
#[derive(Debug)]
pub enum Shape {
    /// Nothing, or a change of flags.
    Empty,
    /// One member of a class.
    Symbol(ClassId),
    /// An assertion.
    Look(Look),
    /// Parentheses. If they capture, the group's index and name.
    Group(Option<(u32, Option<String>)>, Box<Part>),
    /// Each part in turn.
    Concat(Vec<Part>),
    /// Any one branch, the earlier preferred.
    Choice(Vec<Part>),
    /// A repeat.
    Repeat(Box<Part>, Count),
}

/// How often a repeat may match.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Count {
    /// At least this often.
    pub min: u32,
    /// At most this often.
    pub max: Option<u32>,
    /// Whether more is preferred to fewer.
    pub greedy: bool,
}

impl Count {
    /// How often the body is written out. With no most, the last copy loops: `x{3,}` is `xxx+`.
    pub fn copies(self) -> u32 {
        self.max.unwrap_or(self.min.max(1))
    }
}
