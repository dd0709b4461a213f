//! What `pointed_match!` calls. Each pattern of each arm is a rule.

use crate::fields::Reader;
use crate::pattern::Words;
use crate::rules::{Place, RuleMachines, first_token};
use crate::text::{Haystack, Match};

/// The number of the first rule that matches all of `haystack`, or a number past the last.
#[inline]
pub fn first_arm<M: RuleMachines>(haystack: &(impl Haystack + ?Sized)) -> usize {
    first_token::<M>(haystack.raw()).unwrap_or(usize::MAX)
}

/// The same among the rules from number `first`, when an arm has declined.
#[inline(never)]
pub fn later_arm<M: RuleMachines>(haystack: &(impl Haystack + ?Sized), first: usize) -> usize {
    const { &M::RULES }.classify_from(haystack.raw(), first, { M::Bits::NONE }.as_mut()).unwrap_or(usize::MAX)
}

/// All of `haystack` as a token, its place, and a reader of its groups.
#[inline(always)]
pub fn whole<H: Haystack + ?Sized>(haystack: &H) -> (Match<'_, H>, Place<'_>, Reader<'_, H>) {
    let token: Match<'_, H> = Match::new(haystack, 0, haystack.raw().len());
    (token, Place::of(token, None), Reader::new(haystack, &""))
}
