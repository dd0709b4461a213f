//! What is true of every match.

use crate::expression::{Expr, graph};
use crate::symbol::{Classes, Look};

/// What a search can rely on.
#[derive(Clone, Copy, Debug)]
pub struct Facts {
    /// Every match starts at the start of the haystack.
    pub from_start: bool,
    /// Every match ends at the end of the haystack.
    pub to_end: bool,
    /// No match has fewer bytes.
    pub min_len: usize,
    /// An empty match ends at every offset of the bytes, also inside characters.
    pub empty_everywhere: bool,
    /// The groups of a match can depend on what follows it.
    pub groups_look_ahead: bool,
}

/// Whether every match has `anchor`, which is `\A` or `\z`, at that end.
pub(super) fn is_anchored(expr: &Expr, anchor: Look) -> bool {
    match expr {
        Expr::Symbol(_) | Expr::Graph(..) => false,
        Expr::Look(look) => *look == anchor,
        Expr::Repeat(body, count) => count.min > 0 && is_anchored(body, anchor),
        Expr::Choice(branches) => branches.iter().all(|branch| is_anchored(branch, anchor)),
        // Nothing but the empty string can match beyond the anchor.
        _ => expr.parts().iter().any(|part| is_anchored(part, anchor)),
    }
}

/// Whether a rule has a group, and an assertion that can stand at the end of its match.
pub(super) fn groups_look_ahead(rule: &Expr) -> bool {
    fn ends_in_assertion(expr: &Expr) -> bool {
        let parts: &[Expr] = expr.parts();
        let last: usize = if let Expr::Concat(_) = expr {
            parts.iter().rposition(|part| part.min_symbols() > 0).unwrap_or(0)
        } else {
            0
        };
        matches!(expr, Expr::Look(_) | Expr::Gate(_)) || parts[last..].iter().any(ends_in_assertion)
    }
    let mut has_group: bool = false;
    if ends_in_assertion(rule) {
        rule.visit(&mut |part| has_group |= matches!(part, Expr::Group(..)));
    }
    has_group
}

/// The fewest bytes in a match.
pub(super) fn min_len(expr: &Expr, classes: &Classes) -> usize {
    let parts = expr.parts().iter().map(|part| min_len(part, classes));
    match expr {
        Expr::Symbol(id) => {
            let class = classes.get(*id);
            class.wide.first().filter(|_| class.bytes.is_empty()).map_or(1, |range| range.start().len_utf8())
        }
        Expr::Repeat(body, count) => min_len(body, classes) * count.min as usize,
        Expr::Choice(_) => parts.min().unwrap_or(0),
        Expr::Graph(labels, edges) => graph::shortest(labels, edges, &|label| min_len(label, classes)),
        _ => parts.sum(),
    }
}
