//! Turns a pattern into automata, for the `pointed-regex` macro and the `pointed` command.
//!
//! This crate is an inner part of `pointed-regex`, and its interface changes with each release.
//! It holds plain data and functions, and knows nothing of tokens or Rust code:
//!
//! text → HIR → [`Expr`] over an [`Alphabet`] → [`Program`] → minimal [`Dfa`]s → [`Plan`]
//!
//! ```
//! use pointed_automata::{Options, Pattern};
//!
//! let pattern = Pattern::new("(?:ac|bc)*".into(), Options::default())?;
//! assert_eq!(pattern.full.map(|dfa| dfa.states()), Some(3));
//! # Ok::<(), pointed_automata::Error>(())
//! ```

mod alphabet;
mod byte_set;
#[cfg(feature = "calculus")]
pub mod calculus;
mod carrier;
mod compile;
mod dfa;
pub mod encode;
mod error;
mod expression;
mod faults;
mod groups;
mod interner;
mod labels;
pub mod limits;
mod look;
mod options;
pub mod plan;
mod program;
mod sort;
mod syntax;

pub use alphabet::{Alphabet, Letter, Unit, Wide, WideTables};
pub use byte_set::ByteSet;
pub use carrier::{Carrier, Facts};
pub use compile::{Finders, Pattern, Rules};
pub use dfa::{Dfa, Role};
pub use error::Error;
pub use expression::{Class, ClassId, Count, Expr};
pub use faults::Fault;
pub use groups::Group;
pub use look::{Kind, Look};
pub use options::{Optimize, Options};
pub use plan::Plan;
pub use program::{Node, Program};
pub use syntax::Source;
