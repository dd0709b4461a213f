//! What a search reads, finds and writes. Each type is written once for text and bytes, and knows of no pattern.

mod captures;
mod haystack;
mod matched;
mod mismatch;
mod sink;
mod template;

pub(crate) use captures::to_fill;
pub use captures::{CaptureNames, Captures, Layout, Slots, SubCaptureMatches, optional, required};
#[cfg(feature = "alloc")]
pub(crate) use haystack::Growable;
pub use haystack::Haystack;
pub(crate) use haystack::Sliceable;
pub use matched::Match;
pub(crate) use matched::Quoted;
pub use mismatch::{Expected, Labels, Mismatch};
pub(crate) use mismatch::{Found, Symbols};
pub use sink::{BufferFull, Sink};
pub(crate) use template::expand;
