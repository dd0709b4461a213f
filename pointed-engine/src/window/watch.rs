//! The run from the frontier.
//!
//! When it ends, the window is read again from its start. A later start that then becomes the frontier was alive beside
//! it in another state. So a byte is read again at most once for each state, however small the chunks are.

use crate::dfa::Open;
use crate::gate::Trail;

/// What a window needs to know of a pattern, or of some rules. `places` is where a watch keeps its points.
pub trait Frontier {
    /// An offset, from `from` on, before which every start is decided. It is quick, and may well be `from`.
    fn settled(&self, window: &[u8], from: usize) -> usize;

    /// Puts `watch` on the frontier of an iteration from `from`, if that is before its start. False only if nothing is
    /// found before the frontier.
    fn find(&self, window: &[u8], from: usize, watch: &mut Watch, places: &mut [u32]) -> bool;

    /// Adds to a watch at the end of the window each run that would be open there, from `from` on, if those before it
    /// failed. Says whether it could add them all.
    fn widen(&self, window: &[u8], from: usize, watch: &mut Watch, places: &mut [u32]) -> bool;

    /// Reads on with a watch, and says whether any of its runs is still undecided. A match of one cuts those after it.
    fn follow(&self, window: &[u8], watch: &mut Watch, places: &mut [u32]) -> bool;

    /// Shortens the text before a search, so that no assertion can tell. What is kept is the text before the first
    /// offset, which may have been written over, and that from the second.
    fn shorten(&self, text: &mut [u8]) -> (usize, usize);

    /// Whether it must see a character whole.
    fn reads_chars(&self) -> bool;
}

/// The most runs of a DFA that a watch can follow. It has more than one only where text has been dropped.
pub(super) const MOST_RUNS: usize = 8;

/// What runs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Run {
    Nothing,
    /// So many runs of a DFA, in these states.
    Machine(usize, [u16; MOST_RUNS]),
    /// So many points.
    Points(usize),
}

/// The run from one start, between two chunks.
#[derive(Clone, Copy, Debug)]
pub struct Watch {
    pub(super) start: usize,
    pub(super) run: Run,
    /// How far it has come.
    pub(super) at: usize,
    /// The end of the last match that it has passed since it was put here, or zero.
    pub(super) matched: usize,
    /// A gate whose verdict it waits for, and the run of its keeper.
    pub(super) waits: Option<(usize, Open)>,
    /// Whose run it is, in a set.
    pub(super) rule: usize,
    pub(super) trail: Trail,
}

impl Watch {
    /// With no run, at the end of a window.
    pub(super) const fn idle(end: usize) -> Self {
        Self { start: end, run: Run::Nothing, at: end, matched: 0, waits: None, rule: 0, trail: Trail::NEW }
    }

    /// Follows the text, which has moved back by so many bytes.
    pub(super) fn shift(&mut self, by: usize) {
        (self.at, self.matched, self.trail) = (self.at.saturating_sub(by), self.matched.saturating_sub(by), Trail::NEW);
        if let Some((_, keeper)) = &mut self.waits {
            keeper.at = keeper.at.saturating_sub(by);
        }
    }
}
