//! One function for each kind of call on an enum. They take its [`Rules`] as a constant, so only the way that the macro
//! chose for a call is linked for it.

use core::ops::Range;

use pointed_format::budget::GLIMPSE;
use pointed_format::strategy::{By, Strategies};

use super::groups::Iteration;
use super::rule::Set;
use super::set::next_rule;
use crate::dfa::{DEAD, Machine, Run, UNKNOWN};
use crate::gate::Kept;
use crate::path::Token;
use crate::points::Goal;
use crate::search::{Entries, Found, Front, Offsets, Progress, Rereading, Search};
use crate::vector::FAST;

/// In more bytes than this, an iterator first learns which rules match, so as not to read them for each suspect.
const LONG: usize = 1_024;

/// The rules of an enum.
pub struct Rules<'a, K: Entries, L> {
    /// For all of them together.
    pub search: &'a Search<'a, K>,
    /// Finds the longest token at a given offset.
    pub longest: &'a L,
    /// For each by itself.
    pub set: &'a Set,
    /// Which of the two each call takes.
    pub by: Strategies,
}

/// How far an iterator over the matches of any rule has come.
#[derive(Clone, Copy, Debug)]
pub struct RuleProgress<Bits, Starts, Memory> {
    progress: Progress,
    rereading: Rereading<Memory>,
    /// The rules that may still match, once that has been asked.
    live: Option<Bits>,
    /// For each rule of a set, the start of its next match; unset if that is not known.
    starts: Starts,
}

impl<Bits, Starts, Memory: Offsets> RuleProgress<Bits, Starts, Memory> {
    /// Before a search. `starts` are unset, and need a place for each rule only if the set finds the matches.
    #[inline(always)]
    pub const fn new(progress: Progress, starts: Starts) -> Self {
        Self { progress, rereading: Rereading::new(), live: None, starts }
    }

    /// For the groups of its last match, which starts at `at`.
    #[inline(always)]
    pub fn lend(&mut self, at: usize) -> Iteration<'_> {
        Iteration { trail: &mut self.progress.trail, memory: self.rereading.at(at) }
    }
}

