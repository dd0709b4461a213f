//! What an item with fields can do. Its generated methods call the functions here.

use core::iter::FusedIterator;

use super::explain::{Explained, OfPattern, OfRules, Stop, explain, judge};
use super::lexer::{Lexicon, Tokens};
use super::matches::Match;
use super::parse_error::ParseError;
use super::reader::Reader;
use crate::compiled::{Machines, RuleMachines, Slots};
use crate::engine::Machine;
use crate::haystack::{Haystack, Sliceable};
use crate::search::{self, Progress, RuleProgress};
use crate::vector::FAST;

/// A struct with fields, which may borrow from a haystack of lifetime `'h`.
pub trait Record<'h>: Sized {
    /// What it is read from.
    type Haystack: Haystack + ?Sized;
    /// The machines of its pattern.
    type Machines: Machines<Haystack = Self::Haystack>;

    /// A line for each field.
    const FIELDS: &'static str;

    /// Fills the fields from two offsets for each group, unless one cannot take its text.
    fn read(slots: &[usize], reader: &mut Reader<'h, Self::Haystack>) -> Option<Self>;
}

#[inline(always)]
fn read_record<'h, T: Record<'h>>(haystack: &'h T::Haystack, slots: &[usize]) -> Result<T, ParseError> {
    let mut reader = Reader::new(haystack, const { &T::FIELDS });
    T::read(slots, &mut reader).ok_or_else(
        #[inline(always)]
        || reader.error(),
    )
}

#[inline(always)]
fn read_rule<'h, R: Tokens<'h>>(rule: usize, token: Match<'h, R::Haystack>) -> Result<R, ParseError> {
    let mut reader = Reader::new(token.haystack, const { &R::FIELDS });
    R::read(rule, token, &mut reader).ok_or_else(
        #[inline(always)]
        || reader.error(),
    )
}

/// A struct's `parse`.
///
/// # Errors
///
/// If the pattern does not match all of `haystack`, or a field cannot take its text.
#[inline]
pub fn parse_record<'h, T: Record<'h>>(haystack: &'h T::Haystack) -> Result<T, ParseError> {
    let mut slots = <T::Machines as Machines>::Slots::UNSET;
    if search::walk_span::<T::Machines>(haystack.raw(), (0, haystack.raw().len()), &mut slots) {
        // This copy of the code knows the width of each group that has a fixed one.
        read_record(haystack, slots.as_ref())
    } else {
        record_by_machines(haystack)
    }
}

/// Where a walk fails, the input seldom matches. So the machine that can say why goes first.
#[inline(never)]
fn record_by_machines<'h, T: Record<'h>>(haystack: &'h T::Haystack) -> Result<T, ParseError> {
    let bytes = haystack.raw();
    if const { <T::Machines as Machines>::Full::COMPLETE } {
        judge::<OfPattern<T::Machines>>(bytes).map_err(ParseError::stopped)?;
    } else if !search::is_full_match::<T::Machines>(bytes) {
        return Err(ParseError::stopped(explain::<OfPattern<T::Machines>>(bytes)));
    }
    read_record(haystack, search::span_slots::<T::Machines>(bytes, (0, bytes.len())).as_ref())
}

/// An enum's `parse`.
///
/// # Errors
///
/// If no rule matches all of `haystack`, or a field of the first that does cannot take its text.
#[inline]
pub fn parse_rules<'h, R: Tokens<'h>, E: Explained>(haystack: &'h R::Haystack) -> Result<R, ParseError> {
    let rule = whole_rule::<R::Machines, E>(haystack.raw()).map_err(ParseError::stopped)?;
    read_rule(rule, Match::new(haystack, 0, haystack.raw().len()))
}

#[inline(always)]
fn whole_rule<M: RuleMachines, E: Explained>(haystack: &[u8]) -> Result<usize, Stop> {
    // On a small chip, one loop finds the rule and the mismatch alike.
    if const { !FAST && M::Longest::COMPLETE } {
        return judge::<OfRules<M, E>>(haystack).map(|output| output - 1);
    }
    let rule = if M::Longest::COMPLETE && !haystack.is_empty() {
        let (end, output) = search::token::<M>(haystack, 0, None);
        output.checked_sub(1).filter(|_| end == haystack.len())
    } else {
        search::classify::<M>(haystack)
    };
    rule.ok_or_else(|| explain::<OfRules<M, E>>(haystack))
}

/// A struct's `find_iter`.
#[inline]
pub fn values<'h, T: Record<'h>>(haystack: &'h T::Haystack) -> Values<'h, T> {
    Values { haystack, progress: Progress::NEW }
}

/// An enum's `find_iter`.
#[inline]
pub fn rule_values<R: Lexicon>(haystack: &R::Haystack) -> RuleValues<'_, R> {
    RuleValues { haystack, progress: RuleProgress::NEW }
}

/// Nothing implements this. It is the bound of the methods that an enum with fields lacks.
#[diagnostic::on_unimplemented(
    message = "an enum with fields has no `classify` and no `matches`, since a field can refuse its text",
    label = "needs an enum with no fields",
    note = "use `parse` for all of the input, and `find_iter` to search it"
)]
pub trait NoFields {}

/// The iterator of `find_iter` on a struct with fields. After an error it goes on with the next match.
///
/// ```
/// # use pointed_regex::pointed_regex;
/// pointed_regex! { struct Percent(u8) = "([0-9]+)%"; }
///
/// let found: Vec<_> = Percent::find_iter("5% 300% 7%").flatten().map(|(value, text)| (value.0, text.start())).collect();
/// assert_eq!(found, [(5, 0), (7, 8)]);
/// ```
#[must_use = "iterators are lazy"]
pub struct Values<'h, T: Record<'h>> {
    haystack: &'h T::Haystack,
    progress: Progress,
}

impl<'h, T: Record<'h>> Iterator for Values<'h, T> {
    type Item = Result<(T, Match<'h, T::Haystack>), ParseError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (haystack, mut slots) = (self.haystack, <T::Machines as Machines>::Slots::UNSET);
        search::captures::<T::Machines>(haystack.raw(), &mut self.progress, &mut slots)?;
        let &[start, end] = slots.as_ref().first_chunk()?;
        Some(read_record(haystack, slots.as_ref()).map(|value| (value, Match::new(haystack, start, end))))
    }
}

impl<'h, T: Record<'h>> FusedIterator for Values<'h, T> {}

clone_and_debug!(Values<'h, T: Record<'h>> { haystack, progress });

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
    progress: RuleProgress<R::Machines>,
}

impl<'h, R: Tokens<'h>> Iterator for RuleValues<'h, R> {
    type Item = Result<(R, Match<'h, R::Haystack>), ParseError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let found = self.progress.next(self.haystack.raw())?;
        let text = Match::new(self.haystack, found.start, found.end);
        Some(read_rule(found.rule, text).map(|value| (value, text)))
    }
}

impl<'h, R: Tokens<'h>> FusedIterator for RuleValues<'h, R> {}

clone_and_debug!(RuleValues<'h, R: Lexicon> { haystack, progress });
