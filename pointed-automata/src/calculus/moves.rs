//! Move is the transition function. It is spelled `move_on` because `move` is a keyword.

use super::{Admits, Item, Pre};

impl<S: Clone> Item<S> {
    /// `move(e, a)`: each point whose symbol admits `letter` steps over it and is broadcast
    /// onward. Every other point is dropped.
    pub fn move_on<L>(&self, letter: &L) -> Pre<S>
    where
        S: Admits<L>,
    {
        match self {
            Self::Empty => Pre::new(Self::Empty, false),
            Self::Epsilon => Pre::new(Self::Epsilon, false),
            Self::Symbol(s) => Pre::new(Self::Symbol(s.clone()), false),
            Self::Pointed(s) if s.admits(letter) => Pre::new(Self::Symbol(s.clone()), true),
            Self::Pointed(s) => Pre::new(Self::Symbol(s.clone()), false),
            Self::Sum(left, right) => left.move_on(letter).sum(right.move_on(letter)),
            Self::Concat(left, right) => left.move_on(letter).concat(right.move_on(letter)),
            Self::Star(body) => body.move_on(letter).star(),
        }
    }
}

impl<S: Clone> Pre<S> {
    /// `move(⟨e, b⟩, a)`: moves the item. A trailing point has nothing to step over and is lost.
    pub fn move_on<L>(&self, letter: &L) -> Self
    where
        S: Admits<L>,
    {
        self.item.move_on(letter)
    }

    /// `move*(e, w)`: moves on each letter of `word` in turn.
    pub fn move_star<L>(&self, word: impl IntoIterator<Item = L>) -> Self
    where
        S: Admits<L>,
    {
        word.into_iter().fold(self.clone(), |pre, letter| pre.move_on(&letter))
    }
}
