//! What users see. Each type is written once for text and bytes.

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

mod any;
mod any_groups;
mod any_methods;
mod captures;
mod cut;
mod digits;
mod edit;
mod explain;
mod field;
mod included;
mod lex_error;
mod lexer;
mod matches;
mod mismatch;
mod numbers;
mod parse_error;
mod reader;
mod refusals;
mod regex;
mod replacer;
mod rule_groups;
mod scanner;
mod searcher;
mod sink;
mod split;
mod stream;
mod template;
mod values;

pub use any::AnyRegex;
pub use any_groups::AnyGroups;
pub use captures::{CaptureMatches, CaptureNames, Captures, Groups, SubCaptureMatches, optional, required};
pub use cut::{Cut, slots_by_machines};
pub use explain::Explained;
pub use field::{ByFromStr, Field, with};
pub use included::same_bytes;
pub use lex_error::LexError;
pub use lexer::{Lexer, Lexicon, MatchingRules, RuleMatches, Tokens, classify, matching_rules, rule_matches};
pub use matches::{Match, Matches};
pub use mismatch::{Expected, Mismatch};
pub use parse_error::ParseError;
pub use reader::Reader;
pub use refusals::{Checks, Constant, Scans, Streams};
pub use regex::{Regex, regex};
pub use replacer::{NoExpand, Replacer};
pub use rule_groups::{RuleCaptures, RuleGroups, rule_captures};
pub use scanner::Scanner;
pub use sink::{BufferFull, Sink};
pub use split::{Split, SplitN};
pub use stream::{Status, Stream};
pub use values::{NoFields, Record, RuleValues, Values, parse_record, parse_rules, rule_values, values};
