//! One rule of a large set, searched for by itself.

use core::ops::Range;

use pointed_format::index::{Fragment, StoredFragment};
use pointed_format::rule::{Field, Record, Sieve};

use super::engines::Engines;
use super::leftmost::Found;
use crate::engine::{Absent, Alphabet, AnyAlphabet, Keeper, Lender, Points, Room};
use crate::fast::{Backtrack, ByNibbles, Candidate, Cursor, Index, Reach, word_at};
use crate::haystack::Haystack;
use crate::vector::FAST;

/// In fewer bytes than this, the backtracker finds a start as quickly as a sieve does.
const SHORT: usize = 192;

/// An alphabet, and the tables that the rules in it share.
#[derive(Debug)]
#[allow(missing_docs, reason = "they are as in `Backtrack` and `Points`")]
pub struct Volume {
    pub alphabet: AnyAlphabet,
    pub sets: &'static [u8],
    pub switches: &'static [u8],
    pub classes: &'static [u8],
    pub looks: &'static [u8],
    pub kinds: &'static [u8],
    pub keepers: &'static [Keeper],
}

/// The prefilter of a rule that has no fragments.
pub type Prefilter = fn(&mut Cursor, &[u8], usize) -> Option<Candidate>;

/// The rules of an enum, each by itself, in the format of [`pointed_format::rule`].
#[derive(Debug)]
#[allow(missing_docs, reason = "the format describes the tables")]
pub struct Apart {
    pub volumes: &'static [Volume],
    pub records: &'static [u8],
    pub sieves: &'static [u8],
    pub ops: &'static [u8],
    pub nodes: &'static [u8],
    pub counts: &'static [u8],
    pub prefilters: &'static [Prefilter],
    pub index: Index,
    /// The numbers of the rules that have no fragments, in two bytes each.
    pub loners: &'static [u8],
}

#[derive(Clone, Copy)]
pub(super) struct Rule {
    set: &'static Apart,
    volume: &'static Volume,
    /// Its own, and the next.
    records: &'static [Record; 2],
    number: usize,
}

impl Apart {
    /// Leaves out what only the fast forms read, where those are not used. The index alone is 32 kB.
    #[must_use]
    pub const fn for_target(self) -> Self {
        let index = Index { pairs: &[], slots: &[], numbers: &[], fragments: &[], ..self.index };
        if FAST { self } else { Self { sieves: &[], prefilters: &[], loners: &[], index, ..self } }
    }

    /// `None` past the last.
    #[inline(always)]
    pub(super) fn rule(&'static self, number: usize) -> Option<Rule> {
        let records: &[Record; 2] = self.records.as_chunks().0.as_chunks().0.get(number..)?.first_chunk()?;
        let volume = self.volumes.get(u32::from_le_bytes(records[0][Field::Volume as usize]) as usize)?;
        Some(Rule { set: self, volume, records, number })
    }
}

impl Rule {
    #[inline(always)]
    fn get(self, field: Field) -> u32 {
        u32::from_le_bytes(self.records[0][field as usize])
    }

    #[inline(always)]
    fn range(self, field: Field) -> Range<usize> {
        self.get(field) as usize..u32::from_le_bytes(self.records[1][field as usize]) as usize
    }

    #[inline(always)]
    fn backtrack(self) -> Backtrack {
        Backtrack::new(
            self.set.ops.get(self.range(Field::Ops)).unwrap_or_default(),
            self.volume.sets,
            self.volume.switches,
        )
    }

    /// False only if no match starts at `at`.
    #[inline(always)]
    pub(super) fn may_start(self, haystack: &[u8], at: usize) -> bool {
        self.backtrack().may_start(haystack, at)
    }

    /// The least start, from `floor`, of a match whose fragment is at `at` or later.
    #[inline]
    pub(super) fn least_start(self, haystack: &[u8], floor: usize, at: usize) -> usize {
        Reach { longest: self.get(Field::Longest), crosses_lines: self.get(Field::CrossesLines) != 0 }
            .back(haystack, floor, at)
    }

    /// As [`Backtrack::tail`].
    #[inline]
    pub(super) fn tail(
        self,
        fragment: Fragment,
        haystack: &[u8],
        text: bool,
        at: usize,
        spent: &mut usize,
    ) -> Option<bool> {
        self.backtrack().tail((self.volume.alphabet.chars(), text), fragment, haystack, at, spent)
    }

