//! Stores the way that broadcast takes, so that a move costs only what its points cost.

use pointed_automata::Look;

use crate::written::{Part, Shape};

/// A place is the node of the same number. The end and the forks follow.
#[derive(Clone, Copy)]
pub(super) enum Node {
    Symbol { class: usize, next: usize },
    Gate { look: Look, next: usize },
    End,
    Fork(usize, usize),
}

/// The nodes, and the one at which a point enters.
pub(super) fn thread(root: &Part) -> (Vec<Node>, usize) {
    let mut nodes = vec![Node::End; root.places + 1];
    let start = entry(root, root.places, root.places, &mut nodes);
    (nodes, start)
}

/// Threads a part whose places stop before `end`, leading on to `next`.
fn entry(part: &Part, mut end: usize, next: usize, nodes: &mut Vec<Node>) -> usize {
    match &part.shape {
        Shape::Epsilon(_) => next,
        &Shape::Symbol(_, class) => {
            nodes[end - 1] = Node::Symbol { class, next };
            end - 1
        }
        &Shape::Assertion(_, look) => {
            nodes[end - 1] = Node::Gate { look, next };
            end - 1
        }
        Shape::Group(_, body) => entry(body, end, next, nodes),
        Shape::Concat(parts) => parts.iter().rfold(next, |next, part| {
            end -= part.places;
            entry(part, end + part.places, next, nodes)
        }),
        Shape::Sum(branches) => {
            let mut others = None;
            for branch in branches.iter().rev() {
                let first = entry(branch, end, next, nodes);
                others = Some(others.map_or(first, |others| add(Node::Fork(first, others), nodes)));
                end -= branch.places;
            }
            others.unwrap_or(next)
        }
        Shape::Repeat(_, body, count) => {
            let again = count.max.is_none().then(|| add(Node::End, nodes));
            let mut rest = again.unwrap_or(next);
            for copy in (0..count.copies()).rev() {
                let first = entry(body, end, rest, nodes);
                if let Some(again) = again.filter(|_| copy + 1 == count.copies()) {
                    nodes[again] = Node::Fork(first, next);
                }
                rest = if copy < count.min { first } else { add(Node::Fork(first, next), nodes) };
                end -= body.places;
            }
            rest
        }
    }
}

fn add(node: Node, nodes: &mut Vec<Node>) -> usize {
    nodes.push(node);
    nodes.len() - 1
}
