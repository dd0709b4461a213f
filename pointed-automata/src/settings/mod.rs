//! What the user may ask for, and what is refused.

pub mod limits;
mod options;

pub use options::{Forced, Optimize, Options, Shortcut};
