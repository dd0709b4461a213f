//! From the text of a group to the value of a field.

mod digits;
mod field;
mod numbers;
mod parse_error;
mod reader;

pub use field::{ByFromStr, Field, with};
pub use parse_error::ParseError;
pub(crate) use reader::Label;
pub use reader::Reader;
