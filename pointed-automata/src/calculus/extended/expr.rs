//! Expressions without points.

/// Whether a match is required or forbidden.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Sign {
    /// There must be a match.
    Positive,
    /// There must be none.
    Negative,
}

impl Sign {
    /// Whether the sign is content with there being a match, or with there being none.
    pub(super) fn allows(self, matched: bool) -> bool {
        matched == (self == Self::Positive)
    }
}

/// An expression over symbols of type `S`. It matches spans of a text, and a look-around sees all
/// of the text wherever it stands.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Expr<S> {
    /// `∅`: matches nothing.
    Empty,
    /// `ε`: matches every empty span.
    Epsilon,
    /// `a`: matches one letter that the symbol admits.
    Symbol(S),
    /// `e₁ + e₂`: matches what either side matches.
    Sum(Box<Self>, Box<Self>),
    /// `e₁e₂`: matches the left side, then the right.
    Concat(Box<Self>, Box<Self>),
    /// `e*`: matches the body any number of times.
    Star(Box<Self>),
    /// `(?=e)` or `(?!e)`: matches an empty span where a match of the body starts, or none does.
    Ahead(Sign, Box<Self>),
    /// `(?<=e)` or `(?<!e)`: matches an empty span where a match of the body ends, or none does.
    Behind(Sign, Box<Self>),
    /// `e₁ ∩ e₂`: matches the spans that both sides match.
    Intersection(Box<Self>, Box<Self>),
    /// `¬e`: matches the spans that the body does not.
    Complement(Box<Self>),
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

    /// Builds a look-ahead for `self`.
    pub fn ahead(self, sign: Sign) -> Self {
        Self::Ahead(sign, Box::new(self))
    }

    /// Builds a look-behind for `self`.
    pub fn behind(self, sign: Sign) -> Self {
        Self::Behind(sign, Box::new(self))
    }

    /// Builds `self ∩ right`.
    pub fn intersection(self, right: Self) -> Self {
        Self::Intersection(Box::new(self), Box::new(right))
    }

    /// Builds `¬self`.
    pub fn complement(self) -> Self {
        Self::Complement(Box::new(self))
    }
}
