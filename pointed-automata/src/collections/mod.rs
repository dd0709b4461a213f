//! Containers that stay quick when the macro runs unoptimised.

mod byte_set;
mod interner;
mod sort;

pub use byte_set::ByteSet;
pub(crate) use interner::{Interner, Words, zeros};
pub(crate) use sort::sort_by_key;