impl<K: Entries, L: Machine> Rules<'_, K, L> {
    /// The end of the longest match at `at`, and its rule plus one; or zero for no match.
    #[inline(always)]
    pub(super) fn longest(&self, haystack: &[u8], at: usize, trail: Kept<'_>) -> (usize, usize) {
        match self.by.lex {
            By::Joint => longest(self.search, self.longest, haystack, at, trail),
            By::Set => self.set.longest((haystack, trail), at).map_or((at, 0), |found| (found.end, found.rule + 1)),
        }
    }

    /// As `longest`, but it may miss an empty match. `unfolded` is the lexer's own code.
    #[inline(always)]
    pub fn token(
        &self,
        unfolded: impl FnOnce(&mut Token<'_>) -> Option<()>,
        haystack: &[u8],
        at: usize,
    ) -> (usize, usize) {
        let mut token = Token::new(haystack, at);
        if FAST && unfolded(&mut token).is_some() { token.longest } else { self.longest(haystack, at, None) }
    }

    /// The offset of the first character that no rule can go on with, from `start`.
    #[inline(always)]
    pub(super) fn reach(&self, haystack: &[u8], start: usize, trail: Kept<'_>) -> usize {
        let at = match self.by.lex {
            By::Joint => reach(self.search, self.longest, haystack, start, trail),
            By::Set => self.set.reach((haystack, trail), start),
        };
        self.search.asking(haystack, None).input.floor(at)
    }

    /// The first rule that matches all of `haystack`. `bits` are clear, and have a place for each rule.
    #[inline(always)]
    pub fn classify(&self, haystack: &[u8], bits: &mut [u32]) -> Option<usize> {
        if self.by.classify == By::Joint {
            let (end, output) = self.longest(haystack, 0, None);
            return output.checked_sub(1).filter(|_| end == haystack.len());
        }
        if L::PRESENT {
            let input = self.search.asking(haystack, None).input;
            let mut run = Run::new(self.longest, input, 0);
            run.advance::<_, _, false>(self.longest, input, GLIMPSE, &mut ());
            if run.state == DEAD && run.output != UNKNOWN {
                return run.output.checked_sub(1).filter(|_| run.end == haystack.len());
            }
        }
        self.set.suspects(haystack, bits);
        self.set.classify(haystack, bits, 0)
    }

    /// The same among the rules from number `first`. It may give a number past the last.
    #[inline(always)]
    pub fn classify_from(&self, haystack: &[u8], first: usize, bits: &mut [u32]) -> Option<usize> {
        if self.matches_by_set() {
            self.set.suspects(haystack, bits);
            return self.set.classify(haystack, bits, first);
        }
        self.search.on_points(&self.search.asking(haystack, None)).rules::<true>(0..1, bits);
        next_rule(bits, first)
    }

    /// The rules that match somewhere. `none` is clear, and has a place for each rule.
    #[inline(always)]
    pub fn matching<Bits: Clone + AsMut<[u32]>>(&self, haystack: &[u8], mut none: Bits) -> Bits {
        let mut found = none.clone();
        if self.matches_by_set() {
            self.set.matching(haystack, found.as_mut(), none.as_mut());
        } else {
            self.search.on_points(&self.search.asking(haystack, None)).rules::<false>(0..usize::MAX, found.as_mut());
        }
        found
    }

    /// Adds to `found` the rules that have a match from one of `starts`.
    #[inline(always)]
    pub fn add_matching<Bits: Clone + AsMut<[u32]>>(
        &self,
        haystack: &[u8],
        starts: Range<usize>,
        none: Bits,
        found: &mut [u32],
    ) {
        if self.matches_by_set() {
            self.set.confirm(haystack, starts, self.matching(haystack, none).as_mut(), found);
        } else {
            self.search.on_points(&self.search.asking(haystack, None)).rules::<false>(starts, found);
        }
    }

    /// Whether the set says which rules match. With no index, the joint program is the smaller code.
    #[inline(always)]
    pub const fn matches_by_set(&self) -> bool {
        matches!(self.by.matches, By::Set) && (FAST || !self.has_joint())
    }

    /// The next match of any rule. `front` and `leeway` are those of the joint search, and `none` is as for `matching`.
    #[inline(always)]
    pub fn next<Bits: Clone + AsMut<[u32]>, Starts: AsMut<[usize]>, Memory: Offsets>(
        &self,
        (front, leeway): (&Front, usize),
        haystack: &[u8],
        RuleProgress { progress, rereading, live, starts }: &mut RuleProgress<Bits, Starts, Memory>,
        none: &Bits,
    ) -> Option<Found> {
        let mut memory: Option<&mut [usize]> = rereading.memory(leeway, progress);
        if let Some(memory) = memory.take_if(|_| self.has_joint()) {
            return self.search.next_remembering(haystack, progress, memory);
        } else if self.by.find_iter == By::Joint {
            return self.search.next(front, haystack, progress);
        }
        let live = live.get_or_insert_with(|| {
            let mut live = none.clone();
            if FAST && haystack.len() > LONG {
                self.set.matching(haystack, live.as_mut(), none.clone().as_mut());
            } else {
                self.set.suspects(haystack, live.as_mut());
            }
            live
        });
        progress.next_by(|at, trail, _| match &mut memory {
            Some(memory) => {
                self.set.leftmost_remembering((haystack, trail), at, (live.as_mut(), starts.as_mut()), memory)
            }
            None => self.set.leftmost((haystack, trail), at, (live.as_mut(), starts.as_mut())),
        })
    }

    /// Whether the rules are one program too.
    #[inline(always)]
    pub(super) const fn has_joint(&self) -> bool {
        matches!(self.by.lex, By::Joint)
    }
}

#[inline(never)]
fn longest<K: Entries, L: Machine>(
    search: &Search<'_, K>,
    machine: &L,
    haystack: &[u8],
    at: usize,
    trail: Kept<'_>,
) -> (usize, usize) {
    let (outcome, _) = search.attempt_on::<L, false>((machine, Goal::Longest), haystack, trail, at);
    outcome.found().map_or((at, 0), |found| (found.end, found.rule + 1))
}

#[cold]
#[inline(never)]
fn reach<K: Entries, L: Machine>(
    search: &Search<'_, K>,
    machine: &L,
    haystack: &[u8],
    start: usize,
    trail: Kept<'_>,
) -> usize {
    match search.follow(machine, haystack, start) {
        Some((_, at)) => at,
        None => search.on_points(&search.asking(haystack, trail)).reach(start, None),
    }
}
