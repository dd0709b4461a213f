//! Threads an expression into nodes, from its end to its start.

use super::{Counted, Node, Program};
use crate::expression::{Edge, Expr, graph};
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

/// A program under way.
pub(crate) struct Threader {
    pub(crate) nodes: Vec<Node>,
    ladder: Vec<(u32, u32)>,
    counts: Vec<Counted>,
    threading: Threading,
}

impl Program {
    /// Threads `rules`. `any` is the class of every symbol.
    pub(crate) fn new(rules: &[Expr], any: ClassId, threading: Threading) -> Self {
        let mut threader = Threader::new(rules.len(), threading);
        let entries = (0..).zip(rules).map(|(end, rule)| threader.thread(rule, end)).collect();
        let start = threader.forks(entries);
        threader.finish(start, any)
    }
}

impl Threader {
    /// Starts with the end of each rule.
    pub(crate) fn new(rules: usize, threading: Threading) -> Self {
        Self { nodes: vec![Node::End; rules], ladder: Vec::new(), counts: Vec::new(), threading }
    }

    pub(crate) fn finish(mut self, start: u32, any: ClassId) -> Program {
        let unanchored = self.nodes.len() as u32;
        self.add(Node::Fork { first: start, second: unanchored + 1 });
        self.add(Node::Symbol { class: any, next: unanchored });

        let mut ladder = vec![0; self.nodes.len()].into_boxed_slice();
        for (node, name) in self.ladder {
            ladder[node as usize] = name;
        }
        let (nodes, counts, backwards) = (self.nodes.into(), self.counts, self.threading == Threading::Backwards);
        let mut program = Program { nodes, start, unanchored, ladder, counts, looks_behind: Box::new([]), backwards };
        if self.threading != Threading::Counted {
            let flags = program.solve(|node, known| match node {
                Node::Look { look, next } => u64::from(look.looks_behind()) | known[next as usize],
                Node::Gate { .. } => 1,
                _ => 0,
            });
            program.looks_behind = flags.iter().map(|&flag| flag != 0).collect();
        }
        program
    }

    fn add(&mut self, node: Node) -> u32 {
        self.nodes.push(node);
        self.nodes.len() as u32 - 1
    }

    pub(crate) fn forks(&mut self, entries: Vec<u32>) -> u32 {
        entries.into_iter().rev().reduce(|second, first| self.add(Node::Fork { first, second })).unwrap_or(0)
    }

