//! The memory that an iterator needs so as to stay linear.

use pointed_format::memo::{doomed, memo};

use super::search::Search;
use crate::dfa::Dfa;
use crate::encode::Points;

/// The size of an iterator's memory, in the format of [`pointed_format::memo`]. Most patterns need none.
#[derive(Clone, Copy, Debug, Default)]
pub struct Memo {
    /// The offsets that the memos of its machine and its keepers take.
    pub offsets: usize,
    /// The nodes on which doomed points can stand, if it keeps such points.
    pub nodes: Option<u32>,
}

impl Memo {
    /// All its offsets, on this host.
    pub fn total(self) -> usize {
        self.offsets + self.nodes.map_or(0, doomed)
    }
}

impl Search<'_> {
    /// For an iterator over its matches.
    pub fn memo(&self) -> Memo {
        let facts = self.blueprint.facts;
        if facts.from_start || (facts.to_end && self.blueprint.rules.len() == 1) {
            return Memo::default();
        }
        let unanchored: Option<&Dfa> = self.finders.unanchored.as_ref();
        self.memo_for(unanchored.filter(|_| self.finders.reverse.as_ref().is_some_and(|dfa| dfa.complete)), false)
    }

    /// For an iterator that runs `machine`. With `goes_on`, it does so after a failure too, as a lexer does.
    pub(super) fn memo_for(&self, machine: Option<&Dfa>, goes_on: bool) -> Memo {
        let (keepers, rules) = (&self.blueprint.keepers, &self.blueprint.rules);
        let has_bound = |points: &Points| {
            points.memos == 0
                && rules.iter().all(|rule| rule.max_symbols().is_some())
                && keepers.iter().all(|keeper| keeper.lead.is_some())
        };
        let points = self.points.filter(|_| !(machine.is_some_and(|dfa| dfa.complete) && keepers.is_empty()));
        if points.is_some_and(has_bound) {
            return Memo::default();
        }
        let offsets: usize = memo(machine.map_or(0, |dfa| far_states(dfa, goes_on)));
        Memo {
            offsets: offsets + points.map_or(0, |points| points.memos),
            nodes: points.map(|points| points.len as u32),
        }
    }
}

/// How many states can read without bound and give no output, of those that follow an output or, with `or_start`, the start.
fn far_states(dfa: &Dfa, or_start: bool) -> usize {
    #[derive(Clone, Copy, PartialEq)]
    enum Mark {
        New,
        Open,
        Near,
        Far,
    }
    let (mut marks, mut is_far): (Box<[Mark]>, Box<[bool]>) =
        (vec![Mark::New; dfa.states()].into(), vec![false; dfa.states()].into());
    let mut roots: Vec<u32> = if or_start { dfa.starts.to_vec() } else { Vec::new() };
    let mut index: usize = 0;
    while index < dfa.next.len() {
        if dfa.output[index] != 0 && dfa.next[index] != 0 {
            roots.push(dfa.next[index]);
        }
        index += 1;
    }
    marks[0] = Mark::Near;
    // Depth first. A state is far if it leads to one that is still open, or to a far one.
    let mut path: Vec<(usize, usize)> = Vec::new();
    for root in roots {
        path.extend((marks[root as usize] == Mark::New).then_some((root as usize, Dfa::LETTERS)));
        'path: while let Some((state, mut column)) = path.pop() {
            marks[state] = Mark::Open;
            while column < dfa.columns {
                let index: usize = state * dfa.columns + column;
                match marks[dfa.next[index] as usize] {
                    _ if dfa.output[index] != 0 => {}
                    Mark::New => {
                        path.extend([(state, column), (dfa.next[index] as usize, Dfa::LETTERS)]);
                        continue 'path;
                    }
                    Mark::Open | Mark::Far => is_far[state] = true,
                    Mark::Near => {}
                }
                column += 1;
            }
            marks[state] = if is_far[state] { Mark::Far } else { Mark::Near };
        }
    }
    is_far.iter().filter(|&&is_far| is_far).count()
}
