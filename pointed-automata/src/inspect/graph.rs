//! The states that move can reach, up to an admissible relation.

use super::states::States;
use super::{Effort, Mover, Pre, Refusal, Sample};
use crate::collections::{Interner, zeros};
use crate::dfa::Dfa;

/// When two pointed expressions count as one state.
#[derive(Clone, Copy, PartialEq)]
pub enum Relation {
    /// They have the same points.
    Identity,
    /// They have the same expressions left to match.
    ReadBack,
    /// They match the same strings. This gives the minimal DFA.
    Language,
}

/// A class of pointed expressions.
pub struct State {
    /// The first of them that a breadth-first search meets.
    pub pre: Pre,
    /// The letter on which the search met it.
    pub met_on: Option<usize>,
    /// Whether the input may end here.
    pub accepts: bool,
    /// The successor on each letter.
    pub next: Vec<usize>,
}

/// The paper's DFA, with a pointed expression for each state.
pub struct Graph {
    /// The states in breadth-first order, with the dead one if some letter leads there.
    pub states: Vec<State>,
}

impl Graph {
    /// Explores a pattern.
    pub fn new(
        mover: &mut Mover<'_>,
        letters: &[Sample],
        relation: Relation,
        effort: &mut Effort,
    ) -> Result<Self, Refusal> {
        let mut found = States::new(mover, relation != Relation::Identity, effort)?;
        let (mut rows, mut met_on) = (Vec::new(), vec![None]);
        while rows.len() < found.met.len() {
            let mut row = Vec::new();
            for (index, letter) in letters.iter().enumerate() {
                row.push(found.next(rows.len(), letter.input, effort)?);
                met_on.resize(found.met.len(), Some(index));
            }
            rows.push(row);
        }
        let states = found.met.into_iter().zip(met_on).zip(rows);
        let graph = Self {
            states: states.map(|(((pre, accepts), met_on), next)| State { pre, met_on, accepts, next }).collect(),
        };
        Ok(if relation == Relation::Language { graph.minimal() } else { graph })
    }

    /// Keeps the first state of each language, which preserves the breadth-first order.
    pub fn minimal(self) -> Self {
        let mut numbers = Interner::new();
        let ids: Vec<usize> =
            self.dfa().equivalence()[1..].iter().map(|&block| numbers.intern(&[block]) as _).collect();
        let mut states = Vec::new();
        for (mut state, &id) in self.states.into_iter().zip(&ids) {
            if id == states.len() {
                state.next.iter_mut().for_each(|next| *next = ids[*next]);
                states.push(state);
            }
        }
        Self { states }
    }

    /// The same states, after the dead one that a `Dfa` starts with.
    fn dfa(&self) -> Dfa {
        let columns = Dfa::LETTERS + self.states[0].next.len();
        let mut next = zeros(columns * (self.states.len() + 1));
        let mut output = next.clone();
        for (state, row) in self.states.iter().zip((columns..).step_by(columns)) {
            output[row + Dfa::END] = state.accepts.into();
            for (entry, &target) in next[row + Dfa::LETTERS..].iter_mut().zip(&state.next) {
                *entry = target as u32 + 1;
            }
        }
        Dfa { columns, next, output, ..Dfa::default() }
    }
}
