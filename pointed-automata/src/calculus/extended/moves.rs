//! Move steps the points, and with each its obligations and its colour. What it broadcasts stands
//! after the letter, so `past` is the one that has read the letter already.

use super::{Colours, Item, Obligation, Past, Points, Pre};
use crate::calculus::Admits;

impl<S: Clone + Ord> Item<S> {
    /// `move(e, a)`: each point whose symbol admits `letter` steps over it and is broadcast
    /// onward. Every other point before a symbol is dropped.
    pub fn move_on<L>(&self, letter: &L, past: &Past<S>) -> Pre<S>
    where
        S: Admits<L>,
    {
        let step = |item: &Self| item.move_on(letter, past);
        let carry = |points: &Points<S>| points.move_on(letter, past);
        let bare = |symbol: &S| Self::Symbol(symbol.clone(), Points::none());
        match self {
            Self::Empty | Self::Epsilon | Self::Ahead(..) | Self::Behind(..) => Pre::new(self.clone(), Points::none()),
            Self::Symbol(symbol, points) if symbol.admits(letter) => Pre::new(bare(symbol), carry(points)),
            Self::Symbol(symbol, _) => Pre::new(bare(symbol), Points::none()),
            Self::Sum(left, right) => step(left).sum(step(right)),
            Self::Concat(left, right) => step(left).concat(step(right), past),
            Self::Star(body) => step(body).star(past),
            Self::Intersection(left, right, colours) => {
                let moved = colours.iter().map(|((left, right), points)| (carry(points), step(left), step(right)));
                Pre::intersection(left, right, Colours::new(), moved)
            }
            Self::Complement(body, colours) => {
                let moved = colours.iter().map(|(body, points)| (carry(points), step(body)));
                Pre::complement(body, Colours::new(), moved)
            }
        }
    }
}

impl<S: Clone + Ord> Pre<S> {
    /// `move(⟨e, p⟩, a)`: moves the item. The trailing points are lost, so a search that wants
    /// this end keeps them and moves them itself.
    pub fn move_on<L>(&self, letter: &L, past: &Past<S>) -> Self
    where
        S: Admits<L>,
    {
        self.item.move_on(letter, past)
    }
}

impl<S: Clone + Ord> Points<S> {
    /// `move(p, a)`: steps each obligation. One that is met is dropped, and one that fails kills
    /// its point.
    pub fn move_on<L>(&self, letter: &L, past: &Past<S>) -> Self
    where
        S: Admits<L>,
    {
        let step = |Obligation { sign, pre }: &Obligation<S>| {
            // Any end will do, so the trailing points that still wait are kept.
            let Pre { item, trailing } = pre.move_on(letter, past);
            Self::obliged(*sign, Pre::new(item, trailing.or(&pre.trailing.move_on(letter, past))))
        };
        self.conditions().iter().fold(Self::none(), |points, condition| {
            points.or(&condition.iter().fold(Self::free(), |point, obligation| point.and(&step(obligation))))
        })
    }
}
