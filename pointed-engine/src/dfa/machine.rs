//! What a `match`, a table and a list of edges have in common.

use pointed_format::filter::Ranges;
use pointed_format::machine::{DEAD, UNKNOWN};

use crate::text::Alphabet;

/// The states of a machine.
pub type States = core::ops::Range<usize>;

/// Several steps.
#[derive(Clone, Copy, Debug)]
pub struct Stride {
    /// The bytes that they took.
    pub(super) steps: usize,
    /// The state before the last step, and that after it.
    pub(super) before: usize,
    pub(super) state: usize,
    /// The last output or zero, and the number of bytes before it.
    pub(super) output: usize,
    pub(super) end: usize,
}

impl Stride {
    /// None yet.
    #[inline(always)]
    pub(super) const fn from(state: usize) -> Self {
        Self { steps: 0, before: DEAD, state, output: 0, end: 0 }
    }
}

/// Keeps an output and its offset, unless it is zero. With `is_tuned` that takes no branch.
#[inline(always)]
pub(super) fn note((end, last): (&mut usize, &mut usize), at: usize, output: usize, is_tuned: bool) {
    // Without optimization, a select is a chain of calls.
    if is_tuned && !cfg!(debug_assertions) {
        *end = core::hint::select_unpredictable(output != 0, at, *end);
        *last = core::hint::select_unpredictable(output != 0, output, *last);
    } else if output != 0 {
        (*end, *last) = (at, output);
    }
}

/// A DFA. An output is zero, or says what ends just before the symbol that was read.
pub trait Machine: Sync + 'static {
    /// False only for [`Absent`].
    const PRESENT: bool = true;
    /// Whether speed counts for more than size.
    const TUNED: bool = false;

    /// The first state, after a symbol or at the edge of the input.
    fn start(&self, behind: Option<usize>) -> usize;

    /// The next state, and the output before the symbol.
    fn step(&self, state: usize, symbol: usize) -> (usize, usize);

    /// Steps over `bytes` while their symbols are quick to look up. It stops before the step that kills it or, with
    /// `EARLIEST`, has an output. It may stop sooner.
    #[inline(always)]
    fn stride<const EARLIEST: bool>(&self, state: usize, _bytes: &[u8], _alphabet: &Alphabet) -> Stride {
        Stride::from(state)
    }

    /// The output at the edge of the input.
    fn at_end(&self, state: usize) -> usize;

    /// Whether `start` needs its argument.
    #[inline(always)]
    fn looks_behind(&self) -> bool {
        false
    }

    /// What is known of the state itself.
    #[inline(always)]
    fn flags(&self, _state: usize) -> usize {
        0
    }

    /// Whether it never gives the output `UNKNOWN`.
    #[inline(always)]
    fn is_complete(&self) -> bool {
        Self::PRESENT
    }

    /// The gate that a state is unsure of, and the state to go on with after each verdict.
    #[inline(always)]
    fn question(&self, _state: usize) -> Option<(usize, [usize; 2])> {
        None
    }

    /// The bytes outside of which a state stays and gives the same output.
    #[inline(always)]
    fn exits(&self, _state: usize) -> Option<&Ranges> {
        None
    }

    /// All its live states, if it can list them.
    #[inline(always)]
    fn states(&self) -> Option<States> {
        None
    }
}

/// Stands for a machine that was not built. It knows nothing.
#[derive(Debug)]
pub struct Absent;

impl Machine for Absent {
    const PRESENT: bool = false;

    #[inline(always)]
    fn start(&self, _: Option<usize>) -> usize {
        DEAD
    }

    #[inline(always)]
    fn step(&self, _: usize, _: usize) -> (usize, usize) {
        (DEAD, UNKNOWN)
    }

    #[inline(always)]
    fn at_end(&self, _: usize) -> usize {
        UNKNOWN
    }
}

/// Two machines that read the same input from its start, and must both accept. The state of the first takes the
/// low `BITS` bits.
#[derive(Debug)]
pub struct Both<A: 'static, B: 'static, const BITS: u32>(pub &'static A, pub &'static B);

impl<A: Machine, B: Machine, const BITS: u32> Both<A, B, BITS> {
    #[inline(always)]
    fn pack(first: usize, second: usize) -> usize {
        if first == DEAD || second == DEAD { DEAD } else { first | second << BITS }
    }
}

impl<A: Machine, B: Machine, const BITS: u32> Machine for Both<A, B, BITS> {
    #[inline]
    fn start(&self, _: Option<usize>) -> usize {
        Self::pack(self.0.start(None), self.1.start(None))
    }

    #[inline]
    fn step(&self, state: usize, symbol: usize) -> (usize, usize) {
        (Self::pack(self.0.step(state % (1 << BITS), symbol).0, self.1.step(state >> BITS, symbol).0), 0)
    }

    #[inline]
    fn at_end(&self, state: usize) -> usize {
        usize::from(self.0.at_end(state % (1 << BITS)) != 0 && self.1.at_end(state >> BITS) != 0)
    }
}
