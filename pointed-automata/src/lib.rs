//! Turns a pattern into automata, for the `pointed-regex` macro and the `pointed` command.
//!
//! This crate is an inner part of `pointed-regex`, and its interface changes with each release.
//! It holds plain data and functions, and knows nothing of tokens or Rust code:
//!
//! text → syntax tree → [`Expr`] over an [`Alphabet`] → [`Program`] → minimal [`Dfa`]s → [`Plan`]
//!
//! ```
//! use pointed_automata::{Options, Pattern};
//!
//! let pattern = Pattern::new("(?:ac|bc)*".into(), Options::default())?;
//! assert_eq!(pattern.full.map(|dfa| dfa.states()), Some(3));
//! # Ok::<(), pointed_automata::Error>(())
//! ```

mod alphabet;
mod blueprint;
#[cfg(feature = "calculus")]
pub mod calculus;
mod collections;
mod compile;
mod dfa;
pub mod encode;
mod expression;
#[cfg(feature = "inspect")]
pub mod inspect;
mod lower;
mod path;
pub mod plan;
mod program;
mod settings;
mod symbol;
mod syntax;

pub use alphabet::{Alphabet, Letter, Unit, Wide, WideTables};
pub use blueprint::{Blueprint, Facts, Lettering};
pub use collections::ByteSet;
pub use compile::{Cost, Factors, Fallback, Fault, Finders, Joint, Memo, Pattern, Rules, Search};
pub use dfa::{Dfa, Glance, Keeper, Role};
pub use expression::{Edge, Expr, Group};
pub use path::{Path, Reach};
pub use plan::Plan;
pub use pointed_format::strategy::{By, Dfas, Strategies, Strategy};
pub use program::{Node, Program};
pub use settings::{Forced, Optimize, Options, Shortcut, limits};
pub use symbol::{Class, ClassId, Gate, Kind, Look};
pub use syntax::{Count, Error, Part, Shape, Source, comment_ends};
