//! One type for any pattern.

mod groups;
mod methods;
mod regex;

pub use groups::AnyGroups;
pub use regex::AnyRegex;
