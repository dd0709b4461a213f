//! Shortcuts that follow the pattern itself and not a DFA. Each gives the answer that the DFAs would give, or none.
//!
//! The walk, the cut, the masks and a lexer's token are generated code, and these are their steps. Most are inlined only
//! in an optimized build: elsewhere a call is quicker to build, and no slower to run.

mod backtrack;
mod cut;
mod masks;
mod runs;
mod shape;
mod token;
mod walk;

pub use backtrack::Backtracker;
pub(crate) use backtrack::{Job, Tried, unset};
pub use cut::Cut;
pub use masks::{Mask, Masked};
pub use shape::{fits_at, misfit};
pub use token::{Keywords, Token};
pub(crate) use walk::Failure;
pub use walk::{UNBOUNDED, Walk, WalkFn};
