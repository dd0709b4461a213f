//! Regex notation, with `•` for points.

use std::fmt::{self, Display, Formatter};

use super::{Expr, Item, Pre};

/// How tightly a piece of notation holds together, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Sum,
    Concat,
    Atom,
}

/// An item in a place that needs at least this precedence, in parentheses if it has less.
struct Operand<'a, S>(&'a Item<S>, Precedence);

impl<S: Display> Display for Operand<'_, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self(item, needed) = *self;
        let precedence = match item {
            Item::Sum(..) => Precedence::Sum,
            // Under a star these need parentheses: `•a*` would put the point outside it, and
            // many dialects reject `a**`.
            Item::Concat(..) | Item::Pointed(_) | Item::Star(_) => Precedence::Concat,
            Item::Empty | Item::Epsilon | Item::Symbol(_) => Precedence::Atom,
        };
        if precedence < needed { write!(f, "({item})") } else { write!(f, "{item}") }
    }
}

impl<S: Display> Display for Item<S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("∅"),
            Self::Epsilon => f.write_str("ε"),
            Self::Symbol(symbol) => write!(f, "{symbol}"),
            Self::Pointed(symbol) => write!(f, "•{symbol}"),
            Self::Sum(left, right) => write!(f, "{left}|{right}"),
            Self::Concat(left, right) => {
                Operand(left, Precedence::Concat).fmt(f)?;
                Operand(right, Precedence::Concat).fmt(f)
            }
            Self::Star(body) => write!(f, "{}*", Operand(body, Precedence::Atom)),
        }
    }
}

impl<S: Display> Display for Pre<S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.trailing { write!(f, "{}•", Operand(&self.item, Precedence::Concat)) } else { self.item.fmt(f) }
    }
}

impl<S: Clone + Display> Display for Expr<S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.to_item().fmt(f)
    }
}
