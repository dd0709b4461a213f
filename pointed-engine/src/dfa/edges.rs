//! A machine as a short list of edges for each state, for when flash counts for most.

use pointed_format::edges::{AT_END, FLAGS, LAST, NEXT, OUTPUT, TEST};

use super::machine::Machine;

/// A test that has no range fits the pseudo-symbol that is this much above its number.
const SPECIAL: usize = 256 - AT_END as usize;

/// A machine in the format of [`pointed_format::edges`], with `WIDTH` bytes in an edge.
#[derive(Debug)]
pub struct Edges<const WIDTH: usize> {
    edges: &'static [[u8; WIDTH]],
    ranges: &'static [[u8; 2]],
    start: u8,
}

impl<const WIDTH: usize> Edges<WIDTH> {
    /// `ranges` holds the first and last symbol of each range.
    pub const fn new(edges: &'static [u8], ranges: &'static [u8], start: u8) -> Self {
        Self { edges: edges.as_chunks().0, ranges: ranges.as_chunks().0, start }
    }

    /// The first edge that fits.
    #[inline(never)]
    fn find(&self, state: usize, symbol: usize) -> Option<&[u8; WIDTH]> {
        for edge in self.edges.get(state..)? {
            let test = usize::from(edge[TEST] % LAST);
            let fits = match self.ranges.get(test) {
                Some(&[first, last]) => (first.into()..=last.into()).contains(&symbol),
                None => symbol == SPECIAL + test,
            };
            if fits || edge[TEST] >= LAST {
                return fits.then_some(edge);
            }
        }
        None
    }
}

impl<const WIDTH: usize> Machine for Edges<WIDTH> {
    #[inline(always)]
    fn start(&self, _: Option<usize>) -> usize {
        self.start.into()
    }

    #[inline(always)]
    fn at_end(&self, state: usize) -> usize {
        self.step(state, SPECIAL + usize::from(AT_END)).0
    }

    #[inline(always)]
    fn flags(&self, state: usize) -> usize {
        self.step(state, SPECIAL + usize::from(FLAGS)).0
    }

    #[inline(always)]
    fn step(&self, state: usize, symbol: usize) -> (usize, usize) {
        self.find(state, symbol)
            .map_or((0, 0), |edge| (edge[NEXT].into(), edge.get(OUTPUT).map_or(0, |&output| output.into())))
    }
}
