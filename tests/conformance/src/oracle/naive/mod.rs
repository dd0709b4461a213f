//! Perl's answers, straight from the definition of each operator.
//!
//! The *ways* of a part at an offset are its matches from there, in the order in which a backtracker would try them.
//! What follows a part sees only where it ended, so of two ways with one end the later is dropped.

pub mod tree;

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use regex_automata::util::look::LookMatcher;
use regex_syntax::hir::Class;
pub use tree::Dialect;
use tree::Node;

/// Where each group lies, the whole match first.
pub type Groups = Vec<Option<Range<usize>>>;

/// The end of a match, and the last span of each group that it crossed.
type Way = (usize, Vec<(usize, Range<usize>)>);

/// A pattern.
pub struct Naive {
    /// Its parts, with the whole last.
    pub nodes: Vec<Node>,
    /// Where each symbol and assertion stands in the text, and its node.
    pub leaves: Vec<(Range<usize>, usize)>,
    /// How many groups it has, the whole match included.
    pub groups: usize,
    text: bool,
}

/// A pattern and a haystack.
pub struct Trial<'a> {
    naive: &'a Naive,
    haystack: &'a [u8],
    /// The ways of each node, by offset.
    known: Vec<Vec<Option<Rc<[Way]>>>>,
    /// For the body of a look-behind, whether a match of it ends at each offset.
    ends: HashMap<usize, Vec<bool>>,
}

impl Naive {
    /// `None` if the pattern does not parse.
    pub fn new(pattern: &str, dialect: Dialect) -> Option<Self> {
        tree::read(pattern, dialect)
    }

    /// Whether it has a part that `regex` has not. If not, its loops are not Perl's, and this is no oracle for it.
    pub fn is_extended(&self) -> bool {
        use Node::{Around, Atomic, Complement, Intersection};
        self.nodes.iter().any(|node| matches!(node, Around { .. } | Atomic(_) | Intersection(_) | Complement(_)))
    }

    /// Turns to a haystack.
    pub fn on<'a>(&'a self, haystack: &'a [u8]) -> Trial<'a> {
        Trial { naive: self, haystack, known: vec![Vec::new(); self.nodes.len()], ends: HashMap::new() }
    }
}