    /// Adds the nodes of `expr`, leading on to `next`, and returns the node that enters it.
    pub(crate) fn thread(&mut self, expr: &Expr, next: u32) -> u32 {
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
            &Expr::Gate(gate) => self.add(Node::Gate { gate, next }),
            Expr::Graph(labels, edges) => self.graph(labels, edges, next),
        }
    }

    /// Each state is a fork that leads to its edges. Backwards, the way out is one more state, and the first.
    fn graph(&mut self, labels: &[Expr], edges: &[Edge], exit: u32) -> u32 {
        let (first, states) = (self.nodes.len() as u32, graph::states(edges) as u32);
        let backwards = self.threading == Threading::Backwards;
        let mut entries = vec![Vec::new(); (states + u32::from(backwards)) as usize];
        self.nodes.resize(self.nodes.len() + entries.len(), Node::End);
        entries[0].extend(backwards.then_some(exit));
        for (label, edge) in labels.iter().zip(edges) {
            match backwards {
                true => entries[edge.to.unwrap_or(states) as usize].push(self.thread(label, first + edge.from)),
                false => entries[edge.from as usize].push(self.thread(label, edge.to.map_or(exit, |to| first + to))),
            }
        }
        for (state, entries) in (first as usize..).zip(entries) {
            let entry = self.forks(entries);
            // `solve` needs a later node of its own for each fork that refers to one.
            let own = self.add(Node::Fork { first: entry, second: entry });
            self.nodes[state] = Node::Fork { first: own, second: own };
        }
        if backwards { first + states } else { first }
    }

    /// A loop as Perl runs it. Each round starts in a copy of the nodes that come before any symbol, and a
    /// point that crosses that copy leaves the loop.
    fn until_empty(&mut self, body: &Expr, count: Count, exit: u32) -> u32 {
        let again = self.add(Node::End);
        // The nodes of a long count cannot be copied.
        let threading = core::mem::replace(&mut self.threading, Threading::Forwards);
        let entry = self.thread(body, again);
        self.threading = threading;
        let round = self.copy_start(entry, again, exit);
        let round = self.add(Node::Fork { first: round, second: round });
        self.nodes[again as usize] = fork(count, round, exit);
        (1..count.min).fold(if count.min == 0 { again } else { round }, |next, _| self.thread(body, next))
    }

    /// Copies what a broadcast from `entry` enters before symbols, with `exit` in the place of `end`.
    fn copy_start(&mut self, entry: u32, end: u32, exit: u32) -> u32 {
        let mut copies = vec![None; self.nodes.len() - end as usize];
        copies[0] = Some(exit);
        let mut waiting = vec![entry];
        while let Some(&id) = waiting.last() {
            let (mut node, depth) = (self.nodes[id as usize], waiting.len());
            let mut relink = |link: &mut u32| match copies[(*link - end) as usize] {
                Some(copy) => *link = copy,
                None => waiting.push(*link),
            };
            match &mut node {
                Node::Fork { first, second } => [first, second].into_iter().for_each(relink),
                Node::Look { next, .. } | Node::Gate { next, .. } | Node::Tag { next, .. } => relink(next),
                Node::End | Node::Symbol { .. } => {}
            }
            if waiting.len() == depth {
                let is_symbol = matches!(node, Node::Symbol { .. });
                copies[(id - end) as usize].get_or_insert_with(|| if is_symbol { id } else { self.add(node) });
                waiting.pop();
            }
        }
        copies[(entry - end) as usize].unwrap_or(exit)
    }

    fn repeat(&mut self, body: &Expr, count: Count, exit: u32) -> u32 {
        if let (&Expr::Symbol(class), Threading::Counted, LONG_COUNT..) = (body, self.threading, count.copies()) {
            let Some(max) = count.max else {
                let last = self.repeat(body, Count { min: 1, ..count }, exit);
                return self.repeat(body, Count { min: count.min - 1, max: Some(count.min - 1), ..count }, last);
            };
            let symbol = self.add(Node::Symbol { class, next: exit });
            let fork = self.add(fork(count, symbol, exit));
            self.counts.push(Counted { symbol, required: count.min, optional: max - count.min });
            let first = if count.min > 0 { symbol } else { fork };
            // It stays apart from the two nodes that the copies are made from.
            return self.add(Node::Fork { first, second: first });
        }
        if count.stops_when_empty && self.threading != Threading::Backwards && body.can_be_empty() {
            return self.until_empty(body, count, exit);
        }
        let empty_loop = count.min == 0 && count.max.is_none() && body.can_be_empty();
        self.copies(count, empty_loop, exit, &mut |threader, next| threader.thread(body, next))
    }

    /// Writes out a repeat, the last copy first. `copy` threads the body once.
    pub(crate) fn copies(
        &mut self,
        count: Count,
        empty_loop: bool,
        exit: u32,
        copy: &mut dyn FnMut(&mut Self, u32) -> u32,
    ) -> u32 {
        let mut required = count.min;
        let mut entry = exit;
        if let Some(max) = count.max {
            let mut rungs = Vec::new();
            for _ in count.min..max {
                let more = copy(self, entry);
                entry = self.add(fork(count, more, exit));
                rungs.push(entry);
            }
            self.ladder.extend(rungs.iter().map(|&rung| (rung, rungs[0])));
        } else {
            let again = self.add(Node::End);
            let more = copy(self, again);
            self.nodes[again as usize] = fork(count, more, exit);
            entry = match required {
                // `x*` is `(x+)?` where `x` can match the empty string: `regex` prefers that way.
                0 if empty_loop => self.add(fork(count, more, exit)),
                0 => again,
                _ => more,
            };
            required = required.saturating_sub(1);
        }
        (0..required).fold(entry, |next, _| copy(self, next))
    }
}

/// The choice between one more round of a repeat and its exit.
#[inline(always)]
fn fork(count: Count, more: u32, exit: u32) -> Node {
    if count.greedy { Node::Fork { first: more, second: exit } } else { Node::Fork { first: exit, second: more } }
}
