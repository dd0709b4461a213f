//! Other people's patterns and real text, read in place from the folder that `CORPUS_DIR` names.
//!
//! The build scripts of this package and of the conformance tests include this module too, so it
//! uses only `regex-syntax` and the modules `random` and `source`.

mod cliffs;
pub mod entry;
pub mod families;
pub mod grok;
pub mod jsonl;
mod python;
pub mod sets;
pub mod settings;
pub mod text;
