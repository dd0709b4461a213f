//! The states that move can reach, up to an admissible relation.

use super::read_back::read_back;
use super::{Effort, Mover, Pre, Refusal, Sample, Verbatim};
use crate::collections::{Interner, zeros};
use crate::dfa::Dfa;

/// The steps that looking up a state stands for.
pub(super) const LOOKUP_WORK: usize = 24;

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
    /// Explores the first pattern.
    pub fn new(
        verbatim: &Verbatim<'_>,
        letters: &[Sample],
        relation: Relation,
        effort: &mut Effort,
    ) -> Result<Self, Refusal> {
        let (pattern, mut mover) = (&verbatim.patterns[0], Mover::new(verbatim, 0));
        let terms = (relation != Relation::Identity).then(|| read_back(&pattern.root, effort)).transpose()?;
        let numbers = pattern.number_nodes(&|place| terms.as_ref().map_or(place, |terms| terms[place as usize]));
        let mut keys = Interner::new();
        let mut intern = |pre: Pre, met_on, states: &mut Vec<State>| {
            let id = keys.intern(&pre.key(&numbers)) as usize;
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
            for (index, letter) in letters.iter().enumerate() {
                let next = intern(mover.move_on(&states[current].pre, letter.input), Some(index), &mut states);
                states[current].next.push(next);
                effort.spend(LOOKUP_WORK + mover.take_work())?;
            }
            current += 1;
        }
        let graph = Self { states };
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
