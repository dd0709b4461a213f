//! Questions about a set, in which each rule is searched for by itself.
//!
//! One pass of the index suggests rules, and only those are searched for. A rule's own search is linear and runs once, so
//! a question costs at worst what the rules would cost one by one. Sets of rules are bits, 32 to a word, and those after
//! the last rule mean nothing.

use core::ops::Range;

use pointed_format::budget::SLOW;

use super::rule::{Rule, RuleKit, Set};
use crate::budget::Budget;
use crate::gate::Kept;
use crate::search::{Entries, Found};
use crate::vector::FAST;

#[inline(always)]
pub(crate) fn has(bits: &[u32], rule: usize) -> bool {
    bits.get(rule / 32).is_some_and(|word| word >> (rule % 32) & 1 == 1)
}

#[inline(always)]
fn put(bits: &mut [u32], rule: usize, on: bool) {
    if let Some(word) = bits.get_mut(rule / 32) {
        *word = *word & !(1 << (rule % 32)) | u32::from(on) << (rule % 32);
    }
}

/// The first rule from `from` whose bit is set.
#[inline]
pub fn next_rule(bits: &[u32], mut from: usize) -> Option<usize> {
    loop {
        let word = bits.get(from / 32)? >> (from % 32);
        if word != 0 {
            return Some(from + word.trailing_zeros() as usize);
        }
        from = (from | 31) + 1;
    }
}

impl Set {
    #[inline(always)]
    fn unindexed(&self) -> impl Iterator<Item = usize> {
        self.unindexed.as_chunks().0.iter().map(|&number| u16::from_le_bytes(number).into())
    }

    pub(crate) fn rules(&self) -> impl Iterator<Item = (usize, Rule<'_>)> {
        (0..).map_while(|number| Some((number, self.rule(number)?)))
    }

    /// Adds the rules that may match somewhere to `suspects`.
    pub fn suspects(&self, haystack: &[u8], suspects: &mut [u32]) {
        if !FAST {
            return suspects.fill(!0);
        }
        self.unindexed().for_each(|rule| put(suspects, rule, true));
        self.index.each_hit(haystack, |literal, _| put(suspects, literal.rule.into(), true));
    }

    /// Adds the rules that match somewhere to `found`. `settled` is as many clear bits, to work in.
    pub(super) fn matching(&self, haystack: &[u8], found: &mut [u32], settled: &mut [u32]) {
        if !FAST {
            return self.rules().for_each(|(number, rule)| put(found, number, rule.is_match(haystack, 0)));
        }
        let mut tails = Budget::from(0);
        self.index.each_hit(haystack, |literal, at| {
            let number = literal.rule.into();
            let Some(rule) = self.rule(number).filter(|_| !has(settled, number)) else { return };
            let tail = if rule.own().is_some() { None } else { rule.tail(literal, haystack, at, &mut tails) };
            if tail != Some(false) {
                let is_proven = literal.proves && tail.is_some();
                put(found, number, is_proven || rule.is_match(haystack, rule.least_start(haystack, 0, at)));
                put(settled, number, true);
            }
        });
        for number in self.unindexed() {
            put(found, number, self.rule(number).is_some_and(|rule| rule.is_match(haystack, 0)));
        }
    }

    /// Adds to `found` those of `matching` that have a match from one of `starts`.
    pub(super) fn confirm(&self, haystack: &[u8], starts: Range<usize>, matching: &[u32], found: &mut [u32]) {
        for (number, rule) in self.rules().filter(|(number, _)| has(matching, *number)) {
            let is_new =
                || rule.find(haystack, starts.start, &mut []).is_some_and(|(first, _)| first.start < starts.end);
            put(found, number, has(found, number) || is_new());
        }
    }

    /// The longest match at `at`, and of those the first rule's.
    pub(super) fn longest(&self, input: (&[u8], Kept<'_>), at: usize) -> Option<Found> {
        let matches = self.rules().filter_map(|(_, rule)| rule.longest(input, at));
        matches.reduce(|best, other| if other.end > best.end { other } else { best })
    }

    /// The offset of the first symbol that no rule can go on with, from `start`.
    pub(super) fn reach(&self, input: (&[u8], Kept<'_>), start: usize) -> usize {
        self.rules().map(|(_, rule)| rule.reach(input, start)).max().unwrap_or(start)
    }

    /// The first of `suspects` from `from` that matches all of `haystack`.
    pub(super) fn classify(&self, haystack: &[u8], suspects: &[u32], mut from: usize) -> Option<usize> {
        loop {
            let number = next_rule(suspects, from)?;
            let rule = self.rule(number)?;
            if rule.may_start(haystack, 0)
                && rule
                    .with(|search| RuleKit::backtrack(search, haystack, None, (0, haystack.len()), SLOW, &mut []))
                    .unwrap_or_else(|| {
                        rule.longest((haystack, None), 0).is_some_and(|found| found.end == haystack.len())
                    })
            {
                return Some(number);
            }
            from = number + 1;
        }
    }

    /// The first of `suspects` from `from` that matches. Fills `slots` for its leftmost match, which has as many groups
    /// as `groups` says of its rule.
    pub fn next_groups(
        &self,
        haystack: &[u8],
        (suspects, mut from): (&[u32], usize),
        groups: &dyn Fn(usize) -> usize,
        slots: &mut [usize],
    ) -> Option<usize> {
        loop {
            let number = next_rule(suspects, from)?;
            let (rule, own) = (self.rule(number)?, slots.get_mut(..2 * groups(number))?);
            if let Some((Found { start, end, has_groups, .. }, _)) = rule.find(haystack, 0, own) {
                if !has_groups && own.len() > 2 {
                    rule.groups(haystack, (start, end), own);
                }
                own.get_mut(..2)?.copy_from_slice(&[start, end]);
                return Some(number);
            }
            own.fill(usize::MAX);
            from = number + 1;
        }
    }

    /// The leftmost match from `at` of any of the `live` rules. `starts` has the start of each rule's next match, where
    /// that is known, so a rule is searched for again only when that has been passed.
    pub(super) fn leftmost(
        &self,
        input: (&[u8], Kept<'_>),
        at: usize,
        (live, starts): (&mut [u32], &mut [usize]),
    ) -> Option<Found> {
        let find = |rule: Rule<'_>, from: usize| Some(rule.find_read(input, at, from)?.0);
        let (best, fresh) = self.first_start(at, (live, starts), |_, rule| Some(find(rule, at)));
        fresh.or_else(|| find(self.rule(best.1)?, best.0))
    }

    /// The start and the rule of that match, and the match itself if `find` has just given it. That may pass over a rule.
    #[inline(always)]
    pub(super) fn first_start(
        &self,
        at: usize,
        (live, starts): (&mut [u32], &mut [usize]),
        mut find: impl FnMut(usize, Rule<'_>) -> Option<Option<Found>>,
    ) -> ((usize, usize), Option<Found>) {
        let (mut best, mut fresh, mut from) = ((usize::MAX, 0), None, 0);
        while best.0 != at
            && let Some(number) = next_rule(live, from)
            && let (Some(rule), Some(start)) = (self.rule(number), starts.get_mut(number))
        {
            let mut found: Option<Found> = None;
            from = number + 1;
            if *start == usize::MAX || *start < at {
                let Some(next) = find(number, rule) else { continue };
                (found, *start) = (next, next.map_or(usize::MAX, |found| found.start));
                put(live, number, found.is_some());
            }
            if *start < best.0 {
                (best, fresh) = ((*start, number), found);
            }
        }
        (best, fresh)
    }
}
