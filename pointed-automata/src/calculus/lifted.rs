//! The constructors lifted from items to pres. An operand's trailing point may no longer be at
//! the end of the result, so it is broadcast into whatever follows.

use super::Pre;

impl<S: Clone> Pre<S> {
    /// `e₁ ⊕ e₂`: the end of either side is the end of the sum.
    pub fn sum(self, right: Self) -> Self {
        Self::new(self.item.sum(right.item), self.trailing || right.trailing)
    }

    /// `e₁ ⊙ e₂`: a point at the end of `self` goes on into `right`.
    pub fn concat(self, right: Self) -> Self {
        let right = if self.trailing { right.broadcast() } else { right };
        Self::new(self.item.concat(right.item), right.trailing)
    }

    /// `e⋆`: a point at the end of the body both leaves the star and goes round again.
    pub fn star(self) -> Self {
        let body = if self.trailing { self.broadcast() } else { self };
        Self::new(body.item.star(), body.trailing)
    }
}
