//! Gives each distinct look-around a number, once its body is cut down to what decides it.

use core::ops::Range;

use super::Lowering;
use super::atomic::Guards;
use crate::collections::{ByteSet, Words};
use crate::expression::{Around, Expr};
use crate::symbol::{ClassId, Gate};
use crate::syntax::Count;

impl Lowering {
    pub(super) fn gate(&mut self, behind: bool, negative: bool, mut body: Expr, span: &Range<usize>) -> Expr {
        trim(&mut body, behind);
        if body.is_optional() {
            return if negative { self.void() } else { Expr::EMPTY };
        }
        let mut key = Words::default();
        key.push(behind.into());
        spell(&body, &mut key);
        let id = self.bodies.intern(key.as_slice());
        if id as usize == self.arounds.len() {
            self.arounds.push(Around { behind, body, origin: (self.rule.0, span.clone()) });
        }
        Expr::Gate(Gate { id, negative })
    }
}

/// Any match will do, so what is optional at the far end of a body goes.
fn trim(body: &mut Expr, behind: bool) {
    match body {
        Expr::Concat(parts) => {
            let is_optional = |part: &&Expr| part.is_optional();
            if behind {
                parts.drain(..parts.iter().take_while(is_optional).count());
            } else {
                parts.truncate(parts.len() - parts.iter().rev().take_while(is_optional).count());
            }
            if let Some(far) = if behind { parts.first_mut() } else { parts.last_mut() } {
                trim(far, behind);
            }
        }
        Expr::Choice(branches) => branches.iter_mut().for_each(|branch| trim(branch, behind)),
        Expr::Repeat(inner, Count { min: 1, .. }) => {
            *body = core::mem::replace(inner, Expr::EMPTY);
            trim(body, behind);
        }
        Expr::Repeat(_, count) => (count.max, count.stops_when_empty) = (Some(count.min), false),
        _ => {}
    }
}

/// Appends words that only an equal expression has.
fn spell(body: &Expr, key: &mut Words) {
    body.visit(&mut |expr| {
        let len = expr.parts().len() as u32;
        let words = match expr {
            Expr::Symbol(class) => [0, class.0, 0],
            Expr::Look(look) => [1, look.0 as u32, (look.0 >> 32) as u32],
            Expr::Gate(gate) => [2, gate.id, gate.negative.into()],
            Expr::Concat(_) | Expr::Group(..) => [3, len, 0],
            Expr::Choice(_) => [4, len, 0],
            Expr::Repeat(_, count) => [5, count.min, count.max.unwrap_or(u32::MAX)],
            Expr::Graph(_, edges) => {
                edges.iter().for_each(|edge| {
                    [6, edge.from, edge.to.unwrap_or(u32::MAX)].into_iter().for_each(|word| key.push(word))
                });
                [7, len, 0]
            }
        };
        words.into_iter().for_each(|word| key.push(word));
    });
}

/// Makes the guards of the atomic part at `span`.
pub(super) struct Guarding<'a> {
    pub(super) lowering: &'a mut Lowering,
    pub(super) span: &'a Range<usize>,
}

impl Guards for Guarding<'_> {
    fn first_bytes(&self, class: ClassId) -> ByteSet {
        self.lowering.class(class).first_bytes()
    }

    fn grow(&mut self, size: u64) -> bool {
        self.lowering.grow(size)
    }

    fn unless(&mut self, body: Expr) -> Expr {
        self.lowering.gate(false, true, body, self.span)
    }
}
