//! One pattern, and its methods.

mod edit;
mod explain;
mod groups;
mod included;
mod iterators;
mod machines;
mod refusals;
mod regex;
mod replacer;
mod scanner;
mod split;
mod stream;
mod tabled;
mod template;
mod tuple;

pub(crate) use explain::{Judge, OfPattern, Stop, explain, judge};
pub use groups::Groups;
pub use included::same_bytes;
pub(crate) use iterators::Searcher;
pub use iterators::{CaptureMatches, Matches};
pub(crate) use machines::{Calls, Kinds, TypesOf, Words};
pub use machines::{Fields, Machines, Parts, Pattern, Types};
pub use refusals::{Checks, Constant, Scans, Streams};
pub use regex::Regex;
#[cfg(feature = "std")]
pub(crate) use replacer::Replace;
pub use replacer::{NoExpand, Replacer};
pub use scanner::Scanner;
pub use split::{Split, SplitInclusive, SplitN};
pub use stream::{Status, Stream};
pub use tabled::{Data, OnTables, Tabled, const_is_full_match, const_is_match};
pub use template::{Pieces, Template, group_of};
pub use tuple::{Member, Tuple};
