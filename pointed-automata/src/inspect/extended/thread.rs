//! Threads a pattern into nodes, in which the body of each look-around and each operand has an end of its own.
//!
//! An atomic group is threaded twice. In the copy that points run through, the second way of each fork is guarded by
//! a negative look-ahead for the first way of the same fork in the plain copy.

use std::collections::HashMap;

use crate::collections::Interner;
use crate::expression::Expr;
use crate::inspect::read_back::Terms;
use crate::inspect::thread::END;
use crate::inspect::{Effort, Refusal, Verbatim};
use crate::symbol::{Class, Look};
use crate::syntax::{Count, Part, Shape};

/// The steps that adding a node stands for.
const NODE_WORK: usize = 16;

/// `gate` is an index into [`Net::gates`], and `entry` is the first node of a body.
#[derive(Clone, Eq, Hash, PartialEq)]
pub(super) enum Node {
    End,
    Symbol { class: u32, next: u32 },
    Fork(u32, u32),
    Look { gate: u32, look: Look, next: u32 },
    Ahead { gate: u32, entry: u32, next: u32 },
    Behind { gate: u32, past: u32, next: u32 },
    Intersection { entries: Vec<u32>, next: u32 },
    Complement { gate: u32, entry: u32, next: u32 },
}

/// What gives a point an obligation. The copies of a repeat share it.
#[derive(Clone, Copy)]
pub(super) struct Gate<'v> {
    /// An assertion, a look-around, an atomic group or a complement.
    pub(super) part: &'v Part,
    pub(super) negative: bool,
}

pub(super) struct Net<'v> {
    pub(super) root: &'v Part,
    pub(super) classes: &'v [Class],
    pub(super) start: u32,
    pub(super) nodes: Vec<Node>,
    /// The place of each node. Inside a body that obligations run through, places count from the body's start.
    pub(super) places: Vec<u32>,
    /// Two nodes have the same number here if the same is left to match from them.
    pub(super) read_backs: Vec<u32>,
    pub(super) gates: Vec<Gate<'v>>,
    /// The gate and the entry of each look-behind, after those inside it.
    pub(super) behinds: Vec<(u32, u32)>,
}

impl<'v> Net<'v> {
    pub(super) fn new(verbatim: &'v Verbatim<'_>, root: &'v Part, effort: &mut Effort) -> Result<Self, Refusal> {
        let (classes, spellings) = (&verbatim.classes.all[..], &verbatim.spellings[..]);
        let (nodes, places, read_backs, gates, behinds) = Default::default();
        let mut threader = Threader {
            net: Self { root, classes, start: END, nodes, places, read_backs, gates, behinds },
            spellings,
            effort,
            gates: HashMap::new(),
            bodies: HashMap::new(),
            spelt: HashMap::new(),
            terms: Terms::with_preference(),
            read_backs: Interner::new(),
        };
        threader.add(Node::End, 0)?;
        let start = threader.thread(root, 0, END, &mut Forks::Plain(Vec::new()))?;
        Ok(Self { start, ..threader.net })
    }
}

/// Both copies of an atomic group make their forks in the same order.
enum Forks {
    /// Notes the first way of each fork.
    Plain(Vec<u32>),
    /// Has the group's gate, and the first ways that are yet to be guarded against.
    Guarded(u32, std::vec::IntoIter<u32>),
}

struct Threader<'v, 'e> {
    net: Net<'v>,
    spellings: &'v [Expr],
    effort: &'e mut Effort,
    gates: HashMap<*const Part, u32>,
    /// For the gate of a look-around or an atomic group, the entry of its plain body and the first ways in it.
    bodies: HashMap<u32, (u32, Vec<u32>)>,
    /// The nodes of the symbol at hand, so that equal tails of a character are one node.
    spelt: HashMap<Node, u32>,
    terms: Terms,
    read_backs: Interner,
}

