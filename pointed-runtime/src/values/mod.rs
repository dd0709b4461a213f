//! What an item with fields can do. Its generated methods call the functions here.

mod records;
mod variants;

pub use records::{Record, Values, parse_record, values};
pub use variants::{Explained, NoFields, RuleValues, cut, parse_rules, rule_values, slots_by_machines};
