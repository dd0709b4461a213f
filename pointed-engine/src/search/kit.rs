//! The types that a search is compiled for.
//!
//! On a host, every pattern that is optimized for speed has the same kit, so the search is compiled once, in this crate.
//! On a small chip, and for size, a kit says what the pattern does not need, and that is not linked.

use core::marker::PhantomData;

use crate::dfa::{Machine, Table};
use crate::text::{AnyUnit, Gated, Reading};
use crate::vector::FAST;

/// The types of a [`Search`](super::description::Search).
pub trait Kit: Sized + 'static {
    /// What is known of the alphabet, and whether there can be gates.
    type Reading: Reading;
    /// What can stand in for the machines.
    type Fallback: Fallback;
    /// Finds the end of the match that starts at a given offset.
    type Anchored: Machine;
    /// Finds the end of the leftmost match.
    type Unanchored: Machine;
    /// Finds the start of a match from its end.
    type Reverse: Machine;
    /// Whether the search uses its [`Shortcuts`](super::description::Shortcuts).
    const SHORTCUTS: bool = false;
}

/// What stands in for a machine that is missing or gives up.
pub trait Fallback: 'static {
    /// The point-set engine may.
    const POINTS: bool;
    /// The backtracker may go before it.
    const BACKTRACKER: bool = false;
}

/// Nothing, since every machine is complete.
#[derive(Debug)]
pub struct Complete;

impl Fallback for Complete {
    const POINTS: bool = false;
}

/// The point-set engine.
#[derive(Debug)]
pub struct ToPoints;

impl Fallback for ToPoints {
    const POINTS: bool = true;
}

/// The backtracker, and then the point-set engine.
#[derive(Debug)]
pub struct ToBacktracker;

impl Fallback for ToBacktracker {
    const POINTS: bool = true;
    const BACKTRACKER: bool = true;
}

/// The kit that is ready for any pattern.
#[derive(Debug)]
pub struct Shared;

impl Kit for Shared {
    type Reading = Gated<AnyUnit>;
    type Fallback = ToBacktracker;
    type Anchored = Table;
    type Unanchored = Table;
    type Reverse = Table;
    const SHORTCUTS: bool = FAST;
}

/// A kit of just these types.
#[derive(Debug)]
pub struct Own<R, F, Anchored, Unanchored, Reverse>(PhantomData<(R, F, Anchored, Unanchored, Reverse)>);

impl<R: Reading, F: Fallback, A: Machine, U: Machine, V: Machine> Kit for Own<R, F, A, U, V> {
    type Reading = R;
    type Fallback = F;
    type Anchored = A;
    type Unanchored = U;
    type Reverse = V;
}

/// The kit of a pattern whose machines are tables: [`Shared`] on a host, and its own on a small chip.
pub type Tables<R, F> = <(R, F) as OnTarget<FAST>>::Kit;

/// Picks the kit for [`Tables`].
pub trait OnTarget<const IS_HOST: bool> {
    /// The choice.
    type Kit;
}

impl<R, F> OnTarget<true> for (R, F) {
    type Kit = Shared;
}

impl<R, F> OnTarget<false> for (R, F) {
    type Kit = Own<R, F, Table, Table, Table>;
}
