//! The loops that drive a machine. They are generic over its form and not over patterns, so all the tables of a program
//! share them. Each takes one transition for a symbol.

use pointed_format::machine::{DEAD, UNKNOWN};

use super::machine::{Machine, Stride, note};
use super::word;
use crate::scan::ranges::skip;
use crate::text::{Input, Reading};

/// Bytes between checks for a state that has just stayed. A skip costs about as much as reading half of them.
pub(crate) const STRETCH: usize = 16;

/// What stands beside a machine, and may know what it does not.
pub(crate) trait Oracle {
    /// Whether it ever does.
    const HELPS: bool;

    /// The step from `state` over `symbol`, or at the edge of the input, for which the machine gave `UNKNOWN`.
    fn mend<M: Machine>(&mut self, machine: &M, state: usize, symbol: Option<usize>, at: usize) -> (usize, usize);

    /// A step over a symbol.
    #[inline(always)]
    fn step<M: Machine>(&mut self, machine: &M, state: usize, symbol: usize, at: usize) -> (usize, usize) {
        count!(Machine, 1);
        match machine.step(state, symbol) {
            (DEAD, UNKNOWN) if Self::HELPS => self.mend(machine, state, Some(symbol), at),
            step => step,
        }
    }

    /// The output at the edge of the input.
    #[inline(always)]
    fn at_end<M: Machine>(&mut self, machine: &M, state: usize, at: usize) -> usize {
        match machine.at_end(state) {
            UNKNOWN if Self::HELPS => self.mend(machine, state, None, at).1,
            output => output,
        }
    }
}

/// For a machine that asks about no gate.
impl Oracle for () {
    const HELPS: bool = false;

    #[inline(always)]
    fn mend<M: Machine>(&mut self, _: &M, _: usize, _: Option<usize>, _: usize) -> (usize, usize) {
        (DEAD, UNKNOWN)
    }
}

/// The state in which a machine starts to read forwards from `at`.
#[inline(always)]
fn start<R: Reading, M: Machine>(machine: &M, input: Input<'_, R>, at: usize) -> usize {
    machine.start(
        if machine.looks_behind()
            && let Some((symbol, _)) = input.before(at)
        {
            Some(symbol)
        } else {
            None
        },
    )
}

/// A machine on its way forwards.
#[derive(Clone, Copy)]
pub(crate) struct Run {
    pub(crate) state: usize,
    pub(crate) at: usize,
    /// Where the last output was given.
    pub(crate) end: usize,
    /// The last output, or zero.
    pub(crate) output: usize,
}

impl Run {
    #[inline(always)]
    pub(crate) fn new<R: Reading, M: Machine>(machine: &M, input: Input<'_, R>, at: usize) -> Self {
        Self { state: start(machine, input, at), at, end: at, output: 0 }
    }

    /// The first stretch of `advance`, as far as it is ASCII and the machine is sure. Most runs end there, and this takes
    /// next to no time to set up.
    #[inline(always)]
    pub(crate) fn dash<M: Machine, const EARLIEST: bool>(&mut self, machine: &M, haystack: &[u8]) {
        let bytes: &[u8] = haystack.split_at(haystack.len().min(self.at + STRETCH)).0;
        while self.at < bytes.len()
            && bytes[self.at].is_ascii()
            && let (next, output) = machine.step(self.state, bytes[self.at].into())
            && (next != DEAD || output != UNKNOWN)
        {
            count!(Machine, 1);
            self.note::<M>(output);
            (self.state, self.at) = (next, self.at + 1);
            if next == DEAD || (EARLIEST && output != 0) {
                self.state = DEAD;
                return;
            }
        }
    }