impl<'v> Threader<'v, '_> {
    /// Threads a part whose places start at `first`, leading on to `next`.
    fn thread(&mut self, part: &'v Part, first: u32, next: u32, forks: &mut Forks) -> Result<u32, Refusal> {
        self.effort.spend(1)?;
        let inside = part.parts().iter().rev().scan(first + part.places, |end, inner| {
            *end = end.saturating_sub(inner.places);
            Some((inner, *end))
        });
        let node = match &part.shape {
            Shape::Empty => return Ok(next),
            Shape::Symbol(class) => {
                self.spelt.clear();
                return self.spell(&self.spellings[class.0 as usize], first, next);
            }
            Shape::Group(..) | Shape::Concat(_) => {
                return { inside }.try_fold(next, |next, (inner, first)| self.thread(inner, first, next, forks));
            }
            Shape::Choice(_) => {
                let mut later = None;
                for (branch, first) in inside {
                    let entry = self.thread(branch, first, next, forks)?;
                    later = Some(later.map_or(Ok(entry), |later| self.fork((entry, later), true, forks))?);
                }
                return Ok(later.unwrap_or(next));
            }
            Shape::Repeat(body, count) => return self.repeat(body, *count, first, next, forks),
            Shape::Atomic(body) => {
                let gate = self.gate(part, true);
                let firsts = self.body(gate, body)?.1.clone();
                return self.thread(body, first, next, &mut Forks::Guarded(gate, firsts.into_iter()));
            }
            &Shape::Look(look) => Node::Look { gate: self.gate(part, false), look, next },
            Shape::Around { behind: false, negative, body } => {
                let gate = self.gate(part, *negative);
                Node::Ahead { gate, entry: self.body(gate, body)?.0, next }
            }
            Shape::Around { behind: true, negative, body } => {
                let gate = self.gate(part, *negative);
                let (own, behinds) = ((gate, self.body(gate, body)?.0), &mut self.net.behinds);
                let past = behinds.iter().take_while(|&&known| known != own).count();
                behinds.extend((past == behinds.len()).then_some(own));
                self.effort.spend(past)?;
                Node::Behind { gate, past: past as u32, next }
            }
            Shape::Intersection(_) => {
                let entries = inside.map(|(operand, first)| self.operand(operand, first));
                let mut entries = entries.collect::<Result<Vec<_>, _>>()?;
                entries.reverse();
                Node::Intersection { entries, next }
            }
            Shape::Complement(body) => {
                Node::Complement { gate: self.gate(part, true), entry: self.operand(body, first + 1)?, next }
            }
        };
        self.add(node, first)
    }

    fn operand(&mut self, part: &'v Part, first: u32) -> Result<u32, Refusal> {
        self.thread(part, first, END, &mut Forks::Plain(Vec::new()))
    }

    fn gate(&mut self, part: &'v Part, negative: bool) -> u32 {
        *self.gates.entry(part).or_insert_with(|| {
            self.net.gates.push(Gate { part, negative });
            self.net.gates.len() as u32 - 1
        })
    }

    fn body(&mut self, gate: u32, body: &'v Part) -> Result<&(u32, Vec<u32>), Refusal> {
        if !self.bodies.contains_key(&gate) {
            let mut forks = Forks::Plain(Vec::new());
            let entry = self.thread(body, 0, END, &mut forks)?;
            let Forks::Plain(firsts) = forks else { unreachable!("threading keeps the sort of the forks") };
            self.bodies.insert(gate, (entry, firsts));
        }
        Ok(&self.bodies[&gate])
    }

    fn repeat(
        &mut self,
        body: &'v Part,
        count: Count,
        first: u32,
        exit: u32,
        forks: &mut Forks,
    ) -> Result<u32, Refusal> {
        let mut next = exit;
        for copy in (0..count.copies()).rev() {
            let (first, is_optional) = (first + copy * body.places, copy >= count.min);
            if count.max.is_some() || copy + 1 < count.copies() {
                let round = self.thread(body, first, next, forks)?;
                next = if is_optional { self.fork((round, exit), count.greedy, forks)? } else { round };
                continue;
            }
            // The body leads back to the loop, so that is numbered by its term and not by its ways.
            let again = self.add(Node::Fork(exit, exit), first)?;
            let rest_of_group = if let Forks::Guarded(_, firsts) = forks { firsts.as_slice().first() } else { None };
            let [exit_term, rest_term] = [Some(&exit), rest_of_group]
                .map(|node| node.map_or(u32::MAX, |&node| self.net.read_backs[node as usize]));
            let key = [8, self.terms.term(body), count.greedy.into(), exit_term, rest_term];
            self.net.read_backs[again as usize] = self.read_backs.intern(&key);
            let round = self.thread(body, first, again, forks)?;
            let fork = self.fork((round, exit), count.greedy, forks)?;
            self.net.nodes[again as usize] = self.net.nodes[fork as usize].clone();
            next = if is_optional { again } else { round };
        }
        Ok(next)
    }

    /// A fork that prefers the first of two ways, if they are `in_order`.
    fn fork(&mut self, ways: (u32, u32), in_order: bool, forks: &mut Forks) -> Result<u32, Refusal> {
        let (first, mut second) = if in_order { ways } else { (ways.1, ways.0) };
        match forks {
            Forks::Plain(firsts) => firsts.push(first),
            Forks::Guarded(gate, firsts) => {
                let entry = firsts.next().expect("the plain copy has the same forks");
                second = self.add(Node::Ahead { gate: *gate, entry, next: second }, 0)?;
            }
        }
        self.add(Node::Fork(first, second), 0)
    }

    /// Threads the bytes of a symbol. Its branches are disjoint, so they need no guards.
    fn spell(&mut self, spelling: &Expr, place: u32, next: u32) -> Result<u32, Refusal> {
        let mut later = None;
        for part in spelling.parts().iter().rev() {
            later = Some(match (spelling, later) {
                (Expr::Choice(_), Some(later)) => {
                    let entry = self.spell(part, place, next)?;
                    self.add_once(Node::Fork(entry, later), place)?
                }
                _ => self.spell(part, place, later.unwrap_or(next))?,
            });
        }
        match spelling {
            Expr::Symbol(class) => self.add_once(Node::Symbol { class: class.0, next }, place),
            _ => Ok(later.unwrap_or(next)),
        }
    }

    fn add_once(&mut self, node: Node, place: u32) -> Result<u32, Refusal> {
        if let Some(&known) = self.spelt.get(&node) {
            return self.effort.spend(NODE_WORK).map(|()| known);
        }
        let added = self.add(node.clone(), place)?;
        self.spelt.insert(node, added);
        Ok(added)
    }

    fn add(&mut self, node: Node, place: u32) -> Result<u32, Refusal> {
        self.effort.spend(NODE_WORK)?;
        let of = |node: &u32| self.net.read_backs[*node as usize];
        let sign = |gate: &u32| self.net.gates[*gate as usize].negative.into();
        let key = match &node {
            Node::End => vec![0],
            Node::Symbol { class, next } => vec![1, *class, of(next)],
            Node::Fork(first, second) => vec![2, of(first), of(second)],
            Node::Look { look, next, .. } => vec![3, look.0 as u32, (look.0 >> 32) as u32, of(next)],
            Node::Ahead { gate, entry, next } => vec![4, sign(gate), of(entry), of(next)],
            Node::Behind { gate, past, next } => vec![5, sign(gate), of(&self.net.behinds[*past as usize].1), of(next)],
            Node::Intersection { entries, next } => [6, of(next)].into_iter().chain(entries.iter().map(of)).collect(),
            Node::Complement { entry, next, .. } => vec![7, of(entry), of(next)],
        };
        self.net.read_backs.push(self.read_backs.intern(&key));
        self.net.places.push(place);
        self.net.nodes.push(node);
        Ok(self.net.nodes.len() as u32 - 1)
    }
}
