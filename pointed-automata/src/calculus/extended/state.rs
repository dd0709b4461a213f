//! The states of the automaton for a full match.

use super::{Expr, Past, Pre};
use crate::calculus::Admits;

/// A pre and the past at the same offset.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct State<S> {
    /// The points of the expression.
    pub pre: Pre<S>,
    /// The points of its look-behinds.
    pub past: Past<S>,
}

impl<S: Clone + Ord> State<S> {
    /// `•(e)` at the start of a text.
    pub fn start(expr: &Expr<S>) -> Self {
        let past = Past::start(expr);
        Self { pre: expr.broadcast(&past), past }
    }

    /// Moves the past, and then the pre.
    pub fn move_on<L>(&self, letter: &L) -> Self
    where
        S: Admits<L>,
    {
        let past = self.past.move_on(letter);
        Self { pre: self.pre.move_on(letter, &past), past }
    }

    /// `move*(e, w)`: moves on each letter of `word` in turn.
    pub fn move_star<L>(&self, word: impl IntoIterator<Item = L>) -> Self
    where
        S: Admits<L>,
    {
        word.into_iter().fold(self.clone(), |state, letter| state.move_on(&letter))
    }

    /// Whether a match ends here if the text does.
    pub fn accepts(&self) -> bool {
        self.pre.trailing.hold_at_end()
    }
}
