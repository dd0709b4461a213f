//! The automaton of the states that move can reach, up to an admissible relation.

mod alphabet;
mod labels;
mod minimize;

pub use alphabet::Alphabet;
pub use labels::Labels;
pub use minimize::minimize;

use crate::budget::Budget;
use crate::failure::Failure;
use crate::numbering::Numbering;
use crate::points::{Mover, Pre, ReadBack};
use crate::written::Written;

/// The steps that looking up a state stands for.
pub const LOOKUP_WORK: usize = 24;

/// When two pointed expressions count as one state.
#[derive(Clone, Copy, PartialEq)]
pub enum Relation {
    /// They have the same points.
    Identity,
    ReadBack,
    /// They match the same strings. This gives the minimal DFA.
    Language,
}

pub struct State {
    /// The first of its class that a breadth-first search meets.
    pub pre: Pre,
    /// The letter on which the search met it.
    pub met_on: Option<usize>,
    pub accepts: bool,
    /// The successor on each letter.
    pub next: Vec<usize>,
}

/// The states in breadth-first order, with the dead one if some letter leads there.
pub fn explore(
    written: &Written,
    mover: &mut Mover,
    alphabet: &Alphabet,
    relation: Relation,
    budget: &mut Budget,
) -> Result<Vec<State>, Failure> {
    let read_back = (relation != Relation::Identity).then(|| ReadBack::new(written, budget)).transpose()?;
    let mut numbering = Numbering::new();
    let mut intern = |pre: Pre, met_on, states: &mut Vec<State>| {
        let id = numbering.number(read_back.as_ref().map_or_else(|| pre.clone(), |read_back| read_back.key(&pre)));
        if id == states.len() {
            states.push(State { pre, met_on, accepts: false, next: Vec::new() });
        }
        id
    };
    let mut states = Vec::new();
    intern(mover.start(), None, &mut states);
    let mut current = 0;
    while current < states.len() {
        states[current].accepts = mover.accepts(&states[current].pre);
        for (index, letter) in alphabet.letters.iter().enumerate() {
            let next = intern(mover.move_on(&states[current].pre, letter.input), Some(index), &mut states);
            states[current].next.push(next);
            budget.spend(LOOKUP_WORK + mover.take_work())?;
        }
        current += 1;
    }
    Ok(if relation == Relation::Language { minimize(states) } else { states })
}
