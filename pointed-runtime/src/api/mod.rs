//! What users see. Each type is written once for text and bytes.

/// `Clone` and `Debug` for an iterator. A derive would ask the same of the pattern's type.
macro_rules! clone_and_debug {
    ($name:ident<$($life:lifetime,)? $param:ident: $bound:ident> { $($field:tt),* }) => {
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

mod captures;
mod edit;
mod included;
mod lexer;
mod matches;
mod mismatch;
mod regex;
mod replacer;
mod scanner;
mod sink;
mod split;
mod stream;
mod template;

pub use captures::{CaptureMatches, CaptureNames, Captures, Groups, SubCaptureMatches, optional, required};
pub use included::same_bytes;
pub use lexer::{LexError, Lexer, MatchingRules, RuleMatches, classify, lex, matching_rules, rule_matches};
pub use matches::{Match, Matches};
pub use mismatch::{Expected, Mismatch};
pub use regex::{Regex, regex};
pub use replacer::{NoExpand, Replacer};
pub use scanner::Scanner;
pub use sink::{BufferFull, Sink};
pub use split::{Split, SplitN};
pub use stream::{Status, Stream};
