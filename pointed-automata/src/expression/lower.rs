//! From HIR to an expression.

use regex_syntax::hir::{Hir, HirKind};

use super::{Count, Expr};
use crate::symbol::{Class, Classes, Look};

pub(crate) fn lower(hir: &Hir, classes: &mut Classes) -> Expr {
    match hir.kind() {
        HirKind::Empty => Expr::Concat(Vec::new()),
        HirKind::Literal(_) => concat(core::slice::from_ref(hir), classes),
        HirKind::Concat(parts) => concat(parts, classes),
        HirKind::Class(class) => Expr::Symbol(classes.add(Class::new(class))),
        HirKind::Look(look) => Expr::Look(Look::new(*look)),
        HirKind::Capture(group) => Expr::Group(group.index, Box::new(lower(&group.sub, classes))),
        HirKind::Alternation(branches) => Expr::Choice(branches.iter().map(|branch| lower(branch, classes)).collect()),
        HirKind::Repetition(repeat) => {
            let count = Count { min: repeat.min, max: repeat.max, greedy: repeat.greedy };
            Expr::Repeat(Box::new(lower(&repeat.sub, classes)), count)
        }
    }
}

fn concat(hirs: &[Hir], classes: &mut Classes) -> Expr {
    let mut parts = Vec::new();
    for hir in hirs {
        let HirKind::Literal(literal) = hir.kind() else {
            parts.push(lower(hir, classes));
            continue;
        };
        for chunk in literal.0.utf8_chunks() {
            parts.extend(chunk.valid().chars().map(|c| Expr::Symbol(classes.add_char(c))));
            parts.extend(chunk.invalid().iter().map(|&byte| Expr::Symbol(classes.add_byte(byte))));
        }
    }
    if parts.len() == 1 { parts.remove(0) } else { Expr::Concat(parts) }
}
