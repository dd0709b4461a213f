//! Broadcast and move, for points with conditions and colours.

use std::collections::BTreeMap;

use super::store::{Demand, FREE, NONE, Obligation, Point, Question, Store};
use super::thread::{Net, Node};
use crate::inspect::thread::END;
use crate::inspect::{Effort, Input, Pre, Refusal};
use crate::symbol::Kind;

/// The steps that a point's visit to a node stands for.
const VISIT_WORK: usize = 24;
/// Stands for the condition of a point that is killed.
const FAILED: u32 = u32::MAX;

/// The way to one offset, from the one before it.
pub(super) struct Move<'a> {
    net: &'a Net<'a>,
    store: &'a mut Store,
    effort: &'a mut Effort,
    /// Numbers the input and the pasts before it, which decide every answer.
    context: u32,
    behind: Kind,
    /// The set of each look-behind at the new offset, as far as they are known.
    pasts: Vec<u32>,
}

impl<'a> Move<'a> {
    pub(super) fn start(net: &'a Net<'a>, store: &'a mut Store, effort: &'a mut Effort) -> Result<Pre, Refusal> {
        let mut first = Self { net, store, effort, context: NONE, behind: Kind::Edge, pasts: Vec::new() };
        for &(_, entry) in &net.behinds {
            let past = first.enter(entry)?;
            first.pasts.push(past);
        }
        let set = first.enter(net.start)?;
        Ok(first.into_pre(set))
    }

    pub(super) fn over(
        net: &'a Net<'a>,
        store: &'a mut Store,
        pre: &Pre,
        input: Input,
        effort: &'a mut Effort,
    ) -> Result<Pre, Refusal> {
        let context = store.add_list(&[&input.key()[..], &pre.pasts].concat(), effort)?;
        let set = store.add_list(&pre.points, effort)?;
        let mut next = Self { net, store, effort, context, behind: input.behind, pasts: Vec::new() };
        for (&(_, entry), &past) in net.behinds.iter().zip(&pre.pasts) {
            let both = [next.move_set(past, input)?, next.enter(entry)?];
            let past = next.store.set(both.iter().flat_map(|&set| next.store.points(set)).collect(), next.effort)?;
            next.pasts.push(past);
        }
        let set = next.move_set(set, input)?;
        Ok(next.into_pre(set))
    }

    /// With no point left to ask, the pasts are dropped, so that there is one such state.
    fn into_pre(self, set: u32) -> Pre {
        let pasts = if set == NONE { Vec::new() } else { self.pasts };
        Pre { points: self.store.list(set).to_vec(), pasts, behind: None }
    }

    fn once(
        &mut self,
        question: Question,
        subject: u32,
        work_out: impl FnOnce(&mut Self) -> Result<u32, Refusal>,
    ) -> Result<u32, Refusal> {
        self.effort.spend(VISIT_WORK / 2)?;
        match self.store.recall(question, self.context, subject) {
            (_, Some(known)) => Ok(known),
            (slot, None) => work_out(self).map(|answer| self.store.remember(slot, answer)),
        }
    }

    /// `•(e)`: one free point, broadcast.
    fn enter(&mut self, node: u32) -> Result<u32, Refusal> {
        self.once(Question::Enter, node, |this| this.broadcast(vec![(node, FREE)], Vec::new()))
    }

