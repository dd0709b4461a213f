//! The link between an expression's symbols and the input's letters.

/// A symbol that stands for some input letters of type `L`.
///
/// In the paper a symbol is a letter and admits only itself, which the blanket implementation
/// covers. Nothing in the calculus depends on that, so a symbol may also be a class:
///
/// ```
/// use pointed_automata::calculus::{Admits, Expr};
///
/// #[derive(Clone)]
/// struct Digit;
///
/// impl Admits<char> for Digit {
///     fn admits(&self, letter: &char) -> bool {
///         letter.is_ascii_digit()
///     }
/// }
///
/// let start = Expr::Symbol(Digit).star().broadcast();
/// assert!(start.move_star("42".chars()).trailing);
/// assert!(!start.move_star("4x".chars()).trailing);
/// ```
pub trait Admits<L> {
    /// Whether a point before this symbol may step over it on `letter`.
    fn admits(&self, letter: &L) -> bool;
}

impl<L: PartialEq> Admits<L> for L {
    fn admits(&self, letter: &L) -> bool {
        self == letter
    }
}