    /// Calls `work` with the rule's engines.
    #[inline(always)]
    pub(super) fn with<H: Haystack + ?Sized, R: Room, T>(
        self,
        work: impl FnOnce(&Engines<'_, H, AnyAlphabet, Absent, Absent, Absent, R::Kind>) -> T,
    ) -> T {
        let Volume { alphabet, classes, looks, kinds, keepers, .. } = self.volume;
        let points = Points {
            nodes: self.set.nodes.get(self.range(Field::Nodes)).unwrap_or_default(),
            counts: self.set.counts.get(self.range(Field::Counts)).unwrap_or_default(),
            classes,
            looks,
            kinds,
            start: self.get(Field::Start),
            len: self.get(Field::Len),
            width: self.get(Field::Width) as usize,
            depth: self.get(Field::Depth) as usize,
        };
        let backtrack = (!self.set.ops.is_empty()).then(|| self.backtrack());
        work(&Engines::new(
            alphabet,
            (&Absent, &Absent, &Absent),
            (&points, keepers, Lender::of::<R>()),
            backtrack.as_ref(),
            (&[], None),
        ))
    }

    /// The rule's leftmost-first match from `at`. With `earliest`, it only shows that there is one.
    #[inline(always)]
    pub(super) fn find<H: Haystack + ?Sized, R: Room>(
        self,
        haystack: &[u8],
        at: usize,
        earliest: bool,
        slots: &mut [usize],
    ) -> Option<Found> {
        let is_tied = self.get(Field::FromStart) != 0;
        if (haystack.len().checked_sub(at)? as u64) < self.get(Field::MinLen).into()
            || (is_tied && (at > 0 || !self.may_start(haystack, 0)))
        {
            return None;
        }
        Some(Found { rule: self.number, ..self.search::<H, R>(haystack, at, is_tied, earliest, slots)? })
    }

    #[inline(never)]
    fn search<H: Haystack + ?Sized, R: Room>(
        self,
        haystack: &[u8],
        mut at: usize,
        is_tied: bool,
        earliest: bool,
        slots: &mut [usize],
    ) -> Option<Found> {
        self.with::<H, R, _>(|engines| {
            if is_tied {
                return engines
                    .settle_anchored(haystack, slots)
                    .unwrap_or_else(|| engines.attempt::<false>(haystack, 0).0.found());
            }
            let mut cursor = Cursor::NEW;
            loop {
                let candidate = self.candidate(&mut cursor, haystack, H::TEXT, at)?;
                let start = engines.boundary(haystack, candidate.start);
                match engines.settle(haystack, Candidate { start, ..candidate }, start, earliest, &mut cursor, slots) {
                    Ok(found) => return found,
                    Err(next) => at = next,
                }
            }
        })
    }

    #[inline(never)]
    fn candidate(self, cursor: &mut Cursor, haystack: &[u8], text: bool, at: usize) -> Option<Candidate> {
        if FAST && let Some(prefilter) = self.set.prefilters.get(self.get(Field::Prefilter) as usize) {
            return prefilter(cursor, haystack, at);
        }
        let fragments: &[StoredFragment] =
            self.set.index.fragments().get(self.range(Field::Fragments)).unwrap_or_default();
        let sieves: &[Sieve] = self.set.sieves.as_chunks().0.as_chunks().0;
        let Some(sieve) =
            sieves.get(self.number).filter(|_| FAST && !fragments.is_empty() && haystack.len() >= at + SHORT)
        else {
            return Candidate::everywhere(haystack, at);
        };
        let mut from = at;
        loop {
            let found = cursor.next(&ByNibbles(sieve), false, haystack, from)?.found;
            let word = word_at(haystack, found);
            let mut hits =
                fragments.iter().map(Fragment::read).filter(|fragment| word & fragment.mask == fragment.value);
            if hits.any(|hit| self.tail(hit, haystack, text, found, &mut cursor.tails) != Some(false)) {
                return Some(Candidate { start: self.least_start(haystack, at, found), ..Candidate::at(found) });
            }
            from = found + 1;
        }
    }
}
