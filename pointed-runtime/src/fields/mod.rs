//! From the text of a group to the value of a field.

mod digits;
mod field;
mod list;
mod numbers;
mod parse_error;
mod reader;

pub use field::{ByFromStr, ByItem, Field, Nested, with};
pub use list::split;
pub use parse_error::ParseError;
pub(crate) use reader::Label;
pub use reader::Reader;
