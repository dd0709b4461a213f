//! Merge unites points and colours. It never looks inside a colour, which keeps it additive.

use super::{Colours, Item, Points, Pre};

impl<S: Clone + Ord> Item<S> {
    /// `e₁ † e₂`: the item with the points of both, or `None` if their carriers differ.
    pub fn merge(&self, other: &Self) -> Option<Self> {
        use Item::{Ahead, Behind, Complement, Concat, Empty, Epsilon, Intersection, Star, Sum, Symbol};

        Some(match (self, other) {
            (Empty | Epsilon | Ahead(..) | Behind(..), _) if self == other => self.clone(),
            (Symbol(a, p1), Symbol(b, p2)) if a == b => Symbol(a.clone(), p1.or(p2)),
            (Sum(l1, r1), Sum(l2, r2)) => l1.merge(l2)?.sum(r1.merge(r2)?),
            (Concat(l1, r1), Concat(l2, r2)) => l1.merge(l2)?.concat(r1.merge(r2)?),
            (Star(e1), Star(e2)) => e1.merge(e2)?.star(),
            (Intersection(l1, r1, c1), Intersection(l2, r2, c2)) if (l1, r1) == (l2, r2) => {
                Intersection(l1.clone(), r1.clone(), merge_colours(c1, c2))
            }
            (Complement(e1, c1), Complement(e2, c2)) if e1 == e2 => Complement(e1.clone(), merge_colours(c1, c2)),
            _ => return None,
        })
    }
}

impl<S: Clone + Ord> Pre<S> {
    /// `e₁ † e₂`: the pre with the points of both, or `None` if their carriers differ.
    pub fn merge(&self, other: &Self) -> Option<Self> {
        Some(Self::new(self.item.merge(&other.item)?, self.trailing.or(&other.trailing)))
    }
}

fn merge_colours<O: Clone + Ord, S: Clone + Ord>(ours: &Colours<O, S>, theirs: &Colours<O, S>) -> Colours<O, S> {
    let mut colours = ours.clone();
    for (operands, points) in theirs {
        merge_colour(&mut colours, operands.clone(), points);
    }
    colours
}

/// Adds `points` to the colour of `operands`. A colour with no points is never listed.
pub(super) fn merge_colour<O: Ord, S: Clone + Ord>(colours: &mut Colours<O, S>, operands: O, points: &Points<S>) {
    if !points.is_empty() {
        colours.entry(operands).and_modify(|own| *own = own.or(points)).or_insert_with(|| points.clone());
    }
}
