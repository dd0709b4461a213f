//! Look-around. In a search it is a *gate*, which the DFA of its body, its *keeper*, opens or shuts at one offset.

mod keeper;
mod questions;

pub(crate) use keeper::{Answer, Ask, Asking};
pub use keeper::{Keeper, Past};
pub use pointed_format::gate::Start;
pub(crate) use questions::Questions;
