//! An enum with fields.

use core::iter::FusedIterator;
use core::marker::PhantomData;

use pointed_engine::path::Cut;
use pointed_engine::rules::{Iteration, RuleProgress};
use pointed_engine::search::{self, Offsets, Search};
use pointed_engine::stream::Memory;
use pointed_engine::vector::FAST;

use super::records::walk_span;
use crate::fields::{ParseError, Reader};
use crate::pattern::{Judge, Kinds, Machines, Stop, explain, judge};
use crate::rules::{Lexicon, Place, Progress, RuleMachines, Tokens, first_token, is_gated, next_match};
use crate::text::{Haystack, Labels, Match, Sliceable};

/// What the rules of an enum need for `parse` to say why none of them matches.
pub trait Explained {
    /// The state of the point-set engine.
    type Points: Memory;
    /// Whether the lexer's machine needs no help.
    const IS_COMPLETE: bool;
    /// As for one pattern.
    const LABELS: &'static Labels;
}

struct OfRules<M, E>(PhantomData<(M, E)>);

impl<M: RuleMachines, E: Explained> Judge for OfRules<M, E> {
    type Kit = M::Kit;
    type Machine = M::Longest;
    type Points = E::Points;
    const SEARCH: &'static Search<'static, M::Kit> = M::RULES.search;
    const MACHINE: &'static M::Longest = M::RULES.longest;
    const IS_COMPLETE: bool = E::IS_COMPLETE;
    const LABELS: &'static Labels = E::LABELS;
}

/// Starts to cut a token into its groups.
#[inline(always)]
pub fn cut<const SLOTS: usize>(token: Match<'_, impl Haystack + ?Sized>) -> Cut<'_, SLOTS> {
    Cut::new(token.haystack.raw(), token.start(), token.end())
}

/// The groups of a token of the rules `R`, from the machines of its rule.
#[inline]
pub fn slots_by_machines<M: Machines, R: RuleMachines>(place: Place<'_>) -> <M::Types as Kinds>::Slots {
    let (Place { input, span, base, iteration }, mut slots) = (place, <M::Types as Kinds>::Slots::UNSET);
    if !walk_span::<M>(input, span, &mut slots) {
        let own =
            |slots: &mut [usize]| M::SEARCH.groups::<_, <M::Types as Kinds>::Registers>(M::TAGGER, input, span, slots);
        slots = Offsets::UNSET;
        match iteration.filter(|_| const { !M::SEARCH.keepers.is_empty() }) {
            Some(iteration) => const { &R::RULES }.groups(iteration, (input, span), slots.as_mut(), own),
            None => _ = own(slots.as_mut()),
        }
    }
    if base != 0 {
        slots.as_mut().iter_mut().filter(|slot| **slot != usize::MAX).for_each(|slot| *slot -= base);
    }
    slots
}

#[inline(always)]
fn read_rule<'h, R: Tokens<'h>>(
    rule: usize,
    token: Match<'h, R::Haystack>,
    iteration: Option<Iteration<'_>>,
) -> Result<R, ParseError> {
    let mut reader = Reader::new(token.haystack, const { &R::FIELDS });
    R::read(rule, token, Place::of(token, iteration), &mut reader).ok_or_else(
        #[inline(always)]
        || reader.error(),
    )
}

/// An enum's `parse`.
///
/// # Errors
///
/// If no rule matches all of `haystack`, or a field of the first that does cannot take its text.
#[inline]
pub fn parse_rules<'h, R: Tokens<'h>, E: Explained>(haystack: &'h R::Haystack) -> Result<R, ParseError> {
    let rule = whole_rule::<R::Machines, E>(haystack.raw()).map_err(ParseError::stopped)?;
    read_rule(rule, Match::new(haystack, 0, haystack.raw().len()), None)
}

#[inline(always)]
fn whole_rule<M: RuleMachines, E: Explained>(haystack: &[u8]) -> Result<usize, Stop> {
    // On a small chip, one loop finds the rule and the mismatch alike.
    if const { !FAST && E::IS_COMPLETE } {
        return judge::<OfRules<M, E>>(haystack).map(|output| output - 1);
    }
    first_token::<M>(haystack).ok_or_else(|| explain::<OfRules<M, E>>(haystack))
}

/// An enum's `find_iter`.
#[inline]
pub fn rule_values<R: Lexicon>(haystack: &R::Haystack) -> RuleValues<'_, R> {
    RuleValues { haystack, progress: RuleProgress::new(search::Progress::at(0), Offsets::UNSET) }
}

/// Nothing implements this. It is the bound of the methods that an enum with fields lacks.
#[diagnostic::on_unimplemented(
    message = "an enum with fields has no `classify` and no `matches`, since a field can refuse its text",
    label = "needs an enum with no fields",
    note = "use `parse` for all of the input, and `find_iter` to search it"
)]
pub trait NoFields {}

/// The iterator of `find_iter` on an enum with fields. After an error it goes on with the next match.
///
/// ```
/// # use pointed_regex::pointed_regex;
/// pointed_regex! {
///     #[derive(Debug, PartialEq)]
///     enum Item<'h> { Number(u32) = "[0-9]+", Tag(&'h str) = r"#(\w+)" }
/// }
///
/// assert!(Item::find_iter("see #rust 2024").map(|item| item.unwrap().0).eq([Item::Tag("rust"), Item::Number(2024)]));
/// ```
#[must_use = "iterators are lazy"]
pub struct RuleValues<'h, R: Lexicon> {
    haystack: &'h R::Haystack,
    progress: Progress<R::Machines>,
}

impl<'h, R: Tokens<'h>> Iterator for RuleValues<'h, R> {
    type Item = Result<(R, Match<'h, R::Haystack>), ParseError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let found = next_match::<R::Machines>(self.haystack.raw(), &mut self.progress)?;
        let text = Match::new(self.haystack, found.start, found.end);
        let iteration: Option<Iteration<'_>> = is_gated::<R::Machines>().then(|| self.progress.lend(found.start));
        Some(read_rule(found.rule, text, iteration).map(|value| (value, text)))
    }
}

impl<'h, R: Tokens<'h>> FusedIterator for RuleValues<'h, R> {}

clone_and_debug!(RuleValues<'h, R: Lexicon> { haystack, progress });
