//! The two questions of a set, about input that comes in chunks.

use core::marker::PhantomData;
use core::ops::Range;

use pointed_engine::dfa::Absent;
use pointed_engine::rules::{By, RuleProgress, next_rule};
use pointed_engine::search::{self, Offsets};
use pointed_engine::window::{EachRule, Frontier, Order};

use super::job::{Job, Piece, Span, starts};
use crate::pattern::Words;
use crate::rules::{Progress, RuleMachines, Rules, next_match};
use crate::text::Sliceable;

/// The matches that the enum `R` would give from [`find_iter`](crate::RuleMatches) on all of the input, where that comes
/// in chunks or from a reader. Each item is an `(R, Piece)`.
///
/// ```
/// use pointed_regex::{MatchesOf, pointed_regex};
///
/// pointed_regex! {
///     #[derive(Debug, PartialEq)]
///     enum Secret { Key = "AKIA[A-Z0-9]{4}", Pin = r"pin=\d+" }
/// }
///
/// let (mut finder, mut all) = (MatchesOf::<Secret>::finder([0; 64]), Vec::new());
/// for chunk in ["pin=12", "34 AKI", "AB0B0"] {
///     finder.feed(chunk, |(rule, piece)| all.push((rule, piece.range())))?;
/// }
/// finder.finish(|(rule, piece)| all.push((rule, piece.range())))?;
/// assert_eq!(all, [(Secret::Pin, 0..8), (Secret::Key, 9..17)]);
/// # Ok::<(), pointed_regex::FeedError>(())
/// ```
#[derive(Debug)]
pub struct MatchesOf<R>(PhantomData<fn() -> R>);

impl<R: Rules> MatchesOf<R> {
    starts!();

    fn state() -> <Self as Job>::State {
        (RuleProgress::new(search::Progress::at(0), Offsets::UNSET), 0)
    }
}

impl<R: Rules> Job for MatchesOf<R> {
    type Haystack = R::Haystack;
    /// With the rule of the last match.
    type State = (Progress<R::Machines>, usize);
    type Places = <R::Machines as RuleMachines>::SearchPlaces;
    type Item<'b> = (R, Piece<'b, R::Haystack>);

    #[inline(always)]
    fn frontier<T>(_: &Self::State, work: impl FnOnce(&dyn Frontier) -> T) -> T {
        let rules = const { &R::Machines::RULES };
        if const { matches!(R::Machines::RULES.by.find_iter, By::Joint) } {
            work(&rules.search.watcher(rules.search.anchored, Order::First))
        } else {
            work(&EachRule { set: rules.set, done: None, by_chars: false })
        }
    }

    #[inline]
    fn restart(state: &mut Self::State, progress: Option<search::Progress>) {
        state.0 = RuleProgress::new(progress.unwrap_or(search::Progress::at(0)), Offsets::UNSET);
    }

    #[inline]
    fn next((progress, rule): &mut Self::State, text: &[u8], _: Range<usize>) -> Option<Span> {
        let found: search::Found = next_match::<R::Machines>(text, progress)?;
        *rule = found.rule;
        Some((found.start, found.end))
    }

    #[inline]
    fn item<'b>(&mut (_, rule): &mut Self::State, text: &'b [u8], (start, end): Span, base: u64) -> Self::Item<'b> {
        (R::variant(rule), Piece { start: base + start as u64, text: Sliceable::of(text.part(start..end)) })
    }
}

/// The rules that the enum `R` would give from [`matches`](crate::MatchingRules) on all of the input, where that comes in
/// chunks or from a reader. Each item is an `R`. It is given once, when a match of it is decided, so not in the enum's order.
///
/// ```
/// use pointed_regex::{RulesOf, pointed_regex};
///
/// pointed_regex! {
///     #[derive(Debug, PartialEq)]
///     enum Sign { Panic = "panicked at", Slow = r"took \d{4,} ms", Done = "done$" }
/// }
///
/// let mut rules = RulesOf::<Sign>::find_in(&b"took 12000 ms, took 1300 ms, done?"[..]);
/// assert_eq!((rules.next()?, rules.next()?), (Some(Sign::Slow), None));
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct RulesOf<R>(PhantomData<fn() -> R>);

/// The rules that have matched so far.
#[derive(Clone)]
pub struct Seen<Bits> {
    all: Bits,
    /// Those from before this window.
    earlier: Bits,
    /// The last one that was given, once this window has been searched.
    last: Option<usize>,
}

impl<R: Rules> RulesOf<R> {
    starts!();

    fn state() -> <Self as Job>::State {
        Seen { all: Words::NONE, earlier: Words::NONE, last: None }
    }
}

impl<R: Rules> Job for RulesOf<R> {
    type Haystack = R::Haystack;
    type State = Seen<<R::Machines as RuleMachines>::Bits>;
    type Places = <R::Machines as RuleMachines>::SearchPlaces;
    type Item<'b> = R;

    #[inline(always)]
    fn frontier<T>(seen: &Self::State, work: impl FnOnce(&dyn Frontier) -> T) -> T {
        let rules = const { &R::Machines::RULES };
        if const { R::Machines::RULES.matches_by_set() } {
            work(&EachRule { set: rules.set, done: Some(seen.all.as_ref()), by_chars: false })
        } else {
            work(&rules.search.watcher(&Absent, Order::Any))
        }
    }

    #[inline]
    fn restart(seen: &mut Self::State, progress: Option<search::Progress>) {
        *seen = if progress.is_some() { Seen { earlier: seen.all, last: None, ..*seen } } else { Self::state() };
    }

    fn next(Seen { all, earlier, last }: &mut Self::State, text: &[u8], starts: Range<usize>) -> Option<Span> {
        if last.is_none() {
            const { &R::Machines::RULES }.add_matching(
                text,
                starts.clone(),
                <R::Machines as RuleMachines>::Bits::NONE,
                all.as_mut(),
            );
        }
        let mut new = *all;
        new.as_mut().iter_mut().zip(earlier.as_ref()).for_each(|(new, earlier)| *new &= !earlier);
        *last = Some(
            next_rule(new.as_ref(), last.map_or(0, |last| last + 1))
                .filter(|&rule| rule < const { R::Machines::SOURCES.len() })?,
        );
        Some((starts.start, starts.start))
    }

    #[inline]
    fn item<'b>(seen: &mut Self::State, _: &'b [u8], _: Span, _: u64) -> Self::Item<'b> {
        R::variant(seen.last.unwrap_or(0))
    }
}
