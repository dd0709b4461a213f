//! What an item with fields can do. Its generated methods call the functions here.

mod arms;
mod records;
mod sources;
mod variants;

pub use arms::{first_arm, later_arm, whole};
pub use records::{Record, Values, parse_record, values};
pub use sources::{Sourced, source, sources};
pub use variants::{Explained, NoFields, RuleValues, cut, parse_rules, rule_values, slots_by_machines};
