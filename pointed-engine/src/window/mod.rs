//! Searches input that comes in chunks, through a window of it.
//!
//! The search in memory runs on the window as it is. What is new is the *frontier*: the first start whose outcome more
//! input could change. Matches that start before it are certain, and text before it can go.
//!
//! | Module | Job |
//! | --- | --- |
//! | `buffer` | The [`Window`]: which bytes are checked, searched and kept. |
//! | `watch` | The run from the frontier. While it lives, a new chunk is read by it alone. |
//! | `watcher` | The [`Frontier`] of one search, by one of the next two. |
//! | `machine`, `points` | Find the frontier by a DFA, and by the point-set engine. |
//! | `settled` | Shows that the frontier is near the end, so that those need not read all of a large window. |
//! | `context` | What is kept of the text before the frontier. |
//! | `set` | The frontier of rules that are searched for one by one. |

mod buffer;
mod context;
mod machine;
mod points;
mod set;
mod settled;
mod watch;
mod watcher;

pub use buffer::{Fault, Window};
pub use set::EachRule;
pub use watch::Frontier;
pub use watcher::{Order, Watched, Watcher};
