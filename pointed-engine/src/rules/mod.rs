//! Questions about the rules of an enum: by machines for all of them together, or as a set in which each rule is searched
//! for by itself.

mod calls;
mod groups;
mod lexing;
mod rereading;
mod rule;
mod set;

pub use calls::{RuleProgress, Rules};
pub use groups::Iteration;
pub use lexing::Lexing;
pub use pointed_format::strategy::{By, Strategies};
pub use rule::{RuleKit, Set, Volume};
pub(crate) use set::has;
pub use set::next_rule;
