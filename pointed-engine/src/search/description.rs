//! What the macro writes about a pattern, in one constant.

use pointed_format::budget::REQUIRED;
use pointed_format::filter::Ranges;
use pointed_format::shortcuts::{field, word};
use pointed_format::strategy::{Dfas, Strategy};

use super::kit::{Complete, Kit, Own};
use crate::dfa::Absent;
use crate::gate::Keeper;
use crate::path::{Backtracker, WalkFn};
use crate::points::Points;
use crate::scan::ranges::has;
use crate::scan::{Filter, Index, Prefilter, Required};
use crate::text::{Alphabet, Bytes};
use crate::vector::FAST;

/// Up to this many bytes, reading all of a haystack for a literal, or further than an answer needs, costs less than
/// starting a DFA does. Nearly all lines are shorter.
pub(super) const SHORT: usize = 1_024;

/// All that a search for one pattern needs.
#[allow(missing_docs, reason = "the kit describes the machines")]
pub struct Search<'a, K: Kit> {
    pub strategy: Strategy,
    pub dfas: Dfas,
    /// Whether the groups of a match can depend on what follows it, even where its end cannot.
    pub groups_look_ahead: bool,
    pub alphabet: &'a Alphabet,
    pub anchored: &'a K::Anchored,
    pub unanchored: &'a K::Unanchored,
    pub reverse: &'a K::Reverse,
    /// The program of the point-set engine, if some machine is not complete.
    pub points: &'a Points,
    /// The keeper of each gate.
    pub keepers: &'a [Keeper],
    pub backtracker: Option<&'a Backtracker>,
    pub shortcuts: Option<&'a Shortcuts>,
}

/// What spares a search the DFAs. Any of these can be left out.
#[derive(Debug)]
pub struct Shortcuts {
    /// What rules a haystack out at once.
    pub(super) outline: Outline,
    /// No match has fewer bytes.
    pub(super) min_len: usize,
    /// The bytes that can start a match, where they are few and a reach can pass them.
    pub(super) openers: Option<&'static Ranges>,
    /// Finds the places to try.
    pub(super) prefilter: Option<Prefilter>,
    /// Literals that every match holds, the rarest first.
    pub(super) required: [Option<Required>; REQUIRED],
    /// For a large choice, the literals of its branches.
    pub(super) index: Option<&'static Index>,
    /// Follows the preferred path. An anchored search has it in its front alone.
    pub(super) walk: Option<WalkFn>,
}

impl Shortcuts {
    const NONE: Self = Self::new(&[], None, None);

    /// From the format of [`pointed_format::shortcuts`].
    pub const fn new(fields: &'static [u8], index: Option<&'static Index>, walk: Option<WalkFn>) -> Self {
        let (min_len, rest) = field(fields);
        let (first, rest) = field(rest);
        let (last, rest) = field(rest);
        let (openers, rest) = field(rest);
        let (prefilter, rest) = field(rest);
        Self {
            outline: Outline { first: first.first_chunk(), last: last.first_chunk(), ending: word(last) },
            openers: openers.first_chunk(),
            min_len: if let &[low, high] = min_len { low as usize | (high as usize) << 8 } else { 0 },
            prefilter: Prefilter::read(prefilter),
            required: Required::read(rest),
            index,
            walk,
        }
    }

    /// On a small chip they would cost flash and gain nothing.
    pub const fn on_hosts(&self) -> Option<&Self> {
        if FAST { Some(self) } else { None }
    }
}

/// Whether a haystack starts with one of these bytes.
#[inline(always)]
pub(super) fn opens(first: Option<&[u8; 32]>, haystack: &[u8]) -> bool {
    matches!((first, haystack), (Some(members), [byte, ..]) if has(members, *byte))
}

/// What the ends of a haystack must be, for a pattern that is tied to them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Outline {
    /// A bit for each byte that can be first. That of NUL also stands for an empty haystack.
    pub(super) first: Option<&'static [u8; 32]>,
    /// The same for the last byte.
    last: Option<&'static [u8; 32]>,
    /// A mask and a value for the last eight bytes.
    ending: (u64, u64),
}

impl Outline {
    /// False only if no match fits the ends of `haystack`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn admits(&self, haystack: &[u8]) -> bool {
        // A branch on an empty haystack would be mispredicted on every other line of a document.
        let bytes: &[u8] = core::hint::select_unpredictable(haystack.is_empty(), &[0], haystack);
        if matches!((self.first, bytes), (Some(members), [byte, ..]) if !has(members, *byte))
            || matches!((self.last, bytes), (Some(members), [.., byte]) if !has(members, *byte))
        {
            return false;
        }
        let (mask, value): (u64, u64) = self.ending;
        mask == 0 || haystack.last_chunk().is_none_or(|&last| u64::from_le_bytes(last) & mask == value)
    }
}

/// How far from the start of a search its front has first seen the rarest required literal.
#[derive(Clone, Copy, Debug)]
pub struct Sighted(u16);

