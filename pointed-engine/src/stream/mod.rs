//! Matching with no haystack to look back at: a symbol at a time, and in constants.

mod constant;
mod memory;

pub use constant::{const_on_points, const_on_table};
pub use memory::{Flow, Memory, PointSet};
