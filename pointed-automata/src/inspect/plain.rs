//! The explorer's broadcast, one input at a time, with the points left where they come to rest.
//!
//! The explorer keeps a state's points from before the broadcast, since an assertion may ask what
//! comes next. The paper shows them after it. So here a point passes or falls at an assertion as soon
//! as the answer is known, and else waits before it.

use super::thread::{END, Threaded};
use super::{Input, Pre};
use crate::dfa::broadcast::Broadcast;
use crate::program::{Node, Program};
use crate::symbol::{Class, Kind, Look};

/// A bit for every kind that may come next.
const ANY_AHEAD: u8 = !0;

impl Pre {
    /// A list that two states share if their points have the same `numbers`.
    pub(super) fn key(&self, numbers: &[u32]) -> Vec<u32> {
        let mut key: Vec<u32> = self.points.iter().map(|&node| numbers[node as usize]).collect();
        key.sort_unstable();
        key.dedup();
        key.push(self.behind.map_or(u32::MAX, |kind| kind as u32));
        key
    }
}

/// Moves points through a pattern in the syntax of `regex`.
pub(super) struct Plain<'v> {
    pub(super) threaded: &'v Threaded,
    program: &'v Program,
    classes: &'v [Class],
    broadcast: Broadcast<'v>,
    work: usize,
}

impl<'v> Plain<'v> {
    pub(super) fn new(threaded: &'v Threaded, classes: &'v [Class]) -> Self {
        let program = &threaded.program;
        Self { threaded, program, classes, broadcast: Broadcast::new(program), work: 0 }
    }

    pub(super) fn start(&mut self) -> Pre {
        self.broadcast(&[self.program.start], Kind::Edge)
    }

    /// The nodes that the points reach by stepping over the input.
    pub(super) fn step_over(&mut self, pre: &Pre, input: Input) -> Vec<u32> {
        let released = self.release(pre, input.ahead);
        let points = &released.as_ref().unwrap_or(pre).points;
        let mut onward = Vec::new();
        for &point in points {
            match self.program.nodes[point as usize] {
                Node::Symbol { class, next } if input.is_in(&self.classes[class.0 as usize]) => onward.push(next),
                _ => {}
            }
        }
        self.work += 8 + 2 * points.len();
        onward
    }

    /// Sends a point from each node of `from`, when nothing is known of what comes next.
    pub(super) fn broadcast(&mut self, from: &[u32], behind: Kind) -> Pre {
        self.settle(from, behind, ANY_AHEAD)
    }

    pub(super) fn accepts(&mut self, pre: &Pre) -> bool {
        self.release(pre, Kind::Edge).as_ref().unwrap_or(pre).points.contains(&END)
    }

    /// The steps taken since the last call.
    pub(super) fn take_work(&mut self) -> usize {
        core::mem::take(&mut self.work) + 2 * core::mem::take(&mut self.broadcast.work)
    }

    /// Tells the waiting points, if there are any, what stands ahead.
    pub(super) fn release(&mut self, pre: &Pre, ahead: Kind) -> Option<Pre> {
        Some(self.settle(&pre.points, pre.behind?, 1 << ahead as u8))
    }

    /// Broadcasts a point from each node of `from`. `aheads` has a bit for each kind that may come next.
    fn settle(&mut self, from: &[u32], behind: Kind, aheads: u8) -> Pre {
        let contexts = Look::between(behind, aheads);
        self.broadcast.run_in(from, contexts, false);
        let (mut points, mut waiting) = (Vec::new(), Vec::new());
        for &node in self.broadcast.met.as_slice() {
            match self.program.nodes[node as usize] {
                Node::Symbol { .. } | Node::End => points.push(node),
                Node::Look { look, .. } if ![0, contexts.0].contains(&(look.0 & contexts.0)) => waiting.push(node),
                _ => {}
            }
        }
        let behind = (!waiting.is_empty()).then(|| self.first_alike(&waiting, behind));
        points.append(&mut waiting);
        self.work += 6 * points.len();
        Pre { points, behind, pasts: Vec::new() }
    }

    /// The first kind that the waiting points cannot tell from `behind`, so that states differ only in
    /// what matters.
    fn first_alike(&mut self, waiting: &[u32], behind: Kind) -> Kind {
        // Every assertion holds in all of no contexts, so this meets each one that the points may.
        self.broadcast.run_in(waiting, Look::between(behind, 0), false);
        let mut looks = Vec::new();
        for &node in self.broadcast.met.as_slice() {
            match self.program.nodes[node as usize] {
                Node::Look { look, .. } if !looks.contains(&look) => looks.push(look),
                _ => {}
            }
        }
        Kind::ALL.into_iter().find(|&kind| looks.iter().all(|look| look.same_behind(kind, behind))).unwrap_or(behind)
    }
}
