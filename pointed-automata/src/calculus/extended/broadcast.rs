//! Broadcast sends points with their conditions, and a look-around adds to those.

use super::{Expr, Item, Past, Points, Pre};

impl<S: Clone + Ord> Item<S> {
    /// `•ₚ(e)`: sends `points` from the front of the item to every symbol that can come first, and
    /// to the end. The item's own points stay.
    pub fn broadcast(&self, points: &Points<S>, past: &Past<S>) -> Pre<S> {
        let pass = |gate: Points<S>| Pre::new(self.clone(), points.and(&gate));
        match self {
            Self::Empty => Pre::new(Self::Empty, Points::none()),
            Self::Epsilon => Pre::new(Self::Epsilon, points.clone()),
            Self::Symbol(symbol, own) => Pre::new(Self::Symbol(symbol.clone(), own.or(points)), Points::none()),
            Self::Sum(left, right) => left.broadcast(points, past).sum(right.broadcast(points, past)),
            Self::Concat(left, right) => {
                left.broadcast(points, past).concat(Pre::new(*right.clone(), Points::none()), past)
            }
            // A point that crosses the body only gains obligations, so it need not go round again.
            Self::Star(body) => Pre::new(body.broadcast(points, past).item.star(), points.clone()),
            Self::Ahead(sign, body) => pass(Points::obliged(*sign, body.broadcast(past))),
            Self::Behind(sign, body) => pass(past.trailing(body).signed(*sign)),
            Self::Intersection(left, right, own) => {
                let entering = (points.clone(), left.broadcast(past), right.broadcast(past));
                Pre::intersection(left, right, own.clone(), [entering])
            }
            Self::Complement(body, own) => Pre::complement(body, own.clone(), [(points.clone(), body.broadcast(past))]),
        }
    }
}

impl<S: Clone + Ord> Pre<S> {
    /// `•ₚ⟨e, q⟩`: broadcasts into the item, and keeps the trailing points that were already there.
    pub fn broadcast(&self, points: &Points<S>, past: &Past<S>) -> Self {
        let Self { item, trailing } = self.item.broadcast(points, past);
        Self::new(item, self.trailing.or(&trailing))
    }
}

impl<S: Clone + Ord> Expr<S> {
    /// `•(e)`: one free point, broadcast. Its language is that of the expression.
    pub fn broadcast(&self, past: &Past<S>) -> Pre<S> {
        self.to_item().broadcast(&Points::free(), past)
    }
}
