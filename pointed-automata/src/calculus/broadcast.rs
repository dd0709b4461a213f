//! Broadcast does the work of an NFA's ε-closure, on the expression itself.

use super::{Expr, Item, Pre};

impl<S: Clone> Item<S> {
    /// `•(e)`: sends a new point from the front of the item to every symbol that can come first,
    /// and to the end if the carrier is nullable. The item's own points stay.
    pub fn broadcast(&self) -> Pre<S> {
        match self {
            Self::Empty => Pre::new(Self::Empty, false),
            Self::Epsilon => Pre::new(Self::Epsilon, true),
            Self::Symbol(symbol) => Pre::new(Self::Pointed(symbol.clone()), false),
            Self::Pointed(symbol) => Pre::new(Self::Pointed(symbol.clone()), false),
            Self::Sum(left, right) => left.broadcast().sum(right.broadcast()),
            Self::Concat(left, right) => left.broadcast().concat(Pre::new(*right.clone(), false)),
            Self::Star(body) => Pre::new(body.broadcast().item.star(), true),
        }
    }
}

impl<S: Clone> Pre<S> {
    /// `•⟨e, b⟩`: broadcasts into the item, and keeps a trailing point that was already there.
    pub fn broadcast(&self) -> Self {
        let Self { item, trailing } = self.item.broadcast();
        Self::new(item, self.trailing || trailing)
    }
}

impl<S: Clone> Expr<S> {
    /// `•(e)`: the start state, whose language is that of the expression.
    pub fn broadcast(&self) -> Pre<S> {
        self.to_item().broadcast()
    }
}
