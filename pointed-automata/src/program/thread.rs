//! Threads an expression into nodes, from its end to its start.

use super::{Counted, Node, Program};
use crate::expression::Expr;
use crate::symbol::ClassId;
use crate::syntax::Count;

/// From so many copies on, a repeat of one class counts as long.
pub(crate) const LONG_COUNT: u32 = 16;

/// What a program is for.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(crate) enum Threading {
    Forwards,
    Backwards,
    /// Forwards, with long counts not written out. The explorer cannot read such a program.
    Counted,
}

struct Threader {
    nodes: Vec<Node>,
    ladder: Vec<(u32, u32)>,
    counts: Vec<Counted>,
    threading: Threading,
}

impl Program {
    /// Threads `rules`. `any` is the class of every symbol.
    pub(crate) fn new(rules: &[Expr], any: ClassId, threading: Threading) -> Self {
        let mut threader =
            Threader { nodes: vec![Node::End; rules.len()], ladder: Vec::new(), counts: Vec::new(), threading };
        let entries = (0..).zip(rules).map(|(end, rule)| threader.thread(rule, end)).collect();
        let start = threader.forks(entries);
        let sweep = threader.nodes.len() as u32;
        threader.add(Node::Fork { first: start, second: sweep + 1 });
        threader.add(Node::Symbol { class: any, next: sweep });

        let mut ladder = vec![0; threader.nodes.len()].into_boxed_slice();
        for (node, name) in threader.ladder {
            ladder[node as usize] = name;
        }
        let (nodes, counts, backwards) = (threader.nodes.into(), threader.counts, threading == Threading::Backwards);
        let mut program = Self { nodes, start, sweep, ladder, counts, looks_behind: Box::new([]), backwards };
        if threading != Threading::Counted {
            let flags = program.solve(|node, known| match node {
                Node::Look { look, next } => u64::from(look.looks_behind()) | known[next as usize],
                _ => 0,
            });
            program.looks_behind = flags.iter().map(|&flag| flag != 0).collect();
        }
        program
    }
}

impl Threader {
    fn add(&mut self, node: Node) -> u32 {
        self.nodes.push(node);
        self.nodes.len() as u32 - 1
    }

    fn forks(&mut self, entries: Vec<u32>) -> u32 {
        entries.into_iter().rev().reduce(|second, first| self.add(Node::Fork { first, second })).unwrap_or(0)
    }

    /// Adds the nodes of `expr`, leading on to `next`, and returns the node that enters it.
    fn thread(&mut self, expr: &Expr, next: u32) -> u32 {
        match expr {
            &Expr::Symbol(class) => self.add(Node::Symbol { class, next }),
            &Expr::Look(look) => self.add(Node::Look {
                look: if self.threading == Threading::Backwards { look.reversed() } else { look },
                next,
            }),
            Expr::Group(_, body) if self.threading == Threading::Backwards => self.thread(body, next),
            Expr::Group(index, body) => {
                let close = self.add(Node::Tag { slot: 2 * index + 1, next });
                let next = self.thread(body, close);
                self.add(Node::Tag { slot: 2 * index, next })
            }
            Expr::Concat(parts) if self.threading == Threading::Backwards => {
                parts.iter().fold(next, |next, part| self.thread(part, next))
            }
            Expr::Concat(parts) => parts.iter().rfold(next, |next, part| self.thread(part, next)),
            Expr::Choice(branches) => {
                let entries = branches.iter().map(|branch| self.thread(branch, next)).collect();
                self.forks(entries)
            }
            Expr::Repeat(body, count) => self.repeat(body, *count, next),
        }
    }

    fn repeat(&mut self, body: &Expr, count: Count, exit: u32) -> u32 {
        let fork = |more: u32| {
            if count.greedy {
                Node::Fork { first: more, second: exit }
            } else {
                Node::Fork { first: exit, second: more }
            }
        };
        if let (&Expr::Symbol(class), Threading::Counted, LONG_COUNT..) = (body, self.threading, count.copies()) {
            let Some(max) = count.max else {
                let last = self.repeat(body, Count { min: 1, ..count }, exit);
                return self.repeat(body, Count { min: count.min - 1, max: Some(count.min - 1), ..count }, last);
            };
            let symbol = self.add(Node::Symbol { class, next: exit });
            let fork = self.add(fork(symbol));
            self.counts.push(Counted { symbol, required: count.min, optional: max - count.min });
            let first = if count.min > 0 { symbol } else { fork };
            // It stays apart from the two nodes that the copies are made from.
            return self.add(Node::Fork { first, second: first });
        }
        let mut required = count.min;
        let mut entry = exit;
        if let Some(max) = count.max {
            let mut rungs = Vec::new();
            for _ in count.min..max {
                let more = self.thread(body, entry);
                entry = self.add(fork(more));
                rungs.push(entry);
            }
            self.ladder.extend(rungs.iter().map(|&rung| (rung, rungs[0])));
        } else {
            let again = self.add(Node::End);
            let more = self.thread(body, again);
            self.nodes[again as usize] = fork(more);
            entry = match required {
                // `x*` is `(x+)?` where `x` can match the empty string: `regex` prefers that way.
                0 if body.can_be_empty() => self.add(fork(more)),
                0 => again,
                _ => more,
            };
            required = required.saturating_sub(1);
        }
        (0..required).fold(entry, |next, _| self.thread(body, next))
    }
}
