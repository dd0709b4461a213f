//! One rule of a set, searched for by itself.
//!
//! A rule is a record in tables that the whole set shares, so that hundreds build quickly. It has no DFA: its literals
//! are the prefilter, and the backtracker makes the attempts. A rule that this would serve badly has a whole search of its own.

use core::cell::Cell;
use core::ops::Range;

use pointed_format::budget::SLOW;
use pointed_format::index::{Literal, StoredLiteral};
use pointed_format::rule::{Field, Probes, Record};

use crate::budget::Budget;
use crate::dfa::Table;
use crate::gate::{Keeper, Kept, Trail, note};
use crate::path::{Backtracker, Failure};
use crate::points::{Lend, Points};
use crate::scan::{Candidate, Filter, Index, Reach, Scripts, word_at};
use crate::search::{Cursor, Dfas, Entries, Found, Front, Progress, Search, Settled, Strategy, Tables, ToBacktracker};
use crate::text::{Alphabet, AnyUnit, Gated};
use crate::vector::FAST;

/// In fewer bytes than this, the backtracker finds a start as quickly as a filter does.
const SHORT: usize = 192;

/// The kit of every rule's search.
pub type RuleKit = Tables<Gated<AnyUnit>, ToBacktracker>;

/// An alphabet, and the tables that the rules in it share.
#[derive(Debug)]
#[allow(missing_docs, reason = "they are as in `Backtracker` and `Points`")]
pub struct Volume {
    pub alphabet: &'static Alphabet,
    pub sets: &'static [u8],
    pub switches: &'static [u8],
    pub classes: &'static [u8],
    pub looks: &'static [u8],
    pub kinds: &'static [u8],
    pub keepers: &'static [Keeper],
}

/// The rules of an enum, each by itself, in the format of [`pointed_format::rule`].
#[allow(missing_docs, reason = "the format describes the tables")]
pub struct Set {
    pub volumes: &'static [Volume],
    pub records: &'static [u8],
    pub probes: &'static [u8],
    pub ops: &'static [u8],
    pub nodes: &'static [u8],
    pub counts: &'static [u8],
    /// Lends the memory that the point-set engine needs for any one rule.
    pub lend: Lend,
    pub index: Index,
    /// The numbers of the rules that have no literals, in two bytes each.
    pub unindexed: &'static [u8],
    /// The searches that some rules have to themselves, each with its front.
    pub own: &'static [(&'static Search<'static, RuleKit>, Front)],
}

#[derive(Clone, Copy)]
pub(crate) struct Rule<'a> {
    set: &'a Set,
    volume: &'a Volume,
    /// Its own, and the next.
    records: &'a [Record; 2],
    number: usize,
}

impl Set {
    /// For an enum that needs none.
    pub const NONE: &Self = &Self {
        volumes: &[],
        records: &[],
        probes: &[],
        ops: &[],
        nodes: &[],
        counts: &[],
        lend: Points::NONE.lend,
        index: Index::NONE,
        unindexed: &[],
        own: &[],
    };

    /// Leaves out what only the shortcuts read, where those are not used. The index alone is 32 kB.
    #[must_use]
    pub const fn for_target(self) -> Self {
        if FAST { self } else { Self { probes: &[], index: Index::NONE, unindexed: &[], own: &[], ..self } }
    }

    /// `None` past the last.
    #[inline(always)]
    pub(crate) fn rule(&self, number: usize) -> Option<Rule<'_>> {
        let records: &[Record; 2] = self.records.as_chunks().0.as_chunks().0.get(number..)?.first_chunk()?;
        let volume = self.volumes.get(u32::from_le_bytes(records[0][Field::Volume as usize]) as usize)?;
        Some(Rule { set: self, volume, records, number })
    }
}

