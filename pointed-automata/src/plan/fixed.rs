//! Fields of one length, checked by range tests on all their bytes at once.

use super::{BOOLEAN, Form, MAX_SHAPE_RANGES};
use crate::collections::ByteSet;
use crate::expression::Expr;
use crate::symbol::{Classes, Look};

const MAX_FIELD_LEN: usize = 128;
/// The most alternatives in all the choices together.
const MAX_ALTERNATIVES: usize = 48;

/// The bytes allowed at each offset.
pub type Shape = Vec<ByteSet>;

/// A pattern whose matches in ASCII all have one length.
#[derive(Clone, Debug, PartialEq)]
pub struct Fixed {
    /// The shape of the whole. It allows any byte where a choice decides.
    pub shape: Shape,
    /// Offsets from which the bytes must also fit one of several equally long shapes.
    pub choices: Vec<(usize, Vec<Shape>)>,
    /// Whether nothing else matches, be it ASCII or not.
    pub exact: bool,
}

pub(super) fn fixed(expr: &Expr, classes: &Classes) -> Form<Fixed> {
    let parts = expr.sequence();
    let parts = parts.strip_prefix(&[&Expr::Look(Look::START)]).unwrap_or(&parts);
    let parts = parts.strip_suffix(&[&Expr::Look(Look::END)]).unwrap_or(parts);
    let mut fixed = Fixed::NOTHING_YET;
    parts.iter().try_for_each(|part| fixed.extend(part, classes))?;
    if fixed.shape.is_empty() { Err("it matches only the empty string") } else { Ok(fixed) }
}

impl Fixed {
    const NOTHING_YET: Self = Self { shape: Vec::new(), choices: Vec::new(), exact: true };

    fn extend(&mut self, expr: &Expr, classes: &Classes) -> Form<()> {
        match expr {
            Expr::Symbol(id) => {
                let class = classes.get(*id);
                if !(1..=MAX_SHAPE_RANGES).contains(&class.bytes.wrapping_ranges().len()) {
                    return Err("a class is not a few ranges of bytes");
                }
                self.exact &= class.wide.is_empty();
                self.shape.push(class.bytes);
            }
            Expr::Look(_) => return Err("it has an assertion inside"),
            Expr::Gate(_) => return Err("it has a look-around"),
            Expr::Graph(..) => return Err(BOOLEAN),
            Expr::Repeat(body, count) if count.max == Some(count.min) => {
                (0..count.min).try_for_each(|_| self.extend(body, classes))?
            }
            Expr::Repeat(..) => return Err("its length varies"),
            Expr::Choice(branches) => self.choose(branches, classes)?,
            Expr::Concat(_) | Expr::Group(..) => expr.parts().iter().try_for_each(|part| self.extend(part, classes))?,
        }
        if self.shape.len() > MAX_FIELD_LEN { Err("it is too long") } else { Ok(()) }
    }

    fn choose(&mut self, branches: &[Expr], classes: &Classes) -> Form<()> {
        let room = MAX_ALTERNATIVES - self.choices.iter().map(|choice| choice.1.len()).sum::<usize>();
        let mut alternatives: Vec<Shape> = Vec::new();
        for branch in branches {
            let mut inner = Self::NOTHING_YET;
            inner.extend(branch, classes)?;
            self.exact &= inner.exact;
            // A choice inside a branch is multiplied out.
            let mut shapes = vec![inner.shape];
            for (offset, parts) in &inner.choices {
                let with =
                    |shape: &Shape, part: &Shape| [&shape[..*offset], part, &shape[offset + part.len()..]].concat();
                shapes =
                    shapes.iter().flat_map(|shape| parts.iter().map(|part| with(shape, part))).take(room + 1).collect();
            }
            alternatives.append(&mut shapes);
            if alternatives.iter().any(|shape| shape.len() != alternatives[0].len()) {
                return Err("its length varies");
            }
            if alternatives.len() > room {
                return Err("it has too many choices");
            }
        }
        let len = alternatives.first().map_or(0, Vec::len);
        if len > 0 {
            self.choices.push((self.shape.len(), alternatives));
            self.shape.resize(self.shape.len() + len, ByteSet::ALL);
        }
        Ok(())
    }
}
