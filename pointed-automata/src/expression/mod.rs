//! The carrier: a pattern as an expression whose symbols are classes.

mod factor;
pub(crate) mod graph;
pub(crate) mod groups;
mod utf8;

pub(crate) use factor::factor;
pub use graph::Edge;
pub use groups::Group;
pub(crate) use utf8::{join_bytes, spell_in_bytes};

use std::rc::Rc;

use graph::{empty_ways, longest, shortest};

use crate::symbol::{ClassId, Gate, Look};
use crate::syntax::Count;

/// A regular expression with ordered choices, assertions and groups.
#[derive(Clone, Debug, Eq, PartialEq)]
pub enum Expr {
    /// One member of a class.
    Symbol(ClassId),
    /// An assertion.
    Look(Look),
    /// A capture group and its index.
    Group(u32, Box<Expr>),
    /// Each part in turn. With no parts, the empty string.
    Concat(Vec<Expr>),
    /// Any one branch, the earlier preferred.
    Choice(Vec<Expr>),
    /// A repeat.
    Repeat(Box<Expr>, Count),
    /// A look-around.
    Gate(Gate),
    /// A deterministic automaton that prefers its longest match, with a label for each edge.
    Graph(Vec<Expr>, Rc<[Edge]>),
}

/// The body of the look-arounds with one number. It has no groups, and only gates with lower numbers.
#[derive(Clone, Debug)]
pub(crate) struct Around {
    pub(crate) behind: bool,
    pub(crate) body: Expr,
    /// The rule that has it first, and the text there.
    pub(crate) origin: (usize, core::ops::Range<usize>),
}

impl Expr {
    pub(crate) const EMPTY: Self = Self::Concat(Vec::new());

    /// The expressions directly inside this one.
    pub(crate) fn parts(&self) -> &[Expr] {
        match self {
            Self::Symbol(_) | Self::Look(_) | Self::Gate(_) => &[],
            Self::Group(_, body) | Self::Repeat(body, _) => core::slice::from_ref(body),
            Self::Concat(parts) | Self::Choice(parts) | Self::Graph(parts, _) => parts,
        }
    }

    pub(crate) fn parts_mut(&mut self) -> &mut [Expr] {
        match self {
            Self::Symbol(_) | Self::Look(_) | Self::Gate(_) => &mut [],
            Self::Group(_, body) | Self::Repeat(body, _) => core::slice::from_mut(body),
            Self::Concat(parts) | Self::Choice(parts) | Self::Graph(parts, _) => parts,
        }
    }

    /// Calls `f` on this expression and on everything inside it.
    pub(crate) fn visit(&self, f: &mut dyn FnMut(&Expr)) {
        f(self);
        for part in self.parts() {
            part.visit(f);
        }
    }

    /// Whether it is an assertion or a look-around.
    pub(crate) fn is_assertion(&self) -> bool {
        matches!(self, Self::Look(_) | Self::Gate(_))
    }

    /// Calls `f` on each gate.
    pub(crate) fn each_gate(&mut self, f: &mut dyn FnMut(&mut Gate)) {
        if let Self::Gate(gate) = self {
            f(gate);
        }
        for part in self.parts_mut() {
            part.each_gate(f);
        }
    }

    /// Puts an expression in the place of each symbol, until `replacement` has none.
    pub(crate) fn replace_symbols(&mut self, replacement: &mut dyn FnMut(ClassId) -> Option<Expr>) -> Option<()> {
        if let Self::Symbol(id) = *self {
            *self = replacement(id)?;
            return Some(());
        }
        for part in self.parts_mut() {
            part.replace_symbols(replacement)?;
        }
        Some(())
    }

