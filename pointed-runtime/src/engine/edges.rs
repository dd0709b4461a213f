//! A machine as a short list of edges for each state, for when flash counts for most.

use super::Machine;

/// A test that has no range fits the pseudo-symbol that is this much above its number.
const SPECIAL: usize = 130;
const END: usize = SPECIAL + 126;
const FLAGS: usize = SPECIAL + 127;

/// A state is the index of its first edge. An edge is the index of a range, plus 128 if it is the
/// state's last; then the next state; and, if `WIDTH` is 3, the output.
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

    /// The first edge that fits. One for the end or the flags has its output as the next state.
    #[inline(never)]
    fn find(&self, state: usize, symbol: usize) -> Option<&[u8; WIDTH]> {
        for edge in self.edges.get(state..)? {
            let test = usize::from(edge[0] % 128);
            let fits = match self.ranges.get(test) {
                Some(&[first, last]) => (first.into()..=last.into()).contains(&symbol),
                None => symbol == SPECIAL + test,
            };
            if fits || edge[0] >= 128 {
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
        self.step(state, END).0
    }

    #[inline(always)]
    fn flags(&self, state: usize) -> usize {
        self.step(state, FLAGS).0
    }

    #[inline(always)]
    fn step(&self, state: usize, symbol: usize) -> (usize, usize) {
        self.find(state, symbol).map_or((0, 0), |edge| (edge[1].into(), edge.get(2).map_or(0, |&output| output.into())))
    }
}
