//! The carrier: a pattern as an expression whose symbols are classes.

mod factor;
pub(crate) mod groups;
mod lower;
mod utf8;

pub(crate) use factor::factor;
pub use groups::Group;
pub(crate) use lower::Lowering;
pub(crate) use utf8::{join_bytes, spell_in_bytes};

use crate::symbol::{ClassId, Look};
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
}

impl Expr {
    /// The expressions directly inside this one.
    pub(crate) fn parts(&self) -> &[Expr] {
        match self {
            Self::Symbol(_) | Self::Look(_) => &[],
            Self::Group(_, body) | Self::Repeat(body, _) => core::slice::from_ref(body),
            Self::Concat(parts) | Self::Choice(parts) => parts,
        }
    }

    fn parts_mut(&mut self) -> &mut [Expr] {
        match self {
            Self::Symbol(_) | Self::Look(_) => &mut [],
            Self::Group(_, body) | Self::Repeat(body, _) => core::slice::from_mut(body),
            Self::Concat(parts) | Self::Choice(parts) => parts,
        }
    }

    /// Calls `f` on this expression and on everything inside it.
    pub(crate) fn visit(&self, f: &mut dyn FnMut(&Expr)) {
        f(self);
        for part in self.parts() {
            part.visit(f);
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

    /// The contexts in which the empty string matches.
    pub(crate) fn empty_where(&self) -> Look {
        Look(match self {
            Self::Symbol(_) => 0,
            Self::Look(look) => look.0,
            Self::Repeat(_, Count { min: 0, .. }) => !0,
            Self::Choice(branches) => branches.iter().fold(0, |any, branch| any | branch.empty_where().0),
            _ => {
                let mut all = !0;
                for part in self.parts() {
                    all &= part.empty_where().0;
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
            _ => self.parts().iter().all(Self::can_be_empty),
        }
    }

    /// The fewest symbols in a match, as if every assertion held.
    pub(crate) fn min_symbols(&self) -> u32 {
        match self {
            Self::Symbol(_) => 1,
            Self::Repeat(body, count) => body.min_symbols().saturating_mul(count.min),
            Self::Choice(branches) => branches.iter().map(Self::min_symbols).min().unwrap_or(1),
            _ => self.parts().iter().fold(0, |sum, part| sum.saturating_add(part.min_symbols())),
        }
    }

    /// The most symbols in a match, if there is a most.
    pub(crate) fn max_symbols(&self) -> Option<u32> {
        match self {
            Self::Symbol(_) => Some(1),
            Self::Repeat(body, count) => body.max_symbols()?.checked_mul(count.max?),
            Self::Choice(branches) => branches.iter().try_fold(0, |most, branch| Some(branch.max_symbols()?.max(most))),
            _ => self.parts().iter().try_fold(0u32, |sum, part| sum.checked_add(part.max_symbols()?)),
        }
    }

    /// Symbols and operators, with counted repeats written out.
    pub(crate) fn size(&self) -> u64 {
        let parts = self.parts().iter().fold(0, |sum: u64, part| sum.saturating_add(part.size()));
        match self {
            Self::Symbol(_) | Self::Look(_) => 1,
            Self::Concat(_) => parts,
            Self::Group(..) => parts.saturating_add(2),
            Self::Choice(branches) => parts.saturating_add(branches.len() as u64),
            Self::Repeat(_, count) => {
                let copies = count.copies();
                parts.max(1).saturating_mul(copies.into()).saturating_add(copies.saturating_sub(count.min).into())
            }
        }
    }

    /// An expression that matches in the same haystacks, with what is optional at its ends cut off.
    pub(crate) fn core(&self) -> Expr {
        let mut parts: Vec<Expr> = self.sequence().into_iter().cloned().collect();
        for _ in 0..2 {
            while parts.last().is_some_and(|part| part.empty_where().0 == !0) {
                parts.pop();
            }
            if let Some(Self::Repeat(_, count)) = parts.last_mut() {
                count.max = Some(count.min);
            }
            parts.reverse();
        }
        Self::Concat(parts)
    }
}
