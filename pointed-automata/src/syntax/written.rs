//! A pattern as it was written: no branch is merged, factored or moved, and each part knows its span.
//!
//! A *place* is a symbol, an assertion or a `~`, before which a point can stand. Places are numbered from
//! left to right as if counted repeats were written out, and one more number stands for the end.

use core::ops::Range;

use super::Error;
use crate::symbol::{ClassId, Look};

/// A whole pattern.
#[derive(Debug)]
pub struct Written {
    /// Its tree.
    pub root: Part,
    /// Whether it has a part that `regex` has not, so that its loops are Perl's.
    pub is_extended: bool,
    /// What it may mean in another way than its author thinks.
    pub(crate) warnings: Vec<Error>,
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
    /// How many places it has.
    pub places: u32,
}

impl Part {
    pub(super) fn new(span: Range<usize>, shape: Shape) -> Self {
        let places = match &shape {
            Shape::Empty => 0,
            Shape::Symbol(_) | Shape::Look(_) => 1,
            Shape::Group(_, body) | Shape::Around { body, .. } | Shape::Atomic(body) => body.places,
            Shape::Complement(body) => 1 + body.places,
            Shape::Concat(parts) | Shape::Choice(parts) | Shape::Intersection(parts) => {
                parts.iter().map(|part| part.places).sum()
            }
            Shape::Repeat(body, count) => body.places * count.copies(),
        };
        Self { span, shape, places }
    }

    /// The parts directly inside this one.
    pub fn parts(&self) -> &[Part] {
        match &self.shape {
            Shape::Empty | Shape::Symbol(_) | Shape::Look(_) => &[],
            Shape::Concat(parts) | Shape::Choice(parts) | Shape::Intersection(parts) => parts,
            Shape::Group(_, body)
            | Shape::Repeat(body, _)
            | Shape::Around { body, .. }
            | Shape::Atomic(body)
            | Shape::Complement(body) => core::slice::from_ref(body),
        }
    }

    /// Whether it has a look-around or an atomic group.
    pub(super) fn has_perl_group(&self) -> bool {
        matches!(self.shape, Shape::Around { .. } | Shape::Atomic(_)) || self.parts().iter().any(Self::has_perl_group)
    }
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
    /// A look-around.
    Around {
        /// Whether the body must end here, and not start here.
        behind: bool,
        /// Whether it must not match.
        negative: bool,
        /// The body.
        body: Box<Part>,
    },
    /// Only the match that the body prefers: an atomic group, or a possessive repeat.
    Atomic(Box<Part>),
    /// What every operand matches.
    Intersection(Vec<Part>),
    /// What a group does not match.
    Complement(Box<Part>),
}

/// How often a repeat may match.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Count {
    /// At least this often.
    pub min: u32,
    /// At most this often.
    pub max: Option<u32>,

    /// Whether a round that matches the empty string is the last, as in Perl. `regex` drops such a round.
    pub stops_when_empty: bool,
    /// Whether more is preferred to fewer.
    pub greedy: bool,
}

impl Count {
    /// Any number of times, the more the better.
    pub(crate) const STAR: Self = Self { min: 0, max: None, greedy: true, stops_when_empty: false };

    /// How often the body is written out. With no most, the last copy loops: `x{3,}` is `xxx+`.
    pub fn copies(self) -> u32 {
        self.max.unwrap_or(self.min.max(1))
    }

    /// What is left to match after so many copies.
    pub fn after(self, copies: u32) -> Self {
        Self { min: self.min.saturating_sub(copies), max: self.max.map(|max| max - copies), ..self }
    }
}
