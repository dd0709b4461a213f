//! Moves the points of two patterns side by side, breadth first, so that a short difference is found
//! however large their DFAs are.

use super::states::States;
use super::{Effort, Mover, Refusal, Verbatim};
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
        let (mut a, mut b) = (Mover::new(verbatim, 0, effort)?, Mover::new(verbatim, 1, effort)?);
        let (mut a, mut b) = (States::new(&mut a, false, effort)?, States::new(&mut b, false, effort)?);
        let (mut found, mut pairs) = (Self::default(), Interner::new());
        pairs.intern(&[0, 0]);
        let mut trails = vec![Trail { before: None, last: &[] }];
        let mut pair = 0;
        while pair < pairs.len() {
            let [in_a, in_b] = [0, 1].map(|side| pairs.get(pair)[side] as usize);
            let example = match (a.met[in_a].1, b.met[in_b].1) {
                (true, false) => Some(&mut found.only_a),
                (false, true) => Some(&mut found.only_b),
                (true, true) => Some(&mut found.both),
                (false, false) => None,
            };
            if let Some(example) = example {
                example.get_or_insert_with(|| spell(&trails, pair));
            }
            if found.could_learn(a.met[in_a].0.has_points(), b.met[in_b].0.has_points()) {
                for letter in &letters {
                    let next = [a.next(in_a, letter.input, effort)?, b.next(in_b, letter.input, effort)?];
                    if pairs.intern(&next.map(|state| state as u32)) as usize == trails.len() {
                        trails.push(Trail { before: Some(pair), last: &letter.example });
                    }
                }
            }
            pair += 1;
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

/// The string that leads to a pair of states, as the pair before its last letter.
struct Trail<'a> {
    before: Option<usize>,
    last: &'a [u8],
}

fn spell(trails: &[Trail<'_>], trail: usize) -> Vec<u8> {
    let way = core::iter::successors(Some(trail), |&trail| trails[trail].before);
    let mut letters: Vec<&[u8]> = way.map(|trail| trails[trail].last).collect();
    letters.reverse();
    letters.concat()
}
