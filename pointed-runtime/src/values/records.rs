//! A struct with fields.

use core::iter::FusedIterator;

use pointed_engine::dfa::Machine;
use pointed_engine::search::{Offsets, Progress, Rereading};

use crate::fields::{ParseError, Reader};
use crate::pattern::{Calls, Kinds, Machines, OfPattern, explain, judge};
use crate::text::{Haystack, Match, Sliceable};

/// A struct with fields, which may borrow from a haystack of lifetime `'h`.
pub trait Record<'h>: Sized {
    /// What it is read from.
    type Haystack: Haystack + ?Sized;
    /// The machines of its pattern.
    type Machines: Machines;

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

/// A struct's `parse`.
///
/// # Errors
///
/// If the pattern does not match all of `haystack`, or a field cannot take its text.
#[inline]
pub fn parse_record<'h, T: Record<'h>>(haystack: &'h T::Haystack) -> Result<T, ParseError> {
    let mut slots = <<T::Machines as Machines>::Types as Kinds>::Slots::UNSET;
    if walk_span::<T::Machines>(haystack.raw(), (0, haystack.raw().len()), &mut slots) {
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
    if const { <<T::Machines as Machines>::Types as Kinds>::Core::PRESENT } {
        judge::<OfPattern<T::Machines>>(bytes).map_err(ParseError::stopped)?;
    } else if !T::Machines::is_full_match(bytes) {
        return Err(ParseError::stopped(explain::<OfPattern<T::Machines>>(bytes)));
    }
    read_record(haystack, span_slots::<T::Machines>(bytes, (0, bytes.len())).as_ref())
}

/// Whether the pattern's walk has filled the slots of just this span. Its code is inlined, so that reading the fields
/// follows on from it.
#[inline(always)]
pub(super) fn walk_span<M: Machines>(
    haystack: &[u8],
    span: (usize, usize),
    slots: &mut <M::Types as Kinds>::Slots,
) -> bool {
    M::SEARCH.walk_span(M::FRONT, haystack, span, slots.as_mut()) == Some(true)
}

/// The slots of a span that is known to match.
#[inline(always)]
fn span_slots<M: Machines>(haystack: &[u8], span: (usize, usize)) -> <M::Types as Kinds>::Slots {
    let mut slots = <M::Types as Kinds>::Slots::UNSET;
    M::SEARCH.groups::<_, <M::Types as Kinds>::Registers>(M::TAGGER, haystack, span, slots.as_mut());
    slots
}

/// A struct's `find_iter`.
#[inline]
pub fn values<'h, T: Record<'h>>(haystack: &'h T::Haystack) -> Values<'h, T> {
    Values { haystack, progress: Progress::at(0), rereading: Rereading::new() }
}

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
    rereading: Rereading<<<T::Machines as Machines>::Types as Kinds>::Memo>,
}

impl<'h, T: Record<'h>> Iterator for Values<'h, T> {
    type Item = Result<(T, Match<'h, T::Haystack>), ParseError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (haystack, mut slots) = (self.haystack, <<T::Machines as Machines>::Types as Kinds>::Slots::UNSET);
        self.progress.may_match(T::Machines::FRONT, haystack.raw()).then_some(())?;
        let memory = self.rereading.memory(T::Machines::LEEWAY, &mut self.progress);
        T::Machines::next_groups(haystack.raw(), &mut self.progress, memory, slots.as_mut()).then_some(())?;
        let &[start, end] = slots.as_ref().first_chunk()?;
        Some(read_record(haystack, slots.as_ref()).map(|value| (value, Match::new(haystack, start, end))))
    }
}

impl<'h, T: Record<'h>> FusedIterator for Values<'h, T> {}

clone_and_debug!(Values<'h, T: Record<'h>> { haystack, progress, rereading });
