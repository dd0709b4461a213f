//! Numbers for points, their sets, colours and conditions.

use super::thread::Net;
use crate::collections::Interner;
use crate::inspect::thread::END;
use crate::inspect::{Effort, Refusal};
use crate::symbol::Kind;
use crate::syntax::Shape;

/// The empty list: the condition with no obligation, the set with no point, and no colour.
pub(super) const FREE: u32 = 0;
pub(super) const NONE: u32 = 0;

/// The steps that numbering a list stands for, and each of its words.
const LIST_WORK: usize = 16;
const WORD_WORK: usize = 2;

#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
pub(super) struct Point {
    pub(super) node: u32,
    /// Inside an intersection or a complement, the list of the point's own set for each operand.
    pub(super) colour: u32,
    /// A sorted list of obligations.
    pub(super) condition: u32,
}

impl Point {
    pub(super) fn at(node: u32, condition: u32) -> Self {
        Self { node, colour: NONE, condition }
    }
}

/// A gate, and the set of points that must reach an end or must not. For an assertion, a gate and a bit for each
/// kind that may come next.
pub(super) type Obligation = [u32; 2];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Demand {
    Kind,
    End,
    NoEnd,
}

/// What has an answer that is worth keeping.
#[derive(Clone, Copy)]
pub(super) enum Question {
    Enter,
    MoveSet,
    MoveCondition,
    HoldsAtEnd,
    ReadBack,
}

pub(super) struct Store {
    lists: Interner,
    points: Interner,
    demands: Vec<Demand>,
    questions: Interner,
    answers: Vec<Option<u32>>,
}

impl Store {
    pub(super) fn new(net: &Net<'_>) -> Self {
        let demands = net.gates.iter().map(|gate| match gate.part.shape {
            Shape::Look(_) => Demand::Kind,
            _ if gate.negative => Demand::NoEnd,
            _ => Demand::End,
        });
        let (mut lists, points, questions) = (Interner::new(), Interner::new(), Interner::new());
        lists.intern(&[]);
        Self { lists, points, demands: demands.collect(), questions, answers: Vec::new() }
    }

    pub(super) fn list(&self, list: u32) -> &[u32] {
        self.lists.get(list as usize)
    }

    pub(super) fn add_list(&mut self, words: &[u32], effort: &mut Effort) -> Result<u32, Refusal> {
        effort.spend(LIST_WORK + WORD_WORK * words.len())?;
        Ok(self.lists.intern(words))
    }

    pub(super) fn number(&mut self, point: Point) -> u32 {
        self.points.intern(&[point.node, point.colour, point.condition])
    }

    pub(super) fn point(&self, number: u32) -> Point {
        let words = self.points.get(number as usize);
        Point { node: words[0], colour: words[1], condition: words[2] }
    }

    pub(super) fn points(&self, set: u32) -> Vec<Point> {
        self.list(set).iter().map(|&number| self.point(number)).collect()
    }

    /// The conditions of the trailing points, which come first in a set.
    pub(super) fn ends(&self, points: &[u32]) -> impl Iterator<Item = u32> {
        points.iter().map(|&number| self.point(number)).take_while(|point| point.node == END).map(|end| end.condition)
    }

    pub(super) fn obligations(&self, condition: u32) -> &[Obligation] {
        self.list(condition).as_chunks().0
    }

    pub(super) fn demand(&self, gate: u32) -> Demand {
        self.demands[gate as usize]
    }

    /// Where the answer to a question is kept, and the answer if it is known.
    pub(super) fn recall(&mut self, question: Question, context: u32, subject: u32) -> (usize, Option<u32>) {
        let slot = self.questions.intern(&[question as u32, context, subject]) as usize;
        self.answers.resize(self.questions.len(), None);
        (slot, self.answers[slot])
    }

    pub(super) fn remember(&mut self, slot: usize, answer: u32) -> u32 {
        *self.answers[slot].insert(answer)
    }

    /// The set of some points, less each that only has more obligations than another.
    pub(super) fn set(&mut self, mut points: Vec<Point>, effort: &mut Effort) -> Result<u32, Refusal> {
        effort.spend(LIST_WORK * points.len())?;
        points.sort_unstable();
        points.dedup();
        let mut kept = Vec::new();
        for rivals in points.chunk_by(|a, b| (a.node, a.colour) == (b.node, b.colour)) {
            'points: for point in rivals {
                for other in rivals.iter().filter(|&other| other != point) {
                    if self.implies(point.condition, other.condition, effort)? {
                        continue 'points;
                    }
                }
                kept.push(self.number(*point));
            }
        }
        self.add_list(&kept, effort)
    }

    /// Whether `stronger` has every obligation of `weaker`, or one that forbids more.
    pub(super) fn implies(&self, stronger: u32, weaker: u32, effort: &mut Effort) -> Result<bool, Refusal> {
        let ours = self.obligations(stronger);
        effort.spend(4)?;
        for &[gate, set] in self.obligations(weaker) {
            effort.spend(4 + ours.len())?;
            if ours.contains(&[gate, set]) {
                continue;
            }
            let Some(own) = ours.iter().find(|own| own[0] == gate && self.demand(gate) == Demand::NoEnd) else {
                return Ok(false);
            };
            effort.spend(WORD_WORK * self.list(own[1]).len())?;
            let mut forbidden = self.list(own[1]).iter();
            if !self.list(set).iter().all(|point| forbidden.any(|own| own == point)) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The condition of some obligations. Those of one gate that forbid an end merge by union.
    pub(super) fn condition(&mut self, mut all: Vec<Obligation>, effort: &mut Effort) -> Result<u32, Refusal> {
        effort.spend(LIST_WORK * all.len())?;
        all.sort_unstable();
        all.dedup();
        let mut merged = Vec::new();
        for alike in all.chunk_by(|a, b| a[0] == b[0]) {
            if alike.len() > 1 && self.demand(alike[0][0]) == Demand::NoEnd {
                let points = alike.iter().flat_map(|&[_, set]| self.points(set)).collect();
                merged.push([alike[0][0], self.set(points, effort)?]);
            } else {
                merged.extend_from_slice(alike);
            }
        }
        self.add_list(merged.as_flattened(), effort)
    }

    /// Whether an obligation is met, if that no longer depends on what follows.
    pub(super) fn verdict(&self, [gate, set]: Obligation) -> Option<bool> {
        match self.demand(gate) {
            Demand::Kind => [0, u8::MAX.into()].contains(&set).then_some(set != 0),
            demand if set == NONE => Some(demand == Demand::NoEnd),
            demand => (self.ends(self.list(set)).next() == Some(FREE)).then_some(demand == Demand::End),
        }
    }

    /// Whether a trailing point among these holds if the input ends here.
    pub(super) fn hold_at_end(&mut self, points: &[u32]) -> bool {
        let ends: Vec<u32> = self.ends(points).collect();
        ends.into_iter().any(|condition| self.holds_at_end(condition))
    }

    fn holds_at_end(&mut self, condition: u32) -> bool {
        let (slot, known) = self.recall(Question::HoldsAtEnd, 0, condition);
        let answer = known.unwrap_or_else(|| {
            let obligations = self.obligations(condition).to_vec();
            let holds = obligations.into_iter().all(|[gate, set]| match self.demand(gate) {
                Demand::Kind => set >> Kind::Edge as u32 & 1 == 1,
                demand => self.hold_at_end(&Vec::from(self.list(set))) == (demand == Demand::End),
            });
            self.remember(slot, holds.into())
        });
        answer == 1
    }
}
