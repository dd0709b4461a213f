//! The leaves of an expression: classes, which a point moves over, and assertions, which gate it.

mod class;
mod look;

pub(crate) use class::Classes;
pub use class::{Class, ClassId};
pub use look::{Kind, Look};
