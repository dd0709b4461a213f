//! The search for one pattern, from the top down:
//!
//! | Module | Job |
//! | --- | --- |
//! | `calls` | One function for each kind of call. It runs the [`Front`] inline, and enters the shared code. |
//! | `entries` | The functions that are compiled once for all patterns. |
//! | `leftmost` | One arm for each [`Strategy`], and the rule for empty matches in an iteration. |
//! | `candidates`, `cursor` | Goes from one place where a match may start to the next, and walks from each. |
//! | `attempts` | Decides a start that the walk has not matched, within a budget: by a DFA or the backtracker. |
//! | `linear` | The DFAs, and behind them the point-set engine. These always answer. |
//! | `rereading` | Keeps a whole iteration linear, where its searches read far past their matches. |
//! | `description`, `kit` | What the macro writes: a [`Search`], and the types of its machines. |

mod attempts;
mod calls;
mod candidates;
mod cursor;
mod description;
mod entries;
mod kit;
mod leftmost;
mod linear;
mod rereading;

pub(crate) use attempts::Settled;
pub(crate) use calls::bound;
pub use calls::{Decide, Offsets, Tagger};
pub(crate) use cursor::Cursor;
pub use description::{Front, Search, Shortcuts, Sighted};
pub use entries::Entries;
pub use kit::{Complete, Fallback, Kit, Own, Shared, Tables, ToBacktracker, ToPoints};
pub use leftmost::Progress;
pub use linear::Found;
pub use pointed_format::strategy::{Dfas, Strategy};
pub use rereading::Rereading;
pub(crate) use rereading::is_due;
