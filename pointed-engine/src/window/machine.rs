//! Finds the frontier by a DFA: one attempt after another, as the iteration would make them, until one is still open.

use pointed_format::budget::NEAR;
use pointed_format::memo::memo;

use super::watch::{Run, Watch};
use super::watcher::{Sifted, UNSIFTED, Watcher};
use crate::dfa::{Machine, Memo, Open};
use crate::search::Fallback;
use crate::text::Reading;
use crate::vector::FAST;

/// How many attempts that read far in vain are remembered at once, each in another state. A small chip remembers none:
/// that would cost flash, and its buffer bounds what is read again.
const RUNS: usize = 32;

impl<R: Reading, F: Fallback, M: Machine> Watcher<'_, R, F, M> {
    /// As [`Frontier::find`](super::Frontier::find).
    pub(super) fn find_by_machine(
        &self,
        window: &[u8],
        mut start: usize,
        watch: &mut Watch,
        mut memo: Option<Memo<'_>>,
    ) -> bool {
        let (machine, input) = (self.machine, self.input(window));
        // No remembered run stands beyond `far`.
        let (mut has_match, mut far): (bool, usize) = (false, 0);
        let mut sifted: Sifted = UNSIFTED;
        loop {
            start = self.leap(window, start, &mut sifted);
            let Some((_, width)) = input.at(start) else { break };
            let mut run = Open { state: self.first(window, start), at: start };
            let (mut end, mut rest): (usize, Open) = (start, run);
            let mut visit = |at: usize, after: Open| (has_match, end, rest) = (true, at, after);
            if let Some(memo) = memo.as_mut().filter(|_| FAST && start < far)
                && let (stop, met) = memo.read(machine, input, (run.state, start), |_, at, (state, next)| {
                    visit(at, Open { state, at: next });
                })
                && (met.is_some() || stop < window.len())
            {
                run.at = stop;
            } else if run.read((machine, self.parts.is_prompt), input, &mut visit) {
                *watch = Watch { start, run: Run::Machine(run.state), ..Watch::idle(run.at) };
                break;
            }
            if FAST && run.at > rest.at + NEAR {
                let Some(memo) = &mut memo else { return self.find_remembering(window, start, watch) | has_match };
                memo.add(machine, input, (rest.state, rest.at), (run.at, 0));
                far = far.max(run.at);
            }
            start = if end > start { end } else { self.next_start(window, start, width) };
        }
        has_match
    }

    #[cold]
    #[inline(never)]
    fn find_remembering(&self, window: &[u8], start: usize, watch: &mut Watch) -> bool {
        self.find_by_machine(window, start, watch, Some(Memo::new(&mut [0; memo(RUNS)], &mut [0; 2])))
    }

    /// As [`Frontier::follow`](super::Frontier::follow).
    pub(super) fn follow_machine(&self, window: &[u8], watch: &mut Watch) -> bool {
        let Run::Machine(state) = watch.run else { return false };
        let mut run = Open { state, at: watch.at };
        let is_open: bool =
            run.read((self.machine, self.parts.is_prompt), self.input(window), |end, _| watch.matched = end);
        (watch.run, watch.at) = (Run::Machine(run.state), run.at);
        is_open
    }
}
