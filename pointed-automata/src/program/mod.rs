//! The expression, threaded: each node knows where a point goes when it leaves.
//!
//! The paper's broadcast finds its way by recursion over the item. Here that way is stored, so a
//! state is only the list of places that have a point, and a move costs what those points cost.

pub(crate) mod thread;

pub(crate) use thread::{LONG_COUNT, Threading};

use crate::alphabet::Alphabet;
use crate::symbol::{ClassId, Gate, Kind, Look};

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
    /// A point passes if the look-around holds.
    Gate { gate: Gate, next: u32 },
    /// A point passes and records the offset in a slot: `2 * group`, plus one for its end.
    Tag { slot: u32, next: u32 },
}

/// A long repeat of one class that is not written out. It is three nodes: a symbol and a fork, which
/// stand for each copy and lead to the exit, and then its entry.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Counted {
    pub(crate) symbol: u32,
    pub(crate) required: u32,
    pub(crate) optional: u32,
}

/// The threaded form of one or more rules.
#[derive(Clone, Debug)]
pub struct Program {
    /// The nodes.
    pub nodes: Box<[Node]>,
    /// Where a match starts.
    pub start: u32,
    /// Where a search starts: at `start`, or over any symbol and back here.
    pub(crate) unanchored: u32,
    /// Non-zero and equal for the optional copies of one counted repeat. Of two such nodes the
    /// higher has more copies left, so it matches whatever the lower does.
    pub(crate) ladder: Box<[u32]>,
    pub(crate) counts: Vec<Counted>,
    /// Whether a point at the node may meet an assertion about the symbol behind it.
    pub(crate) looks_behind: Box<[bool]>,
    pub(crate) backwards: bool,
}

impl Program {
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
        let contexts = self.solve(|node, known| match node {
            Node::Look { look, next } => look.0 & known[next as usize],
            Node::Gate { next, .. } => known[next as usize],
            Node::Symbol { class, next } => {
                let mut contexts = 0;
                for &(behind, aheads) in alphabet.sides_of(class) {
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

    /// The same number for the nodes of one ladder, and another for each other node.
    pub(crate) fn family(&self, node: u32) -> u32 {
        if self.ladder[node as usize] == 0 { node } else { self.ladder[node as usize] }
    }

    /// Sorts the nodes of a family together, each before those that match less.
    pub(crate) fn rank(&self, node: u32) -> u64 {
        u64::from(self.family(node)) << 32 | u64::from(!node)
    }

    /// The most points that can survive one move.
    pub fn width(&self, alphabet: &Alphabet) -> usize {
        let mut uses = vec![0; alphabet.symbols.len()].into_boxed_slice();
        for node in &self.nodes {
            if let Node::Symbol { class, .. } = node {
                uses[class.0 as usize] += 1;
            }
        }
        for count in &self.counts {
            if let Node::Symbol { class, .. } = self.nodes[count.symbol as usize] {
                uses[class.0 as usize] += (count.required + count.optional) as usize - 1;
            }
        }
        let mut widths = vec![0; alphabet.letters.len()].into_boxed_slice();
        let (mut class, mut widest) = (0, 1);
        while class < uses.len() {
            let mut index = 0;
            while uses[class] > 0 && index < alphabet.letters_of[class].len() {
                let width = &mut widths[alphabet.letters_of[class][index] as usize];
                *width += uses[class];
                widest = if *width > widest { *width } else { widest };
                index += 1;
            }
            class += 1;
        }
        widest
    }

    /// The symbols of the pattern, with counted repeats written out: the places for a point.
    pub fn points(&self) -> usize {
        self.nodes[..self.unanchored as usize].iter().filter(|node| matches!(node, Node::Symbol { .. })).count()
    }
}
