//! Look-around, as a leaf.

/// A look-around: a point passes if the body with this number matches there, or if it does not.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Gate {
    /// Look-arounds that differ only in their sign have the same number.
    pub id: u32,
    /// Whether the body must not match.
    pub negative: bool,
}