impl Rule<'_> {
    #[inline(always)]
    fn get(self, field: Field) -> u32 {
        u32::from_le_bytes(self.records[0][field as usize])
    }

    #[inline(always)]
    fn range(self, field: Field) -> Range<usize> {
        self.get(field) as usize..u32::from_le_bytes(self.records[1][field as usize]) as usize
    }

    #[inline(always)]
    fn backtracker(self) -> Backtracker {
        Backtracker::new(
            self.set.ops.get(self.range(Field::Ops)).unwrap_or_default(),
            self.volume.sets,
            self.volume.switches,
        )
    }

    /// False only if no match starts at `at`.
    #[inline(always)]
    pub(super) fn may_start(self, haystack: &[u8], at: usize) -> bool {
        self.backtracker().may_start(haystack, at)
    }

    /// The least start, from `floor`, of a match whose literal is at `at` or later.
    #[inline]
    pub(super) fn least_start(self, haystack: &[u8], floor: usize, at: usize) -> usize {
        Reach::back_in_line(haystack, floor, at, self.get(Field::Longest), self.get(Field::CrossesLines) != 0)
    }

    /// As [`Backtracker::tail`].
    #[inline]
    pub(super) fn tail(self, literal: Literal, haystack: &[u8], at: usize, budget: &mut Budget) -> Option<bool> {
        self.backtracker().tail(self.volume.alphabet, literal, haystack, at, budget)
    }

    /// Calls `work` with the rule as a search.
    #[inline(always)]
    pub(crate) fn with<T>(self, work: impl FnOnce(&Search<'_, RuleKit>) -> T) -> T {
        let Volume { alphabet, classes, looks, kinds, keepers, .. } = *self.volume;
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
            dooms: false,
            lend: self.set.lend,
        };
        work(&Search {
            strategy: Strategy::Candidates,
            dfas: Dfas::None,
            groups_look_ahead: false,
            alphabet,
            anchored: Table::ABSENT,
            unanchored: Table::ABSENT,
            reverse: Table::ABSENT,
            points: &points,
            keepers,
            backtracker: (!self.set.ops.is_empty()).then_some(&self.backtracker()),
            shortcuts: None,
        })
    }

    /// Fills the slots from 2 on for one of its matches.
    pub(super) fn groups(self, haystack: &[u8], span: (usize, usize), slots: &mut [usize]) {
        self.with(|search| {
            RuleKit::backtrack(search, haystack, None, span, SLOW, slots)
                .unwrap_or_else(|| RuleKit::groups_on_points(search, self.set.lend, haystack, None, span, slots))
        });
    }

    #[inline(always)]
    pub(super) fn own(self) -> Option<&'static (&'static Search<'static, RuleKit>, Front)> {
        self.set.own.get(self.get(Field::Own) as usize).filter(|_| FAST)
    }

    /// Whether it matches from `at` on.
    #[inline(always)]
    pub(super) fn is_match(self, haystack: &[u8], at: usize) -> bool {
        match self.own() {
            Some((own, front)) => own.is_match(front, None, haystack, at),
            None => self.find(haystack, at, &mut []).is_some(),
        }
    }

    /// Its leftmost-first match from `at`, and how far it has read. It may fill `slots`.
    #[inline(always)]
    pub(super) fn find(self, haystack: &[u8], at: usize, slots: &mut [usize]) -> Option<(Found, usize)> {
        let is_anchored = self.get(Field::FromStart) != 0;
        if (haystack.len().checked_sub(at)? as u64) < self.get(Field::MinLen).into()
            || (is_anchored && (at > 0 || !self.may_start(haystack, 0)))
        {
            return None;
        }
        let mut progress = Progress::at(at);
        let found: Found = self.search(haystack, &mut progress, is_anchored, slots)?;
        Some((Found { rule: self.number, ..found }, progress.trail.reach.max(found.end)))
    }

    /// The same from `from`, with how much it has read from the start of that match. The way there is read once. But the
    /// match may be passed and the rest be read again, so an iterator that stands at `at` is charged for that.
    #[inline(always)]
    pub(super) fn find_read(
        self,
        (haystack, trail): (&[u8], Kept<'_>),
        at: usize,
        from: usize,
    ) -> Option<(Found, usize)> {
        let (found, reach) = self.find(haystack, from, &mut [])?;
        note(trail, at.saturating_add(reach - found.start));
        Some((found, reach - found.start))
    }

    /// Its longest match at `at`.
    pub(super) fn longest(self, (haystack, trail): (&[u8], Kept<'_>), at: usize) -> Option<Found> {
        self.may_start(haystack, at).then_some(())?;
        let find = |trail: Kept<'_>| self.with(|search| RuleKit::longest_on_points(search, haystack, trail, at));
        Some(Found { rule: self.number, ..Trail::apart(trail, &mut [0; _], find)? })
    }

    /// The offset of the first symbol that it cannot go on with, from `start`.
    pub(super) fn reach(self, (haystack, trail): (&[u8], Kept<'_>), start: usize) -> usize {
        let reach =
            |trail: Kept<'_>| self.with(|search| search.on_points(&search.asking(haystack, trail)).reach(start, None));
        Trail::apart(trail, &mut [0; _], reach)
    }

    #[inline(never)]
    fn search(self, haystack: &[u8], progress: &mut Progress, is_anchored: bool, slots: &mut [usize]) -> Option<Found> {
        if let Some((own, front)) = self.own() {
            return Some(Found { has_groups: false, ..own.next(front, haystack, progress)? });
        }
        self.with(|search| {
            if is_anchored {
                return RuleKit::prefix(search, haystack, 0, slots);
            }
            let (mut cursor, mut at, trail) = (Cursor::new(0), progress.at, Cell::from_mut(&mut progress.trail));
            loop {
                let candidate = self.candidate(&mut cursor, haystack, at)?;
                let start = search.boundary(haystack, candidate.start);
                let (candidate, untried) = (Candidate { start, ..candidate }, Failure::untried(start));
                match search.settle::<false>((haystack, Some(trail)), candidate, untried, &mut cursor, slots) {
                    Settled::Done(found) => return found,
                    Settled::Resume(next) => at = next,
                }
            }
        })
    }

    #[inline(never)]
    fn candidate(self, cursor: &mut Cursor, haystack: &[u8], at: usize) -> Option<Candidate> {
        let literals: &[StoredLiteral] = self.set.index.literals().get(self.range(Field::Literals)).unwrap_or_default();
        let probes: &'static [Probes] = self.set.probes.as_chunks().0.as_chunks().0;
        let Some(probes) =
            probes.get(self.number).filter(|_| FAST && !literals.is_empty() && haystack.len() >= at + SHORT)
        else {
            return Candidate::everywhere(haystack, at);
        };
        let mut from = at;
        loop {
            let found = cursor.block.next(&Filter::Teddy(probes), &Scripts::NONE, haystack, from)?;
            let word = word_at(haystack, found);
            count!(Filter, literals.len());
            let mut hits = literals.iter().map(Literal::read).filter(|literal| word & literal.mask == literal.value);
            if hits.any(|hit| self.tail(hit, haystack, found, &mut cursor.tails) != Some(false)) {
                return Some(Candidate { start: self.least_start(haystack, at, found), found, last: found });
            }
            from = found + 1;
        }
    }
}
