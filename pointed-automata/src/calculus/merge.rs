//! Merge unites two sets of points on one carrier, and with them their languages.

use super::{Item, Pre};

impl<S: Clone + PartialEq> Item<S> {
    /// `e₁ † e₂`: the item with the points of both, or `None` if their carriers differ.
    pub fn merge(&self, other: &Self) -> Option<Self> {
        use Item::{Concat, Empty, Epsilon, Pointed, Star, Sum, Symbol};

        Some(match (self, other) {
            (Empty, Empty) => Empty,
            (Epsilon, Epsilon) => Epsilon,
            (Symbol(a), Symbol(b)) if a == b => Symbol(a.clone()),
            (Pointed(a), Symbol(b)) if a == b => Pointed(a.clone()),
            (Symbol(a), Pointed(b)) if a == b => Pointed(a.clone()),
            (Pointed(a), Pointed(b)) if a == b => Pointed(a.clone()),
            (Sum(l1, r1), Sum(l2, r2)) => l1.merge(l2)?.sum(r1.merge(r2)?),
            (Concat(l1, r1), Concat(l2, r2)) => l1.merge(l2)?.concat(r1.merge(r2)?),
            (Star(e1), Star(e2)) => e1.merge(e2)?.star(),
            _ => return None,
        })
    }
}

impl<S: Clone + PartialEq> Pre<S> {
    /// `e₁ † e₂`: the pre with the points of both, or `None` if their carriers differ.
    pub fn merge(&self, other: &Self) -> Option<Self> {
        let item = self.item.merge(&other.item)?;
        Some(Self::new(item, self.trailing || other.trailing))
    }
}
