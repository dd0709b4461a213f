//! Registers for tags, after Borsotti and Trofimovich, "A closer look at TDFA".
//!
//! Points that disagree about a slot need a register each. A state numbers the versions of each
//! slot in the order of its points, so the first point always finds its slots in the first
//! registers, and a pattern that never has two points needs no others. A state's register data
//! lists `point, slot, version` wherever the version is not zero.

use super::broadcast::Point;
use crate::collections::{Interner, Words, sort_by_key};

const HERE: u32 = pointed_format::machine::HERE as u32;
/// Registers are on the stack, so a machine that needs more is given up.
const MAX_REGISTERS: usize = 16_384;

pub(super) struct Registers {
    slots: u32,
    /// Numbers the registers after the slots, by `[slot, version]`.
    extra: Interner,
    /// The pairs that the next action will hold.
    pending: Words,
    lists: Interner,
    /// The steps that are left of the budget. One move can be dear, so they are taken beforehand.
    allowance: Option<usize>,
    offsets: Vec<u32>,
}

impl Registers {
    pub(super) fn new(slots: usize, work: usize) -> Self {
        Self {
            slots: slots as u32,
            extra: Interner::new(),
            pending: Words::default(),
            lists: Interner::new(),
            allowance: Some(work),
            offsets: Vec::new(),
        }
    }

    pub(super) fn count(&self) -> usize {
        self.slots as usize + self.extra.len()
    }

    /// The steps that were taken, of so many.
    pub(super) fn work(&self, allowed: usize) -> usize {
        allowed - self.allowance.unwrap_or(0)
    }

    /// Whether some move was too dear to make, so that the actions are of no use.
    pub(super) fn gave_up(&self) -> bool {
        self.allowance.is_none() || self.count() > MAX_REGISTERS
    }

    fn spend(&mut self, work: usize) -> Option<()> {
        self.allowance = self.allowance?.checked_sub(work);
        self.allowance.map(drop)
    }

    fn register(&mut self, slot: u32, version: u32) -> u32 {
        match version {
            0 => slot,
            HERE => HERE,
            _ => self.slots + self.extra.intern(&[slot, version]),
        }
    }

    /// Appends the register data of the state that `moved` forms to `key`, and prepares the
    /// assignments that lead there.
    pub(super) fn advance(&mut self, held: &[u32], moved: &[Point], trails: &[u32], key: &mut Words) -> Option<()> {
        // Each slot that a point does not hold in version 0, with the point and the version.
        let mut odd = Vec::new();
        let mut index = 0;
        while index < moved.len() {
            if moved[index].trail != 0 || !held.is_empty() {
                self.spend(held.len() / 3 + 8 * trails[moved[index].trail as usize + 2] as usize)?;
                versions(held, moved[index], trails, &mut |slot, version| odd.push((slot, index, version)));
            }
            index += 1;
        }
        if odd.is_empty() {
            return Some(());
        }
        sort_by_key(&mut odd, &|entry| entry.0.into());
        let mut assignments = Vec::new();
        let mut sources = Vec::new();
        self.spend(8 * odd.len())?;
        for alike in odd.chunk_by(|a, b| a.0 == b.0) {
            let slot = alike[0].0;
            sources.clear();
            self.spend(moved.len() * (4 + alike.len() / 8))?;
            let (mut index, mut listed) = (0, 0);
            while index < moved.len() {
                let mut source = 0;
                while listed < alike.len() && alike[listed].1 == index {
                    source = alike[listed].2;
                    listed += 1;
                }
                let version = sources.iter().position(|&other| other == source).unwrap_or(sources.len());
                if version == sources.len() {
                    sources.push(source);
                    if source != version as u32 {
                        assignments.push((self.register(slot, version as u32), self.register(slot, source)));
                    }
                }
                if version != 0 {
                    key.push(index as u32);
                    key.push(slot);
                    key.push(version as u32);
                }
                index += 1;
            }
        }
        self.order(assignments)
    }

    /// Orders simultaneous assignments so that no register is overwritten before it is read.
    fn order(&mut self, mut assignments: Vec<(u32, u32)>) -> Option<()> {
        while let Some(&(blocked, _)) = assignments.first() {
            let free =
                assignments.iter().position(|&(target, _)| assignments.iter().all(|&(_, source)| source != target));
            self.spend(assignments.len() * free.map_or(assignments.len(), |index| index + 1))?;
            let (target, source) = match free {
                Some(index) => assignments.remove(index),
                None => {
                    let spare = self.register(0, 1);
                    assignments.iter_mut().filter(|pair| pair.1 == blocked).for_each(|pair| pair.1 = spare);
                    (spare, blocked)
                }
            };
            self.pending.push(target);
            self.pending.push(source);
        }
        Some(())
    }

    /// The offset of the list that puts the slots of a trailing point in the first registers.
    pub(super) fn finish(&mut self, held: &[u32], end: Point, trails: &[u32], data: &mut Vec<u16>) -> u32 {
        let mut list = vec![0];
        versions(held, end, trails, &mut |slot, version| list.extend([slot, self.register(slot, version)]));
        list[0] = list.len() as u32 / 2;
        self.store(&list, data)
    }

    /// The offset of the action made of a finish and the prepared assignments; zero if empty.
    pub(super) fn action(&mut self, finish: u32, data: &mut Vec<u16>) -> u32 {
        if finish == 0 && self.pending.len == 0 {
            return 0;
        }
        let action = [&[finish, self.pending.len as u32 / 2], self.pending.as_slice()].concat();
        self.pending.len = 0;
        self.store(&action, data)
    }

    fn store(&mut self, words: &[u32], data: &mut Vec<u16>) -> u32 {
        let id = self.lists.intern(words) as usize;
        if id == self.offsets.len() {
            self.offsets.push(data.len() as u32);
            data.extend(words.iter().map(|&word| word as u16));
        }
        self.offsets[id]
    }
}

/// Reports the versions that a point inherits, and then the tags that it has just passed.
fn versions(held: &[u32], point: Point, trails: &[u32], report: &mut dyn FnMut(u32, u32)) {
    let mut i = 0;
    while i < held.len() {
        if held[i] == point.origin {
            report(held[i + 1], held[i + 2]);
        }
        i += 3;
    }
    let mut trail = point.trail as usize;
    while trail != 0 {
        report(trails[trail], HERE);
        trail = trails[trail + 1] as usize;
    }
}
