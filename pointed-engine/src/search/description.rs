//! What the macro writes about a pattern, in one `static`.

use pointed_format::strategy::{Dfas, Strategy};

use super::kit::{Complete, Kit, Own};
use crate::dfa::Absent;
use crate::gate::Keeper;
use crate::path::{Backtracker, WalkFn};
use crate::points::Points;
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
    pub outline: Outline,
    /// No match has fewer bytes.
    pub min_len: usize,
    /// Finds the places to try.
    pub prefilter: Option<Prefilter>,
    /// Literals that every match holds, the rarest first.
    pub required: &'static [Required],
    /// For a large choice, the literals of its branches.
    pub index: Option<&'static Index>,
    /// Follows the preferred path.
    pub walk: Option<WalkFn>,
}

impl Shortcuts {
    /// No shortcut.
    pub const NONE: Self =
        Self { outline: Outline::ANY, min_len: 0, prefilter: None, required: &[], index: None, walk: None };

    /// On a small chip they would cost flash and gain nothing.
    pub const fn on_hosts(&self) -> Option<&Self> {
        if FAST { Some(self) } else { None }
    }
}

/// What the ends of a haystack must be, for a pattern that is tied to them.
#[derive(Clone, Copy, Debug)]
pub struct Outline {
    /// A bit for each byte that can be first. That of NUL also stands for an empty haystack.
    pub first: &'static [u8; 32],
    /// A mask and a value for the last eight bytes.
    pub last: (u64, u64),
}

impl Outline {
    /// For a pattern that is tied to neither.
    pub const ANY: Self = Self { first: &[0xFF; _], last: (0, 0) };

    /// False only if no match fits the ends of `haystack`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn admits(&self, haystack: &[u8]) -> bool {
        // A branch on an empty haystack would be mispredicted on every other line of a document.
        let first = *core::hint::select_unpredictable(haystack.is_empty(), &[0][..], haystack).first().unwrap_or(&0);
        self.first[first as usize / 8] >> (first % 8) & 1 == 1
            && (self.last.0 == 0
                || haystack.last_chunk().is_none_or(|&last| u64::from_le_bytes(last) & self.last.0 == self.last.1))
    }
}

/// The part of a search that runs inline. As a constant, it is compiled to the tests that its pattern has.
#[derive(Clone, Copy, Debug)]
pub struct Front {
    /// The strategy on this target.
    pub strategy: Strategy,
    pub(super) outline: Option<Outline>,
    /// The rarest required literal of an unanchored pattern.
    pub(super) literal: Option<&'static Filter>,
    pub(super) walk: Option<WalkFn>,
}

impl Front {
    /// False only if no match fits the ends of `haystack`.
    #[inline(always)]
    pub fn fits(&self, haystack: &[u8]) -> bool {
        match &self.outline {
            Some(outline) => outline.admits(haystack),
            None => true,
        }
    }

    /// False only if no match starts from `at` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn admits(&self, haystack: &[u8], at: usize) -> bool {
        if !self.fits(haystack) {
            return false;
        }
        match (self.literal, haystack.split_at_checked(at)) {
            (Some(literal), Some((_, rest))) if rest.len() <= SHORT => !literal.is_absent(rest),
            _ => true,
        }
    }
}

impl<K: Kit> Search<'_, K> {
    /// Its front.
    #[inline]
    pub const fn front(&self) -> Front {
        let (Some(Shortcuts { outline, required, walk, .. }), true) = (self.shortcuts, K::SHORTCUTS) else {
            // With no prefilter, attempts only serve to keep the point-set engine away.
            let attempts = self.backtracker.is_some() && !matches!(self.dfas, Dfas::All);
            let strategy = match self.strategy {
                Strategy::Candidates if !attempts => Strategy::Unanchored,
                Strategy::ReverseAnchoredIfLong => Strategy::ReverseAnchored,
                strategy => strategy,
            };
            return Front { strategy, outline: None, literal: None, walk: None };
        };
        let is_anchored = matches!(self.strategy, Strategy::Anchored | Strategy::Whole);
        let literal = match (self.strategy, required) {
            (Strategy::Candidates | Strategy::ReverseAnchoredIfLong, [Required(filter, _), ..]) => Some(filter),
            _ => None,
        };
        let outline = if is_anchored || outline.last.0 != 0 { Some(*outline) } else { None };
        Front { strategy: self.strategy, outline, literal, walk: *walk }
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
