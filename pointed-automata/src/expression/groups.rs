//! The capture groups of a pattern.

use super::Expr;
use crate::syntax::{Part, Shape};

/// A capture group.
#[derive(Clone, Debug, Default, Eq, PartialEq)]
pub struct Group {
    /// Its name, if it has one.
    pub name: Option<String>,
    /// Whether it takes part in every match.
    pub always: bool,
}

/// The groups by index. As in `regex`, a group under `{0}` has no name, and no index if it is last.
pub(crate) fn list(root: &Part) -> Vec<Group> {
    fn gather(part: &Part, always: bool, groups: &mut Vec<Group>) {
        match &part.shape {
            Shape::Group(capture, body) => {
                if let Some((index, name)) = capture {
                    groups.resize(groups.len().max(*index as usize + 1), Group::default());
                    groups[*index as usize] = Group { name: name.clone(), always };
                }
                gather(body, always, groups);
            }
            Shape::Repeat(body, count) if count.max != Some(0) => gather(body, always && count.min > 0, groups),
            Shape::Concat(parts) => parts.iter().for_each(|part| gather(part, always, groups)),
            Shape::Atomic(body) => gather(body, always, groups),
            Shape::Choice(_) | Shape::Around { .. } => part.parts().iter().for_each(|part| gather(part, false, groups)),
            _ => {}
        }
    }
    let mut groups = vec![Group { name: None, always: true }];
    gather(root, true, &mut groups);
    groups
}

/// How many groups inside `expr` take part in a match, if that is the same for all matches.
pub(crate) fn taking_part(expr: &Expr) -> Option<usize> {
    match expr {
        Expr::Group(_, body) => Some(taking_part(body)? + 1),
        Expr::Repeat(body, count) => taking_part(body).filter(|&groups| groups == 0 || count.min > 0),
        Expr::Choice(branches) => {
            let first = taking_part(&branches[0]);
            first.filter(|_| branches[1..].iter().all(|branch| taking_part(branch) == first))
        }
        _ => expr.parts().iter().map(taking_part).sum(),
    }
}
