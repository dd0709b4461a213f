//! The quotient by equal language, by Hopcroft's partition refinement.
//!
//! Most entries lead to the dead state, so only the others are followed. That is sound once every
//! state that can give no output has been merged with the dead one.

use super::Dfa;
use crate::collections::{Interner, Words, zeros};

pub(crate) fn minimize(dfa: Dfa) -> Dfa {
    let partition = refine(&dfa);
    quotient(dfa, &partition)
}

#[cfg(feature = "inspect")]
impl Dfa {
    /// A number for each state, which two states share if they give the same outputs on every input.
    pub(crate) fn equivalence(&self) -> Box<[u32]> {
        refine(self).block_of
    }
}

impl Dfa {
    /// Whether a state besides the dead one can give no output.
    pub(super) fn has_dead_ends(&self) -> bool {
        first_blocks(self, &Incoming::new(self))[1..].contains(&0)
    }
}

fn refine(dfa: &Dfa) -> Partition {
    let incoming = Incoming::new(dfa);
    let mut partition = Partition::new(&first_blocks(dfa, &incoming));
    let mut waiting: Vec<u32> = (1..partition.blocks as u32).collect();
    // The entries into the splitter, as one linked list for each column.
    let mut heads = zeros(dfa.columns);
    let mut links = zeros(incoming.entries.len() + 1);
    let mut used = Words::default();
    while let Some(splitter) = waiting.pop() {
        let (mut member, end) = (partition.start[splitter as usize], partition.end[splitter as usize]);
        while member < end {
            let state = partition.members[member as usize] as usize;
            let mut edge = incoming.bounds[state] as usize;
            while edge < incoming.bounds[state + 1] as usize {
                let column = incoming.entries[edge].1 as usize;
                if heads[column] == 0 {
                    used.push(column as u32);
                }
                edge += 1;
                links[edge] = heads[column];
                heads[column] = edge as u32;
            }
            member += 1;
        }
        while used.len > 0 {
            used.len -= 1;
            let column = used.items[used.len] as usize;
            while heads[column] != 0 {
                let edge = heads[column] as usize;
                partition.mark(incoming.entries[edge - 1].0);
                heads[column] = links[edge];
            }
            partition.split(&mut waiting);
        }
    }
    partition
}

/// For each state but the dead one, the entries that lead to it, as a state and a column.
struct Incoming {
    bounds: Box<[u32]>,
    entries: Box<[(u32, u32)]>,
}

impl Incoming {
    fn new(dfa: &Dfa) -> Self {
        let states = dfa.states();
        let mut bounds = zeros(states + 2);
        let mut index = 0;
        while index < dfa.next.len() {
            bounds[dfa.next[index] as usize + 2] += 1;
            index += 1;
        }
        bounds[2] = 0;
        for state in 2..states + 2 {
            bounds[state] += bounds[state - 1];
        }
        let mut entries = vec![(0, 0); bounds[states + 1] as usize].into_boxed_slice();
        index = 0;
        while index < dfa.next.len() {
            let target = dfa.next[index] as usize;
            if target != 0 {
                entries[bounds[target + 1] as usize] = ((index / dfa.columns) as u32, (index % dfa.columns) as u32);
                bounds[target + 1] += 1;
            }
            index += 1;
        }
        Self { bounds, entries }
    }
}

/// Block 0 for the states that can give no output; the others by their row of outputs.
fn first_blocks(dfa: &Dfa, incoming: &Incoming) -> Box<[u32]> {
    let mut rows = Interner::new();
    let silent = &dfa.output[..dfa.columns];
    let mut blocks: Box<[u32]> =
        dfa.output.chunks(dfa.columns).map(|row| if row == silent { 0 } else { rows.intern(row) + 1 }).collect();
    let on_the_way = rows.len() as u32 + 1;
    let mut live: Vec<u32> = (0..blocks.len() as u32).filter(|&state| blocks[state as usize] != 0).collect();
    while let Some(state) = live.pop() {
        let mut edge = incoming.bounds[state as usize] as usize;
        while edge < incoming.bounds[state as usize + 1] as usize {
            let source = incoming.entries[edge].0;
            if blocks[source as usize] == 0 {
                blocks[source as usize] = on_the_way;
                live.push(source);
            }
            edge += 1;
        }
    }
    blocks
}

