//! The calculus with look-around, intersection and complement.
//!
//! The paper stops at intersection, because merging `•a ∩ a` with `a ∩ •a` invents a match, and
//! suggests coloured points. Here a point carries what merge would lose:
//!
//! - A point has a [`Condition`]: a set of [`Obligation`]s, each a sign and a pre. Broadcast
//!   through a look-ahead adds one, and move steps each until it is met or kills the point.
//! - The [`Past`] has one pre for each look-behind, which restarts at every offset. Its trailing
//!   points become the obligation of a point that passes the look-behind.
//! - A point inside an intersection or a complement has a colour: its own pointed operands.
//!   Merge unites the [`Colours`] and never mixes two of them.
//!
//! # Languages
//!
//! A language is taken in a context, a text and an offset `i` in it, and is a set of ends
//! `j ≥ i`. `L(e, i)` holds the ends of the matches of `e` from `i`, as each [`Expr`] defines them.
//! `Lp(e, i)` holds the ends that the points of `e` lead to:
//!
//! | `e` | `j ∈ Lp(e, i)` if |
//! | --- | --- |
//! | `∅`, `ε`, a look-around | never |
//! | `a` with points `p` | `p` hold at `i`, and `j ∈ L(a, i)` |
//! | `e₁ + e₂`, `e₁e₂`, `e*` | as in the paper, with each part read from where the last ended |
//! | `∩` | for a colour `(e₁, e₂)`, its points hold at `i`, and `j ∈ Lp(e₁, i) ∩ Lp(e₂, i)` |
//! | `¬` | for a colour `e₁`, its points hold at `i`, `j > i`, and `j ∉ Lp(e₁, i)` |
//! | `⟨e₁, p⟩` | `j ∈ Lp(e₁, i)`, or `j = i` and `p` hold at `i` |
//!
//! [`Points`] hold at `i` if every obligation of one of them does. A positive obligation on `e`
//! holds if `Lp(e, i)` has an end, and a negative one if it has none.
//!
//! # Theorems
//!
//! Broadcast is given the past at `i`. Move is given the letter `a` at `i` and the past at `i + 1`.
//!
//! 1. **The past.** Its trailing points for a body `e` hold at `i` exactly if `i ∈ L(e, k)` for some `k`.
//! 2. **Broadcast adds the language of the carrier.** `Lp(•ₚe, i)` is `Lp(e, i) ∪ L(|e|, i)` if the
//!    points `p` hold at `i`, and `Lp(e, i)` if not.
//! 3. **Move is the derivative.** `Lp(move(e, a), i + 1) = Lp(e, i) ∖ {i}`, and points
//!    `move(p, a)` hold at `i + 1` exactly if `p` hold at `i`.
//! 4. **Merge is additive.** `Lp(e₁ † e₂, i) = Lp(e₁, i) ∪ Lp(e₂, i)`.
//! 5. **Finitely many [`State`]s are reachable.** A body or an operand is always entered with no
//!    condition, so its pres mention only operators inside it, and are finite by induction.
//! 6. **The paper is a special case.** With only its operators no point gains an obligation, and
//!    broadcast, move and merge place the same points as the paper's.
//!
//! ```
//! use pointed_automata::calculus::extended::{Expr, Sign, State};
//!
//! let [a, b] = ['a', 'b'].map(Expr::Symbol);
//! let no_b_after_b = a.sum(b.clone().behind(Sign::Negative).concat(b)).star();
//! let start = State::start(&no_b_after_b);
//! assert!(start.move_star("bab".chars()).accepts());
//! assert!(!start.move_star("abb".chars()).accepts());
//! ```

mod broadcast;
mod condition;
mod expr;
mod item;
mod lifted;
mod merge;
mod moves;
mod past;
mod state;

pub use condition::{Condition, Obligation, Points};
pub use expr::{Expr, Sign};
pub use item::{Colours, Item, Pre};
pub use past::Past;
pub use state::State;
