//! Questions about a set whose rules have no joint machine.
//!
//! One pass of the index suggests rules, and only those are searched for. A rule's own search is linear
//! and runs once, so a question costs at worst what the rules would cost one by one.

use pointed_format::pace::PATIENCE;

use super::leftmost::{Found, Progress};
use super::rule::{Apart, Rule};
use crate::compiled::{RuleBits, RuleMachines, Slots};
use crate::engine::Goal;
use crate::haystack::Sliceable;
use crate::vector::FAST;

/// In more bytes than this, an iterator first learns which rules match, so as not to read them for each suspect.
const LONG: usize = 1_024;

#[inline(always)]
fn has(bits: &impl RuleBits, rule: usize) -> bool {
    bits.as_ref().get(rule / 32).is_some_and(|word| word >> (rule % 32) & 1 == 1)
}

#[inline(always)]
fn put(bits: &mut impl RuleBits, rule: usize, on: bool) {
    if let Some(word) = bits.as_mut().get_mut(rule / 32) {
        *word = *word & !(1 << (rule % 32)) | u32::from(on) << (rule % 32);
    }
}

/// The first rule from `from` whose bit is set.
#[inline]
pub(crate) fn next_rule(bits: &impl RuleBits, mut from: usize) -> Option<usize> {
    loop {
        let word = bits.as_ref().get(from / 32)? >> (from % 32);
        if word != 0 {
            return Some(from + word.trailing_zeros() as usize);
        }
        from = (from | 31) + 1;
    }
}

#[inline(always)]
fn loners(set: &'static Apart) -> impl Iterator<Item = usize> {
    set.loners.as_chunks().0.iter().map(|&number| u16::from_le_bytes(number).into())
}

#[inline(always)]
fn find<M: RuleMachines>(rule: Rule, haystack: &[u8], at: usize, earliest: bool, slots: &mut [usize]) -> Option<Found> {
    rule.find::<M::Haystack, M::RuleRoom>(haystack, at, earliest, slots)
}

/// One bit for each rule that may match somewhere. The bits after the last rule mean nothing.
pub(crate) fn suspects<M: RuleMachines>(haystack: &[u8]) -> M::Bits {
    let (Some(set), true) = (M::APART, FAST) else { return M::Bits::ALL };
    let mut suspects = M::Bits::NONE;
    loners(set).for_each(|rule| put(&mut suspects, rule, true));
    set.index.each_hit(haystack, |fragment, _| put(&mut suspects, fragment.rule.into(), true));
    suspects
}

/// One bit for each rule that matches somewhere.
pub(super) fn matching<M: RuleMachines>(set: &'static Apart, haystack: &[u8]) -> M::Bits {
    let (mut found, mut settled, mut steps) = (M::Bits::NONE, M::Bits::NONE, 0);
    let matches = |rule: Rule, from: usize| find::<M>(rule, haystack, from, true, &mut []).is_some();
    if !FAST {
        (0..)
            .map_while(|number| Some((number, set.rule(number)?)))
            .for_each(|(number, rule)| put(&mut found, number, matches(rule, 0)));
        return found;
    }
    set.index.each_hit(haystack, |fragment, at| {
        let number = fragment.rule.into();
        let Some(rule) = set.rule(number).filter(|_| !has(&settled, number)) else { return };
        let tail = rule.tail(fragment, haystack, M::Haystack::TEXT, at, &mut steps);
        if tail != Some(false) {
            let proven = fragment.proves && tail.is_some();
            put(&mut found, number, proven || matches(rule, rule.least_start(haystack, 0, at)));
            put(&mut settled, number, true);
        }
    });
    loners(set).for_each(|number| put(&mut found, number, set.rule(number).is_some_and(|rule| matches(rule, 0))));
    found
}

/// The end of a rule's longest match at `at`.
fn longest_end<M: RuleMachines>(rule: Rule, haystack: &[u8], at: usize) -> Option<usize> {
    let outcome = rule.with::<M::Haystack, M::RuleRoom, _>(|engines| {
        engines.points(haystack).find::<M::RuleRoom>(at, Goal::Longest, None)
    });
    Some(outcome.found()?.end)
}

/// The rules that a match at `at` may belong to, with their numbers.
fn starting(set: &'static Apart, haystack: &[u8], at: usize) -> impl Iterator<Item = (usize, Rule)> {
    (0..).map_while(|number| Some((number, set.rule(number)?))).filter(move |rule| rule.1.may_start(haystack, at))
}