/// States in blocks. A block is `members[start..end]`, with its marked states first.
struct Partition {
    members: Box<[u32]>,
    place: Box<[u32]>,
    block_of: Box<[u32]>,
    start: Box<[u32]>,
    end: Box<[u32]>,
    marked: Box<[u32]>,
    touched: Words,
    blocks: usize,
}

impl Partition {
    fn new(block_of: &[u32]) -> Self {
        let states = block_of.len();
        let blocks = block_of.iter().max().map_or(1, |&last| last as usize + 1);
        let (mut start, mut members, mut place) = (zeros(states + 2), zeros(states), zeros(states));
        block_of.iter().for_each(|&block| start[block as usize + 1] += 1);
        (0..blocks).for_each(|block| start[block + 1] += start[block]);
        let mut end = start.clone();
        for (state, &block) in block_of.iter().enumerate() {
            place[state] = end[block as usize];
            members[place[state] as usize] = state as u32;
            end[block as usize] += 1;
        }
        Self {
            members,
            place,
            block_of: block_of.into(),
            start,
            end,
            marked: zeros(states + 2),
            touched: Words::default(),
            blocks,
        }
    }

    #[inline(always)]
    fn mark(&mut self, state: u32) {
        let block = self.block_of[state as usize] as usize;
        if self.end[block] - self.start[block] == 1 {
            return;
        }
        if self.marked[block] == 0 {
            self.touched.push(block as u32);
        }
        let (from, to) = (self.place[state as usize], self.start[block] + self.marked[block]);
        let other = self.members[to as usize];
        (self.members[from as usize], self.place[other as usize]) = (other, from);
        (self.members[to as usize], self.place[state as usize]) = (state, to);
        self.marked[block] += 1;
    }

    /// Parts the marked states from the rest of their blocks. The smaller part is the new block.
    fn split(&mut self, waiting: &mut Vec<u32>) {
        while self.touched.len > 0 {
            self.touched.len -= 1;
            let block = self.touched.items[self.touched.len] as usize;
            let (start, middle, end) = (self.start[block], self.start[block] + self.marked[block], self.end[block]);
            self.marked[block] = 0;
            if middle == end {
                continue;
            }
            let new = self.blocks;
            self.blocks += 1;
            if middle - start <= end - middle {
                (self.start[new], self.end[new], self.start[block]) = (start, middle, middle);
            } else {
                (self.start[new], self.end[new], self.end[block]) = (middle, end, middle);
            }
            let mut member = self.start[new];
            while member < self.end[new] {
                self.block_of[self.members[member as usize] as usize] = new as u32;
                member += 1;
            }
            waiting.push(new as u32);
        }
    }
}

/// One state for each block, numbered in the order of their discovery.
fn quotient(dfa: Dfa, partition: &Partition) -> Dfa {
    let mut number_of_block = zeros(partition.blocks);
    let mut renamed = zeros(dfa.states());
    let mut kept = vec![0];
    for (state, &block) in partition.block_of.iter().enumerate() {
        if block != 0 && number_of_block[block as usize] == 0 {
            number_of_block[block as usize] = kept.len() as u32;
            kept.push(state);
        }
        renamed[state] = number_of_block[block as usize];
    }
    if kept.len() == dfa.states() {
        return dfa;
    }
    let (mut next, mut output) = (zeros(kept.len() * dfa.columns), zeros(kept.len() * dfa.columns));
    for (new, old) in kept.into_iter().enumerate() {
        let mut column = 0;
        while column < dfa.columns {
            next[new * dfa.columns + column] = renamed[dfa.next[old * dfa.columns + column] as usize];
            output[new * dfa.columns + column] = dfa.output[old * dfa.columns + column];
            column += 1;
        }
    }
    let starts = dfa.starts.iter().map(|&start| renamed[start as usize]).collect();
    Dfa { next, output, starts, ..dfa }
}
