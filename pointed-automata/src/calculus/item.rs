//! Expressions with points: items, pres and their carriers.

use super::Expr;

/// A pointed item: an expression in which any symbol may have a point before it.
///
/// Its language holds the words that lead from one of its points to its end, so it never holds
/// the empty word.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Item<S> {
    /// `∅`
    Empty,
    /// `ε`
    Epsilon,
    /// `a`: a symbol with no point.
    Symbol(S),
    /// `•a`: a symbol with a point before it.
    Pointed(S),
    /// `e₁ + e₂`
    Sum(Box<Self>, Box<Self>),
    /// `e₁e₂`
    Concat(Box<Self>, Box<Self>),
    /// `e*`
    Star(Box<Self>),
}

/// A pointed regular expression, `⟨e, b⟩`: one state of the automaton for its carrier.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pre<S> {
    /// The expression and the points inside it.
    pub item: Item<S>,
    /// Whether a point stands at the very end, which makes the state accepting.
    pub trailing: bool,
}

impl<S> Item<S> {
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
}

impl<S: Clone> Item<S> {
    /// `|e|`: the expression that is left when the points are erased.
    pub fn carrier(&self) -> Expr<S> {
        match self {
            Self::Empty => Expr::Empty,
            Self::Epsilon => Expr::Epsilon,
            Self::Symbol(symbol) | Self::Pointed(symbol) => Expr::Symbol(symbol.clone()),
            Self::Sum(left, right) => left.carrier().sum(right.carrier()),
            Self::Concat(left, right) => left.carrier().concat(right.carrier()),
            Self::Star(body) => body.carrier().star(),
        }
    }
}

impl<S> Pre<S> {
    /// Builds `⟨item, trailing⟩`.
    pub fn new(item: Item<S>, trailing: bool) -> Self {
        Self { item, trailing }
    }
}

impl<S: Clone> Pre<S> {
    /// The carrier of the item.
    pub fn carrier(&self) -> Expr<S> {
        self.item.carrier()
    }
}

impl<S: Clone> Expr<S> {
    /// The item that has this carrier and no points.
    pub fn to_item(&self) -> Item<S> {
        match self {
            Self::Empty => Item::Empty,
            Self::Epsilon => Item::Epsilon,
            Self::Symbol(symbol) => Item::Symbol(symbol.clone()),
            Self::Sum(left, right) => left.to_item().sum(right.to_item()),
            Self::Concat(left, right) => left.to_item().concat(right.to_item()),
            Self::Star(body) => body.to_item().star(),
        }
    }
}
