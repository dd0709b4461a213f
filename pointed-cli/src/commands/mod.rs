//! One module for each subcommand.

pub mod compare;
pub mod dot;
pub mod stats;
pub mod trace;
