//! The operators that an option turns on. `regex-syntax` takes them for literals and for nested repeats.

use regex_syntax::ast::{self, Ast, LiteralKind, RepetitionKind};

use super::reader::Reading;
use super::{Error, Part, Shape, range};

/// Whether a repeat is the `+` that makes the one inside it possessive.
pub(super) fn is_possessive(repetition: &ast::Repetition) -> bool {
    repetition.op.kind == RepetitionKind::OneOrMore
        && matches!(&*repetition.ast, Ast::Repetition(inner) if inner.greedy && !is_possessive(inner))
}

/// Whether a leaf is this character, with no backslash.
pub(super) fn is_bare(ast: &Ast, c: char) -> bool {
    matches!(ast, Ast::Literal(literal) if literal.c == c && literal.kind == LiteralKind::Verbatim)
}

impl Reading<'_> {
    /// A sequence in which `&` and `~` are operators.
    pub(super) fn boolean_sequence(&mut self, asts: &[Ast]) -> Result<Shape, Error> {
        let Some(last) = asts.iter().rfind(|ast| is_bare(ast, '&')) else {
            return Ok(Shape::Concat(self.operand(asts)?));
        };
        let outer = core::mem::replace(&mut self.within.boolean, true);
        let (mut operands, mut from) = (Vec::new(), 0);
        while from <= asts.len() {
            let to = from + asts[from..].iter().take_while(|ast| !is_bare(ast, '&')).count();
            if from == to {
                return Err(self.lone_operator(asts.get(to).unwrap_or(last)));
            }
            let span = asts[from].span().start.offset..asts[to - 1].span().end.offset;
            operands.push(Part::new(span, Shape::Concat(self.operand(&asts[from..to])?)));
            from = to + 1;
        }
        (self.within.boolean, self.is_extended) = (outer, true);
        Ok(Shape::Intersection(operands))
    }

    fn operand(&mut self, asts: &[Ast]) -> Result<Vec<Part>, Error> {
        let (mut parts, mut asts) = (Vec::new(), asts.iter());
        while let Some(ast) = asts.next() {
            if !is_bare(ast, '~') {
                parts.push(self.part(ast)?);
                continue;
            }
            let group = asts.next().filter(|next| is_group(next)).ok_or_else(|| self.lone_operator(ast))?;
            self.after_tilde = true;
            let mut part = self.part(group)?;
            part.start_at(ast.span().start.offset);
            parts.push(part);
        }
        Ok(parts)
    }

    /// `~` with the group after it.
    pub(super) fn complement(&mut self, group: &Ast) -> Result<Shape, Error> {
        let outer = core::mem::replace(&mut self.within.boolean, true);
        let body = self.part(group)?;
        (self.within.boolean, self.is_extended, self.symbols) = (outer, true, self.symbols + 1);
        Ok(Shape::Complement(Box::new(body)))
    }

    pub(super) fn lone_operator(&self, operator: &Ast) -> Error {
        let (message, advice) = match is_bare(operator, '&') {
            true => ("`&` needs a pattern on each side", r"add one, or write `\&` to match an ampersand"),
            false => ("`~` needs a group after it", r"write `~(...)`, or `\~` to match a tilde"),
        };
        Error::new(message, self.context.pattern, range(operator.span()), advice)
    }
}

/// Whether this is a group, repeated or not.
fn is_group(ast: &Ast) -> bool {
    if let Ast::Repetition(repetition) = ast { is_group(&repetition.ast) } else { matches!(ast, Ast::Group(_)) }
}

impl Part {
    /// Moves the start of a complement, and of the repeats around it, to its `~`.
    fn start_at(&mut self, offset: usize) {
        self.span.start = offset;
        if let Shape::Repeat(body, _) | Shape::Atomic(body) = &mut self.shape {
            body.start_at(offset);
        }
    }
}
