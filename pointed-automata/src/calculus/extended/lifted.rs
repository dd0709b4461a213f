//! The constructors lifted from items to pres.

use super::merge::merge_colour;
use super::{Colours, Expr, Item, Past, Points, Pre, Sign};

impl<S: Clone + Ord> Pre<S> {
    /// `e₁ ⊕ e₂`: the end of either side is the end of the sum.
    pub(super) fn sum(self, right: Self) -> Self {
        Self::new(self.item.sum(right.item), self.trailing.or(&right.trailing))
    }

    /// `e₁ ⊙ e₂`: the points at the end of `self` go on into `right`.
    pub(super) fn concat(self, right: Self, past: &Past<S>) -> Self {
        let right = if self.trailing.is_empty() { right } else { right.broadcast(&self.trailing, past) };
        Self::new(self.item.concat(right.item), right.trailing)
    }

    /// `e⋆`: the points at the end of the body both leave the star and go round again.
    pub(super) fn star(self, past: &Past<S>) -> Self {
        let body = if self.trailing.is_empty() { self } else { self.broadcast(&self.trailing, past) };
        Self::new(body.item.star(), body.trailing)
    }

    /// `left ∩ right` with `colours` and `more`. A point leaves where both of its own operands end.
    pub(super) fn intersection(
        left: &Expr<S>,
        right: &Expr<S>,
        mut colours: Colours<(Item<S>, Item<S>), S>,
        more: impl IntoIterator<Item = (Points<S>, Self, Self)>,
    ) -> Self {
        let mut trailing = Points::none();
        for (points, left, right) in more {
            trailing = trailing.or(&points.and(&left.trailing).and(&right.trailing));
            if left.item.has_points() && right.item.has_points() {
                merge_colour(&mut colours, (left.item, right.item), &points);
            }
        }
        Self::new(Item::Intersection(left.clone(), right.clone(), colours), trailing)
    }

    /// `¬body` with `colours` and `more`. A point leaves where its own operand does not end.
    pub(super) fn complement(
        body: &Expr<S>,
        mut colours: Colours<Item<S>, S>,
        more: impl IntoIterator<Item = (Points<S>, Self)>,
    ) -> Self {
        let mut trailing = Points::none();
        for (points, body) in more {
            trailing = trailing.or(&points.and(&body.trailing.signed(Sign::Negative)));
            merge_colour(&mut colours, body.item, &points);
        }
        Self::new(Item::Complement(body.clone(), colours), trailing)
    }
}
