//! Runs a machine over input that may go on.

use pointed_format::machine::DEAD;

use super::machine::Machine;
use crate::scan::ranges::skip;
use crate::text::{Input, Reading, Unit};

/// A state that has stayed for so many symbols is likely to stay for more.
const STAYS: usize = 3;

/// A complete machine on its way forwards.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Open {
    pub(crate) state: usize,
    /// The offset of the next symbol, or of the one that it died on.
    pub(crate) at: usize,
}

impl Open {
    /// Reads on, and calls `visit` with the offset of each output and the run after it. Returns whether more input
    /// could add an output or take one away. Unless it `is_prompt`, that is so until it dies.
    #[inline]
    pub(crate) fn read<R: Reading, M: Machine>(
        &mut self,
        (machine, is_prompt): (&M, bool),
        input: Input<'_, R>,
        mut visit: impl FnMut(usize, Self),
    ) -> bool {
        let (mut stays, mut last): (usize, usize) = (0, 0);
        while let Some((symbol, width)) = input.at(self.at) {
            count!(Machine, 1);
            let (next, output) = machine.step(self.state, symbol);
            let after = Self { state: next, at: self.at + width };
            if output != 0 {
                visit(self.at, after);
            }
            if next == DEAD {
                return false;
            }
            (stays, last, *self) = (if next == self.state { stays + 1 } else { 0 }, symbol, after);
            if M::TUNED
                && stays == STAYS
                && let Some(exits) = machine.exits(next)
                && input.haystack.get(self.at).is_some_and(|&byte| machine.step(next, byte.into()).1 == 0)
            {
                self.at = skip(exits, input.haystack, self.at, input.haystack.len());
            }
        }
        let output: usize = machine.at_end(self.state);
        if output == 0 || !is_prompt {
            return self.state != DEAD;
        }
        // An output comes one symbol late. But if all symbols give it and then die, there is no need to wait for one.
        let symbols: usize = if input.unit() == Unit::BytesInContext { 512 } else { 256 };
        let is_open: bool = (0..symbols).any(|turn| machine.step(self.state, turn ^ last) != (DEAD, output));
        if !is_open {
            visit(self.at, Self { state: DEAD, at: self.at });
        }
        is_open
    }
}
