//! The memory that an iterator needs so as to stay linear.

use pointed_format::memo::{doomed, failed, memo, part};

use super::search::Search;
use crate::blueprint::Lettering;
use crate::dfa::Dfa;
use crate::encode::Points;
use crate::expression::Expr;

/// The size of an iterator's memory, in the format of [`pointed_format::memo`]. Most patterns need none.
#[derive(Clone, Copy, Debug, Default)]
pub struct Memo {
    /// The offsets that the memos of its machine and its keepers take.
    pub offsets: usize,
    /// The nodes on which doomed points can stand, if it keeps such points.
    pub nodes: Option<u32>,
    /// How many failed runs it then keeps too, as a lexer does.
    pub failures: usize,
}

impl Memo {
    /// All its offsets, on this host.
    pub fn total(self) -> usize {
        self.offsets + self.nodes.map_or(0, |nodes| doomed(nodes) + self.failures * failed(nodes))
    }
}

/// An iterator holds its memory, so a DFA with more runs to remember than this leaves that to the point-set engine, which
/// needs only a bit for each node. So many fit in an `AnyRegex`.
const MAX_RUNS: usize = 12;

/// The offsets that a lexer's failed runs may take, unless one alone needs more. The point-set engine is there for rules that have
/// too many states to count, and so too many to make room for.
const FAILED_ROOM: usize = 1_024;

/// The offsets that the rules of a set may claim, unless one alone needs more. A debug build keeps several copies of an iterator
/// on the stack.
const SET_ROOM: usize = 8_192;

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
        let runs: usize = machine.map_or(0, |dfa| far_states(dfa, true));
        match self.points.filter(|_| !(machine.is_some_and(|dfa| dfa.complete) && self.blueprint.keepers.is_empty())) {
            Some(points) => {
                let wanted: usize = runs.max(self.blueprint.rules.iter().map(in_loops).sum());
                Memo { failures: wanted.min(FAILED_ROOM / failed(points.len as u32)).max(1), ..self.doomed(points) }
            }
            None => Memo { offsets: memo(runs), ..Memo::default() },
        }
    }

    /// How many points a finder keeps from one chunk to the next, if it has this machine.
    pub fn places(&self, machine: Option<&Dfa>) -> usize {
        self.points.filter(|_| !machine.is_some_and(|dfa| dfa.complete)).map_or(0, |points| points.width)
    }

    /// Nothing, if no search can read without bound.
    fn doomed(&self, points: &Points) -> Memo {
        let nodes: Option<u32> = (!has_bound(self.blueprint, points)).then_some(points.len as u32);
        Memo { offsets: points.memos, nodes, failures: 0 }
    }
}

/// Whether no search for these rules, which have the keepers of `points`, can read without bound.
fn has_bound(lettering: &Lettering, points: &Points) -> bool {
    points.memos == 0
        && lettering.rules.iter().all(|rule| rule.max_symbols().is_some())
        && lettering.keepers.iter().all(|keeper| keeper.lead.is_some())
}

/// The memory of a lexer and that of `find_iter`, for rules that are no one program. `points` has the program of each.
pub(super) fn of_set(volumes: &[Lettering], points: &[Points]) -> [Memo; 2] {
    let mut first: usize = 0;
    let is_bounded: bool = volumes.iter().all(|volume| {
        first += volume.rules.len();
        has_bound(volume, &points[first - 1])
    });
    [true, false].map(|is_lexer| {
        // With twice the nodes, it is enough on a 32-bit target.
        let size = |points: &Points| part((2 * points.len as u32, points.width), points.memos, is_lexer);
        let most: usize = points.iter().map(size).fold(SET_ROOM, usize::max);
        Memo {
            offsets: if is_bounded { 0 } else { points.iter().map(size).sum::<usize>().min(most) },
            ..Memo::default()
        }
    })
}

/// The size of the parts of an expression that can be repeated without bound. So many runs can be in different places of them.
fn in_loops(expr: &Expr) -> usize {
    match expr {
        Expr::Repeat(body, count) if count.max.is_none() => body.size() as usize,
        Expr::Repeat(body, count) => in_loops(body) * count.copies() as usize,
        Expr::Graph(..) if expr.max_symbols().is_none() => expr.size() as usize,
        _ => expr.parts().iter().map(in_loops).sum(),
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
