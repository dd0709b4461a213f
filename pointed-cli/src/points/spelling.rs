//! Each class in the unit that is read. In bytes a character takes several moves, and its point
//! stays before the symbol until the last.

use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};

use super::Unit;
use crate::numbering::Numbering;
use crate::written::Class;

/// A range of values, and the spelling that is left after one of them.
#[derive(Clone, Copy, Eq, Hash, PartialEq)]
pub struct Step {
    pub first: u32,
    pub last: u32,
    pub rest: usize,
}

pub struct Spellings {
    /// The steps of each spelling, in order.
    pub steps: Vec<Vec<Step>>,
    pub of_class: Vec<usize>,
    numbering: Numbering<Vec<Step>>,
}

impl Spellings {
    /// The spelling with nothing left to read.
    pub const DONE: usize = 0;

    pub(super) fn new(classes: &[Class], unit: Unit) -> Self {
        let mut spellings = Self { steps: Vec::new(), of_class: Vec::new(), numbering: Numbering::new() };
        spellings.add(Vec::new());
        for Class { members, .. } in classes {
            let ranges = members.ranges.iter();
            let spelling = if unit == Unit::Chars || members.high_bytes {
                let step =
                    |&(first, last): &(char, char)| Step { first: first.into(), last: last.into(), rest: Self::DONE };
                spellings.add(ranges.map(step).collect())
            } else {
                let sequences: Vec<_> = ranges.flat_map(|&(first, last)| Utf8Sequences::new(first, last)).collect();
                spellings.add_tree(&sequences.iter().map(Utf8Sequence::as_slice).collect::<Vec<_>>())
            };
            spellings.of_class.push(spelling);
        }
        spellings
    }

    /// What is left of a spelling after `value`, if it admits that.
    pub fn step(&self, spelling: usize, value: u32) -> Option<usize> {
        let steps = &self.steps[spelling];
        let step =
            if let [only] = &steps[..] { only } else { steps.get(steps.partition_point(|at| at.last < value))? };
        if step.first <= value && value <= step.last { Some(step.rest) } else { None }
    }

    fn add_tree(&mut self, sequences: &[&[Utf8Range]]) -> usize {
        let mut steps = Vec::new();
        for alike in sequences.chunk_by(|a, b| a[0] == b[0]) {
            let tails: Vec<_> = alike.iter().map(|sequence| &sequence[1..]).filter(|tail| !tail.is_empty()).collect();
            let head = alike[0][0];
            steps.push(Step { first: head.start.into(), last: head.end.into(), rest: self.add_tree(&tails) });
        }
        self.add(steps)
    }

    fn add(&mut self, steps: Vec<Step>) -> usize {
        let spelling = self.numbering.number(steps.clone());
        if spelling == self.steps.len() {
            self.steps.push(steps);
        }
        spelling
    }
}
