//! The text of an item, for constants. An item is the user's type, so these are no methods of it.

use crate::pattern::{Machines, Pattern};
use crate::rules::{Lexicon, RuleMachines};

/// A `struct` item, with fields or not. Users cannot name this.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is no `struct` item of `pointed_regex!`",
    note = "for an enum, call `sources`"
)]
pub trait Sourced {
    /// The machines of its pattern.
    type Machines: Machines;
}

#[diagnostic::do_not_recommend]
impl<P: Pattern> Sourced for P {
    type Machines = P::Machines;
}

/// The pattern of a `struct` item, as a constant.
///
/// ```
/// pointed_regex::pointed_regex! { struct Percent(u8) = concat!("([0-9]+)", "%"); }
///
/// const HELP: &str = pointed_regex::source::<Percent>();
/// assert_eq!(HELP, "([0-9]+)%");
/// ```
#[must_use]
pub const fn source<Item: Sourced>() -> &'static str {
    const { Item::Machines::PARTS.source }
}

/// The pattern of each rule of an `enum` item, in order, as a constant.
///
/// ```
/// pointed_regex::pointed_regex! { enum Line { Comment = "#.*", Blank = r"\s+" } }
///
/// const BLANK: &str = pointed_regex::sources::<Line>()[Line::Blank as usize];
/// assert_eq!(BLANK, r"\s+");
/// ```
#[must_use]
pub const fn sources<Item: Lexicon>() -> &'static [&'static str] {
    Item::Machines::SOURCES
}
