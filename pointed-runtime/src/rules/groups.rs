//! The groups of each rule of a set that matches.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Deref;

use pointed_engine::search::Offsets;

use super::machines::{RuleMachines, Rules};
use crate::pattern::Words;
use crate::text::{Captures, Sliceable, Slots};

/// Starts a search for the groups of each rule.
#[inline]
pub fn rule_captures<R: Rules>(haystack: &R::Haystack) -> RuleCaptures<'_, R> {
    let mut suspects = <R::Machines as RuleMachines>::Bits::NONE;
    const { R::Machines::RULES.set }.suspects(haystack.raw(), suspects.as_mut());
    RuleCaptures { haystack, suspects, next: 0 }
}

/// The iterator of an enum's `captures`, which `#[pointed(groups)]` adds: each rule that matches
/// somewhere, in the enum's order, with the groups of its own leftmost match.
///
/// A rule is searched for only when the iterator comes to it.
///
/// ```
/// # use pointed_regex::pointed_regex;
/// pointed_regex! {
///     #[pointed(groups)]
///     #[derive(Debug, PartialEq)]
///     enum Browser { Edge = r"Edg/(\d+)", Chrome = r"Chrome/(?<major>\d+)\.(\d+)" }
/// }
///
/// let (browser, groups) = Browser::captures("Mozilla/5.0 Chrome/120.0 Safari/537").next().unwrap();
/// assert_eq!((browser, &groups["major"], &groups[2]), (Browser::Chrome, "120", "0"));
/// ```
#[must_use = "iterators are lazy"]
pub struct RuleCaptures<'h, R: Rules> {
    haystack: &'h R::Haystack,
    suspects: <R::Machines as RuleMachines>::Bits,
    next: usize,
}

impl<'h, R: Rules> Iterator for RuleCaptures<'h, R> {
    type Item = (R, RuleGroups<'h, R>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (haystack, mut slots) = (self.haystack, <R::Machines as RuleMachines>::Slots::UNSET);
        let (set, groups) = (const { R::Machines::RULES.set }, &|rule: usize| R::Machines::layout(rule).0.len());
        let rule = set.next_groups(haystack.raw(), (self.suspects.as_ref(), self.next), groups, slots.as_mut());
        self.next = rule.map_or(usize::MAX, |rule| rule + 1);
        rule.map(|rule| (R::variant(rule), RuleGroups(Captures { haystack, layout: R::Machines::layout(rule), slots })))
    }
}

impl<R: Rules> FusedIterator for RuleCaptures<'_, R> {}

clone_and_debug!(RuleCaptures<'h, R: Rules> { haystack, suspects, next });

/// The groups of one match of a rule of `R`. It dereferences to [`Captures`].
///
/// ```
/// # use pointed_regex::pointed_regex;
/// pointed_regex! { #[pointed(groups)] enum Line { Pair = r"(\w+)=(\w+)?", Word = r"\w+" } }
///
/// let sizes: Vec<_> = Line::captures("a=").map(|(_, groups)| (groups.len(), groups.get(2).is_some())).collect();
/// assert_eq!(sizes, [(3, false), (1, false)]);
/// ```
pub struct RuleGroups<'h, R: Rules>(Captures<'h, R::Haystack, <R::Machines as RuleMachines>::Slots>);

impl<'h, R: Rules> Deref for RuleGroups<'h, R> {
    type Target = Captures<'h, R::Haystack>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        Slots::erase(&self.0)
    }
}

impl<R: Rules> Clone for RuleGroups<'_, R> {
    fn clone(&self) -> Self {
        Self(Captures { ..self.0 })
    }
}

impl<R: Rules> fmt::Debug for RuleGroups<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}
