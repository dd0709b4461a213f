//! All that the look-behinds need to know of the text so far.

use super::{Expr, Points, Pre};
use crate::calculus::Admits;

/// One pre for the body of each look-behind in an expression, restarted at every offset.
///
/// It serves that expression and its parts: broadcast and move panic at any other look-behind.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Past<S> {
    /// A body comes after those inside it, whose trailing points it needs at the same offset.
    bodies: Vec<(Expr<S>, Pre<S>)>,
}

impl<S: Clone + Ord> Past<S> {
    /// The past of `expr` at the start of a text.
    pub fn start(expr: &Expr<S>) -> Self {
        let mut past = Self { bodies: Vec::new() };
        past.add_bodies(expr);
        past
    }

    /// The past one letter later.
    pub fn move_on<L>(&self, letter: &L) -> Self
    where
        S: Admits<L>,
    {
        let mut next = Self { bodies: Vec::new() };
        for (body, pre) in &self.bodies {
            let pre = pre.move_on(letter, &next).broadcast(&Points::free(), &next);
            next.bodies.push((body.clone(), pre));
        }
        next
    }

    /// The points that hold if a match of `body` ends here.
    pub(super) fn trailing(&self, body: &Expr<S>) -> &Points<S> {
        let (_, pre) = self.bodies.iter().find(|(known, _)| known == body).expect("the past of another expression");
        &pre.trailing
    }

    fn add_bodies(&mut self, expr: &Expr<S>) {
        match expr {
            Expr::Empty | Expr::Epsilon | Expr::Symbol(_) => {}
            Expr::Sum(left, right) | Expr::Concat(left, right) | Expr::Intersection(left, right) => {
                self.add_bodies(left);
                self.add_bodies(right);
            }
            Expr::Star(body) | Expr::Ahead(_, body) | Expr::Complement(body) => self.add_bodies(body),
            Expr::Behind(_, body) => {
                self.add_bodies(body);
                let pre = body.broadcast(self);
                self.bodies.push((*body.clone(), pre));
            }
        }
    }
}
