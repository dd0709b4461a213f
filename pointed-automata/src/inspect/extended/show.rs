//! From the numbers of a state to the places of its points.

use std::collections::HashMap;

use super::Extended;
use super::store::{FREE, NONE, Point};
use super::thread::Node;
use crate::inspect::thread::END;
use crate::inspect::{Effort, Mark, Pointed, Pre, Refusal, Shown, Wait};
use crate::syntax::{Part, Shape};

/// The steps that showing a point stands for.
const MARK_WORK: usize = 32;

/// Ways to hold, each with the conditions that it needs.
type Ways = Vec<Vec<u32>>;

struct Showing<'a, 'v> {
    mover: &'a Extended<'v>,
    effort: &'a mut Effort,
    /// The notes in the order in which they were met.
    notes: Vec<Ways>,
    numbers: HashMap<Ways, usize>,
}

impl<'v> Extended<'v> {
    pub(in crate::inspect) fn show(&self, pre: &Pre, effort: &mut Effort) -> Result<Shown<'v>, Refusal> {
        let mut showing = Showing { mover: self, effort, notes: Vec::new(), numbers: HashMap::new() };
        let pattern = showing.pointed(self.net.root, &pre.points)?;
        let (mut pasts, mut notes) = (Vec::new(), Vec::new());
        for (&(gate, _), &past) in self.net.behinds.iter().zip(&pre.pasts) {
            pasts.push(showing.pointed(self.net.gates[gate as usize].part, self.store.list(past))?);
        }
        while let Some(ways) = showing.notes.get(notes.len()).cloned() {
            notes.push(ways.iter().map(|conditions| showing.waits(conditions)).collect::<Result<_, _>>()?);
        }
        Ok(Shown { pattern, pasts, notes })
    }
}

impl<'v> Showing<'_, 'v> {
    fn waits(&mut self, conditions: &[u32]) -> Result<Vec<Wait<'v>>, Refusal> {
        let Extended { net, store } = self.mover;
        let mut waits = Vec::new();
        for &[gate, set] in conditions.iter().flat_map(|&condition| store.obligations(condition)) {
            let part = net.gates[gate as usize].part;
            waits.push(match &part.shape {
                Shape::Look(_) => Wait::For(Pointed { part, marks: vec![Mark::at(0)] }),
                Shape::Complement(body) => Wait::Against(self.pointed(body, store.list(set))?),
                Shape::Atomic(_) => Wait::Against(self.pointed(part, store.list(set))?),
                _ => Wait::For(self.pointed(part, store.list(set))?),
            });
        }
        waits.sort_by_key(|(Wait::For(pointed) | Wait::Against(pointed))| pointed.part.span.start);
        Ok(waits)
    }

    fn pointed(&mut self, part: &'v Part, points: &[u32]) -> Result<Pointed<'v>, Refusal> {
        self.effort.spend(part.span.len())?;
        Ok(Pointed { part, marks: self.marks(points, part.places, &[])? })
    }

    /// `end` is the place of a trailing point, and each point also has the conditions of `outer`.
    fn marks(&mut self, points: &[u32], end: u32, outer: &[u32]) -> Result<Vec<Mark>, Refusal> {
        let Extended { net, store } = self.mover;
        self.effort.spend(MARK_WORK * (1 + points.len()))?;
        let place = |point: &Point| if point.node == END { end } else { net.places[point.node as usize] };
        let mut points: Vec<Point> = points.iter().map(|&number| store.point(number)).collect();
        points.sort_by_key(place);
        let mut marks = Vec::new();
        for alike in points.chunk_by(|a, b| place(a) == place(b) && a.colour == NONE && b.colour == NONE) {
            let conditions =
                |point: &Point| outer.iter().copied().chain([point.condition]).filter(|&c| c != FREE).collect();
            let ways: Ways = alike.iter().map(conditions).collect();
            // An intersection has no place of its own, so the points of its first operand show its condition.
            let is_intersection = matches!(net.nodes[alike[0].node as usize], Node::Intersection { .. });
            let (mut inherited, note) =
                if is_intersection { (&ways[0][..], None) } else { (&[][..], self.note(&ways)) };
            let mut inside = Vec::new();
            for &operand in store.list(alike[0].colour) {
                inside.append(&mut self.marks(store.list(operand), end, core::mem::take(&mut inherited))?);
            }
            marks.push(Mark { place: place(&alike[0]), note, inside });
        }
        Ok(marks)
    }

    /// The number of a note, unless one of the ways is free.
    fn note(&mut self, ways: &Ways) -> Option<usize> {
        let mut ways = ways.iter().all(|way| !way.is_empty()).then(|| ways.clone())?;
        ways.sort_unstable();
        ways.dedup();
        Some(*self.numbers.entry(ways).or_insert_with_key(|ways| {
            self.notes.push(ways.clone());
            self.notes.len() - 1
        }))
    }
}
