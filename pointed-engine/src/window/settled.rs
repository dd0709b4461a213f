//! Shows that the frontier of a large window is near its end.
//!
//! Whatever started before some offset is in one state or another there. If a run from every state ends inside the
//! window, all those starts are decided. For most patterns a line feed ends every run at once.

use super::watcher::Watcher;
use crate::dfa::{DEAD, Machine, Open};
use crate::points::{EITHER, Engine};
use crate::search::Fallback;
use crate::text::{Input, Reading, is_continuation};
use crate::vector::FAST;

/// How far before the end to try, in turn.
const DISTANCES: [usize; 3] = [8, 128, 2_048];

/// How far before that to look for a line feed.
const LINE: usize = 256;

/// Whether the run from each of `states` at `at` dies inside the input. It gives up where that takes more steps than
/// to read all of it.
fn all_end<R: Reading, M: Machine>(
    machine: &M,
    input: Input<'_, R>,
    mut states: impl Iterator<Item = usize>,
    at: usize,
) -> bool {
    let mut steps: usize = 0;
    states.all(|state| {
        let mut run = Open { state, at };
        let is_open: bool = run.read((machine, false), input, |_, _| ());
        steps += 1 + run.at - at;
        !is_open && steps <= input.haystack.len()
    })
}

impl<R: Reading, F: Fallback, M: Machine> Watcher<'_, R, F, M> {
    /// As [`Frontier::settled`](super::Frontier::settled).
    pub(super) fn near_the_end(&self, window: &[u8], from: usize) -> usize {
        let len: usize = if FAST { window.len().saturating_sub(from) } else { 0 };
        let mut offsets =
            DISTANCES.into_iter().take_while(|distance| 2 * (distance + LINE) <= len).filter_map(|distance| {
                let floor: usize = window.len() - distance - LINE;
                let line: &[u8] = window.get(floor..floor + LINE)?;
                let feed: Option<usize> = line.iter().rposition(|&byte| byte == b'\n');
                Some(floor + feed.or_else(|| line.iter().rposition(|&byte| !is_continuation(byte)))?)
            });
        let is_settled = |&at: &usize| match self.parts.states.clone() {
            _ if !self.is_by_machine() => self.points_end(window, at).is_some_and(|end| self.keepers_end(window, end)),
            Some(states) => all_end(self.machine, self.input(window), states, at),
            None => false,
        };
        offsets.find(is_settled).unwrap_or(from)
    }

    /// The offset by which every point from `at` is gone, though all gates are open.
    fn points_end(&self, window: &[u8], at: usize) -> Option<usize> {
        let (program, input, mut end) = (self.parts.points, self.input(window), None);
        let (symbol, width) = input.at(at)?;
        (program.lend)(&mut |words, _| {
            let (verdicts, words) = words.split_at_mut_checked(self.parts.keepers.len()).unwrap_or_default();
            let (mut engine, mut behind, mut at) =
                (Engine::new(program, words, &mut [], 0), program.kinds(Some(symbol)).0, at + width);
            verdicts.fill(EITHER);
            program.places_after(symbol).for_each(|place| engine.add(place, 0));
            while (1..=program.width).contains(&engine.count)
                && let Some((symbol, width)) = input.at(at)
            {
                engine.step_through::<true>(behind, Some(symbol), at, false, verdicts);
                count!(Points, engine.entered.iter().map(|word| word.count_ones() as usize).sum());
                (behind, at) = (program.kinds(Some(symbol)).0, at + width);
            }
            end = (engine.count == 0).then_some(at);
        });
        end
    }

    /// Whether every keeper that was asked before `at` has its verdict inside the window.
    fn keepers_end(&self, window: &[u8], at: usize) -> bool {
        self.parts.keepers.iter().filter(|keeper| R::GATES && keeper.reads_forwards()).all(|keeper| {
            // Only a state from before the mark can read it.
            let marked = keeper.machine.states().into_iter().flatten().filter(|&state| keeper.marked(state) == DEAD);
            all_end(&keeper.machine, self.input(window), marked, at)
        })
    }
}