impl Trial<'_> {
    /// The preferred match that starts at `start`, or the preferred of those that end at `end`.
    pub fn anchored(&mut self, start: usize, end: Option<usize>) -> Option<Groups> {
        let ways = self.ways(self.naive.nodes.len() - 1, start);
        let (end, spans) = ways.iter().find(|way| end.is_none_or(|end| end == way.0))?;
        let mut groups = vec![None; self.naive.groups];
        groups[0] = Some(start..*end);
        spans.iter().for_each(|(index, span)| groups[*index] = Some(span.clone()));
        Some(groups)
    }

    /// The leftmost match from `at` on.
    pub fn find(&mut self, at: usize) -> Option<Groups> {
        self.offsets(at).into_iter().find_map(|start| self.anchored(start, None))
    }

    /// Each match in turn. As in `regex`, an empty match may not touch the match before it.
    pub fn all(&mut self) -> Vec<Groups> {
        let (mut all, mut last_end) = (Vec::new(), None);
        for start in self.offsets(0) {
            if last_end.is_none_or(|end| end <= start)
                && let Some(groups) = self.anchored(start, None)
                && let Some(span) = groups[0].clone().filter(|span| Some(span.end) != last_end)
            {
                last_end = Some(span.end);
                all.push(groups);
            }
        }
        all
    }

    /// The end of the longest match that starts at `start`.
    pub fn longest(&mut self, start: usize) -> Option<usize> {
        self.ways(self.naive.nodes.len() - 1, start).iter().map(|way| way.0).max()
    }

    /// Each offset where some match ends.
    pub fn ends(&mut self) -> Vec<usize> {
        (0..=self.haystack.len()).filter(|&at| self.ends_at(self.naive.nodes.len() - 1, at)).collect()
    }

    /// Those from `from` on where a match may start or end.
    fn offsets(&self, from: usize) -> Vec<usize> {
        let is_inside = |at: usize| self.naive.text && matches!(self.haystack.get(at), Some(0x80..=0xBF));
        (from..=self.haystack.len()).filter(|&at| !is_inside(at)).collect()
    }

    fn ends_at(&mut self, node: usize, at: usize) -> bool {
        if !self.ends.contains_key(&node) {
            let mut ends = vec![false; self.haystack.len() + 1];
            for start in self.offsets(0) {
                self.ways(node, start).iter().for_each(|way| ends[way.0] = true);
            }
            self.ends.insert(node, ends);
        }
        self.ends[&node][at]
    }

    fn ways(&mut self, node: usize, at: usize) -> Rc<[Way]> {
        if let Some(known) = grown(&mut self.known[node], at) {
            return known.clone();
        }
        let ways: Rc<[Way]> = distinct(self.work_out(node, at)).into();
        self.known[node][at] = Some(ways.clone());
        ways
    }

    fn work_out(&mut self, node: usize, at: usize) -> Vec<Way> {
        let rest = &self.haystack[at..];
        let over = |width: Option<usize>| Vec::from_iter(width.map(|width| (at + width, Vec::new())));
        match &self.naive.nodes[node] {
            Node::Literal(bytes) => over(rest.starts_with(bytes).then_some(bytes.len())),
            Node::Class(class) => over(width(class, rest)),
            Node::Look(look) => over(LookMatcher::new().matches(*look, self.haystack, at).then_some(0)),
            Node::Group(index, body) => {
                self.ways(*body, at).iter().map(|way| then(way, &(way.0, vec![(*index, at..way.0)]))).collect()
            }
            Node::Sequence(parts) => parts.iter().fold(over(Some(0)), |ways, &part| {
                let mut longer = Vec::new();
                for way in &ways {
                    longer.extend(self.ways(part, way.0).iter().map(|next| then(way, next)));
                }
                distinct(longer)
            }),
            Node::Choice(branches) => branches.iter().flat_map(|&branch| self.ways(branch, at).to_vec()).collect(),
            &Node::Repeat { body, min, max, greedy } => self.repeat(body, (min, max), greedy, at),
            &Node::Around { body, behind, negative } => {
                let matches = if behind { self.ends_at(body, at) } else { !self.ways(body, at).is_empty() };
                over((matches != negative).then_some(0))
            }
            Node::Atomic(body) => self.ways(*body, at).iter().take(1).cloned().collect(),
            Node::Intersection(operands) => self.longest_first(operands, operands.len(), at),
            Node::Complement(body) => self.longest_first(&[*body], 0, at),
        }
    }

    /// The ends that just so many of the operands have.
    fn longest_first(&mut self, operands: &[usize], count: usize, at: usize) -> Vec<Way> {
        let mut counts = vec![0; self.haystack.len() + 1];
        for &operand in operands {
            self.ways(operand, at).iter().for_each(|way| counts[way.0] += 1);
        }
        self.offsets(at).into_iter().rev().filter(|&end| counts[end] == count).map(|end| (end, Vec::new())).collect()
    }

    /// With no greatest count, a round that matches nothing is the last, unless more are required.
    fn repeat(&mut self, body: usize, (min, max): (u32, Option<u32>), greedy: bool, at: usize) -> Vec<Way> {
        // A way with the number of its rounds, or with `None` if it leaves the loop. The next to be tried is last.
        let mut waiting = vec![((at, Vec::new()), Some(0))];
        let (mut ways, mut seen) = (Vec::new(), Vec::<Vec<u32>>::new());
        while let Some((way, rounds)) = waiting.pop() {
            let Some(rounds) = rounds else {
                ways.push(way);
                continue;
            };
            let (seen, counted) = (grown(&mut seen, way.0 - at), if max.is_none() { min.min(rounds) } else { rounds });
            if seen.contains(&counted) {
                continue;
            }
            seen.push(counted);
            waiting.extend((greedy && rounds >= min).then(|| (way.clone(), None)));
            if max != Some(rounds) {
                for next in self.ways(body, way.0).iter().rev() {
                    let is_last = max.is_none() && next.0 == way.0 && rounds + 1 >= min;
                    waiting.push((then(&way, next), (!is_last).then_some(rounds + 1)));
                }
            }
            waiting.extend((!greedy && rounds >= min).then_some((way, None)));
        }
        ways
    }
}

fn then(first: &Way, second: &Way) -> Way {
    if first.1.is_empty() {
        return second.clone();
    }
    let kept = first.1.iter().filter(|old| second.1.iter().all(|new| new.0 != old.0));
    (second.0, kept.chain(&second.1).cloned().collect())
}

fn distinct(mut ways: Vec<Way>) -> Vec<Way> {
    if ways.len() > 1 {
        let mut seen = vec![false; 1 + ways.iter().fold(0, |most, way| way.0.max(most))];
        ways.retain(|way| !std::mem::replace(&mut seen[way.0], true));
    }
    ways
}

/// The entry at `index`, which is added if the list is too short.
fn grown<T: Default>(list: &mut Vec<T>, index: usize) -> &mut T {
    if list.len() <= index {
        list.resize_with(index + 1, T::default);
    }
    &mut list[index]
}

/// The length of the member of `class` that `bytes` start with.
fn width(class: &Class, bytes: &[u8]) -> Option<usize> {
    match class {
        Class::Bytes(class) => {
            let byte = bytes.first()?;
            class.iter().any(|range| (range.start()..=range.end()).contains(byte)).then_some(1)
        }
        Class::Unicode(class) => {
            let c = bytes[..bytes.len().min(4)].utf8_chunks().next()?.valid().chars().next()?;
            let range = class.ranges().get(class.ranges().partition_point(|range| range.end() < c))?;
            (range.start() <= c).then_some(c.len_utf8())
        }
    }
}
