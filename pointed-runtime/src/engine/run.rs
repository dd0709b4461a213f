//! The loops that drive a machine. They are generic over types and not over patterns, so all the
//! tables of a program share them.

use core::marker::PhantomData;

use super::{Alphabet, DEAD, Machine, Oracle, UNKNOWN, word};
use crate::Haystack;
use crate::fast::skip;

/// Bytes between checks for a state that stays.
const STRETCH: usize = 16;

/// A machine on its way forwards through a haystack of type `H`.
pub(crate) struct Run<H: ?Sized> {
    pub(crate) state: usize,
    pub(crate) at: usize,
    /// Where the last output was given.
    pub(crate) end: usize,
    /// The last output, or zero.
    pub(crate) output: usize,
    haystack: PhantomData<H>,
}

impl<H: Haystack + ?Sized> Run<H> {
    #[inline(always)]
    pub(crate) fn new<A: Alphabet, M: Machine>(alphabet: &A, machine: &M, haystack: &[u8], at: usize) -> Self {
        let behind =
            if machine.looks_behind() { alphabet.before(haystack, at, H::TEXT).map(|read| read.0) } else { None };
        Self { state: machine.start(behind), at, end: at, output: 0, haystack: PhantomData }
    }

    /// Runs from `at` until the machine dies or the input ends; with `EARLIEST`, to the first output.
    #[inline]
    pub(crate) fn whole<A: Alphabet, M: Machine, const EARLIEST: bool>(
        alphabet: &A,
        machine: &M,
        haystack: &[u8],
        at: usize,
        oracle: &mut impl Oracle,
    ) -> Self {
        let mut run = Self::new(alphabet, machine, haystack, at);
        run.advance::<A, M, EARLIEST>(alphabet, machine, haystack, haystack.len(), oracle);
        run
    }

    /// Goes on to `until`, unless the machine dies first; it also does so at the end of the input.
    #[inline(always)]
    pub(crate) fn advance<A: Alphabet, M: Machine, const EARLIEST: bool>(
        &mut self,
        alphabet: &A,
        machine: &M,
        haystack: &[u8],
        until: usize,
        oracle: &mut impl Oracle,
    ) {
        let until = until.min(haystack.len());
        while self.at < until {
            let (before, stop) = (self.state, if M::TUNED { until.min(self.at + STRETCH) } else { until });
            let mut moved = 0;
            while self.at < stop {
                let Some((symbol, width)) = alphabet.at(haystack, self.at, H::TEXT) else { break };
                count!(Machine, 1);
                let (next, output) =
                    oracle.mend(machine, machine.step(self.state, symbol), (self.state, Some(symbol)), self.at);
                self.note::<M>(output);
                moved |= next ^ before;
                (self.state, self.at) = (if EARLIEST && output != 0 { DEAD } else { next }, self.at + width);
                if self.state == DEAD {
                    return;
                }
            }
            if M::TUNED
                && moved == 0
                && let Some(exits) = machine.exits(before)
                && !(EARLIEST && haystack.get(self.at).is_some_and(|&byte| machine.step(before, byte.into()).1 != 0))
            {
                self.at = skip(exits, haystack.get(..until).unwrap_or_default(), self.at);
            }
        }
        if self.at >= haystack.len() {
            self.note::<M>(oracle.mend(machine, (DEAD, machine.at_end(self.state)), (self.state, None), self.at).1);
            self.state = DEAD;
        }
    }

    #[inline(always)]
    fn note<M: Machine>(&mut self, output: usize) {
        if M::TUNED {
            self.end = core::hint::select_unpredictable(output != 0, self.at, self.end);
            self.output = core::hint::select_unpredictable(output != 0, output, self.output);
        } else if output != 0 {
            (self.end, self.output) = (self.at, output);
        }
    }
}

/// The least offset from `floor` at which a machine that reads backwards from `end` has an output. `None`
/// also if the machine stays unsure.
#[inline]
pub(crate) fn backward<H: Haystack + ?Sized, A: Alphabet, M: Machine>(
    alphabet: &A,
    machine: &M,
    haystack: &[u8],
    floor: usize,
    end: usize,
    oracle: &mut impl Oracle,
) -> Option<usize> {
    let ahead = if machine.looks_behind() { alphabet.at(haystack, end, H::TEXT).map(|read| read.0) } else { None };
    let (mut state, mut at, mut start) = (machine.start(ahead), end, None);
    while state != DEAD {
        let Some((symbol, width)) = alphabet.before(haystack, at, H::TEXT) else {
            return match oracle.mend(machine, (DEAD, machine.at_end(state)), (state, None), at).1 {
                UNKNOWN if !M::COMPLETE => None,
                0 => start,
                _ => Some(at),
            };
        };
        count!(Machine, 1);
        let (next, output) = oracle.mend(machine, machine.step(state, symbol), (state, Some(symbol)), at);
        (M::COMPLETE || output != UNKNOWN).then_some(())?;
        if output != 0 {
            start = Some(at);
        }
        if at < floor + width {
            break;
        }
        (state, at) = (next, at - width);
    }
    start
}

/// Runs a tagged machine over `start..end`. If that is a match, and the machine is sure, its slots are in the first registers.
#[inline]
pub(crate) fn tagged<H: Haystack + ?Sized, A: Alphabet, M: Machine>(
    (alphabet, machine, actions): (&A, &M, &[u8]),
    haystack: &[u8],
    (start, end): (usize, usize),
    registers: &mut [usize],
    oracle: &mut impl Oracle,
) -> bool {
    let Run { mut state, mut at, .. } = Run::<H>::new(alphabet, machine, haystack, start);
    let last = loop {
        let Some((symbol, width)) = alphabet.at(haystack, at, H::TEXT) else {
            break oracle.mend(machine, (DEAD, machine.at_end(state)), (state, None), at).1;
        };
        count!(Machine, 1);
        let (next, action) = oracle.mend(machine, machine.step(state, symbol), (state, Some(symbol)), at);
        if at >= end {
            break action;
        }
        if next == DEAD {
            return false;
        }
        if action != 0 {
            assign(actions, action + 1, registers, at);
        }
        (state, at) = (next, at + width);
    };
    let finish = if M::COMPLETE || last != UNKNOWN { word(actions, last) } else { 0 };
    assign(actions, finish, registers, at);
    finish != 0
}

/// Carries out a list: a count, then pairs of a register and its source. A source that is no
/// register stands for the current offset.
#[inline]
fn assign(actions: &[u8], list: usize, registers: &mut [usize], at: usize) {
    for pair in 0..word(actions, list) {
        count!(Machine, 1);
        let value = registers.get(word(actions, list + 2 * pair + 2)).copied().unwrap_or(at);
        if let Some(register) = registers.get_mut(word(actions, list + 2 * pair + 1)) {
            *register = value;
        }
    }
}
