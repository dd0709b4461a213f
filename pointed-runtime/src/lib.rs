//! The runtime of `pointed-regex`: the traits that generated code implements, and everything that
//! is written once on top of them. It needs neither `std` nor a heap.
//!
//! Depend on `pointed-regex`, which re-exports what users need. The rest of this crate changes
//! with each release.
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[macro_use]
mod steps;

mod api;
mod compiled;
mod engine;
mod fast;
mod haystack;
mod search;
mod vector;

pub use api::{
    AnyGroups, AnyRegex, BufferFull, CaptureMatches, CaptureNames, Captures, Expected, Groups, LexError, Lexer, Match,
    Matches, MatchingRules, Mismatch, NoExpand, ParseError, Regex, Replacer, RuleCaptures, RuleGroups, RuleMatches,
    RuleValues, Scanner, Sink, Split, SplitN, Status, Stream, SubCaptureMatches, Tokens, Values,
};
pub use compiled::{Pattern, Rules};
pub use haystack::Haystack;

/// Every name that generated code uses, so that none depends on the user's scope.
#[doc(hidden)]
pub mod generated {
    pub use core::option::Option::{self, None, Some};

    pub use pointed_format::gate::Start;

    pub use crate::api::{
        ByFromStr, Checks, Constant, Cut, Explained, Field, Lexicon, NoFields, Reader, Record, Scans, Streams,
        classify, matching_rules, optional, parse_record, parse_rules, regex, required, rule_captures, rule_matches,
        rule_values, same_bytes, slots_by_machines, values, with,
    };
    pub use crate::compiled::{Finder, Layout, Machines, RuleMachines};
    pub use crate::engine::{
        Absent, AnyAlphabet, Both, Bytes, BytesInContext, Chars, Edges, Gated, Keeper, Machine, PointSet, Points,
        Space, Symbols, Table, Wide, const_on_points, const_on_table,
    };
    pub use crate::fast::{
        Backtrack, Bits, ByBytes, ByRun, ByTables, Candidate, Chunk, Cursor, IfAscii, IfNone, Index, Keywords, Mark,
        Masks, Need, Reach, Set, Tags, Token, Walk, fits_at, masks, misfit,
    };
    pub use crate::large_table;
    pub use crate::search::{Apart, Volume, accepts, ask};
    pub use crate::vector::Vector;
}

/// What the tests need that run a plan without generating its code.
#[cfg(feature = "count-steps")]
#[doc(hidden)]
pub mod testing {
    pub use crate::engine::{Lender, Room, groups_on_points};
    pub use crate::fast::{ByteSet, Sieve};
    pub use crate::search::{Engines, EnginesOf, find_all};
    pub use crate::steps::{Form, take};
}
