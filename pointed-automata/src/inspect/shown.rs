//! A state as places on the written pattern.

use crate::syntax::Part;

/// All that a state holds.
pub struct Shown<'v> {
    /// The points of the pattern itself.
    pub pattern: Pointed<'v>,
    /// The points in the body of each look-behind, which is entered at every offset.
    pub pasts: Vec<Pointed<'v>>,
    /// What points wait for. A note holds if all the waits of one of its lists do.
    pub notes: Vec<Vec<Vec<Wait<'v>>>>,
}

/// A part and its points.
pub struct Pointed<'v> {
    /// The part.
    pub part: &'v Part,
    /// In order of their places, which count from the part's start.
    pub marks: Vec<Mark>,
}

/// The points at one place, or one colour of the intersection or complement that starts there.
pub struct Mark {
    /// The place.
    pub place: u32,
    /// The index of the note that says what the points wait for.
    pub note: Option<usize>,
    /// For a colour, the points in its operands.
    pub inside: Vec<Mark>,
}

impl Mark {
    pub(super) fn at(place: u32) -> Self {
        Self { place, note: None, inside: Vec::new() }
    }
}

/// An obligation.
pub enum Wait<'v> {
    /// An assertion or a look-around must hold.
    For(Pointed<'v>),
    /// No point may reach the end of an atomic group, where it would be preferred, or of a complement's operand.
    Against(Pointed<'v>),
}
