//! Input that comes in chunks, or from a reader. A `Job` says what is searched for, and the two ways to feed it are
//! written once for all jobs.

mod feed_error;
mod finder;
mod job;
mod patterns;
#[cfg(feature = "std")]
mod reader;
#[cfg(feature = "std")]
mod replace;
mod rules;
mod tokens;

pub use feed_error::FeedError;
pub use finder::Finder;
pub use job::Piece;
pub use patterns::Found;
#[cfg(feature = "std")]
pub use reader::FindIn;
pub use rules::{MatchesOf, RulesOf};
pub use tokens::TokensOf;
