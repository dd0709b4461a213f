//! From which states of an NFA some further input leads to a full match.
//!
//! An assertion depends only on the kinds of the bytes on either side, so this is reachability
//! over a state and those two kinds. The exception is a Unicode word boundary beside a byte that
//! is not ASCII; the caller says what to assume there, and so gets a lower or an upper bound.

use regex_automata::{
    nfa::thompson::{NFA, State, Transition},
    util::{
        look::{Look, LookSet},
        primitives::StateID,
    },
};

/// A sample of each kind of neighbour; the first is the edge of the input.
const KINDS: [&[u8]; 6] = [b"", b"\n", b"\r", b"a", b" ", b"\xFF"];
const EDGE: usize = 0;
const NOT_ASCII: usize = 5;

/// A set of pairs of kinds: the one before an offset, and the one after.
type Contexts = u64;

enum Edge {
    /// Reads nothing, and is open in these contexts.
    Gate(Contexts),
    /// Reads a byte of this kind.
    Byte(usize),
}

/// For each state, the contexts in which it can reach a match at the end of the input.
pub struct Continuations(Vec<Contexts>);

impl Continuations {
    pub fn new(nfa: &NFA, doubtful_boundaries_hold: bool) -> Self {
        let mut incoming: Vec<Vec<_>> = nfa.states().iter().map(|_| Vec::new()).collect();
        let mut pending = Vec::new();
        for (source, state) in nfa.states().iter().enumerate() {
            if let State::Match { .. } = state {
                pending.push((source, followed_by(EDGE)));
            }
            for (target, edge) in edges(nfa, state, doubtful_boundaries_hold) {
                incoming[target].push((source, edge));
            }
        }

        let mut live = vec![0; incoming.len()];
        while let Some((state, contexts)) = pending.pop() {
            if contexts & !live[state] == 0 {
                continue;
            }
            live[state] |= contexts;
            pending.extend(incoming[state].iter().map(|(source, edge)| match *edge {
                Edge::Gate(open) => (*source, contexts & open),
                Edge::Byte(kind) if contexts & preceded_by(kind) != 0 => (*source, followed_by(kind)),
                Edge::Byte(_) => (*source, 0),
            }));
        }
        Self(live)
    }

    /// Whether the states that `prefix` led to can go on to a full match.
    pub fn exist(&self, states: &[StateID], prefix: &[u8]) -> bool {
        let contexts = preceded_by(prefix.last().map_or(EDGE, |&byte| kind(byte)));
        states.iter().any(|&state| self.0[state] & contexts != 0)
    }
}

fn edges(nfa: &NFA, state: &State, doubtful_boundaries_hold: bool) -> Vec<(StateID, Edge)> {
    let free = |next: &StateID| (*next, Edge::Gate(Contexts::MAX));
    let reads = |&Transition { start, end, next }: &Transition| {
        // All bytes past ASCII are of one kind, so the first stands for the rest.
        let mut kinds = Vec::from_iter((start..=end.min(start.max(0x80))).map(kind));
        kinds.sort_unstable();
        kinds.dedup();
        kinds.into_iter().map(move |kind| (next, Edge::Byte(kind)))
    };
    match state {
        State::ByteRange { trans } => reads(trans).collect(),
        State::Sparse(table) => table.transitions.iter().flat_map(reads).collect(),
        State::Dense(table) => {
            (0..=u8::MAX).filter_map(|byte| Some((table.matches_byte(byte)?, Edge::Byte(kind(byte))))).collect()
        }
        State::Look { look, next } => {
            vec![(*next, Edge::Gate(where_holds(nfa, *look, doubtful_boundaries_hold)))]
        }
        State::Union { alternates } => alternates.iter().map(free).collect(),
        State::BinaryUnion { alt1, alt2 } => vec![free(alt1), free(alt2)],
        State::Capture { next, .. } => vec![free(next)],
        State::Fail | State::Match { .. } => Vec::new(),
    }
}

fn where_holds(nfa: &NFA, look: Look, doubtful_boundaries_hold: bool) -> Contexts {
    let is_unicode = LookSet::singleton(look).contains_word_unicode();
    let mut contexts = 0;
    for (before, left) in KINDS.into_iter().enumerate() {
        for (after, right) in KINDS.into_iter().enumerate() {
            let holds = if is_unicode && (before == NOT_ASCII || after == NOT_ASCII) {
                doubtful_boundaries_hold
            } else {
                nfa.look_matcher().matches(look, &[left, right].concat(), left.len())
            };
            if holds {
                contexts |= preceded_by(before) & followed_by(after);
            }
        }
    }
    contexts
}

/// An index into `KINDS`.
fn kind(byte: u8) -> usize {
    match byte {
        b'\n' => 1,
        b'\r' => 2,
        b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'_' => 3,
        0..=0x7F => 4,
        _ => NOT_ASCII,
    }
}

/// The set is a square of bits, with a byte for each kind before and a bit for each kind after.
fn preceded_by(kind: usize) -> Contexts {
    0xFF << (8 * kind)
}

fn followed_by(kind: usize) -> Contexts {
    0x0101_0101_0101_0101 << kind
}
