//! Decides a look-around at one offset, by the small machine that keeps its gate.

use pointed_format::gate::{PASTS, Start};

use super::trail::{Kept, Past, Trail, note};
use crate::dfa::{DEAD, Machine, Table};
use crate::scan::ranges::skip;
use crate::text::{Input, Reading};
use crate::vector::FAST;

/// A state that has stayed for so many symbols is likely to stay for more.
const STAYS: usize = 3;

/// A machine in the format of [`pointed_format::gate`].
#[derive(Debug)]
#[allow(missing_docs, reason = "the format describes the parts")]
pub struct Keeper {
    pub machine: Table,
    pub mark: u8,
    pub start: Start,
    /// If it can read on without bound, in how many states. Otherwise zero.
    pub runs: u16,
}

impl Keeper {
    /// For a gate that only other look-arounds have.
    pub const UNASKED: Self = Self { machine: *Table::ABSENT, mark: 0, start: Start::Backwards(0), runs: 0 };
}

/// What a keeper says.
#[derive(Clone, Copy)]
pub(crate) struct Answer {
    /// Whether the body of the look-around matches.
    pub(crate) matches: bool,
    /// The furthest offset that it read to.
    pub(crate) reach: usize,
    /// How many bytes it read, on both sides.
    pub(crate) steps: usize,
}

/// Asks keepers, for code that is compiled once for every alphabet.
pub(crate) trait Ask {
    /// The verdict at `at`, for a match that starts at `start`.
    fn ask(&self, gate: usize, start: usize, at: usize) -> Answer;
}

/// The keepers of a pattern, and the input that they are asked about.
#[derive(Clone, Copy)]
pub(crate) struct Asking<'a, R> {
    pub(crate) input: Input<'a, R>,
    pub(crate) keepers: &'a [Keeper],
    pub(crate) trail: Kept<'a>,
}

impl<R: Reading> Ask for Asking<'_, R> {
    #[inline]
    fn ask(&self, gate: usize, start: usize, at: usize) -> Answer {
        self.ask_after(gate, &mut None, start, at)
    }
}