    /// Sends each point of `sent` on from its node until it rests, and adds those that rest already.
    fn broadcast(&mut self, mut sent: Vec<(u32, u32)>, mut resting: Vec<Point>) -> Result<u32, Refusal> {
        let mut seen = BTreeMap::<u32, Vec<u32>>::new();
        'points: while let Some((node, condition)) = sent.pop() {
            self.effort.spend(VISIT_WORK)?;
            let earlier = seen.entry(node).or_default();
            for &other in earlier.iter() {
                if other == condition || self.store.implies(condition, other, self.effort)? {
                    continue 'points;
                }
            }
            earlier.push(condition);
            let (obligation, next) = match self.net.nodes[node as usize] {
                Node::End | Node::Symbol { .. } => {
                    resting.push(Point::at(node, condition));
                    continue;
                }
                Node::Fork(first, second) => {
                    sent.extend([(second, condition), (first, condition)]);
                    continue;
                }
                Node::Intersection { ref entries, .. } => {
                    let operands = entries.iter().map(|&entry| self.enter(entry)).collect::<Result<Vec<_>, _>>()?;
                    self.colour(node, condition, &operands, &mut sent, &mut resting)?;
                    continue;
                }
                Node::Complement { entry, .. } => {
                    let operand = self.enter(entry)?;
                    self.colour(node, condition, &[operand], &mut sent, &mut resting)?;
                    continue;
                }
                Node::Look { gate, look, next } => ([gate, (look.0 >> (8 * self.behind as u32)) as u8 as u32], next),
                Node::Ahead { gate, entry, next } => ([gate, self.enter(entry)?], next),
                Node::Behind { gate, past, next } => ([gate, self.split(self.pasts[past as usize])?.0], next),
            };
            sent.extend(self.oblige(condition, &[obligation])?.map(|condition| (next, condition)));
        }
        self.store.set(resting, self.effort)
    }

    /// A point inside an intersection or a complement rests with its own operands, and leaves where they let it.
    fn colour(
        &mut self,
        node: u32,
        condition: u32,
        operands: &[u32],
        sent: &mut Vec<(u32, u32)>,
        resting: &mut Vec<Point>,
    ) -> Result<(), Refusal> {
        let (ends, items): (Vec<u32>, Vec<u32>) =
            operands.iter().map(|&set| self.split(set)).collect::<Result<_, _>>()?;
        match self.net.nodes[node as usize] {
            Node::Complement { gate, next, .. } => {
                sent.extend(self.oblige(condition, &[[gate, ends[0]]])?.map(|condition| (next, condition)));
            }
            Node::Intersection { next, .. } => {
                let mut leaving = vec![condition];
                for set in ends {
                    let mut both = Vec::new();
                    for end in self.store.points(set) {
                        let more = self.store.obligations(end.condition).to_vec();
                        for &condition in &leaving {
                            both.extend(self.oblige(condition, &more)?);
                        }
                    }
                    leaving = both;
                }
                sent.extend(leaving.into_iter().map(|condition| (next, condition)));
                if items.contains(&NONE) {
                    return Ok(());
                }
            }
            _ => unreachable!("no other node has operands"),
        }
        resting.push(Point { node, colour: self.store.add_list(&items, self.effort)?, condition });
        Ok(())
    }

    /// The trailing points of a set, and the others.
    fn split(&mut self, set: u32) -> Result<(u32, u32), Refusal> {
        let points = self.store.list(set).to_vec();
        let (ends, others) = points.split_at(self.store.ends(&points).count());
        Ok((self.store.add_list(ends, self.effort)?, self.store.add_list(others, self.effort)?))
    }

    /// Adds obligations to a condition. One that is met is left out, and one that has failed kills the point.
    fn oblige(&mut self, condition: u32, more: &[Obligation]) -> Result<Option<u32>, Refusal> {
        let mut all = self.store.obligations(condition).to_vec();
        for &obligation in more {
            match self.store.verdict(obligation) {
                Some(true) => {}
                Some(false) => return Ok(None),
                None => all.push(obligation),
            }
        }
        self.store.condition(all, self.effort).map(Some)
    }

    /// `move(e, a)`. The trailing points are lost.
    fn move_set(&mut self, set: u32, input: Input) -> Result<u32, Refusal> {
        self.once(Question::MoveSet, set, |this| {
            let (mut sent, mut resting) = (Vec::new(), Vec::new());
            for Point { node, colour, condition } in this.store.points(set) {
                this.effort.spend(VISIT_WORK / 4)?;
                let next = match this.net.nodes[node as usize] {
                    Node::Symbol { class, next } if input.is_in(&this.net.classes[class as usize]) => Some(next),
                    Node::Intersection { .. } | Node::Complement { .. } => None,
                    _ => continue,
                };
                match (this.move_condition(condition, input)?, next) {
                    (FAILED, _) => {}
                    (condition, Some(next)) => sent.push((next, condition)),
                    (condition, None) => {
                        let operands = this.store.list(colour).to_vec().into_iter();
                        let moved = operands.map(|set| this.move_set(set, input)).collect::<Result<Vec<_>, _>>()?;
                        this.colour(node, condition, &moved, &mut sent, &mut resting)?;
                    }
                }
            }
            this.broadcast(sent, resting)
        })
    }

    fn move_condition(&mut self, condition: u32, input: Input) -> Result<u32, Refusal> {
        if condition == FREE {
            return Ok(FREE);
        }
        self.once(Question::MoveCondition, condition, |this| {
            let mut moved = this.store.obligations(condition).to_vec();
            for [gate, set] in &mut moved {
                *set = match this.store.demand(*gate) {
                    Demand::Kind => (*set >> input.ahead as u32 & 1) * u32::from(u8::MAX),
                    _ => this.move_body(*set, input)?,
                };
            }
            Ok(this.oblige(FREE, &moved)?.unwrap_or(FAILED))
        })
    }

    /// Any end of a body will do, so the trailing points that still wait are kept.
    fn move_body(&mut self, set: u32, input: Input) -> Result<u32, Refusal> {
        let (moved, ends) = (self.move_set(set, input)?, Vec::from_iter(self.store.ends(self.store.list(set))));
        if ends.is_empty() {
            return Ok(moved);
        }
        let mut points = self.store.points(moved);
        for condition in ends {
            let condition = self.move_condition(condition, input)?;
            points.extend((condition != FAILED).then_some(Point::at(END, condition)));
        }
        self.store.set(points, self.effort)
    }
}
