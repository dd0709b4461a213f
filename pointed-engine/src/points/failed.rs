//! The runs of a lexer that found no token.
//!
//! Its error says how far the attempt has read. A doomed point does not know where it dies, but all of a run does. So these
//! runs are kept whole, as a [`Memo`](crate::dfa::Memo) keeps those of a DFA: a new one goes beside copies of them, and once
//! it has the points of one it will end where that did.

use pointed_format::memo::{bits, failed};

use super::doomed::Doomed;
use super::engine::Engine;
use super::search::PointSearch;
use super::stored::{enter, take};
use super::verdicts::Verdicts;
use crate::text::Reading;

/// As many runs as there is room for, in the format of [`pointed_format::memo`].
pub(super) struct Failed<'a> {
    memory: &'a mut [usize],
    nodes: u32,
}

struct Run<'a> {
    /// From here on it is dead, or one with another.
    stop: &'a mut usize,
    death: &'a mut usize,
    at: &'a mut usize,
    places: &'a mut [usize],
    copy: &'a mut [usize],
}

impl<'a> Failed<'a> {
    pub(super) fn new(memory: &'a mut [usize], nodes: u32) -> Self {
        Self { memory, nodes }
    }

    fn runs(&mut self) -> impl Iterator<Item = Run<'_>> {
        let (mut rest, nodes): (&mut [usize], u32) = (self.memory, self.nodes);
        core::iter::from_fn(move || {
            let [stop, death, at, both @ ..] = rest.split_off_mut(..failed(nodes))? else { return None };
            let (places, copy) = both.split_at_mut_checked(bits(nodes))?;
            Some(Run { stop, death, at, places, copy })
        })
    }

    /// Visits the offset and the points of each run that goes past `until`.
    pub(super) fn each_alive(&mut self, until: usize, visit: &mut dyn FnMut(&mut usize, &mut [usize])) {
        self.runs().filter(|run| *run.stop > until).for_each(|run| visit(run.at, run.places));
    }
}

impl<R: Reading> PointSearch<'_, R> {
    /// As [`reach`](Self::reach) from `from`, to which `kept` has been brought.
    pub(crate) fn reach_beside(&self, kept: &mut Doomed<'_>, from: usize) -> usize {
        let (mut death, failed): (usize, &mut Failed<'_>) = (from, &mut kept.failed);
        (self.program.lend)(&mut |words, offsets| {
            let (mut verdicts, (words, offsets)) = Verdicts::new(*self.asking, (words, offsets));
            let mut old = Engine::new(self.program, words, offsets, 1);
            (self.program.lend)(&mut |words, _| {
                let mut new = Engine::new(self.program, words, &mut [], 0);
                let (mut behind, mut at): (u8, usize) = (self.kind_behind(from), from);
                for run in failed.runs() {
                    run.copy.iter_mut().zip(run.places).for_each(|(copy, own)| *copy = *own);
                }
                verdicts.start(from, kept.memos);
                new.add(self.program.entry(false), from);
                // At the top, the new run and the copies stand at `at`.
                death = loop {
                    let (symbol, kind, next) = self.read(at);
                    verdicts.step(&mut new, (behind, symbol, at), false);
                    if !new.is_live(kind) {
                        break at;
                    }
                    let met: Option<usize> = failed.runs().find_map(|run| {
                        (*run.stop > at && *run.at == from).then_some(())?;
                        old.count = 0;
                        enter(run.copy, &mut old);
                        verdicts.step(&mut old, (behind, symbol, at), false);
                        take(run.copy, &old);
                        (old.entered == new.entered).then_some(*run.death)
                    });
                    if let Some(death) = met {
                        break death;
                    }
                    (behind, at) = (kind, next);
                };
                // If there is no room, the run that stops first gives way.
                if let Some(run) = failed.runs().min_by_key(|run| *run.stop).filter(|run| *run.stop < at) {
                    new.count = 0;
                    new.add(self.program.entry(false), from);
                    take(run.places, &new);
                    (*run.stop, *run.death, *run.at) = (at, death, from);
                }
            });
        });
        death
    }
}
