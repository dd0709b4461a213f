//! The point-set engine's memory, whose size is part of a type.

use core::marker::PhantomData;

/// Stack memory for the point-set engine.
pub trait Room {
    /// On a 64-bit target, the same for rooms of every size, so that patterns share the code of a search.
    type Kind: Room;

    /// Whether the program may have gates.
    const GATED: bool = false;

    /// Calls `work` with zeroed words and offsets.
    fn lend(work: &mut dyn FnMut(&mut [u32], &mut [usize]));
}

/// Lends a room to code that knows only its kind. A small chip has few patterns, and a direct call is smaller there.
#[derive(Clone, Copy, Debug)]
#[allow(clippy::type_complexity, reason = "it is that of `Room::lend`")]
pub struct Lender(#[cfg(target_pointer_width = "64")] fn(&mut dyn FnMut(&mut [u32], &mut [usize])));

impl Lender {
    /// For the room `R`.
    #[must_use]
    pub const fn of<R: Room>() -> Self {
        Self(
            #[cfg(target_pointer_width = "64")]
            R::lend,
        )
    }

    /// `Kind` is that of the room.
    #[inline(always)]
    #[allow(clippy::extra_unused_type_parameters, reason = "a small chip uses it")]
    pub(super) fn lend<Kind: Room>(self, work: &mut dyn FnMut(&mut [u32], &mut [usize])) {
        #[cfg(target_pointer_width = "64")]
        (self.0)(work);
        #[cfg(not(target_pointer_width = "64"))]
        Kind::lend(work);
    }
}

/// So many words and offsets.
#[derive(Debug)]
pub struct Space<const WORDS: usize, const OFFSETS: usize>;

impl<const WORDS: usize, const OFFSETS: usize> Room for Space<WORDS, OFFSETS> {
    #[cfg(target_pointer_width = "64")]
    type Kind = Space<0, 0>;
    #[cfg(not(target_pointer_width = "64"))]
    type Kind = Self;

    // A frame of its own, so that a search that stays in the machines does not pay for it.
    #[inline(never)]
    fn lend(work: &mut dyn FnMut(&mut [u32], &mut [usize])) {
        work(&mut [0; WORDS], &mut [0; OFFSETS]);
    }
}

/// The room `R`, for a program with gates.
#[derive(Debug)]
pub struct Gated<R>(PhantomData<R>);

impl<R: Room> Room for Gated<R> {
    type Kind = Gated<R::Kind>;

    const GATED: bool = true;

    #[inline]
    fn lend(work: &mut dyn FnMut(&mut [u32], &mut [usize])) {
        R::lend(work);
    }
}
