//! Which rules match a haystack, and where.

use core::iter::FusedIterator;

use pointed_engine::rules::{By, RuleProgress, next_rule};
use pointed_engine::search::{self, Found, Offsets};
use pointed_engine::vector::FAST;

use super::machines::{RuleMachines, Rules, leeway};
use crate::fields::Nested;
use crate::pattern::Words;
use crate::text::{Match, Sliceable};

/// How far a search for any rule has come.
pub(crate) type Progress<M> =
    RuleProgress<<M as RuleMachines>::Bits, <M as RuleMachines>::Starts, <M as RuleMachines>::SearchMemo>;

/// The next match of any rule.
#[inline(always)]
pub(crate) fn next_match<M: RuleMachines>(haystack: &[u8], progress: &mut Progress<M>) -> Option<Found> {
    let search = (const { &M::RULES.search.front(None) }, const { leeway::<M, M::SearchMemo>() });
    const { &M::RULES }.next(search, haystack, progress, &M::Bits::NONE)
}

/// The number of the first rule that matches all of `haystack`.
#[inline(always)]
pub(crate) fn first_rule<M: RuleMachines>(haystack: &[u8]) -> Option<usize> {
    const { &M::RULES }.classify(haystack, { M::Bits::NONE }.as_mut())
}

/// The same by the lexer's own code, where that has no help to ask for. It is quicker, and longer.
#[inline(always)]
pub(crate) fn first_token<M: RuleMachines>(haystack: &[u8]) -> Option<usize> {
    if const { matches!(M::RULES.by.classify, By::Set) } || (FAST && haystack.is_empty()) {
        return first_rule::<M>(haystack);
    }
    let (end, output) = const { &M::RULES }.token(M::token, haystack, 0);
    output.checked_sub(1).filter(|_| end == haystack.len())
}

/// The first rule that matches all of `haystack`.
#[inline]
pub fn classify<R: Rules>(haystack: &R::Haystack) -> Option<R> {
    first_rule::<R::Machines>(haystack.raw()).map(R::variant)
}

#[diagnostic::do_not_recommend]
impl<R: Rules> Nested<'_> for R {
    type Haystack = R::Haystack;

    #[inline]
    fn from_whole(haystack: &R::Haystack) -> Option<R> {
        classify(haystack)
    }
}

/// The rules that match somewhere.
#[inline]
pub fn matching_rules<R: Rules>(haystack: &R::Haystack) -> MatchingRules<R> {
    MatchingRules { bits: const { &R::Machines::RULES }.matching(haystack.raw(), Words::NONE), next: 0 }
}

/// Starts a search for any rule.
#[inline]
pub fn rule_matches<R: Rules>(haystack: &R::Haystack) -> RuleMatches<'_, R> {
    RuleMatches { haystack, progress: RuleProgress::new(search::Progress::at(0), Offsets::UNSET) }
}

/// The iterator of an enum's `matches`: each rule that matches somewhere, in the enum's order.
///
/// ```
/// # use pointed_regex::pointed_regex;
/// pointed_regex! {
///     #[derive(Debug, PartialEq)]
///     enum Alert { Disk = "disk|volume", Network = "socket", Urgent = "(?i)fatal" }
/// }
///
/// assert!(Alert::matches("FATAL: disk full").eq([Alert::Disk, Alert::Urgent]));
/// ```
#[must_use = "iterators are lazy"]
pub struct MatchingRules<R: Rules> {
    bits: <R::Machines as RuleMachines>::Bits,
    next: usize,
}

impl<R: Rules> Iterator for MatchingRules<R> {
    type Item = R;

    #[inline]
    fn next(&mut self) -> Option<R> {
        let rule =
            next_rule(self.bits.as_ref(), self.next).filter(|&rule| rule < const { R::Machines::SOURCES.len() })?;
        self.next = rule + 1;
        Some(R::variant(rule))
    }
}

impl<R: Rules> FusedIterator for MatchingRules<R> {}

clone_and_debug!(MatchingRules<R: Rules> { bits, next });

/// The iterator of an enum's `find_iter`: a leftmost-first search for the rules joined by `|`.
///
/// ```
/// # use pointed_regex::pointed_regex;
/// pointed_regex! {
///     #[derive(Debug, PartialEq)]
///     enum Item { Number = r"\d+", Tag = r"#\w+" }
/// }
///
/// let (item, text) = Item::find_iter("see #rust 2024").next().unwrap();
/// assert_eq!((item, text.as_str()), (Item::Tag, "#rust"));
/// ```
#[must_use = "iterators are lazy"]
pub struct RuleMatches<'h, R: Rules> {
    haystack: &'h R::Haystack,
    progress: Progress<R::Machines>,
}

impl<'h, R: Rules> Iterator for RuleMatches<'h, R> {
    type Item = (R, Match<'h, R::Haystack>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let found = next_match::<R::Machines>(self.haystack.raw(), &mut self.progress)?;
        Some((R::variant(found.rule), Match::new(self.haystack, found.start, found.end)))
    }
}

impl<R: Rules> FusedIterator for RuleMatches<'_, R> {}

clone_and_debug!(RuleMatches<'h, R: Rules> { haystack, progress });
