//! The quotient by equal language, by Hopcroft's partition refinement.

use std::collections::BTreeMap;

use super::State;
use crate::numbering::Numbering;

/// Keeps the first state of each language, which preserves the breadth-first order.
pub fn minimize(states: Vec<State>) -> Vec<State> {
    let mut numbering = Numbering::new();
    let ids: Vec<usize> = language_blocks(&states).into_iter().map(|block| numbering.number(block)).collect();
    let mut minimal = Vec::new();
    for (mut state, &id) in states.into_iter().zip(&ids) {
        if id == minimal.len() {
            state.next.iter_mut().for_each(|next| *next = ids[*next]);
            minimal.push(state);
        }
    }
    minimal
}

fn language_blocks(states: &[State]) -> Vec<usize> {
    let mut arrivals = vec![Vec::new(); states.len()];
    for (source, state) in states.iter().enumerate() {
        state.next.iter().enumerate().for_each(|(letter, &next)| arrivals[next].push((letter, source)));
    }
    let mut partition = Partition {
        blocks: vec![(0..states.len()).collect()],
        block_of: vec![0; states.len()],
        index_of: (0..states.len()).collect(),
        pending: Vec::new(),
    };
    partition.split((0..states.len()).filter(|&state| states[state].accepts));
    while let Some(splitter) = partition.pending.pop() {
        let mut sources = vec![Vec::new(); states[0].next.len()];
        for &(letter, source) in partition.blocks[splitter].iter().flat_map(|&state| &arrivals[state]) {
            sources[letter].push(source);
        }
        sources.into_iter().filter(|sources| !sources.is_empty()).for_each(|sources| partition.split(sources));
    }
    partition.block_of
}

struct Partition {
    blocks: Vec<Vec<usize>>,
    block_of: Vec<usize>,
    /// Where each state stands in its block.
    index_of: Vec<usize>,
    /// The blocks that may yet split others.
    pending: Vec<usize>,
}

impl Partition {
    /// Parts the `marked` states of each block from its others.
    fn split(&mut self, marked: impl IntoIterator<Item = usize>) {
        let mut by_block = BTreeMap::<usize, Vec<usize>>::new();
        marked.into_iter().for_each(|state| by_block.entry(self.block_of[state]).or_default().push(state));
        for (block, mut half) in by_block {
            let members = &mut self.blocks[block];
            if half.len() == members.len() {
                continue;
            }
            for &state in &half {
                let index = self.index_of[state];
                members.swap_remove(index);
                members.get(index).into_iter().for_each(|&moved| self.index_of[moved] = index);
            }
            // The new block is always the smaller, which is the one that must be looked at again.
            if half.len() > members.len() {
                std::mem::swap(&mut half, members);
                members.iter().enumerate().for_each(|(index, &state)| self.index_of[state] = index);
            }
            for (index, &state) in half.iter().enumerate() {
                (self.block_of[state], self.index_of[state]) = (self.blocks.len(), index);
            }
            self.pending.push(self.blocks.len());
            self.blocks.push(half);
        }
    }
}