    /// The parts in sequence, seen through groups and nested concatenations.
    pub(crate) fn sequence(&self) -> Vec<&Expr> {
        fn gather<'e>(expr: &'e Expr, out: &mut Vec<&'e Expr>) {
            match expr {
                Expr::Concat(_) | Expr::Group(..) => expr.parts().iter().for_each(|part| gather(part, out)),
                _ => out.push(expr),
            }
        }
        let mut out = Vec::new();
        gather(self, &mut out);
        out
    }

    /// The contexts in which the empty string may match.
    pub(crate) fn empty_where(&self) -> Look {
        self.empty_if_gates(true)
    }

    /// Whether the empty string is sure to match, wherever it stands.
    pub(crate) fn is_optional(&self) -> bool {
        self.empty_if_gates(false).0 == !0
    }

    /// The contexts in which the empty string matches, if all gates are open or all are shut.
    fn empty_if_gates(&self, open: bool) -> Look {
        Look(match self {
            Self::Symbol(_) => 0,
            Self::Look(look) => look.0,
            Self::Gate(_) => u64::from(open) * !0,
            Self::Graph(labels, edges) => {
                empty_ways(labels, edges).iter().fold(0, |any, way| any | way.empty_if_gates(open).0)
            }
            Self::Repeat(_, Count { min: 0, .. }) => !0,
            Self::Choice(branches) => branches.iter().fold(0, |any, branch| any | branch.empty_if_gates(open).0),
            _ => {
                let mut all = !0;
                for part in self.parts() {
                    all &= part.empty_if_gates(open).0;
                    if all == 0 {
                        break;
                    }
                }
                all
            }
        })
    }

    /// Whether a match can have no symbols, if every assertion holds.
    pub(crate) fn can_be_empty(&self) -> bool {
        match self {
            Self::Symbol(_) => false,
            Self::Repeat(_, Count { min: 0, .. }) => true,
            Self::Choice(branches) => branches.iter().any(Self::can_be_empty),
            Self::Graph(labels, edges) => !empty_ways(labels, edges).is_empty(),
            _ => self.parts().iter().all(Self::can_be_empty),
        }
    }

    /// The fewest symbols in a match, as if every assertion held.
    pub(crate) fn min_symbols(&self) -> u32 {
        match self {
            Self::Symbol(_) => 1,
            Self::Repeat(body, count) => body.min_symbols().saturating_mul(count.min),
            Self::Choice(branches) => branches.iter().map(Self::min_symbols).min().unwrap_or(1),
            Self::Graph(labels, edges) => shortest(labels, edges, &|label| label.min_symbols() as usize) as u32,
            _ => self.parts().iter().fold(0, |sum, part| sum.saturating_add(part.min_symbols())),
        }
    }

    /// The most symbols in a match, if there is a most.
    pub(crate) fn max_symbols(&self) -> Option<u32> {
        match self {
            Self::Symbol(_) => Some(1),
            Self::Repeat(body, count) => body.max_symbols()?.checked_mul(count.max?),
            Self::Graph(labels, edges) => {
                Some(longest(labels, edges, &|label| Some(label.max_symbols()? as usize))? as u32)
            }
            Self::Choice(branches) => branches.iter().try_fold(0, |most, branch| Some(branch.max_symbols()?.max(most))),
            _ => self.parts().iter().try_fold(0u32, |sum, part| sum.checked_add(part.max_symbols()?)),
        }
    }

    /// Symbols and operators, with counted repeats written out.
    pub(crate) fn size(&self) -> u64 {
        let parts = self.parts().iter().fold(0, |sum: u64, part| sum.saturating_add(part.size()));
        match self {
            Self::Symbol(_) | Self::Look(_) | Self::Gate(_) => 1,
            Self::Concat(_) => parts,
            Self::Group(..) => parts.saturating_add(2),
            Self::Choice(branches) | Self::Graph(branches, _) => parts.saturating_add(branches.len() as u64),
            Self::Repeat(body, count) => {
                // The start of such a body is threaded once more.
                let copies = count.copies() + u32::from(count.stops_when_empty && body.can_be_empty());
                parts.max(1).saturating_mul(copies.into()).saturating_add(copies.saturating_sub(count.min).into())
            }
        }
    }
}