impl<R: Reading> Asking<'_, R> {
    /// As [`Ask::ask`], where `past` is kept from one question to the next.
    #[inline]
    pub(crate) fn ask_after(&self, gate: usize, past: &mut Option<Past>, start: usize, at: usize) -> Answer {
        let Some(keeper) = self.keepers.get(gate) else { return Answer { matches: false, reach: at, steps: 0 } };
        let (state, from) = match keeper.start {
            Start::Backwards(_) => return self.backwards(&keeper.machine, at),
            Start::Near(symbols) => self.near(keeper, symbols, at),
            Start::Past { slot, .. } => {
                // A machine that reads backwards asks about ever earlier offsets.
                past.take_if(|past| past.at > at);
                let past = past.get_or_insert_with(|| self.past_at(start));
                let from = self.catch_up(past, at);
                (past.state(slot), from)
            }
        };
        let (matches, reach) = self.onwards(&keeper.machine, keeper.marked(state), at);
        note(self.trail, reach);
        Answer { matches, reach, steps: reach - from }
    }

    /// The verdict at the end of the input, if no more input can change it.
    pub(crate) fn at_open_end(&self, gate: usize) -> Option<bool> {
        let Keeper { machine, start: Start::Backwards(_), .. } = self.keepers.get(gate)? else { return None };
        (!machine.looks_behind()).then(|| self.backwards(machine, self.input.haystack.len()).matches)
    }

    pub(crate) fn backwards(&self, machine: &Table, from: usize) -> Answer {
        let ahead = machine.looks_behind().then(|| self.input.at(from)).flatten();
        let (mut state, mut at) = (machine.start(ahead.map(|read| read.0)), from);
        let output = loop {
            let Some((symbol, width)) = self.input.before(at) else {
                break machine.at_end(state);
            };
            count!(Machine, 1);
            let (next, output) = machine.step(state, symbol);
            (state, at) = (next, at - width);
            if state == DEAD {
                break output;
            }
        };
        Answer { matches: output != 0, reach: from, steps: from - at }
    }

    /// The state at `at` of a keeper that starts so many symbols before, and where that is.
    #[inline]
    pub(crate) fn near(&self, keeper: &Keeper, symbols: u32, at: usize) -> (usize, usize) {
        let before = |at: usize| self.input.before(at);
        let mut from = at;
        for _ in 0..symbols {
            let Some((_, width)) = before(from) else { break };
            count!(Machine, 1);
            from -= width;
        }
        let behind = keeper.machine.looks_behind().then(|| before(from)).flatten();
        (self.read(keeper, keeper.machine.start(behind.map(|read| read.0)), from, at).0, from)
    }

    /// Reads the symbols that lie between two offsets. Returns the state and the offset after them.
    #[inline]
    fn read(&self, keeper: &Keeper, mut state: usize, mut at: usize, until: usize) -> (usize, usize) {
        while at < until
            && let Some((symbol, width)) = self.input.at(at)
            && at + width <= until
        {
            count!(Machine, 1);
            (state, at) = (keeper.machine.step(state, symbol).0, at + width);
        }
        (state, at)
    }

    /// The past that the search keeps, brought up to the start of a match.
    pub(crate) fn past_at(&self, start: usize) -> Past {
        let Some(kept) = self.trail else { return Past::NEW };
        let Trail { mut past, reach } = kept.get();
        let (is_fresh, read) = (past.at == 0, start - self.catch_up(&mut past, start));
        // The rules of a set keep no past, so their iterator is charged for it as for reading ahead.
        kept.set(Trail { past, reach: if is_fresh { reach.max(start.saturating_add(read)) } else { reach } });
        past
    }

    /// Brings `past` up to `until`. Returns the least offset that it had to read.
    pub(crate) fn catch_up(&self, past: &mut Past, until: usize) -> usize {
        let (known, mut least) = (if past.at <= until { past.at } else { 0 }, until);
        for keeper in self.keepers {
            let Start::Past { slot, .. } = &keeper.start else { continue };
            let skipped = self.input.haystack.get(known..until).and_then(|bytes| keeper.last_reset(bytes));
            let from = known + skipped.unwrap_or(0);
            count!(Machine, until.saturating_sub(from));
            let state = if known == 0 { keeper.machine.start(None) } else { past.state(*slot) };
            let (state, at) = self.read(keeper, state, from, until);
            (past.states[usize::from(*slot) % PASTS], past.at, least) = (state as u16, at, least.min(from));
        }
        least
    }

    /// Runs a keeper from its mark to its verdict. Returns that, and the offset that it read to.
    #[inline]
    pub(crate) fn onwards(&self, machine: &Table, mut state: usize, mut at: usize) -> (bool, usize) {
        let mut stays = 0;
        while let Some((symbol, width)) = self.input.at(at) {
            count!(Machine, 1);
            let (next, output) = machine.step(state, symbol);
            (stays, state, at) = (if next == state { stays + 1 } else { 0 }, next, at + width);
            if state == DEAD {
                return (output != 0, at);
            }
            if FAST
                && stays == STAYS
                && let Some(exits) = machine.exits(state)
            {
                at = skip(exits, self.input.haystack, at, self.input.haystack.len());
            }
        }
        (machine.at_end(state) != 0, at)
    }
}

impl Keeper {
    /// The last of `bytes` after which its state does not depend on what came before.
    #[inline]
    pub(crate) fn last_reset(&self, bytes: &[u8]) -> Option<usize> {
        let Start::Past { resets, .. } = &self.start else { return None };
        bytes.iter().rposition(|byte| resets.get(usize::from(byte / 8)).is_some_and(|bits| bits >> (byte % 8) & 1 == 1))
    }

    pub(crate) fn reads_forwards(&self) -> bool {
        !matches!(self.start, Start::Backwards(_))
    }

    #[inline]
    pub(crate) fn marked(&self, state: usize) -> usize {
        self.machine.entry(state, self.mark.into()).0
    }
}
