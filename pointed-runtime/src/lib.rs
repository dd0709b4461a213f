//! The runtime of `pointed-regex`: the traits that generated code implements, and the types that users hold. The
//! algorithms are in `pointed-engine`. It needs neither `std` nor a heap. The modules stand in the order of their imports.
//!
//! Whatever is generic over a pattern is compiled again for each, so such code only hands the pattern's data to the engine.
//!
//! Depend on `pointed-regex`, which re-exports what users need. The rest of this crate changes
//! with each release.
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

/// `Clone` and `Debug` for an iterator. A derive would ask the same of the pattern's type.
macro_rules! clone_and_debug {
    ($name:ident<$($life:lifetime,)? $param:ident: $bound:path> { $($field:tt),* }) => {
        impl<$($life,)? $param: $bound> Clone for $name<$($life,)? $param> {
            fn clone(&self) -> Self {
                Self { $($field: Clone::clone(&self.$field)),* }
            }
        }

        impl<$($life,)? $param: $bound> core::fmt::Debug for $name<$($life,)? $param> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }
    };
}

mod text;

mod pattern;

mod any;

mod fields;

mod rules;

mod values;

mod chunks;

pub use any::{AnyGroups, AnyRegex};
#[cfg(feature = "std")]
pub use chunks::FindIn;
pub use chunks::{FeedError, Finder, Found, MatchesOf, Piece, RulesOf, TokensOf};
pub use fields::ParseError;
pub use pattern::{
    CaptureMatches, Groups, Matches, NoExpand, Pattern, Regex, Replacer, Scanner, Split, SplitInclusive, SplitN,
    Status, Stream, Template,
};
pub use rules::{LexError, Lexer, MatchingRules, RuleCaptures, RuleGroups, RuleMatches, Rules, Tokens};
pub use text::{BufferFull, CaptureNames, Captures, Expected, Haystack, Match, Mismatch, Sink, SubCaptureMatches};
pub use values::{RuleValues, Values, source, sources};

/// Every name that generated code uses, so that none depends on the user's scope.
#[doc(hidden)]
pub mod generated {
    pub use core::option::Option::{self, None, Some};

    pub use pointed_engine::dfa::{Absent, Both, Edges, Machine, Table};
    pub use pointed_engine::gate::{Keeper, Start};
    pub use pointed_engine::path::{Backtracker, Keywords, Masked, Token, UNBOUNDED, Walk, fits_at, misfit};
    pub use pointed_engine::points::{Points, doomed, failed, lend};
    pub use pointed_engine::rules::{By, RuleKit, Rules as RuleParts, Set, Strategies, Volume};
    pub use pointed_engine::scan::Index;
    pub use pointed_engine::search::{
        Complete, Dfas, Own, Search, Shortcuts, Strategy, Tables, Tagger, ToBacktracker, ToPoints,
    };
    pub use pointed_engine::stream::{PointSet, const_on_points, const_on_table};
    pub use pointed_engine::text::{Alphabet, Bytes, BytesInContext, Characters, Chars, Gated, Text, Unit};

    pub use pointed_format::template::Reference;

    pub use crate::fields::{ByFromStr, ByItem, Field, Nested, Reader, split, with};
    pub use crate::large_table;
    pub use crate::pattern::{
        Checks, Constant, Data, Fields, Machines, Member, OnTables, Parts, Pieces, Scans, Streams, Tabled, Tuple,
        Types, const_is_full_match, const_is_match, group_of, same_bytes,
    };
    pub use crate::rules::{Lexicon, Place, RuleMachines, classify, matching_rules, rule_captures, rule_matches};
    pub use crate::text::{Labels, Layout, optional, required};
    pub use crate::values::{
        Explained, NoFields, Record, Sourced, cut, first_arm, later_arm, parse_record, parse_rules, rule_values,
        slots_by_machines, values, whole,
    };
}
