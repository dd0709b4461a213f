//! Points on a pattern as it was written, for the `pointed` command to show.
//!
//! The macro merges and factors a pattern before it places any point, so its states cannot be shown
//! on the user's text. This stage gives the unchanged tree to the same threader, broadcast, alphabet
//! and minimiser, and notes the place that each node came from. A pattern with look-around, atomic groups,
//! intersection or complement has a threader and a broadcast of its own, since the macro turns those into machines.
//!
//! ```
//! use pointed_automata::Options;
//! use pointed_automata::inspect::{Effort, Mover, Verbatim};
//!
//! let verbatim = Verbatim::new(&["ab|ac".into()], Options::default())?;
//! let effort = &mut Effort::new(1);
//! let mut mover = Mover::new(&verbatim, 0, effort)?;
//! let start = mover.start(effort)?;
//! let next = mover.move_on(&start, verbatim.read(b"a", 0), effort)?;
//! let marks = mover.show(&next, effort)?.pattern.marks;
//! assert!(marks.iter().map(|mark| mark.place).eq([1, 3])); // a•b|a•c
//! # Ok::<(), pointed_automata::inspect::Refusal>(())
//! ```

mod characters;
mod compare;
mod effort;
mod extended;
mod graph;
mod input;
mod letters;
mod mover;
mod plain;
mod read_back;
mod shown;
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
pub use shown::{Mark, Pointed, Shown, Wait};
pub use verbatim::{Tree, Verbatim};

use crate::compile::Pattern;
use crate::dfa::{Dfa, Keeper};
use crate::syntax::Error;

/// The machine of each look-around that a search can ask about.
pub fn keepers(pattern: &Pattern) -> impl Iterator<Item = &Dfa> {
    pattern.blueprint.keepers.iter().filter_map(Keeper::machine)
}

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
    /// The same, where it is a complement that reads bytes.
    ComplementInContext,
}
