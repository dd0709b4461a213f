//! Which engine answers which question. A fast form goes first, then a machine, and the
//! point-set engine takes over wherever a machine is missing or gives up.

mod apart;
mod engines;
mod groups;
mod leftmost;
mod reach;
mod rule;
mod rules;
mod whole;

use core::cell::Cell;

pub(crate) use apart::{RuleProgress, next_groups, next_rule, suspects};
pub use engines::{Engines, EnginesOf};
pub(crate) use groups::{captures, full_captures, span_slots, walk_span};
pub use leftmost::ask;
#[cfg(feature = "count-steps")]
pub use leftmost::find_all;
pub(crate) use leftmost::{Progress, anchored, earliest_end};
pub(crate) use reach::{follow, reach};
pub use rule::{Apart, Volume};
pub(crate) use rules::{classify, matching_rules, token};
pub use whole::accepts;
pub(crate) use whole::{is_full_match, is_match};

use crate::compiled::Finder;
use crate::engine::{Gates, Lender, Past, PointSearch};
use crate::haystack::Sliceable;

#[inline(always)]
pub(crate) fn points<'a, F: Finder>(haystack: &'a [u8], past: Option<&'a Cell<Past>>) -> PointSearch<'a, F::Alphabet> {
    PointSearch {
        program: F::POINTS,
        lender: Lender::of::<F::Room>(),
        gates: Gates { keepers: F::KEEPERS, past },
        alphabet: F::ALPHABET,
        haystack,
        valid: F::Haystack::TEXT,
    }
}
