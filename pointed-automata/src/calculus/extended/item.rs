//! Expressions with points: items, pres and their carriers.

use std::collections::BTreeMap;

use super::{Expr, Points, Sign};

/// The points inside an intersection or a complement, by their pointed operands `O`. Points that
/// entered at different offsets share a colour only once their operands are equal.
pub type Colours<O, S> = BTreeMap<O, Points<S>>;

/// A pointed item. As in the paper, all of its ends lie beyond the offset that it is read from.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Item<S> {
    /// `∅`
    Empty,
    /// `ε`
    Epsilon,
    /// `a`, and the points before it.
    Symbol(S, Points<S>),
    /// `e₁ + e₂`
    Sum(Box<Self>, Box<Self>),
    /// `e₁e₂`
    Concat(Box<Self>, Box<Self>),
    /// `e*`
    Star(Box<Self>),
    /// A look-ahead. The points of its body are in the obligations of those that passed it.
    Ahead(Sign, Expr<S>),
    /// A look-behind. The points of its body are in the [`Past`](super::Past).
    Behind(Sign, Expr<S>),
    /// `e₁ ∩ e₂`, and the points inside it.
    Intersection(Expr<S>, Expr<S>, Colours<(Self, Self), S>),
    /// `¬e`, and the points inside it.
    Complement(Expr<S>, Colours<Self, S>),
}

/// A pointed regular expression, `⟨e, p⟩`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pre<S> {
    /// The expression and the points inside it.
    pub item: Item<S>,
    /// The points at the very end. A match ends here if they hold, which later letters may decide.
    pub trailing: Points<S>,
}

impl<S: Clone + Ord> Item<S> {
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

    /// `|e|`: the expression that is left when the points are erased.
    pub fn carrier(&self) -> Expr<S> {
        match self {
            Self::Empty => Expr::Empty,
            Self::Epsilon => Expr::Epsilon,
            Self::Symbol(symbol, _) => Expr::Symbol(symbol.clone()),
            Self::Sum(left, right) => left.carrier().sum(right.carrier()),
            Self::Concat(left, right) => left.carrier().concat(right.carrier()),
            Self::Star(body) => body.carrier().star(),
            Self::Ahead(sign, body) => body.clone().ahead(*sign),
            Self::Behind(sign, body) => body.clone().behind(*sign),
            Self::Intersection(left, right, _) => left.clone().intersection(right.clone()),
            Self::Complement(body, _) => body.clone().complement(),
        }
    }

    pub(super) fn has_points(&self) -> bool {
        match self {
            Self::Empty | Self::Epsilon | Self::Ahead(..) | Self::Behind(..) => false,
            Self::Symbol(_, points) => !points.is_empty(),
            Self::Sum(left, right) | Self::Concat(left, right) => left.has_points() || right.has_points(),
            Self::Star(body) => body.has_points(),
            Self::Intersection(_, _, colours) => !colours.is_empty(),
            Self::Complement(_, colours) => !colours.is_empty(),
        }
    }
}

impl<S> Pre<S> {
    /// Builds `⟨item, trailing⟩`.
    pub fn new(item: Item<S>, trailing: Points<S>) -> Self {
        Self { item, trailing }
    }
}

impl<S: Clone + Ord> Expr<S> {
    /// The item that has this carrier and no points.
    pub fn to_item(&self) -> Item<S> {
        match self {
            Self::Empty => Item::Empty,
            Self::Epsilon => Item::Epsilon,
            Self::Symbol(symbol) => Item::Symbol(symbol.clone(), Points::none()),
            Self::Sum(left, right) => left.to_item().sum(right.to_item()),
            Self::Concat(left, right) => left.to_item().concat(right.to_item()),
            Self::Star(body) => body.to_item().star(),
            Self::Ahead(sign, body) => Item::Ahead(*sign, *body.clone()),
            Self::Behind(sign, body) => Item::Behind(*sign, *body.clone()),
            Self::Intersection(left, right) => Item::Intersection(*left.clone(), *right.clone(), Colours::new()),
            Self::Complement(body) => Item::Complement(*body.clone(), Colours::new()),
        }
    }
}
