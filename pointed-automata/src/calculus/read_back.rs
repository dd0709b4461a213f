//! Read back turns points into plain expressions: what each point has yet to match.

use std::collections::BTreeSet;

use super::{Expr, Item, Pre};

impl<S: Clone + Ord> Item<S> {
    /// `R(e)`: expressions whose languages together make up that of the item. None is nullable.
    pub fn read_back(&self) -> BTreeSet<Expr<S>> {
        match self {
            Self::Empty | Self::Epsilon | Self::Symbol(_) => BTreeSet::new(),
            Self::Pointed(symbol) => BTreeSet::from([Expr::Symbol(symbol.clone())]),
            Self::Sum(left, right) => left.read_back().into_iter().chain(right.read_back()).collect(),
            Self::Concat(left, right) => left.read_back_before(right).chain(right.read_back()).collect(),
            Self::Star(body) => body.read_back_before(self).collect(),
        }
    }

    /// `R(e)|next|`
    fn read_back_before(&self, next: &Self) -> impl Iterator<Item = Expr<S>> {
        self.read_back().into_iter().map(|expr| expr.concat(next.carrier()))
    }
}

impl<S: Clone + Ord> Pre<S> {
    /// `R(⟨e, b⟩)`: the read back of the item, and `ε` for a trailing point.
    pub fn read_back(&self) -> BTreeSet<Expr<S>> {
        let mut exprs = self.item.read_back();
        exprs.extend(self.trailing.then_some(Expr::Epsilon));
        exprs
    }
}
