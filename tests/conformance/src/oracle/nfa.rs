//! Every offset at which a match can end, by a plain simulation of `regex-automata`'s NFA.
//!
//! That crate's own overlapping search needs a DFA, which gives up on Unicode word boundaries.

use regex_automata::{
    nfa::thompson::{Compiler, NFA, State},
    util::primitives::StateID,
};
use regex_syntax::hir::Hir;

use crate::Flavour;

pub struct Nfa {
    pub(super) graph: NFA,
    flavour: Flavour,
}

/// The simulation at one offset.
pub(super) struct Step {
    /// The states that the last byte led to, before any assertion at this offset is tried.
    pub arrivals: Vec<StateID>,
    pub accepts: bool,
}

impl Nfa {
    pub fn new(hir: &Hir, flavour: Flavour) -> Self {
        let graph = Compiler::new().build_from_hir(hir).expect("the pattern is small");
        Self { graph, flavour }
    }

    /// The ends of all matches, in order.
    pub fn ends(&self, haystack: &[u8]) -> Vec<usize> {
        self.accepting(haystack, 0, false)
    }

    /// The ends of the matches that begin at `start`, in order.
    pub fn ends_from(&self, haystack: &[u8], start: usize) -> Vec<usize> {
        self.accepting(haystack, start, true)
    }

    fn accepting(&self, haystack: &[u8], start: usize, anchored: bool) -> Vec<usize> {
        let splits_text = |at: usize| self.flavour == Flavour::Text && matches!(haystack.get(at), Some(0x80..=0xBF));
        let steps = (start..).zip(self.run(haystack, start, anchored));
        steps.filter(|(at, step)| step.accepts && !splits_text(*at)).map(|(at, _)| at).collect()
    }

    /// A step for each offset from `start`. An anchored run stops when no state is left.
    pub(super) fn run(&self, haystack: &[u8], start: usize, anchored: bool) -> Vec<Step> {
        let mut steps = Vec::new();
        let mut arrivals = Vec::new();
        for at in start..=haystack.len() {
            if at == start || !anchored {
                arrivals.push(self.graph.start_anchored());
            } else if arrivals.is_empty() {
                break;
            }
            let (accepts, moved) = self.advance(&arrivals, haystack, at);
            steps.push(Step { arrivals, accepts });
            arrivals = moved;
        }
        steps
    }

    /// Whether the states that `haystack` led to accept, if nothing follows it.
    pub(super) fn accepts_at_end(&self, states: &[StateID], haystack: &[u8]) -> bool {
        self.advance(states, haystack, haystack.len()).0
    }

    /// Whether `states` accept at this offset, and where the byte there takes them.
    fn advance(&self, states: &[StateID], haystack: &[u8], at: usize) -> (bool, Vec<StateID>) {
        let byte = haystack.get(at).copied();
        let mut visited = vec![false; self.graph.states().len()];
        let (mut pending, mut moved, mut accepts) = (states.to_vec(), Vec::new(), false);
        while let Some(id) = pending.pop() {
            if std::mem::replace(&mut visited[id], true) {
                continue;
            }
            match self.graph.state(id) {
                State::ByteRange { trans } => {
                    moved.extend(byte.filter(|&b| trans.matches_byte(b)).map(|_| trans.next));
                }
                State::Sparse(table) => moved.extend(byte.and_then(|b| table.matches_byte(b))),
                State::Dense(table) => moved.extend(byte.and_then(|b| table.matches_byte(b))),
                State::Look { look, next } => {
                    if self.graph.look_matcher().matches(*look, haystack, at) {
                        pending.push(*next);
                    }
                }
                State::Union { alternates } => pending.extend(alternates),
                State::BinaryUnion { alt1, alt2 } => pending.extend([alt1, alt2]),
                State::Capture { next, .. } => pending.push(*next),
                State::Match { .. } => accepts = true,
                State::Fail => {}
            }
        }
        (accepts, moved)
    }
}
