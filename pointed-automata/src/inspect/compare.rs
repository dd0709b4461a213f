//! Moves the points of two patterns side by side, breadth first, so that a short difference is found
//! however large their DFAs are.

use std::collections::VecDeque;

use super::graph::LOOKUP_WORK;
use super::{Effort, Mover, Pre, Refusal, Verbatim};
use crate::collections::Interner;

/// A shortest string of each sort that exists.
#[derive(Default)]
pub struct Comparison {
    /// What only the first pattern matches.
    pub only_a: Option<Vec<u8>>,
    /// What only the second pattern matches.
    pub only_b: Option<Vec<u8>>,
    /// What both match.
    pub both: Option<Vec<u8>>,
}

impl Comparison {
    /// Compares the full matches of the first two patterns.
    pub fn new(verbatim: &Verbatim<'_>, effort: &mut Effort) -> Result<Self, Refusal> {
        let letters = verbatim.letters(effort)?;
        let [mut a, mut b] = [0, 1].map(|pattern| Mover::new(verbatim, pattern));
        let numbers = [0, 1].map(|pattern| verbatim.patterns[pattern].number_nodes(&|place| place));
        let mut seen = Interner::new();
        let mut is_new = |(in_a, in_b): &(Pre, Pre)| {
            let (of_a, fresh) = (in_a.key(&numbers[0]), seen.len());
            seen.intern(&[&[of_a.len() as u32], &*of_a, &in_b.key(&numbers[1])].concat()) as usize == fresh
        };
        let (mut found, start) = (Self::default(), (a.start(), b.start()));
        is_new(&start);
        let mut queue = VecDeque::from([(start, None)]);
        let mut trails: Vec<Trail<'_>> = Vec::new();
        while let Some(((in_a, in_b), trail)) = queue.pop_front() {
            let example = match (a.accepts(&in_a), b.accepts(&in_b)) {
                (true, false) => Some(&mut found.only_a),
                (false, true) => Some(&mut found.only_b),
                (true, true) => Some(&mut found.both),
                (false, false) => None,
            };
            if let Some(example) = example {
                example.get_or_insert_with(|| spell(&trails, trail));
            }
            if !found.could_learn(in_a.has_points(), in_b.has_points()) {
                continue;
            }
            for letter in &letters {
                let next = (a.move_on(&in_a, letter.input), b.move_on(&in_b, letter.input));
                effort.spend(LOOKUP_WORK + a.take_work() + b.take_work())?;
                if is_new(&next) {
                    queue.push_back((next, Some(trails.len())));
                    trails.push(Trail { before: trail, last: &letter.example });
                }
            }
        }
        Ok(found)
    }

    /// Whether the patterns match the same strings.
    pub fn is_equal(&self) -> bool {
        self.only_a.is_none() && self.only_b.is_none()
    }

    /// Whether a missing example can still follow, given which patterns have points left.
    fn could_learn(&self, a: bool, b: bool) -> bool {
        (a && self.only_a.is_none()) || (b && self.only_b.is_none()) || (a && b && self.both.is_none())
    }
}

/// A string, as the trail of all but its last letter.
struct Trail<'a> {
    before: Option<usize>,
    last: &'a [u8],
}

fn spell(trails: &[Trail<'_>], trail: Option<usize>) -> Vec<u8> {
    let way = core::iter::successors(trail, |&trail| trails[trail].before);
    let mut letters: Vec<&[u8]> = way.map(|trail| trails[trail].last).collect();
    letters.reverse();
    letters.concat()
}
