//! From bytes to the symbols that machines read.

mod alphabet;
mod decoder;
mod input;
mod utf8;

pub use alphabet::{Alphabet, Characters, Unit};
pub use decoder::Decoder;
pub use input::{AnyUnit, Bytes, BytesInContext, Chars, Gated, Input, Reading, Text};
pub use utf8::{decode, is_continuation};
pub(crate) use utf8::{unfinished, valid_prefix};
