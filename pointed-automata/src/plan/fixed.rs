//! Fields of one length, checked by range tests on all their bytes at once.

use super::{MAX_SHAPE_LEN, MAX_SHAPE_RANGES};
use crate::expression::Classes;
use crate::{ByteSet, Expr, Look};

const MAX_SHAPES: usize = 12;

/// A pattern whose matches in ASCII are the strings that fit one of a few shapes.
#[derive(Clone, Debug, PartialEq)]
pub struct Fixed {
    /// The bytes allowed at each offset. All shapes are equally long.
    pub shapes: Vec<Vec<ByteSet>>,
    /// Whether nothing else matches, be it ASCII or not.
    pub exact: bool,
}

pub(super) fn fixed(expr: &Expr, classes: &Classes) -> Result<Fixed, &'static str> {
    let parts = expr.sequence();
    let parts = parts.strip_prefix(&[&Expr::Look(Look::START)]).unwrap_or(&parts);
    let parts = parts.strip_suffix(&[&Expr::Look(Look::END)]).unwrap_or(parts);
    let mut fixed = Fixed { shapes: vec![Vec::new()], exact: true };
    parts.iter().try_for_each(|part| extend(&mut fixed, part, classes))?;
    if fixed.shapes[0].is_empty() { Err("it matches only the empty string") } else { Ok(fixed) }
}

fn extend(fixed: &mut Fixed, expr: &Expr, classes: &Classes) -> Result<(), &'static str> {
    match expr {
        Expr::Symbol(id) => {
            let class = classes.get(*id);
            if !(1..=MAX_SHAPE_RANGES).contains(&class.bytes.wrapping_ranges().len()) {
                return Err("a class is not a few ranges of bytes");
            }
            if fixed.shapes[0].len() == MAX_SHAPE_LEN {
                return Err("it is too long");
            }
            fixed.exact &= class.wide.is_empty();
            fixed.shapes.iter_mut().for_each(|shape| shape.push(class.bytes));
            Ok(())
        }
        Expr::Look(_) => Err("it has an assertion inside"),
        Expr::Repeat(body, count) if count.max == Some(count.min) => {
            (0..count.min).try_for_each(|_| extend(fixed, body, classes))
        }
        Expr::Repeat(..) => Err("its length varies"),
        Expr::Choice(branches) => {
            let before = core::mem::take(&mut fixed.shapes);
            for branch in branches {
                let mut option = Fixed { shapes: before.clone(), exact: fixed.exact };
                extend(&mut option, branch, classes)?;
                fixed.exact = option.exact;
                fixed.shapes.append(&mut option.shapes);
                if fixed.shapes.iter().any(|shape| shape.len() != fixed.shapes[0].len()) {
                    return Err("its length varies");
                }
                if fixed.shapes.len() > MAX_SHAPES {
                    return Err("it has too many choices");
                }
            }
            Ok(())
        }
        Expr::Concat(_) | Expr::Group(..) => expr.parts().iter().try_for_each(|part| extend(fixed, part, classes)),
    }
}
