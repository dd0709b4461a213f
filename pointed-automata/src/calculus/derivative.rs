//! Brzozowski's derivatives: the other way to step an expression over a letter.

use super::{Admits, Expr};

impl<S: Clone> Expr<S> {
    /// `∂_a(e)`: an expression for what may follow `letter`.
    pub fn derivative<L>(&self, letter: &L) -> Self
    where
        S: Admits<L>,
    {
        match self {
            Self::Empty | Self::Epsilon => Self::Empty,
            Self::Symbol(symbol) if symbol.admits(letter) => Self::Epsilon,
            Self::Symbol(_) => Self::Empty,
            Self::Sum(left, right) => left.derivative(letter).sum(right.derivative(letter)),
            Self::Concat(left, right) if left.is_nullable() => {
                left.derivative(letter).concat(*right.clone()).sum(right.derivative(letter))
            }
            Self::Concat(left, right) => left.derivative(letter).concat(*right.clone()),
            Self::Star(body) => body.derivative(letter).concat(self.clone()),
        }
    }

    /// `∂_w(e)`: the derivative by each letter of `word` in turn.
    ///
    /// Nothing is simplified, so the result can grow exponentially with the length of the word.
    pub fn derivative_star<L>(&self, word: impl IntoIterator<Item = L>) -> Self
    where
        S: Admits<L>,
    {
        word.into_iter().fold(self.clone(), |expr, letter| expr.derivative(&letter))
    }
}
