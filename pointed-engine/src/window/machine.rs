//! Finds the frontier by a DFA: one attempt after another, as the iteration would make them, until one is still open.

use pointed_format::budget::NEAR;
use pointed_format::memo::memo;

use super::watch::{MOST_RUNS, Run, Watch};
use super::watcher::{Sifted, UNSIFTED, Watcher};
use crate::dfa::{Machine, Memo, Open};
use crate::search::Fallback;
use crate::text::Reading;
use crate::vector::FAST;

/// How many attempts that read far in vain are remembered at once, each in another state. A small chip remembers none:
/// that would cost flash, and its buffer bounds what is read again.
const RUNS: usize = 32;

type OnOpen<'a> = &'a mut dyn FnMut(usize, Open) -> bool;

impl<R: Reading, F: Fallback, M: Machine> Watcher<'_, R, F, M> {
    /// Calls `open` with the start and the run of each attempt that is still open, for as long as that says to go on.
    /// Returns whether any attempt has a match.
    fn attempts(&self, window: &[u8], mut start: usize, open: OnOpen<'_>, mut memo: Option<Memo<'_>>) -> bool {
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
            } else if run.read((machine, self.parts.is_prompt), input, &mut visit) && !open(start, run) {
                break;
            }
            if FAST && run.at > rest.at + NEAR {
                let Some(memo) = &mut memo else { return self.attempts_remembering(window, start, open) | has_match };
                memo.add(machine, input, (rest.state, rest.at), (run.at, 0));
                far = far.max(run.at);
            }
            start = if end > start { end } else { self.next_start(window, start, width) };
        }
        has_match
    }

    #[cold]
    #[inline(never)]
    fn attempts_remembering(&self, window: &[u8], start: usize, open: OnOpen<'_>) -> bool {
        self.attempts(window, start, open, Some(Memo::new(&mut [0; memo(RUNS)], &mut [0; 2])))
    }

    /// As [`Frontier::find`](super::Frontier::find).
    pub(super) fn find_by_machine(&self, window: &[u8], from: usize, watch: &mut Watch) -> bool {
        let mut first = |start: usize, run: Open| {
            *watch = Watch { start, run: Run::Machine(1, [run.state as u16; _]), ..Watch::idle(run.at) };
            false
        };
        self.attempts(window, from, &mut first, None)
    }

    /// As [`Frontier::widen`](super::Frontier::widen). Of two runs in one state, the later has no say.
    pub(super) fn widen_machine(&self, window: &[u8], from: usize, watch: &mut Watch) -> bool {
        let (Run::Machine(count, states), mut has_all) = (&mut watch.run, true) else { return false };
        let mut add = |_: usize, Open { state, .. }: Open| {
            if !states.iter().take(*count).any(|&other| other == state as u16) {
                has_all = states.get_mut(*count).map(|free| (*free, *count) = (state as u16, *count + 1)).is_some();
            }
            has_all
        };
        self.attempts(window, from, &mut add, None);
        has_all
    }

    /// As [`Frontier::follow`](super::Frontier::follow).
    pub(super) fn follow_machine(&self, window: &[u8], watch: &mut Watch) -> bool {
        let (Run::Machine(count, old), at) = (watch.run, watch.at) else { return false };
        let (mut states, mut kept): ([u16; MOST_RUNS], usize) = (old, 0);
        for &state in old.iter().take(count) {
            let (mut run, mut matched) = (Open { state: state.into(), at }, None);
            let is_open: bool =
                run.read((self.machine, self.parts.is_prompt), self.input(window), |end, _| matched = Some(end));
            if is_open
                && !states.iter().take(kept).any(|&other| other == run.state as u16)
                && let Some(free) = states.get_mut(kept)
            {
                (*free, kept) = (run.state as u16, kept + 1);
            }
            (watch.at, watch.matched) = (watch.at.max(run.at), matched.unwrap_or(watch.matched));
            if matched.is_some() {
                break;
            }
        }
        watch.run = Run::Machine(kept, states);
        kept > 0
    }
}
