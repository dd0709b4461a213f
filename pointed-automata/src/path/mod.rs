//! A pattern as a list of ops in order of preference, and what can be learnt from that list.
//!
//! The backtracker runs the ops. The walk and the cut are written from them, and every filter is chosen by them.

mod first;
mod grams;
mod guard;
mod literals;
mod ops;
mod reach;
mod spelling;

pub(crate) use first::{DEPTH, First, Firsts, Opening, Scope};
pub(crate) use grams::{Grams, is_literal};
pub(crate) use guard::guard;
pub(crate) use literals::{Finder, Literals};
pub use ops::Path;
pub(crate) use ops::{Op, byte_of};
pub use reach::Reach;
pub(crate) use spelling::Spellings;
