//! Points on a pattern as it was written, for the `pointed` command to show.
//!
//! The macro merges and factors a pattern before it places any point, so its states cannot be shown
//! on the user's text. This stage gives the unchanged tree to the same threader, broadcast, alphabet
//! and minimiser, and notes the place that each node came from.
//!
//! ```
//! use pointed_automata::Options;
//! use pointed_automata::inspect::{Mover, Verbatim};
//!
//! let verbatim = Verbatim::new(&["ab|ac".into()], Options::default())?;
//! let mut mover = Mover::new(&verbatim, 0);
//! let start = mover.start();
//! let next = mover.move_on(&start, verbatim.read(b"a", 0));
//! assert_eq!(verbatim.patterns[0].places(&next), [1, 3]); // a•b|a•c
//! # Ok::<(), pointed_automata::inspect::Refusal>(())
//! ```

mod characters;
mod compare;
mod effort;
mod graph;
mod input;
mod letters;
mod mover;
mod read_back;
mod states;
mod thread;
mod verbatim;

pub use characters::Characters;
pub use compare::Comparison;
pub use effort::Effort;
pub use graph::{Graph, Relation, State};
pub use input::Input;
pub use letters::Sample;
pub use mover::{Mover, Pre};
pub use thread::Threaded;
pub use verbatim::Verbatim;

use crate::syntax::Error;

/// Why there is no answer.
#[derive(Debug)]
pub enum Refusal {
    /// What the macro would say.
    Pattern(Error),
    /// The pattern is too large when nothing in it is merged.
    TooLarge,
    /// The [`Effort`] is spent.
    PastBudget,
    /// The kind of a byte depends on its neighbours, so it has no one letter.
    BytesInContext,
}
