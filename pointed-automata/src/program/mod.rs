//! The expression, threaded: each node knows where a point goes when it leaves.
//!
//! The paper's broadcast finds its way by recursion over the item. Here that way is stored, so a
//! state is only the list of places that have a point, and a move costs what those points cost.

use crate::alphabet::Alphabet;
use crate::expression::{Count, Expr};
use crate::symbol::{ClassId, Kind, Look};

/// A place in the expression. The fields named `next`, `first` and `second` are node numbers.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[allow(missing_docs, reason = "the variants describe their fields")]
pub enum Node {
    /// The end of a rule: a point here is the paper's trailing point. Node `n` ends rule `n`.
    End,
    /// A point stops here, and moves on over a member of the class.
    Symbol { class: ClassId, next: u32 },
    /// A point goes both ways, and prefers the first.
    Fork { first: u32, second: u32 },
    /// A point passes if the assertion holds.
    Look { look: Look, next: u32 },
    /// A point passes and records the offset in a slot: `2 * group`, plus one for its end.
    Tag { slot: u32, next: u32 },
}

/// The threaded form of one or more rules.
#[derive(Clone, Debug)]
pub struct Program {
    /// The nodes.
    pub nodes: Box<[Node]>,
    /// Where a match starts.
    pub start: u32,
    /// Where a search starts: at `start`, or over any symbol and back here.
    pub(crate) sweep: u32,
    /// Non-zero and equal for the optional copies of one counted repeat. Of two such nodes the
    /// higher has more copies left, so it matches whatever the lower does.
    pub(crate) ladder: Box<[u32]>,
    /// Whether a point at the node may meet an assertion about the symbol behind it.
    pub(crate) looks_behind: Box<[bool]>,
    pub(crate) backwards: bool,
}

struct Threader {
    nodes: Vec<Node>,
    ladder: Vec<(u32, u32)>,
    backwards: bool,
}

impl Program {
    /// Threads `rules`, for reading forwards or backwards. `any` is the class of every symbol.
    pub(crate) fn new(rules: &[Expr], any: ClassId, backwards: bool) -> Self {
        let mut threader = Threader { nodes: vec![Node::End; rules.len()], ladder: Vec::new(), backwards };
        let entries = (0..).zip(rules).map(|(end, rule)| threader.thread(rule, end)).collect();
        let start = threader.forks(entries);
        let sweep = threader.nodes.len() as u32;
        threader.add(Node::Fork { first: start, second: sweep + 1 });
        threader.add(Node::Symbol { class: any, next: sweep });

        let mut ladder = vec![0; threader.nodes.len()].into_boxed_slice();
        for (node, name) in threader.ladder {
            ladder[node as usize] = name;
        }
        let mut program =
            Self { nodes: threader.nodes.into(), start, sweep, ladder, looks_behind: Box::new([]), backwards };
        let flags = program.solve(|node, known| match node {
            Node::Look { look, next } => u64::from(look.looks_behind()) | known[next as usize],
            _ => 0,
        });
        program.looks_behind = flags.iter().map(|&flag| flag != 0).collect();
        program
    }

    /// The least solution of one equation for each node. A fork unites its ways and a tag is
    /// transparent; `rule` gives the value of every other node.
    fn solve(&self, rule: impl Fn(Node, &[u64]) -> u64) -> Box<[u64]> {
        let mut known = vec![0; self.nodes.len()].into_boxed_slice();
        // Only the fork of a loop refers to a later node. When that node changes, the loop is
        // settled before anything after it is looked at.
        let mut referrer = vec![usize::MAX; self.nodes.len()].into_boxed_slice();
        let mut id = 0;
        while id < self.nodes.len() {
            let value = match self.nodes[id] {
                Node::Fork { first, second } => {
                    let later = first.max(second) as usize;
                    if later > id && referrer[later] == usize::MAX {
                        referrer[later] = id;
                    }
                    known[first as usize] | known[second as usize]
                }
                Node::Tag { next, .. } => known[next as usize],
                node => rule(node, &known),
            };
            let changed = value != known[id];
            known[id] = value;
            id = if changed && referrer[id] < id { referrer[id] } else { id + 1 };
        }
        known
    }

    /// For each node, one bit for each kind behind a point there from which a full match is
    /// still possible.
    pub(crate) fn liveness(&self, alphabet: &Alphabet) -> Vec<u8> {
        let sides = |letters: &[u32]| {
            let mut aheads = [0; 8];
            for letter in letters.iter().map(|&letter| &alphabet.letters[letter as usize]) {
                aheads[letter.behind as usize] |= Look::END.0 << letter.ahead as u32;
            }
            (0..8).zip(aheads).filter(|&(_, aheads)| aheads != 0).collect()
        };
        let sides: Vec<Vec<(u32, u64)>> = alphabet.letters_of.iter().map(|letters| sides(letters)).collect();
        let contexts = self.solve(|node, known| match node {
            Node::Look { look, next } => look.0 & known[next as usize],
            Node::Symbol { class, next } => {
                let mut contexts = 0;
                for &(behind, aheads) in &sides[class.0 as usize] {
                    if known[next as usize] >> (8 * behind) & 0xFF != 0 {
                        contexts |= aheads;
                    }
                }
                contexts
            }
            _ => Look::END.0 << Kind::Edge as u32,
        });
        let behinds = |table: u64| match table {
            0 => 0,
            _ if table & 0xFF != 0 && !Look(table).looks_behind() => 0xFF,
            _ => (0..8).fold(0, |live, behind| live | u8::from(table >> (8 * behind) & 0xFF != 0) << behind),
        };
        contexts.iter().map(|&table| behinds(table)).collect()
    }

    /// For each node, whether a point there reaches an end without meeting an assertion.
    pub(crate) fn ends_freely(&self) -> Vec<bool> {
        self.solve(|node, _| u64::from(matches!(node, Node::End))).iter().map(|&flag| flag != 0).collect()
    }

    /// The most points that can survive one move.
    pub fn width(&self, alphabet: &Alphabet) -> usize {
        let mut uses = vec![0; alphabet.symbols.len()].into_boxed_slice();
        for node in &self.nodes {
            if let Node::Symbol { class, .. } = node {
                uses[class.0 as usize] += 1;
            }
        }
        let mut widths = vec![0; alphabet.letters.len()];
        for (letters, uses) in alphabet.letters_of.iter().zip(uses) {
            letters.iter().for_each(|&letter| widths[letter as usize] += uses);
        }
        widths.into_iter().max().unwrap_or(1)
    }

    /// The symbols of the pattern, with counted repeats written out: the places for a point.
    pub fn points(&self) -> usize {
        self.nodes[..self.sweep as usize].iter().filter(|node| matches!(node, Node::Symbol { .. })).count()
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
            &Expr::Look(look) => {
                self.add(Node::Look { look: if self.backwards { look.reversed() } else { look }, next })
            }
            Expr::Group(_, body) if self.backwards => self.thread(body, next),
            Expr::Group(index, body) => {
                let close = self.add(Node::Tag { slot: 2 * index + 1, next });
                let next = self.thread(body, close);
                self.add(Node::Tag { slot: 2 * index, next })
            }
            Expr::Concat(parts) if self.backwards => parts.iter().fold(next, |next, part| self.thread(part, next)),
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
                0 if body.min_symbols() == 0 => self.add(fork(more)),
                0 => again,
                _ => more,
            };
            required = required.saturating_sub(1);
        }
        (0..required).fold(entry, |next, _| self.thread(body, next))
    }
}