/// The end of the longest match at `at`, and its rule plus one; or zero for no match.
pub(super) fn longest<M: RuleMachines>(set: &'static Apart, haystack: &[u8], at: usize) -> (usize, usize) {
    let ends = starting(set, haystack, at)
        .filter_map(|(number, rule)| Some((longest_end::<M>(rule, haystack, at)?, number + 1)));
    ends.reduce(|best, other| if other.0 > best.0 { other } else { best }).unwrap_or((at, 0))
}

/// The offset of the first symbol that no rule can go on with, from `start`.
pub(super) fn reach<M: RuleMachines>(set: &'static Apart, haystack: &[u8], start: usize) -> usize {
    let reach = |rule: Rule| {
        rule.with::<M::Haystack, M::RuleRoom, _>(|engines| engines.points(haystack).reach::<M::RuleRoom>(start, None))
    };
    (0..).map_while(|number| set.rule(number)).map(reach).max().unwrap_or(start)
}

/// The first rule that matches all of `haystack`.
pub(super) fn classify<M: RuleMachines>(set: &'static Apart, haystack: &[u8]) -> Option<usize> {
    let (suspects, mut from) = (suspects::<M>(haystack), 0);
    loop {
        let number = next_rule(&suspects, from)?;
        let rule = set.rule(number)?;
        if rule.may_start(haystack, 0)
            && rule
                .with::<M::Haystack, M::RuleRoom, _>(|engines| {
                    engines.spans(haystack, (0, haystack.len()), PATIENCE, &mut [])
                })
                .unwrap_or_else(|| longest_end::<M>(rule, haystack, 0) == Some(haystack.len()))
        {
            return Some(number);
        }
        from = number + 1;
    }
}

/// The first of `suspects` from `from` that matches. Fills `slots` for its leftmost match.
pub(crate) fn next_groups<M: RuleMachines>(
    haystack: &[u8],
    suspects: &M::Bits,
    mut from: usize,
    slots: &mut M::Slots,
) -> Option<usize> {
    loop {
        let number = next_rule(suspects, from)?;
        let rule = M::APART?.rule(number)?;
        let own = slots.as_mut().get_mut(..2 * M::layout(number).0.len())?;
        if let Some(Found { start, end, tagged, .. }) = find::<M>(rule, haystack, 0, false, own) {
            if !tagged {
                rule.with::<M::Haystack, M::RuleRoom, _>(|engines| {
                    engines.points(haystack).groups::<M::RuleRoom>((start, end), own)
                });
            }
            own.get_mut(..2)?.copy_from_slice(&[start, end]);
            return Some(number);
        }
        own.fill(usize::MAX);
        from = number + 1;
    }
}

/// How far an iterator over the matches of any rule has come.
pub(crate) struct RuleProgress<M: RuleMachines> {
    progress: Progress,
    /// The rules that may still match, once that has been asked.
    live: Option<M::Bits>,
    /// For each rule, the start of its next match; unset if that is not known.
    starts: M::Starts,
}

impl<M: RuleMachines> RuleProgress<M> {
    pub(crate) const NEW: Self = Self { progress: Progress::NEW, live: None, starts: M::Starts::UNSET };

    /// The next match.
    #[inline(always)]
    pub(crate) fn next(&mut self, haystack: &[u8]) -> Option<Found> {
        let (Some(set), true) = (M::APART, const { size_of::<M::Starts>() > 0 }) else {
            return self.progress.next::<M, ()>(haystack, &mut ());
        };
        let live = self.live.get_or_insert_with(|| {
            if FAST && haystack.len() > LONG { matching::<M>(set, haystack) } else { suspects::<M>(haystack) }
        });
        self.progress.next_by(&mut (), |at, _, ()| leftmost::<M>(set, haystack, at, live, self.starts.as_mut()))
    }
}

impl<M: RuleMachines> Clone for RuleProgress<M> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

/// A rule is searched for again only when its next match has been passed.
fn leftmost<M: RuleMachines>(
    set: &'static Apart,
    haystack: &[u8],
    at: usize,
    live: &mut M::Bits,
    starts: &mut [usize],
) -> Option<Found> {
    let (mut best, mut fresh, mut from) = ((usize::MAX, 0), None, 0);
    while let Some(number) = next_rule(live, from)
        && let (Some(rule), Some(start)) = (set.rule(number), starts.get_mut(number))
    {
        let mut found = None;
        if *start == usize::MAX || *start < at {
            found = find::<M>(rule, haystack, at, false, &mut []);
            *start = found.map_or(usize::MAX, |found| found.start);
            put(live, number, found.is_some());
        }
        if *start < best.0 {
            (best, fresh) = ((*start, number), found);
        }
        from = if *start == at { break } else { number + 1 };
    }
    fresh.or_else(|| find::<M>(set.rule(best.1)?, haystack, best.0, false, &mut []))
}
