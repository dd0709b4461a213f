//! A DFA as a list of edges, which takes the least flash once a machine has a few dozen.

use pointed_format::edges::{AT_END, FLAGS, LAST};

use crate::alphabet::{Alphabet, Unit};
use crate::dfa::Dfa;

/// A DFA in the format of [`pointed_format::edges`].
#[derive(Clone, Debug)]
pub struct Edges {
    /// The edges.
    pub edges: Vec<u8>,
    /// Bytes in an edge.
    pub width: usize,
    /// The first and last symbol of each range.
    pub ranges: Vec<u8>,
    /// The first state.
    pub start: u8,
}

impl Edges {
    /// Encodes a DFA, if it has one first state and all its numbers fit in a byte.
    pub fn new(dfa: &Dfa, alphabet: &Alphabet) -> Option<Self> {
        if dfa.states() > 256 || matches!(alphabet.unit, Unit::BytesInContext(_)) {
            return None;
        }
        let mut ranges: Vec<[u8; 2]> = Vec::new();
        let mut test = |range: [u8; 2]| {
            if !ranges.contains(&range) {
                ranges.push(range);
            }
            u8::try_from(ranges.iter().position(|&other| other == range)?).ok().filter(|&index| index < AT_END)
        };
        // Each edge's test, and for an edge on symbols its next state, and its output.
        let mut edges: Vec<(u8, Option<u32>, u32)> = Vec::new();
        let mut firsts = Vec::new();
        for state in 0..dfa.states() as u32 {
            firsts.push(u8::try_from(edges.len()).ok()?);
            let (cases, otherwise) = alphabet.cases(|letter| dfa.entry(state, Dfa::LETTERS + letter));
            for ((next, output), set) in cases {
                for (first, last) in set.ranges() {
                    edges.push((test([first, last])?, Some(next), output));
                }
            }
            let special = [(AT_END, Dfa::END), (FLAGS, Dfa::FLAGS)]
                .map(|(test, column)| (test, None, dfa.entry(state, column).1));
            edges.extend(special.into_iter().filter(|edge| edge.2 != 0));
            if otherwise != (0, 0) || Some(&(edges.len() as u8)) == firsts.last() {
                edges.push((test([0, 255])?, Some(otherwise.0), otherwise.1));
            }
            edges.last_mut()?.0 |= LAST;
        }
        let width = if edges.iter().any(|edge| edge.1.is_some() && edge.2 != 0) { 3 } else { 2 };
        let mut bytes = Vec::new();
        for (test, next, output) in edges {
            let output = u8::try_from(output).ok()?;
            bytes.extend_from_slice(&[test, next.map_or(output, |next| firsts[next as usize]), output][..width]);
        }
        Some(Self { edges: bytes, width, ranges: ranges.concat(), start: firsts[dfa.only_start()? as usize] })
    }
}
