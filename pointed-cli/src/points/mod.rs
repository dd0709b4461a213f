//! Broadcast and move, on sets of places.
//!
//! The paper has no assertions. Here a point passes or falls at one as soon as the answer is
//! known. If the answer depends on what comes next, the point waits before the assertion.

mod input;
mod read_back;
mod spelling;
mod thread;

pub use input::{Input, Unit};
use pointed_automata::{Kind, Look};
pub use read_back::ReadBack;
pub use spelling::{Spellings, Step};
use thread::Node;

use crate::written::Written;

#[derive(Clone, Copy, Eq, Hash, Ord, PartialEq, PartialOrd)]
struct Point {
    place: usize,
    /// What is left to read of the symbol at the place.
    spelling: usize,
}

/// A pointed expression: one state.
#[derive(Clone, Eq, Hash, PartialEq)]
pub struct Pre {
    /// In order, so a trailing point comes last.
    points: Vec<Point>,
    /// While a point waits: the index in [`Kind::ALL`] of what stands behind it.
    behind: Option<usize>,
}

impl Pre {
    /// The places that have a point, in order.
    pub fn places(&self) -> Vec<usize> {
        let mut places: Vec<usize> = self.points.iter().map(|point| point.place).collect();
        places.dedup();
        places
    }

    pub fn has_points(&self) -> bool {
        !self.points.is_empty()
    }

    /// Whether a point waits before an assertion.
    pub fn waits(&self) -> bool {
        self.behind.is_some()
    }
}

/// Moves points through one expression.
pub struct Mover {
    pub spellings: Spellings,
    nodes: Vec<Node>,
    start: usize,
    end: usize,
    /// The round in which each node was last entered.
    entered: Vec<usize>,
    round: usize,
    work: usize,
}

impl Mover {
    pub fn new(written: &Written, unit: Unit) -> Self {
        let (nodes, start) = thread::thread(&written.root);
        let spellings = Spellings::new(&written.classes, unit);
        Self { spellings, entered: vec![0; nodes.len()], nodes, start, end: written.root.places, round: 0, work: 0 }
    }

    /// `•(e)`: the first state.
    pub fn start(&mut self) -> Pre {
        self.broadcast(vec![self.start], Vec::new(), Kind::Edge, &Kind::ALL)
    }

    /// `move(e, a)`: each point whose symbol admits the input steps over it and is broadcast onward.
    pub fn move_on(&mut self, pre: &Pre, input: Input) -> Pre {
        let released = self.release(pre, input.ahead);
        let points = &released.as_ref().unwrap_or(pre).points;
        let (mut onward, mut inside) = (Vec::new(), Vec::new());
        for &Point { place, spelling } in points {
            match (self.nodes[place], self.spellings.step(spelling, input.value)) {
                (Node::Symbol { next, .. }, Some(Spellings::DONE)) => onward.push(next),
                (_, Some(spelling)) => inside.push(Point { place, spelling }),
                (_, None) => {}
            }
        }
        self.work += 8 + 2 * points.len();
        self.broadcast(onward, inside, input.behind, &Kind::ALL)
    }

    /// The state once the input has ended, in which no point waits.
    pub fn finish(&mut self, pre: &Pre) -> Pre {
        self.release(pre, Kind::Edge).unwrap_or_else(|| pre.clone())
    }

    /// Whether the input may end in this state.
    pub fn accepts(&mut self, pre: &Pre) -> bool {
        self.finish(pre).points.last().is_some_and(|point| point.place == self.end)
    }

    /// The steps taken since the last call.
    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    /// Tells the waiting points, if there are any, what stands ahead.
    fn release(&mut self, pre: &Pre, ahead: Kind) -> Option<Pre> {
        let behind = Kind::ALL[pre.behind?];
        let others = pre.points.iter().copied().filter(|point| !self.is_gate(point.place)).collect();
        Some(self.broadcast(self.waiting(&pre.points), others, behind, &[ahead]))
    }

    /// Adds to `points` those that come to rest when one is sent from each node of `from`.
    /// `aheads` are the kinds that may come next.
    fn broadcast(&mut self, mut from: Vec<usize>, mut points: Vec<Point>, behind: Kind, aheads: &[Kind]) -> Pre {
        self.round += 1;
        let mut waits = false;
        while let Some(place) = self.enter(&mut from) {
            match self.nodes[place] {
                Node::End => points.push(Point { place, spelling: Spellings::DONE }),
                Node::Symbol { class, .. } => points.push(Point { place, spelling: self.spellings.of_class[class] }),
                Node::Fork(left, right) => from.extend_from_slice(&[right, left]),
                Node::Gate { look, next } => match aheads.iter().filter(|&&ahead| look.holds(behind, ahead)).count() {
                    0 => {}
                    open if open == aheads.len() => from.push(next),
                    _ => {
                        waits = true;
                        points.push(Point { place, spelling: Spellings::DONE });
                    }
                },
            }
        }
        points.sort_unstable();
        points.dedup();
        self.work += 6 * points.len();
        Pre { behind: waits.then(|| self.first_alike(&points, behind)), points }
    }

    /// The first kind that the waiting points cannot tell from `behind`, so that states differ
    /// only in what matters.
    fn first_alike(&mut self, points: &[Point], behind: Kind) -> usize {
        self.round += 1;
        let mut from = self.waiting(points);
        let mut looks = Vec::new();
        while let Some(place) = self.enter(&mut from) {
            match self.nodes[place] {
                Node::End | Node::Symbol { .. } => {}
                Node::Fork(left, right) => from.extend_from_slice(&[right, left]),
                Node::Gate { look, next } => {
                    looks.extend((!looks.contains(&look)).then_some(look));
                    from.push(next);
                }
            }
        }
        self.work += 16 * looks.len();
        let agrees = |look: &Look, kind| Kind::ALL.iter().all(|&at| look.holds(kind, at) == look.holds(behind, at));
        Kind::ALL.iter().take_while(|&&kind| !looks.iter().all(|look| agrees(look, kind))).count()
    }

    /// Takes the next node that this round has not entered.
    fn enter(&mut self, from: &mut Vec<usize>) -> Option<usize> {
        loop {
            let node = from.pop()?;
            self.work += 2;
            if std::mem::replace(&mut self.entered[node], self.round) != self.round {
                return Some(node);
            }
        }
    }

    fn waiting(&self, points: &[Point]) -> Vec<usize> {
        points.iter().map(|point| point.place).filter(|&place| self.is_gate(place)).collect()
    }

    fn is_gate(&self, place: usize) -> bool {
        matches!(self.nodes[place], Node::Gate { .. })
    }
}
