//! The look-ahead normal form is where points and derivatives meet:
//! `R(move*(•e, w)) = nf_ε(∂_w e)`.

use std::collections::BTreeSet;

use super::Expr;

impl<S: Clone + Ord> Expr<S> {
    /// `nf(e)`: expressions that each begin with a symbol, and together match the non-empty
    /// words that this one matches.
    pub fn normal_form(&self) -> BTreeSet<Self> {
        match self {
            Self::Empty | Self::Epsilon => BTreeSet::new(),
            Self::Symbol(_) => BTreeSet::from([self.clone()]),
            Self::Sum(left, right) => left.normal_form().into_iter().chain(right.normal_form()).collect(),
            Self::Concat(left, right) if left.is_nullable() => {
                left.normal_form_before(right).chain(right.normal_form()).collect()
            }
            Self::Concat(left, right) => left.normal_form_before(right).collect(),
            Self::Star(body) => body.normal_form_before(self).collect(),
        }
    }

    /// `nf_ε(e)`: the normal form, and `ε` if the expression is nullable.
    pub fn normal_form_epsilon(&self) -> BTreeSet<Self> {
        let mut exprs = self.normal_form();
        exprs.extend(self.is_nullable().then_some(Self::Epsilon));
        exprs
    }

    /// `nf(e)next`
    fn normal_form_before(&self, next: &Self) -> impl Iterator<Item = Self> {
        self.normal_form().into_iter().map(|expr| expr.concat(next.clone()))
    }
}