    /// Goes on to `until`, unless the machine dies first; it also does so at the end of the input. With `EARLIEST`, it
    /// stops at the first output.
    #[inline(always)]
    pub(crate) fn advance<R: Reading, M: Machine, const EARLIEST: bool>(
        &mut self,
        machine: &M,
        input: Input<'_, R>,
        until: usize,
        oracle: &mut impl Oracle,
    ) {
        let (haystack, until) = (input.haystack, until.min(input.haystack.len()));
        while self.at < until {
            let mut before: usize = DEAD;
            let stop = if M::TUNED && self.at + STRETCH < until { self.at + STRETCH } else { until };
            while self.at < stop {
                if M::TUNED {
                    let bytes: &[u8] = haystack.get(self.at..stop).unwrap_or_default();
                    let stride: Stride = machine.stride::<EARLIEST>(self.state, bytes, input.alphabet);
                    note((&mut self.end, &mut self.output), self.at + stride.end, stride.output, true);
                    (before, self.state, self.at) = (stride.before, stride.state, self.at + stride.steps);
                    if self.at == stop {
                        break;
                    }
                }
                let Some((symbol, width)) = input.at(self.at) else { break };
                let (next, output) = oracle.step(machine, self.state, symbol, self.at);
                if !EARLIEST || output != 0 {
                    self.note::<M>(output);
                }
                (before, self.state, self.at) = (self.state, next, self.at + width);
                if next == DEAD || (EARLIEST && output != 0) {
                    self.state = DEAD;
                    return;
                }
            }
            if before == self.state {
                self.hurry::<_, EARLIEST>(machine, haystack, until);
            }
        }
        if self.at >= haystack.len() {
            self.note::<M>(oracle.at_end(machine, self.state, self.at));
            self.state = DEAD;
        }
    }

    /// Passes over the bytes before `until` with which its state stays, if a vector can look for the others.
    #[inline(always)]
    pub(crate) fn hurry<M: Machine, const EARLIEST: bool>(&mut self, machine: &M, haystack: &[u8], until: usize) {
        if M::TUNED
            && let Some(exits) = machine.exits(self.state)
            && !(EARLIEST && haystack.get(self.at).is_some_and(|&byte| machine.step(self.state, byte.into()).1 != 0))
        {
            self.at = skip(exits, haystack, self.at, until);
        }
    }

    #[inline(always)]
    fn note<M: Machine>(&mut self, output: usize) {
        note((&mut self.end, &mut self.output), self.at, output, M::TUNED);
    }
}

/// The least offset from `floor` at which a machine that reads backwards from `end` has an output. `None` also if the
/// machine stays unsure.
#[inline]
pub(crate) fn backward<R: Reading, M: Machine>(
    machine: &M,
    input: Input<'_, R>,
    floor: usize,
    end: usize,
    oracle: &mut impl Oracle,
) -> Option<usize> {
    let ahead = if machine.looks_behind()
        && let Some((symbol, _)) = input.at(end)
    {
        Some(symbol)
    } else {
        None
    };
    let (mut state, mut at, mut start) = (machine.start(ahead), end, None);
    loop {
        let ((next, output), width) = match input.before(at) {
            Some((symbol, width)) => (oracle.step(machine, state, symbol, at), width),
            None => ((DEAD, oracle.at_end(machine, state, at)), 0),
        };
        if output != 0 {
            start = Some(at);
        }
        if next == DEAD || at < floor + width {
            return if machine.is_complete() || output != UNKNOWN { start } else { None };
        }
        (state, at) = (next, at - width);
    }
}

/// The last state that is alive from `at` on, and its offset; unless the machine gives up.
#[inline(always)]
pub(crate) fn follow<R: Reading, M: Machine>(
    machine: &M,
    input: Input<'_, R>,
    mut at: usize,
) -> Option<(usize, usize)> {
    let mut state = start(machine, input, at);
    while let Some((symbol, width)) = input.at(at) {
        count!(Machine, 1);
        let (next, output) = machine.step(state, symbol);
        if next == DEAD {
            return (machine.is_complete() || output != UNKNOWN).then_some((state, at));
        }
        (state, at) = (next, at + width);
    }
    Some((state, at))
}

/// Runs a tagged machine over `start..end`, and says whether that is a match unless the machine stays unsure. The slots
/// of a match are then in the first registers.
#[inline]
pub(crate) fn tagged<R: Reading, M: Machine>(
    (machine, actions): (&M, &[u8]),
    input: Input<'_, R>,
    (mut at, end): (usize, usize),
    registers: &mut [usize],
    oracle: &mut impl Oracle,
) -> Option<bool> {
    let mut state = start(machine, input, at);
    let last = loop {
        let Some((symbol, width)) = input.at(at) else { break oracle.at_end(machine, state, at) };
        let (next, action) = oracle.step(machine, state, symbol, at);
        if at >= end {
            break action;
        }
        if next == DEAD {
            return (machine.is_complete() || action != UNKNOWN).then_some(false);
        }
        if action != 0 {
            assign(actions, action + 1, registers, at);
        }
        (state, at) = (next, at + width);
    };
    (machine.is_complete() || last != UNKNOWN).then_some(())?;
    let finish = word(actions, last);
    assign(actions, finish, registers, at);
    Some(finish != 0)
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
