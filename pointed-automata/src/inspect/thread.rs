//! Threads a plain pattern without factoring, into nodes that remember where they were written.

use super::Pre;
use crate::collections::Interner;
use crate::expression::Expr;
use crate::program::thread::{Threader, Threading};
use crate::program::{Node, Program};
use crate::symbol::ClassId;
use crate::syntax::{Part, Shape};

/// The node at the end of the pattern.
pub(super) const END: u32 = 0;

/// The program of a plain pattern.
pub(super) struct Threaded {
    pub(super) program: Program,
    /// The origin of each node at which a point can rest.
    origins: Vec<Origin>,
}

#[derive(Clone, Copy, Default)]
struct Origin {
    place: u32,
    /// Numbers what is left to read of the symbol at the place. In bytes a character takes several
    /// moves, and its point is shown before the symbol until the last.
    rest: u32,
}

impl Threaded {
    /// `spellings` has the expression that reads each class.
    pub(super) fn new(root: &Part, spellings: &[Expr], any: ClassId) -> Self {
        let mut threader = Threader::new(1, Threading::Forwards);
        let mut notes =
            Notes { spellings, origins: vec![Origin { place: root.places, rest: 0 }], rests: Interner::new() };
        notes.rests.intern(&[]);
        let start = notes.thread(&mut threader, root, root.places, END);
        Self { program: threader.finish(start, any), origins: notes.origins }
    }

    /// The places that have a point, in order.
    pub(super) fn places(&self, pre: &Pre) -> Vec<u32> {
        let mut places: Vec<u32> = pre.points.iter().map(|&node| self.origins[node as usize].place).collect();
        places.sort_unstable();
        places.dedup();
        places
    }

    /// A number for each node. Two share one if their places do, and the same is left of their symbols.
    pub(super) fn number_nodes(&self, of_place: &dyn Fn(u32) -> u32) -> Box<[u32]> {
        let mut numbers = Interner::new();
        self.origins.iter().map(|origin| numbers.intern(&[of_place(origin.place), origin.rest])).collect()
    }
}

/// Leads a threader through the tree, and notes the origins of the nodes that it adds.
struct Notes<'s> {
    spellings: &'s [Expr],
    origins: Vec<Origin>,
    rests: Interner,
}

impl Notes<'_> {
    /// Threads a part whose places stop before `end`, leading on to `next`.
    fn thread(&mut self, threader: &mut Threader, part: &Part, mut end: u32, next: u32) -> u32 {
        let mut last = |threader: &mut Threader, part: &Part, next| {
            end -= part.places;
            self.thread(threader, part, end + part.places, next)
        };
        match &part.shape {
            Shape::Around { .. } | Shape::Atomic(_) | Shape::Intersection(_) | Shape::Complement(_) => {
                unreachable!("an extended pattern has a threader of its own")
            }
            Shape::Empty => next,
            Shape::Group(_, body) => last(threader, body, next),
            Shape::Concat(parts) => parts.iter().rfold(next, |next, part| last(threader, part, next)),
            Shape::Choice(branches) => {
                let mut entries: Vec<u32> = branches.iter().rev().map(|branch| last(threader, branch, next)).collect();
                entries.reverse();
                threader.forks(entries)
            }
            // Only preference could tell a loop that can be empty from another, and these are plain sets.
            Shape::Repeat(body, count) => {
                threader.copies(*count, false, next, &mut |threader, next| last(threader, body, next))
            }
            &Shape::Symbol(class) => self.leaf(threader, &self.spellings[class.0 as usize], end - 1, next),
            &Shape::Look(look) => self.leaf(threader, &Expr::Look(look), end - 1, next),
        }
    }

    fn leaf(&mut self, threader: &mut Threader, leaf: &Expr, place: u32, exit: u32) -> u32 {
        self.origins.resize(threader.nodes.len(), Origin::default());
        let entry = threader.thread(leaf, exit);
        for &node in &threader.nodes[self.origins.len()..] {
            let rest = |next: u32| if next == exit { 0 } else { self.origins[next as usize].rest };
            let rest = match node {
                Node::Symbol { class, next } => self.rests.intern(&[0, class.0, rest(next)]),
                Node::Fork { first, second } => self.rests.intern(&[1, rest(first), rest(second)]),
                _ => 0,
            };
            self.origins.push(Origin { place, rest });
        }
        entry
    }
}
