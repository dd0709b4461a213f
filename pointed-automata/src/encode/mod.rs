//! Machines as bytes, in the formats of `pointed-format`.
//!
//! One byte-string literal costs the compiler far less than a token for each entry.

mod backtrack;
mod edges;
mod filter;
mod gates;
mod index;
mod points;
mod set;
mod shortcuts;
mod table;

pub use backtrack::Ops;
pub use edges::Edges;
pub use filter::{set, shape};
pub use gates::{KeeperTable, keepers};
pub use index::Index;
pub use pointed_format::gate::Start;
pub use points::{Points, SymbolTables};
pub use set::Set;
pub use shortcuts::Shortcuts;
pub use table::table;

/// 16-bit words as bytes.
pub fn words(words: &[u16]) -> Vec<u8> {
    let mut bytes = vec![0; 2 * words.len()].into_boxed_slice();
    for (index, &word) in words.iter().enumerate() {
        (bytes[2 * index], bytes[2 * index + 1]) = (word as u8, (word >> 8) as u8);
    }
    bytes.into()
}
