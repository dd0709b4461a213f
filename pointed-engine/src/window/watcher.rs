//! The frontier of one search.

use core::marker::PhantomData;

use super::context::{before, shorten};
use super::watch::{Frontier, Watch};
use crate::dfa::{Machine, Run, States};
use crate::gate::Keeper;
use crate::path::Backtracker;
use crate::points::Points;
use crate::scan::{Block, Candidate, Prefilter};
use crate::search::{Fallback, Kit, Search};
use crate::text::{Alphabet, Input, Reading, Unit, decode, is_continuation};
use crate::vector::FAST;

/// How one match follows another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Order {
    /// The preferred one, as in a search.
    First,
    /// The longest, as in a lexer.
    Longest {
        /// Whether it passes over a whole character where there is none.
        by_chars: bool,
    },
    /// Every start counts, also inside a match.
    Any,
    /// The same, but all is decided once there is a match.
    Earliest,
}

impl Order {
    /// Whether a match passes over the starts inside it.
    #[inline(always)]
    pub(super) fn is_iteration(self) -> bool {
        matches!(self, Self::First | Self::Longest { .. })
    }
}

/// The parts of a search that have the same type for every pattern.
#[derive(Clone, Debug)]
pub struct Watched<'a> {
    pub(super) alphabet: &'a Alphabet,
    pub(super) points: &'a Points,
    pub(super) keepers: &'a [Keeper],
    pub(super) backtracker: Option<&'a Backtracker>,
    prefilter: Option<&'a Prefilter>,
    /// Whether the machine needs no help.
    pub(super) is_complete: bool,
    pub(super) states: Option<States>,
    /// Whether a match is certain once its end is.
    pub(super) is_prompt: bool,
}

impl<'a, K: Kit> Search<'a, K> {
    /// Its parts, beside a machine that reads forwards from a start. Those that its kit does without are not linked.
    #[inline(always)]
    pub fn watched<M: Machine>(&self, machine: &M) -> Watched<'a> {
        Watched {
            alphabet: self.alphabet,
            points: if K::Fallback::POINTS || !M::PRESENT { self.points } else { Points::NONE },
            keepers: if K::Reading::GATES { self.keepers } else { &[] },
            backtracker: if K::Fallback::BACKTRACKER { self.backtracker } else { None },
            prefilter: self.prefilter(),
            is_complete: machine.is_complete(),
            states: machine.states(),
            is_prompt: !self.groups_look_ahead,
        }
    }

    /// Its frontier, by that machine.
    #[inline(always)]
    pub fn watcher<M: Machine>(&self, machine: &'a M, order: Order) -> Watcher<'a, K::Reading, K::Fallback, M> {
        Watcher::new(self.watched(machine), machine, order)
    }
}

/// The last block that the prefilter has sifted, and the start from which to ask it again.
pub(super) type Sifted = (Block, usize);

/// Before any block.
pub(super) const UNSIFTED: Sifted = (Block::NEW, 0);

/// Finds a frontier by a machine, if that is complete, and else by the point-set engine.
#[derive(Debug)]
pub struct Watcher<'a, R, F, M> {
    pub(super) parts: Watched<'a>,
    pub(super) machine: &'a M,
    pub(super) order: Order,
    kit: PhantomData<(R, F)>,
}

impl<'a, R: Reading, F: Fallback, M: Machine> Watcher<'a, R, F, M> {
    /// Unless the order is that of an iteration, the machine must be missing.
    #[inline(always)]
    pub fn new(parts: Watched<'a>, machine: &'a M, order: Order) -> Self {
        Self { parts, machine, order, kit: PhantomData }
    }

    #[inline(always)]
    pub(super) fn is_by_machine(&self) -> bool {
        M::PRESENT && (!F::POINTS || self.parts.is_complete)
    }

    #[inline(always)]
    pub(super) fn input<'w>(&'w self, window: &'w [u8]) -> Input<'w, R> {
        Input::new(self.parts.alphabet, window)
    }

    /// The state in which the machine starts at `at`.
    #[inline(always)]
    pub(super) fn first(&self, window: &[u8], at: usize) -> usize {
        Run::new(self.machine, self.input(window), at).state
    }

    /// The first start from `start` that the prefilter allows. `sifted` is kept from one call to the next.
    #[inline(always)]
    pub(super) fn leap(&self, window: &[u8], start: usize, (block, next): &mut Sifted) -> usize {
        let Some(prefilter) = self.parts.prefilter.filter(|_| FAST && start >= *next && self.order == Order::First)
        else {
            return start;
        };
        let Candidate { start: least, found, .. } = prefilter.next_in_window(block, window, start);
        *next = found + 1;
        let inside =
            window.iter().take(least + 1).skip(start + 1).rev().take(3).take_while(|&&byte| is_continuation(byte));
        least - if self.parts.alphabet.has_chars() { inside.count() } else { 0 }
    }

    /// The next start after one with no match, or an empty one. The symbol there has this `width`.
    #[inline(always)]
    pub(super) fn next_start(&self, window: &[u8], start: usize, width: usize) -> usize {
        start
            + match self.order {
                Order::Longest { by_chars: true } => decode(window, start, false).map_or(1, |read| read.1),
                Order::Longest { by_chars: false } => 1,
                _ => width,
            }
    }
}

impl<R: Reading, F: Fallback, M: Machine> Frontier for Watcher<'_, R, F, M> {
    fn settled(&self, window: &[u8], from: usize) -> usize {
        // To say which rules match takes one search, so that must know the frontier itself.
        if self.order.is_iteration() { self.near_the_end(window, from) } else { from }
    }

    fn find(&self, window: &[u8], from: usize, watch: &mut Watch, places: &mut [u32]) -> bool {
        let has_match: bool = if self.is_by_machine() {
            self.find_by_machine(window, from, watch)
        } else {
            let from: usize = if self.order.is_iteration() { from } else { self.near_the_end(window, from) };
            self.find_by_points(window, from, watch, places)
        };
        has_match || (self.order != Order::First && watch.start > from)
    }

    fn widen(&self, window: &[u8], from: usize, watch: &mut Watch, places: &mut [u32]) -> bool {
        if self.is_by_machine() {
            self.widen_machine(window, from, watch)
        } else {
            self.widen_points(window, from, watch, places)
        }
    }

    fn follow(&self, window: &[u8], watch: &mut Watch, places: &mut [u32]) -> bool {
        if self.is_by_machine() {
            self.follow_machine(window, watch)
        } else {
            self.follow_points(window, watch, places)
        }
    }

    fn shorten(&self, text: &mut [u8]) -> (usize, usize) {
        if R::GATES {
            shorten(&|visit| visit(self.parts.alphabet, self.parts.keepers), text)
        } else {
            (0, before(text, 1))
        }
    }

    fn reads_chars(&self) -> bool {
        self.input(&[]).unit() != Unit::Bytes || self.order == Order::Longest { by_chars: true }
    }
}
