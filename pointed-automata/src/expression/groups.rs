//! The capture groups of a pattern.

use regex_syntax::hir::{Hir, HirKind};

use super::Expr;

/// A capture group.
#[derive(Clone, Debug, Default, Eq, PartialEq)]
pub struct Group {
    /// Its name, if it has one.
    pub name: Option<String>,
    /// Whether it takes part in every match.
    pub always: bool,
}

/// How many groups there are, group 0 included.
pub(crate) fn count(expr: &Expr) -> usize {
    let mut count = 1;
    expr.visit(&mut |expr| {
        if let Expr::Group(index, _) = expr {
            count = count.max(*index as usize + 1);
        }
    });
    count
}

/// The groups by index. As in `regex`, a group under `{0}` has no name, and no index if it is last.
pub(crate) fn list(hir: &Hir) -> Vec<Group> {
    fn gather(hir: &Hir, always: bool, groups: &mut Vec<Group>) {
        let always = match hir.kind() {
            HirKind::Capture(group) => {
                let index = group.index as usize;
                groups.resize(groups.len().max(index + 1), Group::default());
                groups[index] = Group { name: group.name.as_deref().map(str::to_owned), always };
                always
            }
            HirKind::Repetition(repeat) => always && repeat.min > 0,
            HirKind::Alternation(_) => false,
            _ => always,
        };
        hir.kind().subs().iter().for_each(|sub| gather(sub, always, groups));
    }
    let mut groups = vec![Group { name: None, always: true }];
    gather(hir, true, &mut groups);
    groups
}
