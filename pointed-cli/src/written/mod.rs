//! The pattern as the user wrote it: no branch is merged, factored or moved.
//!
//! A *place* is a symbol or an assertion, before which a point can stand. Places are numbered from
//! left to right as if counted repeats were written out, and one more number stands for the end.

mod notation;
mod parse;

use pointed_automata::Look;

/// The carrier of every state.
pub struct Written {
    pub root: Part,
    /// The distinct classes, by number.
    pub classes: Vec<Class>,
    /// Whether an assertion asks about word characters beyond ASCII.
    pub unicode_words: bool,
}

/// What one symbol admits.
pub struct Class {
    pub members: Members,
    /// The text of the class, if it means the same out of its context.
    pub name: Option<String>,
}

#[derive(Clone, Eq, Hash, PartialEq)]
pub struct Members {
    /// Ordered and inclusive.
    pub ranges: Vec<(char, char)>,
    /// Whether the members are bytes, some beyond ASCII, each given as the character of its number.
    pub high_bytes: bool,
}

/// A subexpression and its measures.
pub struct Part {
    pub shape: Shape,
    pub places: usize,
    /// How many of the places are symbols.
    pub symbols: usize,
    /// Its parts at every depth, with repeats written out.
    pub size: usize,
}

/// Each text is ready to print.
pub enum Shape {
    /// `ε`, written as nothing or as a change of flags.
    Epsilon(String),
    Symbol(String, usize),
    Assertion(String, Look),
    /// The text opens the group.
    Group(String, Box<Part>),
    Concat(Vec<Part>),
    Sum(Vec<Part>),
    /// The text is the operator.
    Repeat(String, Box<Part>, Count),
}

#[derive(Clone, Copy, Eq, Hash, PartialEq)]
pub struct Count {
    pub min: usize,
    pub max: Option<usize>,
}

impl Count {
    /// How often the body is written out. With no maximum the last copy loops: `x{3,}` is `xxx+`.
    pub fn copies(self) -> usize {
        self.max.unwrap_or(self.min.max(1))
    }

    /// What is left to match after so many copies.
    pub fn after(self, copies: usize) -> Self {
        Self { min: self.min.saturating_sub(copies), max: self.max.map(|max| max - copies) }
    }
}

impl Part {
    fn new(shape: Shape) -> Self {
        let total = |measure: fn(&Self) -> usize| match &shape {
            Shape::Epsilon(_) | Shape::Symbol(..) | Shape::Assertion(..) => 0,
            Shape::Group(_, body) => measure(body),
            Shape::Concat(parts) | Shape::Sum(parts) => parts.iter().map(measure).fold(0, usize::saturating_add),
            Shape::Repeat(_, body, count) => measure(body).saturating_mul(count.copies()),
        };
        Self {
            places: total(|part| part.places) + usize::from(matches!(shape, Shape::Symbol(..) | Shape::Assertion(..))),
            symbols: total(|part| part.symbols) + usize::from(matches!(shape, Shape::Symbol(..))),
            size: total(|part| part.size).saturating_add(1),
            shape,
        }
    }
}
