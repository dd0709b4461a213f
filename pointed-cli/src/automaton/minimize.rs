//! The quotient by equal language.

use pointed_automata::Dfa;

use super::State;
use crate::numbering::Numbering;

/// Keeps the first state of each language, which preserves the breadth-first order.
pub fn minimize(states: Vec<State>) -> Vec<State> {
    let mut numbering = Numbering::new();
    let ids: Vec<usize> = as_dfa(&states).equivalence()[1..].iter().map(|&block| numbering.number(block)).collect();
    let mut minimal = Vec::new();
    for (mut state, &id) in states.into_iter().zip(&ids) {
        if id == minimal.len() {
            state.next.iter_mut().for_each(|next| *next = ids[*next]);
            minimal.push(state);
        }
    }
    minimal
}

/// The same states, after the dead one that a `Dfa` starts with.
fn as_dfa(states: &[State]) -> Dfa {
    let columns = Dfa::LETTERS + states[0].next.len();
    let mut next = vec![0; columns * (states.len() + 1)];
    let mut output = next.clone();
    for (state, row) in states.iter().zip((columns..).step_by(columns)) {
        output[row + Dfa::END] = state.accepts.into();
        for (entry, &target) in next[row + Dfa::LETTERS..].iter_mut().zip(&state.next) {
            *entry = target as u32 + 1;
        }
    }
    Dfa { columns, next: next.into(), output: output.into(), ..Dfa::default() }
}
