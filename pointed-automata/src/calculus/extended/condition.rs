//! What points wait for. Where the paper has a flag for a point, this has a set of conditions.

use std::collections::BTreeSet;

use super::{Item, Pre, Sign};

/// A demand on the rest of the text: that a pre has an end in it, or that it has none.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Obligation<S> {
    /// Which of the two is demanded.
    pub sign: Sign,
    /// The points that are still on their way.
    pub pre: Pre<S>,
}

/// The obligations of one point, all of which must hold.
pub type Condition<S> = BTreeSet<Obligation<S>>;

/// The points at one place, each known by its condition. No condition includes another, since the
/// point with more obligations would add nothing.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Points<S>(BTreeSet<Condition<S>>);

impl<S: Clone + Ord> Points<S> {
    /// No point: the paper's `false`.
    pub fn none() -> Self {
        Self(BTreeSet::new())
    }

    /// One point with no obligation: the paper's `true`.
    pub fn free() -> Self {
        Self(BTreeSet::from([Condition::new()]))
    }

    /// One point with one obligation. If that is decided already, the point is free or dead.
    pub(super) fn obliged(sign: Sign, pre: Pre<S>) -> Self {
        let matched = pre.trailing == Self::free();
        if !matched && (pre.item.has_points() || !pre.trailing.is_empty()) {
            return Self(BTreeSet::from([Condition::from([Obligation { sign, pre }])]));
        }
        if sign.allows(matched) { Self::free() } else { Self::none() }
    }

    /// One point, obliged to these points holding, or to their not holding.
    pub(super) fn signed(&self, sign: Sign) -> Self {
        Self::obliged(sign, Pre::new(Item::Empty, self.clone()))
    }

    /// The condition of each point.
    pub fn conditions(&self) -> &BTreeSet<Condition<S>> {
        &self.0
    }

    /// Whether there is no point.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Points that hold where either side does.
    pub fn or(&self, other: &Self) -> Self {
        Self::weakest(&self.0 | &other.0)
    }

    /// Points that hold where both sides do.
    pub fn and(&self, other: &Self) -> Self {
        Self::weakest(self.0.iter().flat_map(|ours| other.0.iter().map(move |theirs| ours | theirs)).collect())
    }

    /// Whether the points hold if the text ends here, where only a trailing point has an end.
    pub fn hold_at_end(&self) -> bool {
        let holds = |Obligation { sign, pre }: &Obligation<S>| sign.allows(pre.trailing.hold_at_end());
        self.0.iter().any(|condition| condition.iter().all(holds))
    }

    fn weakest(all: BTreeSet<Condition<S>>) -> Self {
        let needless = |ours: &Condition<S>| all.iter().any(|other| other.len() < ours.len() && other.is_subset(ours));
        Self(all.iter().filter(|condition| !needless(condition)).cloned().collect())
    }
}
