//! Look-around. In a search it is a *gate*, which the DFA of its body, its *keeper*, opens or shuts at one offset.

mod keeper;
mod questions;
mod trail;

pub use keeper::Keeper;
pub(crate) use keeper::{Answer, Ask, Asking};
pub use pointed_format::gate::Start;
pub(crate) use questions::Questions;
pub(crate) use trail::{Kept, Past, Trail, note};
