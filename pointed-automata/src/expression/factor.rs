//! Shares the first symbols of branches: `ab|c|ad` becomes `a(?:b|d)|c`.
//!
//! A list of words then keeps a few points alive in place of thousands. A branch only moves ahead
//! of branches that cannot start with the same character, so preferences are kept.

use super::Expr;
use crate::collections::ByteSet;
use crate::symbol::ClassId;

/// Factoring nests choices, and later stages recurse on the nesting.
const MAX_DEPTH: u32 = 128;

/// Factors every choice in `expr`. `symbols` holds the symbols of each class.
pub(crate) fn factor(expr: &mut Expr, symbols: &[ByteSet]) {
    descend(expr, symbols, 0);
}

fn descend(expr: &mut Expr, symbols: &[ByteSet], depth: u32) {
    if depth > MAX_DEPTH {
        return;
    }
    if let Expr::Choice(branches) = expr {
        let mut shared = share(core::mem::take(branches), symbols);
        *expr = if shared.len() == 1 { shared.remove(0) } else { Expr::Choice(shared) };
    }
    for part in expr.parts_mut() {
        descend(part, symbols, depth + 1);
    }
}

fn share(branches: Vec<Expr>, symbols: &[ByteSet]) -> Vec<Expr> {
    let mut families: Vec<(Option<ClassId>, Vec<Expr>)> = Vec::new();
    for branch in branches {
        let head = symbol_at(&branch, 0).filter(|head| !symbols[head.0 as usize].is_empty());
        let rival = head.and_then(|head| {
            families
                .iter_mut()
                .rev()
                .find(|(other, _)| other.is_none_or(|other| symbols[other.0 as usize].meets(symbols[head.0 as usize])))
        });
        match rival {
            Some((other, family)) if *other == head => family.push(branch),
            _ => families.push((head, vec![branch])),
        }
    }
    families.into_iter().map(|(_, family)| join(family)).collect()
}

fn join(mut family: Vec<Expr>) -> Expr {
    if family.len() == 1 {
        return family.remove(0);
    }
    let mut parts = Vec::new();
    while let Some(id) = symbol_at(&family[0], parts.len()) {
        if family.iter().any(|branch| symbol_at(branch, parts.len()) != Some(id)) {
            break;
        }
        parts.push(Expr::Symbol(id));
    }
    let shared = parts.len();
    let tail = |branch: Expr| match branch {
        Expr::Concat(mut parts) => Expr::Concat(parts.split_off(shared)),
        _ => Expr::Concat(Vec::new()),
    };
    parts.push(Expr::Choice(family.into_iter().map(tail).collect()));
    Expr::Concat(parts)
}

fn symbol_at(branch: &Expr, index: usize) -> Option<ClassId> {
    let parts = if let Expr::Concat(parts) = branch { &parts[..] } else { core::slice::from_ref(branch) };
    if let Some(Expr::Symbol(id)) = parts.get(index) { Some(*id) } else { None }
}
