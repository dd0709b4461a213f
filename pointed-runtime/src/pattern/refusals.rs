//! The methods that a pattern with look-around may lack, because only a complete machine can give their answers.
//!
//! On an item, such a method has a bound that nothing implements. On a [`Regex`](super::regex::Regex), whose methods
//! have no bound but `Pattern`, it fails when its code is built.

use pointed_engine::dfa::Machine;

use super::machines::Machines;

macro_rules! refusal {
    ($name:ident, $function:ident, $message:literal, $note:literal) => {
        #[doc = $message]
        #[diagnostic::on_unimplemented(message = $message, label = "not for this pattern", note = $note)]
        pub trait $name {}

        pub(crate) const fn $function<M: Machines, Needed: Machine>() {
            assert!(Needed::PRESENT || M::SEARCH.keepers.is_empty(), concat!($message, "; ", $note));
        }
    };
}

refusal!(
    Streams,
    streams,
    "this pattern has no `stream`: with its look-arounds, the machine for a full match passes the budget",
    "use smaller counts, allow a larger budget with `max_states = 32000`, or keep the input and call `is_full_match`"
);
refusal!(
    Checks,
    checks,
    "this pattern has no `check`: with its look-arounds, the machine for a full match passes the budget",
    "use smaller counts, allow a larger budget with `max_states = 32000`, or call `is_full_match`"
);
refusal!(
    Scans,
    scans,
    "this pattern has no `scanner`: a match waits for more than the next character, or the machine passes the budget",
    "make the look-ahead part of the match, or call `finder`, which has a buffer"
);

/// This pattern cannot be matched in a constant.
#[diagnostic::on_unimplemented(
    message = "this pattern cannot be matched in a constant: with its look-arounds, the machine passes the budget",
    label = "not for this pattern",
    note = "use smaller counts, allow a larger budget with `max_states = 32000`, or match at run time"
)]
pub trait Constant {}
