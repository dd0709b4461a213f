//! The calculus of pointed regular expressions, from Andrea Asperti, Claudio Sacerdoti Coen and
//! Enrico Tassi, *Regular Expressions, au point*.
//!
//! Mark every place in an expression that the input so far can reach, and the marked expression
//! is a DFA state. This module keeps the paper's trees and its rules so that the two can be
//! compared line by line. It is a specification rather than an engine: each operation builds a
//! new tree, and recurses as deep as the expression is nested.
//!
//! | In the paper | Here |
//! | --- | --- |
//! | regular expression, `ν(e)` | [`Expr`], [`Expr::is_nullable`] |
//! | pointed item, pre `⟨e, b⟩`, carrier | [`Item`], [`Pre`], [`Item::carrier`] |
//! | `•(e)` | [`Item::broadcast`] |
//! | `⊕`, `⊙`, `⋆` | [`Pre::sum`], [`Pre::concat`], [`Pre::star`] |
//! | `move`, `move*` | [`Item::move_on`], [`Pre::move_star`] |
//! | `†` | [`Item::merge`] |
//! | `R(e)` | [`Item::read_back`] |
//! | `nf`, `nf_ε` | [`Expr::normal_form`], [`Expr::normal_form_epsilon`] |
//! | `∂_a`, `∂_w` | [`Expr::derivative`], [`Expr::derivative_star`] |
//! | `D_e/≈` | [`Dfa`], [`Relation`] |
//!
//! [`extended`] adds look-around, intersection and complement.
//!
//! `Display` writes regex notation: `|` for the paper's `+`, `•` for a point, and a last `•` for
//! the trailing point. A symbol is written as it displays itself, so it should read as one atom.
//!
//! ```
//! use pointed_automata::calculus::Expr;
//!
//! let [a, b, c] = ['a', 'b', 'c'].map(Expr::Symbol);
//! let start = a.sum(b).star().concat(c).broadcast();
//! assert_eq!(start.to_string(), "(•a|•b)*•c");
//! assert_eq!(start.move_star("abc".chars()).to_string(), "(a|b)*c•");
//! ```

mod admits;
mod broadcast;
mod derivative;
mod dfa;
mod expr;
pub mod extended;
mod item;
mod lifted;
mod merge;
mod minimize;
mod moves;
mod normal_form;
mod notation;
mod read_back;

pub use admits::Admits;
pub use dfa::{Dfa, Relation, State, StateId, TooManyStates};
pub use expr::Expr;
pub use item::{Item, Pre};
