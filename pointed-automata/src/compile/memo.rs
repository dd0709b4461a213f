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
    /// Whether it then keeps the points of a failed run too, as a lexer does.
    pub has_failed: bool,
}

impl Memo {
    /// All its offsets, on this host.
    pub fn total(self) -> usize {
        self.offsets + self.nodes.map_or(0, doomed) * (1 + usize::from(self.has_failed))
    }
}

/// An iterator holds its memory, so a DFA with more runs to remember than this leaves that to the point-set engine, which
/// needs only a bit for each node. So many fit in an `AnyRegex`.
const MAX_RUNS: usize = 12;

impl Search<'_> {
    /// How many runs of its DFAs an iterator may have to remember, if they need no help.
    fn runs(&self) -> Option<usize> {
        let facts = self.blueprint.facts;
        if facts.from_start || (facts.to_end && self.blueprint.rules.len() == 1) {
            return Some(0);
        }
        let is_complete = |dfa: &&Dfa| dfa.complete && self.blueprint.keepers.is_empty();
        self.finders.reverse.as_ref().filter(is_complete)?;
        self.finders.unanchored.as_ref().filter(is_complete).map(|dfa| far_states(dfa, false))
    }

    /// Whether an iterator is better off with the point-set engine.
    pub(super) fn wants_points(&self) -> bool {
        self.runs().is_none_or(|runs| runs > MAX_RUNS)
    }

    /// For an iterator over its matches.
    pub fn memo(&self) -> Memo {
        match self.points.filter(|_| self.wants_points()) {
            Some(points) => self.doomed(points),
            None => Memo { offsets: memo(self.runs().unwrap_or(0)), ..Memo::default() },
        }
    }

    /// For a lexer that runs `machine`. It goes on after a failure too, and must say how far that has read.
    pub(super) fn lexer_memo(&self, machine: Option<&Dfa>) -> Memo {
        let offsets: usize = memo(machine.map_or(0, |dfa| far_states(dfa, true)));
        match self.points.filter(|_| !(machine.is_some_and(|dfa| dfa.complete) && self.blueprint.keepers.is_empty())) {
            Some(points) => {
                let own: Memo = self.doomed(points);
                own.nodes.map_or(own, |_| Memo { offsets: own.offsets + offsets, has_failed: true, ..own })
            }
            None => Memo { offsets, ..Memo::default() },
        }
    }

    /// How many points a finder keeps from one chunk to the next, if it has this machine.
    pub fn places(&self, machine: Option<&Dfa>) -> usize {
        self.points.filter(|_| !machine.is_some_and(|dfa| dfa.complete)).map_or(0, |points| points.width)
    }

    /// Nothing, if no search can read without bound.
    fn doomed(&self, points: &Points) -> Memo {
        let has_bound: bool = points.memos == 0
            && self.blueprint.rules.iter().all(|rule| rule.max_symbols().is_some())
            && self.blueprint.keepers.iter().all(|keeper| keeper.lead.is_some());
        Memo { offsets: points.memos, nodes: (!has_bound).then_some(points.len as u32), has_failed: false }
    }
}

/// How many states can read without bound and give no output, of those that follow an output or, with `or_start`, the start.
fn far_states(dfa: &Dfa, or_start: bool) -> usize {
    let mut roots: Vec<u32> = if or_start { dfa.starts.to_vec() } else { Vec::new() };
    let mut index: usize = 0;
    while index < dfa.next.len() {
        if dfa.output[index] != 0 && dfa.next[index] != 0 {
            roots.push(dfa.next[index]);
        }
        index += 1;
    }
    dfa.far_states(roots)
}
