//! What one search leaves for the next.

use core::cell::Cell;

use pointed_format::gate::PASTS;
use pointed_format::memo::PAST;

/// The state of each keeper that reads from the start of the input, at one offset.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Past {
    /// At 0, the states are not yet filled in.
    pub(super) at: usize,
    pub(super) states: [u16; PASTS],
}

impl Past {
    pub(super) const NEW: Self = Self { at: 0, states: [0; PASTS] };

    #[inline(always)]
    pub(crate) fn state(&self, slot: u8) -> usize {
        self.states[usize::from(slot) % PASTS].into()
    }
}

/// What the searches of an iterator have read, behind their matches and beyond them.
#[derive(Clone, Copy, Debug)]
pub struct Trail {
    /// It is moved no further than the start of a match, where the groups will need it.
    pub(super) past: Past,
    /// The furthest offset that has been read since the iterator was last charged.
    pub(crate) reach: usize,
}

impl Trail {
    pub(crate) const NEW: Self = Self { past: Past::NEW, reach: 0 };

    /// Calls `work` with the trail of a search that has other keepers, and notes how far that has read. Its past is kept in
    /// `memory`, which was all zeros at first.
    #[inline(always)]
    pub(crate) fn apart<T>(outer: Kept<'_>, memory: &mut [usize; PAST], work: impl FnOnce(Kept<'_>) -> T) -> T {
        let [at, states @ ..] = memory;
        let own = Cell::new(Self { past: Past { at: *at, states: states.map(|state| state as u16) }, reach: 0 });
        let output: T = work(Some(&own));
        (*at, *states) = (own.get().past.at, own.get().past.states.map(usize::from));
        note(outer, own.get().reach);
        output
    }
}

/// The trail, if the caller keeps one.
pub(crate) type Kept<'a> = Option<&'a Cell<Trail>>;

/// Notes that an engine has read up to `reach`.
#[inline(always)]
pub(crate) fn note(trail: Kept<'_>, reach: usize) {
    if let Some(trail) = trail {
        trail.set(Trail { reach: reach.max(trail.get().reach), ..trail.get() });
    }
}
