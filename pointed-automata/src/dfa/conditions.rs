//! What a point waits for, compactly.
//!
//! An obligation is a state of a look-around's machine and a sign. A condition is a set of obligations, and has a
//! number.

use super::{Dfa, Keeper};
use crate::collections::Interner;
use crate::symbol::Gate;

/// The condition with no obligation.
pub(super) const FREE: u32 = 0;

/// An obligation is `gate << GATE | state << 1 | negative`.
const GATE: u32 = 17;
const UNKNOWN: u32 = u32::MAX;
const FAILED: u32 = u32::MAX - 1;

pub(super) struct Conditions<'a> {
    keepers: &'a [Keeper],
    sets: Interner,
    /// What each condition becomes on each column, where that has been asked.
    moves: Vec<u32>,
    columns: usize,
    pub(super) work: usize,
}

impl<'a> Conditions<'a> {
    /// Each keeper that is asked about must have a machine that reads forwards.
    pub(super) fn new(keepers: &'a [Keeper], columns: usize) -> Self {
        let mut sets = Interner::new();
        sets.intern(&[]);
        Self { keepers, sets, moves: Vec::new(), columns, work: 0 }
    }

    /// The condition of a point that passes a gate whose machine is in the state `past`, unless it fails at once.
    pub(super) fn oblige(&mut self, condition: u32, gate: Gate, past: u32) -> Option<u32> {
        let machine = self.keepers[gate.id as usize].forwards.as_ref()?;
        let state = machine.entry(past, self.columns).0;
        if state == 0 {
            return gate.negative.then_some(condition);
        }
        let mut set = self.sets.get(condition as usize).to_vec();
        add(&mut set, gate.id << GATE | state << 1 | u32::from(gate.negative))?;
        self.work += 24 + 4 * set.len();
        Some(self.sets.intern(&set))
    }

    /// Moves each obligation over a column. One that is met is dropped, and one that fails kills the point.
    pub(super) fn step(&mut self, condition: u32, column: usize) -> Option<u32> {
        if condition == FREE {
            return Some(FREE);
        }
        let index = condition as usize * self.columns + column;
        if index >= self.moves.len() {
            self.work += (self.sets.len() * self.columns - self.moves.len()) / 2;
            self.moves.resize(self.sets.len() * self.columns, UNKNOWN);
        }
        if self.moves[index] == UNKNOWN {
            self.moves[index] = self.work_out(condition, column).unwrap_or(FAILED);
        }
        Some(self.moves[index]).filter(|&moved| moved != FAILED)
    }

    fn work_out(&mut self, condition: u32, column: usize) -> Option<u32> {
        let mut moved = Vec::new();
        self.work += 16;
        for &obligation in self.sets.get(condition as usize) {
            self.work += 12;
            let (gate, negative) = (obligation >> GATE, obligation & 1 == 1);
            let machine: &Dfa = self.keepers[gate as usize].forwards.as_ref()?;
            match machine.entry(obligation >> 1 & 0xFFFF, column) {
                (0, output) => ((output != 0) != negative).then_some(())?,
                (next, _) => add(&mut moved, gate << GATE | next << 1 | obligation & 1)?,
            }
        }
        Some(self.sets.intern(&moved))
    }

    /// Whether `stronger` has every obligation of `weaker`.
    pub(super) fn includes(&mut self, stronger: u32, weaker: u32) -> bool {
        if stronger == weaker || weaker == FREE {
            return true;
        }
        let (all, some) = (self.sets.get(stronger as usize), self.sets.get(weaker as usize));
        self.work += 6 + 2 * some.len();
        some.len() < all.len() && some.iter().all(|obligation| all.contains(obligation))
    }
}

/// Adds to a sorted set, unless it has the opposite obligation.
fn add(set: &mut Vec<u32>, obligation: u32) -> Option<()> {
    let place = set.partition_point(|&other| other >> 1 < obligation >> 1);
    match set.get(place) {
        Some(&other) if other >> 1 == obligation >> 1 => return (other == obligation).then_some(()),
        _ => set.insert(place, obligation),
    }
    Some(())
}
