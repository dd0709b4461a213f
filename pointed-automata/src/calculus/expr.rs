//! Regular expressions without points.

/// A regular expression over symbols of type `S`.
///
/// Equality is syntactic, and no constructor simplifies: `(ab)c` and `a(bc)` differ.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Expr<S> {
    /// `∅`: matches nothing.
    Empty,
    /// `ε`: matches the empty word.
    Epsilon,
    /// `a`: matches one letter that the symbol admits.
    Symbol(S),
    /// `e₁ + e₂`: matches what either side matches.
    Sum(Box<Self>, Box<Self>),
    /// `e₁e₂`: matches the left side, then the right.
    Concat(Box<Self>, Box<Self>),
    /// `e*`: matches the body any number of times.
    Star(Box<Self>),
}

impl<S> Expr<S> {
    /// Builds `self + right`.
    pub fn sum(self, right: Self) -> Self {
        Self::Sum(Box::new(self), Box::new(right))
    }

    /// Builds `self` followed by `right`.
    pub fn concat(self, right: Self) -> Self {
        Self::Concat(Box::new(self), Box::new(right))
    }

    /// Builds `self*`.
    pub fn star(self) -> Self {
        Self::Star(Box::new(self))
    }

    /// `ν(e)`: whether the expression matches the empty word.
    pub fn is_nullable(&self) -> bool {
        match self {
            Self::Empty => false,
            Self::Epsilon => true,
            Self::Symbol(_) => false,
            Self::Sum(left, right) => left.is_nullable() || right.is_nullable(),
            Self::Concat(left, right) => left.is_nullable() && right.is_nullable(),
            Self::Star(_) => true,
        }
    }
}