impl Sighted {
    /// It has not looked.
    pub(super) const NOT: Self = Self(u16::MAX);

    #[inline(always)]
    pub(super) fn distance(self) -> Option<usize> {
        (self.0 != Self::NOT.0).then_some(self.0.into())
    }
}

/// The part of a search that runs inline. As a constant, it is compiled to the tests that its pattern has.
#[derive(Clone, Copy, Debug)]
pub struct Front {
    /// The strategy on this target.
    pub strategy: Strategy,
    outline: Outline,
    /// The least length of a match, unless the outline tests the first byte.
    min_len: usize,
    /// The rarest required literal, likewise.
    literal: Option<Filter>,
    pub(super) walk: Option<WalkFn>,
    pub(super) starts: Starts,
}

/// Where the starts are that an iterator can walk from without entering the shared code.
#[derive(Clone, Copy, Debug)]
pub(super) enum Starts {
    Unknown,
    /// There is no prefilter.
    Everywhere,
    /// They are the positions that pass the filter, so many bytes after their bits.
    Sifted(u8),
}

impl Front {
    /// False only if no match fits the ends of `haystack`.
    #[inline(always)]
    pub(super) fn fits(&self, haystack: &[u8]) -> bool {
        self.outline.admits(haystack)
    }

    /// `None` only if no match starts from `at` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn admit(&self, haystack: &[u8], at: usize) -> Option<Sighted> {
        if !FAST {
            return Some(Sighted::NOT);
        } else if !self.fits(haystack) || haystack.len() < self.min_len {
            return None;
        }
        match (&self.literal, haystack.split_at_checked(at)) {
            (Some(literal), Some((_, rest))) if rest.len() <= SHORT => Some(Sighted(literal.seek(rest)? as u16)),
            _ => Some(Sighted::NOT),
        }
    }
}

impl<'a, K: Kit> Search<'a, K> {
    /// Its front, where the pattern has this walk.
    #[inline]
    pub const fn front(&self, walk: Option<WalkFn>) -> Front {
        let (Some(Shortcuts { outline, min_len, required, prefilter, index, .. }), true) =
            (self.shortcuts, K::SHORTCUTS)
        else {
            // With no prefilter, attempts only serve to keep the point-set engine away.
            let attempts = self.backtracker.is_some() && !matches!(self.dfas, Dfas::All);
            let strategy = match self.strategy {
                Strategy::Candidates if !attempts => Strategy::Unanchored,
                Strategy::ReverseAnchoredIfLong => Strategy::ReverseAnchored,
                strategy => strategy,
            };
            return Front {
                strategy,
                outline: Outline { first: None, last: None, ending: (0, 0) },
                min_len: 0,
                literal: None,
                walk: None,
                starts: Starts::Unknown,
            };
        };
        let first = if let Strategy::Anchored | Strategy::Whole = self.strategy { outline.first } else { None };
        let (min_len, literal) = match (self.strategy, first, required) {
            (Strategy::ReverseAnchored, ..) | (_, Some(_), _) => (0, None),
            (_, _, [Some(required), ..]) => (*min_len, Some(required.0)),
            _ => (*min_len, None),
        };
        let starts = match (self.strategy, walk, index, prefilter) {
            (Strategy::Candidates, Some(_), None, None) => Starts::Everywhere,
            (Strategy::Candidates, Some(_), None, Some(prefilter)) => match prefilter.shift() {
                Some(shift) => Starts::Sifted(shift),
                None => Starts::Unknown,
            },
            _ => Starts::Unknown,
        };
        Front { strategy: self.strategy, outline: Outline { first, ..*outline }, min_len, literal, walk, starts }
    }

    /// What finds the starts to try, if it searches forwards by one.
    #[inline(always)]
    pub(crate) fn prefilter(&self) -> Option<&'a Prefilter> {
        let is_forwards: bool = matches!(self.strategy, Strategy::Candidates | Strategy::ReverseAnchoredIfLong);
        self.shortcuts.filter(|_| K::SHORTCUTS && is_forwards)?.prefilter.as_ref()
    }

    /// Its shortcuts, if this kit uses any.
    #[inline(always)]
    pub(super) fn shortcuts(&self) -> &Shortcuts {
        match self.shortcuts {
            Some(shortcuts) if K::SHORTCUTS => shortcuts,
            _ => &Shortcuts::NONE,
        }
    }
}

impl Search<'static, Own<Bytes, Complete, Absent, Absent, Absent>> {
    /// Stands for a search that was not built.
    pub const fn none(alphabet: &'static Alphabet) -> Self {
        Self {
            strategy: Strategy::Unanchored,
            dfas: Dfas::None,
            groups_look_ahead: false,
            alphabet,
            anchored: &Absent,
            unanchored: &Absent,
            reverse: &Absent,
            points: Points::NONE,
            keepers: &[],
            backtracker: None,
            shortcuts: None,
        }
    }
}
